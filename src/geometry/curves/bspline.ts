// B-splines and NURBS, by the Cox–de Boor recurrence.
// Invariant: only the degree + 1 basis functions that can be nonzero at a parameter are computed.
// Cost: O(degree² + log knots) for a point.
import { PlasmError } from "../../fl/error.ts";
import { plural, show } from "../../fl/show.ts";
import { blend, firstParameter, type Mapping, rational } from "./blend.ts";

/** A parameter beyond the knots. It tells where the curve starts, for a caller that was only probing. */
export class OutsideKnots extends PlasmError {
  constructor(
    readonly start: number,
    end: number,
    t: number,
  ) {
    super(`expected a parameter within the knots, from ${show(start)} to ${show(end)}, but got ${show(t)}`);
  }
}

/** Defined from the first knot to the last. Where an end knot is not repeated, the weights fade to 0 there. */
export function bspline(degree: number, knots: readonly number[], controls: readonly Mapping[]): Mapping {
  const weigh = splineBasis(degree, knots, controls.length);
  return (parameters) => {
    const { first, weights } = weigh(firstParameter(parameters));
    return blend(weights, controls, parameters, first);
  };
}

export function rationalBspline(
  degree: number,
  knots: readonly number[],
  controls: readonly Mapping[],
): Mapping {
  const weigh = splineBasis(degree, knots, controls.length);
  return rational((parameters) => {
    const t = firstParameter(parameters);
    const { first, weights } = weigh(t);
    if (weights.some((weight) => weight !== 0)) return blend(weights, controls, parameters, first);
    // Where all weights fade together, the quotient tends to the nearest control.
    return controls[t - knots[0] < knots[knots.length - 1] - t ? 0 : controls.length - 1](parameters);
  });
}

/** The weights that need not be zero at a parameter, and the control that the first of them belongs to. */
function splineBasis(
  degree: number,
  knots: readonly number[],
  count: number,
): (t: number) => { first: number; weights: number[] } {
  checkKnots(degree, knots, count);
  const [start, end] = [knots[0], knots[knots.length - 1]];
  // A domain that was summed from equal steps misses its end by a rounding error.
  const slack = 1e-9 * (end - start);
  const ramp = (from: number, to: number, t: number): number =>
    to < knots.length && knots[to] > knots[from] ? (t - knots[from]) / (knots[to] - knots[from]) : 0;

  return (given) => {
    if (given < start - slack || given > end + slack) throw new OutsideKnots(start, end, given);
    const t = Math.min(Math.max(given, start), end);
    const span = spanAt(knots, t);
    const first = Math.max(span - degree, 0);
    // Cox and de Boor's recurrence, on the functions first..span.
    const weights = new Array<number>(span - first + 1).fill(0);
    weights[span - first] = 1;
    for (let k = 1; k <= degree; k++) {
      for (let i = first; i <= span; i++) {
        const next = i < span ? weights[i + 1 - first] : 0;
        weights[i - first] = ramp(i, i + k, t) * weights[i - first] + (1 - ramp(i + 1, i + k + 1, t)) * next;
      }
    }
    if (first >= count) return { first: count - 1, weights: [0] };
    return { first, weights: weights.slice(0, count - first) };
  };
}

/** The interval of positive length that holds t. The last one holds its own end too. */
function spanAt(knots: readonly number[], t: number): number {
  let [low, high] = [0, knots.length - 1];
  const end = knots[high];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (knots[middle] <= t && knots[middle] < end) low = middle;
    else high = middle;
  }
  return low;
}

function checkKnots(degree: number, knots: readonly number[], count: number): void {
  if (knots.length !== count + degree + 1) {
    throw new PlasmError(
      `expected ${count + degree + 1} knots for ${plural(count, "control")} of degree ${degree}, but got ${knots.length}`,
    );
  }
  const fall = knots.findIndex((knot, index) => index > 0 && knot < knots[index - 1]);
  if (fall > 0) {
    throw new PlasmError(
      `expected knots in rising order, but ${show(knots[fall])} follows ${show(knots[fall - 1])}`,
    );
  }
  if (knots[0] === knots[knots.length - 1]) {
    throw new PlasmError(`expected knots that span some length, but all are ${show(knots[0])}`);
  }
}
