// The measure of a convex cell, as the sum of the pyramids from one vertex over the facets that lack it.
// Invariant: the pyramids tile the cell, and each face is measured once.
// Cost: linear in the number of faces.
import { FaceIndex, subfacets } from "../hull/face-lattice.ts";
import { spanOf } from "../maths/span.ts";
import { triangleNormal } from "../maths/vector.ts";
import type { Cell } from "./complex.ts";

/** The measure of one convex cell. Its facets are asked for only above two dimensions. */
export function cellMeasure(
  points: Float64Array,
  rn: number,
  dim: number,
  cell: Cell,
  facets: () => readonly Cell[],
): number {
  if (dim === 0) return 1;
  if (dim === 1) return distance(points, rn, cell[0], cell[1]);
  if (dim === 2) return polygonArea(points, rn, cell);
  if (rn > 3) return pyramidSum(points, rn, dim, cell, facets());
  let sum = 0;
  for (const face of facets()) sum += Math.abs(coneVolume(points, face, cell[0]));
  return sum;
}

/** The volume between a polygon and a point of 3-space; positive if the polygon faces away from the point. */
export function coneVolume(xyz: Float64Array, face: Cell, apex: number): number {
  let sum = 0;
  for (let at = 2; at < face.length; at++) {
    const normal = triangleNormal(xyz, [face[0], face[at - 1], face[at]]);
    for (let axis = 0; axis < 3; axis++)
      sum += normal[axis] * (xyz[3 * face[0] + axis] - xyz[3 * apex + axis]);
  }
  return sum / 6;
}

function distance(points: Float64Array, rn: number, a: number, b: number): number {
  let square = 0;
  for (let axis = 0; axis < rn; axis++) square += (points[a * rn + axis] - points[b * rn + axis]) ** 2;
  return Math.sqrt(square);
}

/** The squared areas of a flat polygon's projections on the coordinate planes add up to its own squared area. */
function polygonArea(points: Float64Array, rn: number, loop: Cell): number {
  const origin = loop[0] * rn;
  let square = 0;
  for (let i = 0; i < rn; i++) {
    for (let j = i + 1; j < rn; j++) {
      let projection = 0;
      for (let at = 2; at < loop.length; at++) {
        const a = loop[at - 1] * rn;
        const b = loop[at] * rn;
        projection += (points[a + i] - points[origin + i]) * (points[b + j] - points[origin + j]);
        projection -= (points[a + j] - points[origin + j]) * (points[b + i] - points[origin + i]);
      }
      square += projection * projection;
    }
  }
  return Math.sqrt(square) / 2;
}

/** Above three dimensions, recursively. Many pyramids share a base, so the measures of faces are memoised. */
function pyramidSum(
  points: Float64Array,
  rn: number,
  dim: number,
  cell: Cell,
  facets: readonly Cell[],
): number {
  const below = subfacets(facets);
  const index = new FaceIndex();
  const known: number[] = [];

  function heightOver(base: Cell, level: number, apex: number): number {
    // The dimension of a face is known, so no tolerance may find another.
    const axes = spanOf(points, rn, base, 0).axes.subarray(0, level * rn);
    const rest = points
      .slice(apex * rn, (apex + 1) * rn)
      .map((value, axis) => value - points[base[0] * rn + axis]);
    for (let at = 0; at < axes.length; at += rn) {
      const along = rest.reduce((sum, value, axis) => sum + value * axes[at + axis], 0);
      for (let axis = 0; axis < rn; axis++) rest[axis] -= along * axes[at + axis];
    }
    return Math.hypot(...rest);
  }

  function measureOf(face: Cell, level: number): number {
    if (level === 2) return polygonArea(points, rn, face);
    if (face.length === level + 1) {
      const { heights } = spanOf(points, rn, face, 0);
      if (heights.length < level) return 0;
      return heights.reduce((product, height, at) => (product * height) / (at + 1), 1);
    }
    const apex = face.reduce((least, vertex) => Math.min(least, vertex));
    let sum = 0;
    for (const base of level === dim ? facets : below(face, level)) {
      if (!base.includes(apex))
        sum += (known[index.add(base)] ??= measureOf(base, level - 1)) * heightOver(base, level - 1, apex);
    }
    return sum / level;
  }

  return measureOf(cell, dim);
}
