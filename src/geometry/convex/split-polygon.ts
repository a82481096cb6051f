// Sutherland–Hodgman splitting of a convex polygon by a plane, for polygons held as lists of vectors.
// Invariant: a vertex within the tolerance lies on the plane and goes to both parts, so no part is a sliver thinner than that.
// Cost: linear in the vertices. `PlaneSplitter` does the same in place, in the typed arrays of a polygon soup.
import { type Plane, signedDistance } from "../maths/plane.ts";
import { lerp, type Vector } from "../maths/vector.ts";

/** Convex, and counter-clockwise about its normal. */
export type Polygon = readonly Vector[];

export const FRONT = 1;
export const BACK = 2;

/** The signed distance, or exactly 0 within the tolerance. */
export function snappedDistance(plane: Plane, point: Vector, tolerance: number): number {
  const distance = signedDistance(plane, point);
  return Math.abs(distance) <= tolerance ? 0 : distance;
}

/** The bits `FRONT` and `BACK`, for the sides on which the polygon has vertices. */
export function classifyPolygon(polygon: Polygon, plane: Plane, tolerance: number): number {
  let sides = 0;
  for (const point of polygon) {
    const distance = snappedDistance(plane, point, tolerance);
    if (distance !== 0) sides |= distance > 0 ? FRONT : BACK;
  }
  return sides;
}

/**
 * The parts in front of the plane and behind it. A polygon in the plane has neither.
 * `intersect` makes the point at `t` of the way along an edge, always from its back end, so that neighbours agree on it.
 */
export function splitPolygon(
  polygon: Polygon,
  plane: Plane,
  tolerance: number,
  intersect: (behind: Vector, ahead: Vector, t: number) => Vector = lerp,
): [front: Polygon | undefined, back: Polygon | undefined] {
  const sides = classifyPolygon(polygon, plane, tolerance);
  if (sides !== (FRONT | BACK))
    return [sides === FRONT ? polygon : undefined, sides === BACK ? polygon : undefined];
  const [front, back]: Vector[][] = [[], []];
  polygon.forEach((point, at) => {
    const next = polygon[(at + 1) % polygon.length];
    const here = snappedDistance(plane, point, tolerance);
    const there = snappedDistance(plane, next, tolerance);
    if (here >= 0) front.push(point);
    if (here <= 0) back.push(point);
    if (Math.sign(here) * Math.sign(there) >= 0) return;
    const crossing =
      here < 0
        ? intersect(point, next, here / (here - there))
        : intersect(next, point, there / (there - here));
    front.push(crossing);
    back.push(crossing);
  });
  return [front, back];
}
