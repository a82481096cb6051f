import { PlasmError } from "../../fl/error.ts";

/** Faces this close, as a share of the size of a part, are flush. */
const OF_SIZE = 1e-10;
/** What a few dozen roundings can do to a coordinate. */
const OF_POSITION = 2 ** -46;

/** The tolerance for parts of a size, whose coordinates were as large as `distance`. */
export function flushTolerance(size: number, distance: number): number {
  return Math.max(OF_SIZE * size, OF_POSITION * distance);
}

/** Whether what a closed surface holds is too thin to count. */
export function isSkin(volume: number, area: number, tolerance: number): boolean {
  return Math.abs(volume) <= (area * tolerance) / 16;
}

const FACTORS = [1, 8, 1 / 8, 64, 1 / 64, 512, 4096];

/**
 * The first result that passes its own checks. An attempt fails when some feature is about as large as the
 * tolerance, so that it is seen from one face and missed from another. Another tolerance settles it either way.
 */
export function withRetries<T>(tolerance: number, ...attempts: ((tolerance: number) => T | undefined)[]): T {
  for (const attempt of attempts) {
    for (const factor of FACTORS) {
      const result = attempt(factor * tolerance);
      if (result !== undefined) return result;
    }
  }
  throw new PlasmError(
    "no valid result was found, because some faces or edges almost coincide, at many different distances " +
      `near ${tolerance.toPrecision(1)}. Make them coincide, or move them apart`,
  );
}

/** A round point near a model that is far from the origin, and otherwise the origin. Work is done about it. */
export function localOrigin(point: ArrayLike<number>, size: number): Float64Array {
  const step = 2 ** Math.ceil(Math.log2(size));
  return Float64Array.from(point, (x) =>
    Math.abs(x) > 64 * step && step > 0 ? Math.round(x / step) * step : 0,
  );
}
