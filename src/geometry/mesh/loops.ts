import type { PackedPolygons } from "../convex/convex-complex.ts";
import { UnionFind } from "../maths/union-find.ts";
import { addAreaVector, finishPlane, keepUsed, type Mesh } from "./mesh.ts";

/** Convex polygons over shared points. Each runs counter-clockwise as seen from outside. */
export interface Loops extends PackedPolygons {
  readonly points: Float64Array;
}

export function loopsOf(points: Float64Array, polygons: readonly (readonly number[])[]): Loops {
  const starts = new Int32Array(polygons.length + 1);
  for (let at = 0; at < polygons.length; at++) starts[at + 1] = starts[at] + polygons[at].length;
  const corners = new Int32Array(starts[polygons.length]);
  for (let at = 0, to = 0; at < polygons.length; at++) {
    const polygon = polygons[at];
    for (let corner = 0; corner < polygon.length; corner++) corners[to++] = polygon[corner];
  }
  return { points, starts, corners };
}

/** Each polygon as a face. Every other corner is clipped, round after round, so that few triangles are long. */
export function meshOfLoops({ points, starts, corners }: Loops): Mesh {
  const faces = starts.length - 1;
  const faceOf = new Int32Array(corners.length - 2 * faces);
  const triangles = new Int32Array(3 * faceOf.length);
  const planes = new Float64Array(4 * faces);
  for (let face = 0, count = 0; face < faces; face++) {
    const first = starts[face];
    const end = starts[face + 1];
    for (let step = 1; first + 2 * step < end; step *= 2) {
      for (let at = first; at + step < end; at += 2 * step) {
        const a = (triangles[3 * count] = corners[at]);
        const b = (triangles[3 * count + 1] = corners[at + step]);
        const c = (triangles[3 * count + 2] = corners[at + 2 * step < end ? at + 2 * step : first]);
        addAreaVector(planes, 4 * face, points, a, b, c);
        faceOf[count++] = face;
      }
    }
    finishPlane(planes, face, points, corners[first]);
  }
  return { points, triangles, faceOf, planes };
}

/** The outside of some closed bodies that are joined face to face. */
export interface Cluster extends Loops {
  /** The bodies in it. */
  readonly members: readonly number[];
}

/** Drops each pair of polygons with the same corners in opposite orders, and so joins the bodies that they bound. */
export function clustersOf(
  { points, starts, corners }: Loops,
  bodyOf: ArrayLike<number>,
  bodies: number,
  joined = new UnionFind(bodies),
): Cluster[] {
  const count = starts.length - 1;
  // Polygons that wait for a partner, in a list for each least vertex, with the place of that vertex.
  const heads = new Int32Array(points.length / 3).fill(-1);
  const next = new Int32Array(count);
  const leastAt = new Int32Array(count);
  const isInner = new Uint8Array(count);

  function areOpposite(a: number, b: number): boolean {
    const size = starts[a + 1] - starts[a];
    if (size !== starts[b + 1] - starts[b]) return false;
    for (let k = 1, i = leastAt[a], j = leastAt[b]; k < size; k++) {
      i = i + 1 === size ? 0 : i + 1;
      j = (j === 0 ? size : j) - 1;
      if (corners[starts[a] + i] !== corners[starts[b] + j]) return false;
    }
    return true;
  }

  for (let polygon = 0; polygon < count; polygon++) {
    let least = starts[polygon];
    for (let at = least + 1; at < starts[polygon + 1]; at++) if (corners[at] < corners[least]) least = at;
    leastAt[polygon] = least - starts[polygon];
    let before = -1;
    let other = heads[corners[least]];
    for (; other >= 0 && !areOpposite(polygon, other); other = next[other]) before = other;
    if (other < 0) {
      next[polygon] = heads[corners[least]];
      heads[corners[least]] = polygon;
      continue;
    }
    if (before < 0) heads[corners[least]] = next[other];
    else next[before] = next[other];
    isInner[polygon] = isInner[other] = 1;
    joined.join(bodyOf[polygon], bodyOf[other]);
  }

  const lists = new Map<number, { members: number[]; starts: number[]; corners: number[] }>();
  for (let body = 0; body < bodies; body++) {
    const first = joined.find(body);
    if (first === body) lists.set(body, { members: [], starts: [0], corners: [] });
    lists.get(first)!.members.push(body);
  }
  for (let polygon = 0; polygon < count; polygon++) {
    if (isInner[polygon]) continue;
    const list = lists.get(joined.find(bodyOf[polygon]))!;
    for (let at = starts[polygon]; at < starts[polygon + 1]; at++) list.corners.push(corners[at]);
    list.starts.push(list.corners.length);
  }
  const numbers = new Int32Array(lists.size > 1 ? points.length / 3 : 0).fill(-1);
  return Array.from(lists.values(), (list) => {
    const own = Int32Array.from(list.corners);
    return {
      ...list,
      corners: own,
      points: lists.size > 1 ? ownPoints(points, own, numbers) : keepUsed(points, 3, own),
    };
  });
}

/** As `keepUsed`, in time that does not depend on the points left out. `numbers` is all -1, before and after. */
export function ownPoints(points: Float64Array, corners: Int32Array, numbers: Int32Array): Float64Array {
  const used: number[] = [];
  for (let at = 0; at < corners.length; at++) {
    if (numbers[corners[at]] < 0) numbers[corners[at]] = used.push(corners[at]) - 1;
    corners[at] = numbers[corners[at]];
  }
  const own = new Float64Array(3 * used.length);
  used.forEach((vertex, at) => {
    for (let axis = 0; axis < 3; axis++) own[3 * at + axis] = points[3 * vertex + axis];
    numbers[vertex] = -1;
  });
  return own;
}
