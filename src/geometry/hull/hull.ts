// Convex hull in any dimension. It finds the points' affine span, and runs the method for that dimension in it: the
// monotone chain in 2, Quickhull in 3, and double description above.
import { type Indices, upTo } from "../maths/points.ts";
import { inSpan, type Span, spanOf } from "../maths/span.ts";
import { trivialFacets } from "./face-lattice.ts";
import { polygonHull } from "./polygon.ts";
import { polyhedronFacets } from "./polyhedron.ts";
import { polytopeFacets } from "./polytope.ts";

export interface Hull {
  /** The dimension of the points' span. */
  readonly dim: number;
  /** The extreme points. Those of a polygon are in order around it. */
  readonly corners: Indices;
  /** The corners of each facet. Those of a polygon are in order around it, either way. */
  readonly facets: readonly Indices[];
}

/** The convex hull of one or more points, in any dimension. */
export function hull(
  points: Float64Array,
  rn: number,
  vertices: Indices = upTo(points.length / rn),
  tolerance?: number,
): Hull {
  const span = spanOf(points, rn, vertices, tolerance);
  const { dim } = span;
  const toVertices = (positions: Indices): Indices => positions.map((position) => vertices[position]);
  if (dim <= 2 || vertices.length === dim + 1) {
    const corners =
      vertices.length === dim + 1
        ? vertices
        : toVertices(lowDimensionalHull(inSpan(points, rn, vertices, span), span));
    return { dim, corners, facets: trivialFacets(corners, dim)! };
  }
  const local = inSpan(points, rn, vertices, span);
  const facets = (dim === 3 ? polyhedronFacets : polytopeFacets)(local, span);
  const corners = [...new Set(facets.flat())].sort((a, b) => a - b);
  return { dim, corners: toVertices(corners), facets: facets.map(toVertices) };
}

function lowDimensionalHull(local: Float64Array, { dim, tolerance }: Span): Indices {
  if (dim === 0) return [0];
  if (dim === 2) return polygonHull(local, tolerance);
  let [low, high] = [0, 0];
  local.forEach((value, position) => {
    if (value < local[low]) low = position;
    if (value > local[high]) high = position;
  });
  return [Math.min(low, high), Math.max(low, high)];
}
