// Points and vectors of the plane.
import { show } from "../../fl/show.ts";
import type { Affine } from "./affine.ts";

export type Xy = readonly [x: number, y: number];

export type Segment = readonly [from: Xy, to: Xy];

export const minus = (a: Xy, b: Xy): Xy => [a[0] - b[0], a[1] - b[1]];
export const dot = (a: Xy, b: Xy): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Xy, b: Xy): number => a[0] * b[1] - a[1] * b[0];
export const distance = (a: Xy, b: Xy): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
/** From one direction to another, anticlockwise, within a half turn. */
export const angleBetween = (a: Xy, b: Xy): number => Math.atan2(cross(a, b), dot(a, b));
export const leftOf = ([x, y]: Xy): Xy => [-y, x];
export const opposite = ([x, y]: Xy): Xy => [-x, -y];

export function step(from: Xy, direction: Xy, amount: number): Xy {
  return [from[0] + amount * direction[0], from[1] + amount * direction[1]];
}

export function directionOf(from: Xy, to: Xy): Xy {
  const length = distance(from, to);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

/** The middles of some equal parts of a segment. */
export function spreadAlong([from, to]: Segment, count: number): Xy[] {
  return Array.from({ length: count }, (_, at) => step(from, minus(to, from), (at + 0.5) / count));
}

/** The map of 3-space that takes the origin to a point of the plane, and x to a unit direction. */
export function placementAt([x, y]: Xy, [cos, sin]: Xy = [1, 0], z = 0): Affine {
  return {
    n: 3,
    linear: Float64Array.of(cos, -sin, 0, sin, cos, 0, 0, 0, 1),
    shift: Float64Array.of(x, y, z),
  };
}

/** For messages and names: to a thousandth. */
export function rounded(value: number | Xy): string {
  const round = (x: number): number => Math.round(x * 1000) / 1000 + 0;
  return show(typeof value === "number" ? round(value) : value.map(round));
}
