// Cubic spline interpolation: a curve through given points whose curvature is continuous, at the seam of a closed one too.
// The slopes come from Gauss–Seidel iteration on a diagonally dominant system. Cost: linear in the points.
import { upTo } from "../maths/points.ts";
import { minus, plusScaled, scaled, type Vector } from "../maths/vector.ts";

/** Each halves the error at least. */
const ITERATIONS = 56;

export interface SplineOptions {
  /** How far the parameter runs from each point to the next. A closed curve has one for each point. */
  readonly spans: readonly number[];
  /** The derivatives at the ends of an open curve. Without one, that end has no curvature. */
  readonly start?: Vector;
  readonly end?: Vector;
}

function slopesOf(secants: readonly Vector[], count: number, { spans, start, end }: SplineOptions): Vector[] {
  const isClosed = spans.length === count;
  const slopes = upTo(count).map((at) => secants[Math.min(at, spans.length - 1)]);
  for (let pass = 0; pass < ITERATIONS; pass++) {
    for (let at = 0; at < count; at++) {
      const [before, after] = [(at + count - 1) % count, (at + 1) % count];
      const left = isClosed || at > 0 ? 1 / spans[before] : 0;
      const right = at < spans.length ? 1 / spans[at] : 0;
      let sum: Vector = [0, 0, 0];
      if (left > 0) sum = plusScaled(plusScaled(sum, secants[before], 3 * left), slopes[before], -left);
      if (right > 0) sum = plusScaled(plusScaled(sum, secants[at], 3 * right), slopes[after], -right);
      const given = left === 0 ? start : right === 0 ? end : undefined;
      slopes[at] = given ?? scaled(sum, 1 / (2 * (left + right)));
    }
  }
  return slopes;
}

/** `perSpan` points for each span, and the last point of an open curve. */
export function cubicSpline(points: readonly Vector[], perSpan: number, options: SplineOptions): Vector[] {
  const { spans } = options;
  const next = (at: number): number => (at + 1) % points.length;
  const chords = spans.map((_, at) => minus(points[next(at)], points[at]));
  const slopes = slopesOf(
    chords.map((chord, at) => scaled(chord, 1 / spans[at])),
    points.length,
    options,
  );
  const curve = chords.flatMap((chord, at) =>
    upTo(perSpan).map((step) => {
      const t = step / perSpan;
      const straight = plusScaled(points[at], chord, t * t * (3 - 2 * t));
      const leaving = plusScaled(straight, slopes[at], spans[at] * t * (1 - t) ** 2);
      return plusScaled(leaving, slopes[next(at)], -spans[at] * t * t * (1 - t));
    }),
  );
  return spans.length === points.length ? curve : [...curve, points.at(-1)!];
}
