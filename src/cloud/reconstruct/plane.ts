import { type Plane, planeAt } from "../../geometry/maths/plane.ts";
import type { Vector } from "../../geometry/maths/vector.ts";
import type { Chunk } from "../chunk.ts";
import { PlaneFit } from "../normals.ts";

export function planeThrough(points: Chunk, members: ArrayLike<number>): Plane {
  const fit = new PlaneFit().to(points, members);
  const [normal, centre] = [fit.normal, fit.centre].map(([x, y, z]): Vector => [x, y, z]);
  return planeAt(centre, normal);
}

/** How far in front of a plane a point lies. */
export function heightOf({ normal, offset }: Plane, { x, y, z }: Chunk, point: number): number {
  return normal[0] * x[point] + normal[1] * y[point] + normal[2] * z[point] + offset;
}

/** The root mean square of the distances from a plane. */
export function scatterAbout(plane: Plane, points: Chunk, members: Iterable<number>): number {
  let [sum, count] = [0, 0];
  for (const point of members) {
    sum += heightOf(plane, points, point) ** 2;
    count++;
  }
  return Math.sqrt(sum / count);
}

export function median(values: ArrayLike<number>): number {
  return Float64Array.from(values).sort()[values.length >> 1];
}
