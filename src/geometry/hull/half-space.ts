import type { Indices } from "../maths/points.ts";
import { spanOf } from "../maths/span.ts";

/**
 * For a facet of a cell that fills its space: how far a point lies past the facet, away from `inner`.
 * Unlike `planeThrough`, it takes a facet that rounding has bent. Points are read from an array, starting at a position.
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
