// An attempt fails when some detail is about as large as the tolerance, so that one face sees it and another does not.
// A larger or a smaller tolerance removes the doubt, so each algorithm validates its result and retries over these
// lists.
import { PlasmError } from "../../fl/error.ts";

/** No retry uses a tolerance above this share of the model's size. */
const COARSEST = 2 ** -15;

/** A tolerance, and then others on either side of it. */
export function nearbyTolerances(tolerance: number, size: number): number[] {
  const others = [8, 1 / 8, 64, 1 / 64].map((factor) => factor * tolerance);
  return [tolerance, ...others.filter((other) => other < tolerance || other <= COARSEST * size)];
}

/** Ever larger tolerances, to get past the noise of coordinates that were rounded. */
export function coarserTolerances(tolerance: number, size: number): number[] {
  const all = [2, 3, 4, 5, 6, 7, 8, 9].map((power) => 4 ** power * tolerance);
  return [tolerance, ...all.filter((other) => other <= COARSEST * size)];
}

export function retryTolerances(tolerance: number, size: number): number[] {
  return [...new Set([...nearbyTolerances(tolerance, size), ...coarserTolerances(tolerance, size)])];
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

export function throwNoValidResult(): never {
  throw new PlasmError(
    "no valid result was found, because faces or edges almost coincide at many different distances. " +
      "Make them coincide, or move them apart",
  );
}
