// Nearest points of segments and triangles. A segment or a point is a triangle with repeated corners.
import { cross, dot, lerp, minus, plusScaled, type Vector } from "../../maths/vector.ts";

export type Triangle = readonly [Vector, Vector, Vector];

const SIDES = [
  [0, 1],
  [1, 2],
  [2, 0],
] as const;

export function triangleAt(facets: Float64Array, facet: number): Triangle {
  const corner = (at: number): Vector => [facets[at], facets[at + 1], facets[at + 2]];
  return [corner(9 * facet), corner(9 * facet + 3), corner(9 * facet + 6)];
}

export function squaredDistance(a: Vector, b: Vector): number {
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
}

export function nearestOnSegment(a: Vector, b: Vector, point: Vector): Vector {
  const along = minus(b, a);
  const share = dot(minus(point, a), along) / dot(along, along);
  return share >= 1 ? b : share > 0 ? lerp(a, b, share) : a;
}

export const normalOf = ([a, b, c]: Triangle): Vector => cross(minus(b, a), minus(c, a));

function isOver(triangle: Triangle, normal: Vector, point: Vector): boolean {
  return SIDES.every(
    ([from, to]) => dot(normal, cross(minus(triangle[to], triangle[from]), minus(point, triangle[from]))) > 0,
  );
}

export function nearestOnTriangle(triangle: Triangle, point: Vector): Vector {
  const normal = normalOf(triangle);
  if (isOver(triangle, normal, point))
    return plusScaled(point, normal, dot(normal, minus(triangle[0], point)) / dot(normal, normal));
  return SIDES.map(([from, to]) => nearestOnSegment(triangle[from], triangle[to], point)).reduce((a, b) =>
    squaredDistance(b, point) < squaredDistance(a, point) ? b : a,
  );
}

/** Between two segments, if their nearest points are within both; otherwise some greater distance between them. */
function squareAcross(a: Vector, b: Vector, c: Vector, d: Vector): number {
  const normal = cross(minus(b, a), minus(d, c));
  const share = dot(cross(minus(c, a), minus(d, c)), normal) / dot(normal, normal);
  if (!(share > 0 && share < 1)) return Infinity;
  const point = lerp(a, b, share);
  return squaredDistance(point, nearestOnSegment(c, d, point));
}

/** The least squared distance from the corners of one triangle to another, or 0 if a side pierces it. */
function squareFromCorners(from: Triangle, to: Triangle): number {
  const normal = normalOf(to);
  const heights = from.map((corner) => dot(normal, minus(corner, to[0])));
  for (const [a, b] of SIDES) {
    const share = heights[a] / (heights[a] - heights[b]);
    if (heights[a] * heights[b] < 0 && isOver(to, normal, lerp(from[a], from[b], share))) return 0;
  }
  return Math.min(...from.map((corner) => squaredDistance(corner, nearestOnTriangle(to, corner))));
}

export function squareBetweenTriangles(p: Triangle, q: Triangle): number {
  let least = Math.min(squareFromCorners(p, q), squareFromCorners(q, p));
  for (const [a, b] of SIDES) {
    for (const [c, d] of SIDES) least = Math.min(least, squareAcross(p[a], p[b], q[c], q[d]));
  }
  return least;
}
