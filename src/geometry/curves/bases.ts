import { checkLimit } from "../../fl/limits.ts";
import type { Basis } from "./blend.ts";

/** By de Casteljau's recurrence, which meets no large binomial and is exact at both ends. */
export function bernstein(degree: number): Basis {
  checkLimit("sequence", (degree * (degree + 1)) / 2);
  return (t) => {
    const weights = [1];
    for (let k = 1; k <= degree; k++) {
      weights.push(t * weights[k - 1]);
      for (let i = k - 1; i > 0; i--) weights[i] = (1 - t) * weights[i] + t * weights[i - 1];
      weights[0] *= 1 - t;
    }
    return weights;
  };
}

export function bernsteinDerivative(degree: number): Basis {
  if (degree === 0) return () => [0];
  const lower = bernstein(degree - 1);
  return (t) =>
    [...lower(t), 0].map((weight, i, weights) => degree * ((i > 0 ? weights[i - 1] : 0) - weight));
}

/** For the start, the end, the tangent at the start and the tangent at the end. */
export function hermite(t: number): number[] {
  const rise = t * t * (3 - 2 * t);
  return [1 - rise, rise, t * (1 - t) ** 2, t * t * (t - 1)];
}

/** From the second of four points to the third. Each tangent is the whole chord between its neighbours. */
export function cardinal(t: number): number[] {
  const [start, end, leaving, arriving] = hermite(t);
  return [-leaving, start - arriving, end + leaving, arriving];
}

export function uniformCubic(t: number): number[] {
  const s = 1 - t;
  return [s ** 3 / 6, (4 - 3 * t * t * (2 - t)) / 6, (4 - 3 * s * s * (2 - s)) / 6, t ** 3 / 6];
}

/** Passes through three points, at 0, one half and 1. */
export function interpolatingQuadratic(t: number): number[] {
  return [(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)];
}
