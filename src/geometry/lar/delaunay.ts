// Constrained Delaunay triangulation of a polygon with holes, by Delaunator and Constrainautor.
// Invariant: every vertex is used and every edge is kept. If rounding spoils the mesh, an exact advancing front takes
// over.
// Cost: O(n log n), plus the flips that the edges force.
import Constrainautor from "@kninnug/constrainautor";
import Delaunator from "delaunator";
import { orient2d } from "robust-predicates";
import { messageOf, PlasmError } from "../../fl/error.ts";
import { advancingFront } from "./advancing-front.ts";

/**
 * Delaunator uses floats, and among tiny details it can lose a point or invert a triangle. Constraining such a mesh
 * may never end.
 */
function isSound({ coords, triangles }: Delaunator<Float64Array>): boolean {
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [2 * triangles[at], 2 * triangles[at + 1], 2 * triangles[at + 2]];
    if (orient2d(coords[a], coords[a + 1], coords[b], coords[b + 1], coords[c], coords[c + 1]) <= 0)
      return false;
  }
  // Only the four corners of the frame are on the hull.
  return triangles.length === 3 * (coords.length - 6);
}

/** The triangles on the left of the edges. Collinear vertices make no sliver. */
export function delaunayTriangles(xy: Float64Array, edges: [number, number][]): number[][] {
  const count = xy.length / 2;
  const reach = xy.reduce((most, coordinate) => Math.max(most, Math.abs(coordinate)), 0);
  // Four surrounding points keep collinear vertices off the hull. Delaunator's y axis points down.
  const scale = 2 ** -Math.ceil(Math.log2(reach));
  const coordinates = new Float64Array(2 * count + 8);
  coordinates.set(xy.map((coordinate, at) => (at % 2 === 0 ? scale : -scale) * coordinate));
  coordinates.set([-3, -3.1, 3.2, -3, 3, 3.3, -3.4, 3], 2 * count);
  const mesh = new Delaunator(coordinates);
  try {
    if (!isSound(mesh)) throw new Error("some vertices are too close");
    new Constrainautor(mesh).constrainAll(edges);
  } catch (error) {
    const exact = advancingFront(xy, edges);
    if (exact) return exact;
    throw new PlasmError(`the outline of a face crosses or touches itself (${messageOf(error)})`);
  }

  const { triangles, halfedges } = mesh;
  const key = (a: number, b: number): number => a * (count + 4) + b;
  const outline = new Set(edges.map(([a, b]) => key(a, b)));
  const onOutline = (half: number): boolean =>
    outline.has(key(triangles[half], triangles[half % 3 === 2 ? half - 2 : half + 1]));
  const inside = new Set<number>();
  for (let half = 0; half < triangles.length; half++) if (onOutline(half)) inside.add(half - (half % 3));
  for (const first of inside) {
    for (let half = first; half < first + 3; half++) {
      if (triangles[half] >= count || onOutline(halfedges[half])) {
        throw new PlasmError("the outline of a face is not one rim with holes inside it");
      }
      if (!onOutline(half)) inside.add(halfedges[half] - (halfedges[half] % 3));
    }
  }
  return Array.from(inside, (first) => [triangles[first], triangles[first + 1], triangles[first + 2]]);
}
