// Finds where the triangles of a surface, open or closed, pass through each other. Triangles that only touch, or lie in
// one plane, do not count. Cost: O(n log n), and the pairs of triangles whose boxes overlap.
import type { Complex } from "../../convex/complex.ts";
import { cross, dot, length, lerp, minus, unit, type Vector } from "../../maths/vector.ts";
import { adjacencyOf } from "../../mesh/adjacency.ts";
import { nextSide, type Triangles } from "../../mesh/mesh.ts";
import { triangleBoxes } from "../../spatial/aabb.ts";
import { Bvh } from "../../spatial/bvh.ts";

/** For a solid that was read from a faulty mesh, the segments along which that crossed itself, in the solid's coordinates. */
export const fusedCrossings = new WeakMap<Complex, Float64Array>();

/** The point at which a side starts. */
export function cornerAt({ points, triangles }: Triangles, side: number): Vector {
  const at = 3 * triangles[side];
  return [points[at], points[at + 1], points[at + 2]];
}

/** The segments, six numbers each. */
export function crossingsOf(surface: Triangles, tolerance: number): Float64Array {
  const { points, triangles } = surface;
  const { ring } = adjacencyOf(triangles);
  const corners = new Float64Array(3 * triangles.length);
  for (let at = 0; at < corners.length; at++) corners[at] = points[3 * triangles[(at / 3) | 0] + (at % 3)];
  const normals = Array.from({ length: triangles.length / 3 }, (_, triangle) => {
    const [a, b, c] = [0, 1, 2].map((k) => cornerAt(surface, 3 * triangle + k));
    return unit(cross(minus(b, a), minus(c, a)));
  });

  function heightOf(side: number, triangle: number): number {
    let height = 0;
    for (let axis = 0; axis < 3; axis++)
      height += normals[triangle][axis] * (corners[3 * side + axis] - corners[9 * triangle + axis]);
    return Math.abs(height) > tolerance ? height : 0;
  }

  /** Where the surface goes through another triangle's plane: across this triangle, or along one of its edges. */
  function chordOf(triangle: number, other: number): { ends: Vector[]; isEdge: boolean } | undefined {
    const first = 3 * triangle;
    const heights = [heightOf(first, other), heightOf(first + 1, other), heightOf(first + 2, other)];
    if (Math.min(...heights) >= 0) return undefined;
    const isEdge = Math.max(...heights) <= 0;
    if (isEdge) {
      const k = heights.findIndex((height, at) => height === 0 && heights[(at + 1) % 3] === 0);
      if (k < 0 || heightOf(nextSide(nextSide(ring[first + k])), other) <= 0) return undefined;
    }
    const ends = heights.flatMap((height, k) => {
      const [from, next] = [cornerAt(surface, first + k), heights[(k + 1) % 3]];
      if (height * next < 0)
        return [lerp(from, cornerAt(surface, nextSide(first + k)), height / (height - next))];
      return height === 0 ? [from] : [];
    });
    return { ends, isEdge };
  }

  const segments: number[] = [];
  new Bvh(triangleBoxes(corners)).visitPairs((f, g) => {
    const ofF = chordOf(f, g);
    const ofG = ofF && chordOf(g, f);
    if (!ofF || !ofG || (ofF.isEdge && ofG.isEdge)) return;
    const direction = unit(cross(normals[f], normals[g]));
    const along = (p: Vector, q: Vector): number => dot(minus(p, q), direction);
    const [[a, b], [c, d]] = [ofF.ends.sort(along), ofG.ends.sort(along)];
    const [from, to] = [along(a, c) > 0 ? a : c, along(b, d) < 0 ? b : d];
    if (along(to, from) > 0 && length(minus(to, from)) > tolerance) segments.push(...from, ...to);
  });
  return Float64Array.from(segments);
}
