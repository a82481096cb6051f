import { PlasmError } from "../../fl/error.ts";
import { show } from "../../fl/show.ts";
import { cross, lengthOf } from "../../fl/vectors.ts";
import { type Mapping, parameter, pointOfSize } from "../curves/blend.ts";
import type { Point } from "../maths/points.ts";

/** The step of the finite differences: near the cube root of machine epsilon, which is best for a second-order one. */
const STEP = 2 ** -17;

/** The surface at (u, v), plus w along its unit normal. */
export function thinSolid(surface: Mapping): Mapping {
  const spatial = (u: number, v: number): Point => {
    const point = surface([u, v]);
    return point.length === 2 ? [point[0], point[1], 0] : pointOfSize(3, "surface", point);
  };
  return (at) => {
    const w = parameter(at, 2);
    const [u, v] = at;
    const point = spatial(u, v);
    if (w === 0) return point;
    // At a pole the normal is taken a little way into the domain, which is assumed to lie toward 0.5.
    const inward = (t: number): number => t + (t < 0.5 ? 2 : -2) * STEP;
    const normal = normalAt(spatial, u, v, 1e-7) ?? normalAt(spatial, inward(u), inward(v), 0);
    if (!normal) throw new PlasmError(`the surface has no normal at ${show([u, v])}`);
    return point.map((coordinate, axis) => coordinate + w * normal[axis]);
  };
}

/** Undefined where the tangents span less than `least` of the square on the longer one. */
function normalAt(
  surface: (u: number, v: number) => Point,
  u: number,
  v: number,
  least: number,
): Point | undefined {
  const alongU = derivative((step) => surface(u + step, v));
  const alongV = derivative((step) => surface(u, v + step));
  const normal = cross(alongU, alongV) as Point;
  const area = lengthOf(normal);
  if (area <= least * Math.max(lengthOf(alongU), lengthOf(alongV)) ** 2) return undefined;
  return normal.map((coordinate) => coordinate / area);
}

/**
 * The derivative at 0, by central differences; one-sided where the curve is not defined on one side, as past the end
 * of a spline.
 */
function derivative(curve: (step: number) => Point): Point {
  const ahead = attempt(curve, STEP);
  const behind = ahead ? attempt(curve, -STEP) : curve(-STEP);
  if (ahead && behind) return ahead.map((x, axis) => (x - behind[axis]) / (2 * STEP));
  const step = ahead ? STEP : -STEP;
  const [here, near, far] = [curve(0), curve(step), curve(2 * step)];
  return here.map((x, axis) => (4 * (near[axis] - x) - (far[axis] - x)) / (2 * step));
}

function attempt(curve: (step: number) => Point, step: number): Point | undefined {
  try {
    return curve(step);
  } catch (error) {
    if (error instanceof PlasmError) return undefined;
    throw error;
  }
}
