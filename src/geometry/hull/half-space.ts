import type { Indices } from "../maths/points.ts";
import { spanOf } from "../maths/span.ts";

/**
 * Returns the signed distance from a facet of a cell that fills its space, positive away from the point `inner`.
 * Unlike `planeThrough`, it accepts a facet that rounding has bent. The function reads a point from an array, at
 * index `start`.
 */
export function facetDistance(
  points: Float64Array,
  dim: number,
  facet: Indices,
  inner: readonly number[],
): (coordinates: ArrayLike<number>, start: number) => number {
  const { axes } = spanOf(points, dim, facet, 0);
  const origin = facet[0] * dim;
  const normal = inner.map((coordinate, axis) => points[origin + axis] - coordinate);
  for (let at = 0; at < Math.min(axes.length, (dim - 1) * dim); at += dim) {
    const along = normal.reduce((sum, value, axis) => sum + value * axes[at + axis], 0);
    for (let axis = 0; axis < dim; axis++) normal[axis] -= along * axes[at + axis];
  }
  const length = Math.hypot(...normal);
  return (coordinates, start) => {
    let height = 0;
    for (let axis = 0; axis < dim; axis++)
      height += normal[axis] * (coordinates[start + axis] - points[origin + axis]);
    return height / length;
  };
}
