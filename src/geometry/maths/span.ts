// The affine span of some points, by Gram–Schmidt with pivoting on the farthest point.
// Invariant: every point is within the tolerance of the span.
// Cost: O(n·d²) for n points in d dimensions.
import type { Indices } from "./points.ts";
import { toleranceFor } from "./tolerance.ts";

/** The smallest affine subspace through some points. */
export interface Span {
  readonly dim: number;
  /** The positions, among the given vertices, of a large simplex in the span. The first is its origin. */
  readonly pivots: readonly number[];
  /** `dim` orthonormal directions, `rn` numbers each. */
  readonly axes: Float64Array;
  /** How far each pivot but the first lies from the span of those before it. */
  readonly heights: readonly number[];
  readonly tolerance: number;
}

export function spanOf(
  points: Float64Array,
  rn: number,
  vertices: Indices,
  tolerance = toleranceFor(points, rn, vertices),
): Span {
  const count = vertices.length;
  const rest: number[] = [];
  for (const vertex of vertices) {
    for (let axis = 0; axis < rn; axis++)
      rest.push(points[vertex * rn + axis] - points[vertices[0] * rn + axis]);
  }
  const axes: number[] = [];
  const pivots = [0];
  const heights: number[] = [];
  while (heights.length < Math.min(rn, count - 1)) {
    let furthest = 0;
    let largest = 0;
    for (let index = 1; index < count; index++) {
      let square = 0;
      for (let at = index * rn; at < (index + 1) * rn; at++) square += rest[at] * rest[at];
      if (square <= largest) continue;
      furthest = index;
      largest = square;
    }
    const height = Math.sqrt(largest);
    if (height <= tolerance) break;
    const start = axes.length;
    for (let axis = 0; axis < rn; axis++) axes.push(rest[furthest * rn + axis] / height);
    pivots.push(furthest);
    heights.push(height);
    for (let index = 1; index < count; index++) {
      let along = 0;
      for (let axis = 0; axis < rn; axis++) along += rest[index * rn + axis] * axes[start + axis];
      for (let axis = 0; axis < rn; axis++) rest[index * rn + axis] -= along * axes[start + axis];
    }
  }
  return { dim: heights.length, pivots, axes: new Float64Array(axes), heights, tolerance };
}

/**
 * The vertices in the coordinates of their span. If that is the whole space they are only translated, so that planar
 * faces stay exactly planar.
 */
export function inSpan(
  points: Float64Array,
  rn: number,
  vertices: Indices,
  { dim, axes }: Span,
): Float64Array {
  const local = new Float64Array(vertices.length * dim);
  vertices.forEach((vertex, index) => {
    for (let axis = 0; axis < rn; axis++) {
      const offset = points[vertex * rn + axis] - points[vertices[0] * rn + axis];
      if (dim === rn) local[index * dim + axis] = offset;
      else for (let k = 0; k < dim; k++) local[index * dim + k] += offset * axes[k * rn + axis];
    }
  });
  return local;
}
