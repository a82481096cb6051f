// Constrained triangulation by an advancing front, with exact predicates: the fallback for details too small for
// Delaunator.
// Invariant: the front is the boundary of what is not yet covered, with that on its left.
// Cost: at least quadratic in the edges.
import { orient2d } from "robust-predicates";

type Edge = readonly [number, number];

/** Triangles that fill the left of some directed edges; undefined if the edges cross or bound no region. */
export function advancingFront(xy: Float64Array, edges: readonly Edge[]): number[][] | undefined {
  const count = xy.length / 2;
  const orientation = (a: number, b: number, c: number): number =>
    -Math.sign(orient2d(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1]));
  const cross = ([a, b]: Edge, [c, d]: Edge): boolean =>
    orientation(a, b, c) * orientation(a, b, d) < 0 && orientation(c, d, a) * orientation(c, d, b) < 0;
  if (edges.some((edge, at) => edges.some((other, before) => before < at && cross(edge, other))))
    return undefined;

  const front = new Map(edges.map((edge) => [edge[0] * count + edge[1], edge]));

  /** The cotangent of the angle that the edge ab subtends at c. The least gives the Delaunay triangle. */
  function cotangent(a: number, b: number, c: number): number {
    const [ux, uy] = [xy[2 * a] - xy[2 * c], xy[2 * a + 1] - xy[2 * c + 1]];
    const [vx, vy] = [xy[2 * b] - xy[2 * c], xy[2 * b + 1] - xy[2 * c + 1]];
    return (ux * vx + uy * vy) / Math.max(ux * vy - uy * vx, Number.MIN_VALUE);
  }

  function apexOver(a: number, b: number): number | undefined {
    const boundary = [...front.values()];
    const left = boundary.map(([vertex]) => vertex).filter((vertex) => orientation(a, b, vertex) > 0);
    const isClear = (c: number): boolean =>
      left.every(
        (vertex) => vertex === c || orientation(b, c, vertex) < 0 || orientation(c, a, vertex) < 0,
      ) && boundary.every((edge) => !cross(edge, [b, c]) && !cross(edge, [c, a]));
    return left.toSorted((c, d) => cotangent(a, b, c) - cotangent(a, b, d)).find(isClear);
  }

  const triangles: number[][] = [];
  for (const [key, [a, b]] of front) {
    const c = apexOver(a, b);
    if (c === undefined || triangles.length > 2 * count) return undefined;
    front.delete(key);
    triangles.push([a, b, c]);
    for (const [from, to] of [
      [b, c],
      [c, a],
    ]) {
      if (front.has(to * count + from)) return undefined;
      if (!front.delete(from * count + to)) front.set(to * count + from, [to, from]);
    }
  }
  return triangles;
}
