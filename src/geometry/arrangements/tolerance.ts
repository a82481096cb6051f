import { PlasmError } from "../../fl/error.ts";

/** Faces this close, as a share of the size of a part, are flush. */
const OF_SIZE = 1e-10;
/** What a few dozen roundings can do to a coordinate. */
const OF_POSITION = 2 ** -46;

/** The largest magnitude among some coordinates. Their fourth powers must stay within floating point. */
export function farthest(coordinates: ArrayLike<number>): number {
  let far = 0;
  for (let at = 0; at < coordinates.length; at++) far = Math.max(far, Math.abs(coordinates[at]));
  if (far === 0 || (far > 1e-60 && far < 1e60)) return far;
  throw new PlasmError(`expected a shape between 1E-60 and 1E60 in size, but its coordinates reach ${far}`);
}

/** The tolerance for parts of a size, whose coordinates were as large as `distance`. */
export function flushTolerance(size: number, distance: number): number {
  return Math.max(OF_SIZE * size, OF_POSITION * distance);
}

/** Whether what a closed surface holds is too thin to count. */
export function isSkin(volume: number, area: number, tolerance: number): boolean {
  return Math.abs(volume) <= (area * tolerance) / 16;
}

// An attempt fails when some detail is about as large as the tolerance, so that it is seen from one face and
// missed from another. Another tolerance settles it one way or the other.

/** No retry blurs more than this share of the size. */
const COARSEST = 2 ** -15;

/** A tolerance, and then others on either side of it. */
export function nearby(tolerance: number, size: number): number[] {
  const others = [8, 1 / 8, 64, 1 / 64].map((factor) => factor * tolerance);
  return [tolerance, ...others.filter((other) => other < tolerance || other <= COARSEST * size)];
}

/** Ever larger tolerances, to get past the noise of coordinates that were rounded. */
export function coarser(tolerance: number, size: number): number[] {
  const all = [2, 3, 4, 5, 6, 7, 8, 9].map((power) => 4 ** power * tolerance);
  return [tolerance, ...all.filter((other) => other <= COARSEST * size)];
}

export function retries(tolerance: number, size: number): number[] {
  return [...new Set([...nearby(tolerance, size), ...coarser(tolerance, size)])];
}

/** The first result that passes its own checks. */
export function firstValid<T>(
  tolerances: readonly number[],
  attempt: (tolerance: number) => T | undefined,
): T | undefined {
  for (const tolerance of tolerances) {
    const result = attempt(tolerance);
    if (result !== undefined) return result;
  }
  return undefined;
}

export function giveUp(): never {
  throw new PlasmError(
    "no valid result was found, because faces or edges almost coincide at many different distances. " +
      "Make them coincide, or move them apart",
  );
}

/** A round point near a model that is far from the origin, and otherwise the origin. Work is done about it. */
export function localOrigin(point: ArrayLike<number>, size: number): Float64Array {
  const step = 2 ** Math.ceil(Math.log2(size));
  return Float64Array.from(point, (x) =>
    Math.abs(x) > 64 * step && step > 0 ? Math.round(x / step) * step : 0,
  );
}
