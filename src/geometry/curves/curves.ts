import { PlasmError } from "../../fl/error.ts";
import { tabulate } from "../../fl/ranges.ts";
import { show } from "../../fl/show.ts";
import { bernstein, bernsteinDerivative } from "./bases.ts";
import { blended, type Field, firstParameter, type Mapping, pointOfSize } from "./blend.ts";
import { OutsideKnots } from "./bspline.ts";

export function bezier(select: Field, controls: readonly Mapping[]): Mapping {
  return blended(bernstein(controls.length - 1), select, controls);
}

export function bezierDerivative(controls: readonly Mapping[]): Mapping {
  return blended(bernsteinDerivative(controls.length - 1), firstParameter, controls);
}

export function bernsteinFunctions(select: Field, degree: number): Field[] {
  const basis = bernstein(degree);
  // The functions are called one after another at the same point, so they share the last answer.
  let last = { t: 0, weights: basis(0) };
  return tabulate(degree + 1, (index) => (parameters) => {
    const t = select(parameters);
    if (t !== last.t) last = { t, weights: basis(t) };
    return last.weights[index];
  });
}

/** A plane tangent, turned left and made unit. */
export function leftNormal(tangent: Mapping): Mapping {
  return (parameters) => {
    const [x, y] = pointOfSize(2, "tangent", tangent(parameters));
    const length = Math.hypot(x, y);
    if (length === 0) throw new PlasmError(`the tangent is zero at ${show(parameters)}, so it has no normal`);
    return [0 - y / length, x / length];
  };
}

export function coordinateFunctions(curve: Mapping): Field[] {
  return tabulate(coordinateCount(curve), (axis) => (parameters) => curve(parameters)[axis]);
}

/** Nothing says how many coordinates a function gives, short of calling it. */
function coordinateCount(curve: Mapping): number {
  try {
    return curve([0, 0, 0]).length;
  } catch (error) {
    if (!(error instanceof PlasmError)) throw error;
    return curve([error instanceof OutsideKnots ? error.start : 1, 1, 1]).length;
  }
}
