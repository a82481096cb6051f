// Rigid motions of shapes and points by frames. What lies in the plane stays there if the motion allows it.
import type { Hpc } from "../hpc/hpc.ts";
import { type Affine, mapPoints } from "../maths/affine.ts";
import type { Point } from "../maths/points.ts";

/** What rounding leaves of a zero in a rotation. */
const NEGLIGIBLE = 1e-15;

/** A map of space as a map of the plane, if it keeps the plane and acts on `rn` ≤ 2 coordinates. */
export function narrowed(map: Affine, rn: number): Affine {
  const [a, b, , c, d, , e, f] = map.linear;
  if (rn > 2 || map.shift[2] !== 0 || Math.hypot(e, f) > NEGLIGIBLE) return map;
  return { n: 2, linear: Float64Array.of(a, b, c, d), shift: map.shift.slice(0, 2) };
}

export function moveShape(shape: Hpc, map: Affine): Hpc {
  return shape.placed(narrowed(map, shape.rn));
}

export function movePoint(point: Point, map: Affine): number[] {
  return Array.from(mapPoints(narrowed(map, point.length), Float64Array.from(point), point.length));
}
