import { KdTree } from "../geometry/spatial/kd-tree.ts";
import type { Chunk } from "./chunk.ts";

/** A k-d tree over a chunk's points, for finding nearest neighbours. */
export function kdTreeOf({ x, y, z, count }: Pick<Chunk, "x" | "y" | "z" | "count">): KdTree {
  const points = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) {
    points[3 * i] = x[i];
    points[3 * i + 1] = y[i];
    points[3 * i + 2] = z[i];
  }
  return new KdTree(points);
}
