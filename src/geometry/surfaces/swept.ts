// Surfaces that one curve sweeps out. A plane curve lies at z = 0 beside a point or vector in space.
import { finitePoint, type Mapping, parameter, pointOfSize } from "../curves/blend.ts";
import type { Point } from "../maths/points.ts";

/** base + v · direction */
export function ruled(base: Mapping, direction: Mapping): Mapping {
  return (at) => finitePoint(combine(1, base(at), parameter(at, 1), direction(at)), at);
}

export function conical(apex: Mapping, curve: Mapping): Mapping {
  return (at) => {
    const v = parameter(at, 1);
    return finitePoint(combine(1 - v, apex(at), v, curve(at)), at);
  };
}

/** The profile's x is the radius, and v the angle about the z axis. */
export function rotational(profile: Mapping): Mapping {
  return profileProduct(profile, (at) => [Math.cos(parameter(at, 1)), Math.sin(at[1])]);
}

/** At each height of the profile, the section scaled by the profile's x. */
export function profileProduct(profile: Mapping, section: Mapping): Mapping {
  return (at) => {
    const [radius, , height] = pointOfSize(3, "profile", profile(at));
    const outline = section(at);
    const [x, y] = outline.length > 2 ? outline : pointOfSize(2, "section", outline);
    return finitePoint([radius * x, radius * y, height], at);
  };
}

function combine(s: number, a: Point, t: number, b: Point): Point {
  return (a.length < b.length ? b : a).map((_, axis) => s * (a[axis] ?? 0) + t * (b[axis] ?? 0));
}
