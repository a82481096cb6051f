// Estimates the cost of a job from a sample of its items, so that one which would pass a limit is refused before it
// starts.
// Invariant: the sample is a fixed low-discrepancy sequence, so the same input always gets the same verdict.
// Cost: that of 16 items.
import { checkLimit, LIMITS } from "../../fl/limits.ts";

const SAMPLES = 16;
/** The mean is winsorised: this many of the largest sizes count only as the next largest. */
const OUTLIERS = 3;
/** Its multiples modulo 1 spread evenly, and follow no period among the items. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Fewer items than this are not worth a sample. */
export const MIN_ITEMS_TO_SAMPLE = 8 * SAMPLES;

/** An estimate of the sum of a size over some items. It stops as soon as that is sure to be above `ceiling`. */
export function estimatedSum(count: number, sizeOf: (item: number) => number, ceiling = Infinity): number {
  const sizes: number[] = [];
  let sum = 0;
  while (sizes.length < SAMPLES && sum <= ceiling) {
    sizes.push(sizeOf(Math.floor(count * ((0.5 + GOLDEN_RATIO * sizes.length) % 1))));
    const most = sizes.toSorted((a, b) => b - a)[OUTLIERS] ?? 0;
    sum = (count / SAMPLES) * sizes.reduce((total, size) => total + Math.min(size, most), 0);
  }
  return Math.round((sum * SAMPLES) / sizes.length);
}

/**
 * Refuses items that would cut each other into too many cells. `cellsOf` cuts one, and may stop when it has made
 * `enough`.
 */
export function checkOverlapCost(
  count: number,
  neighboursOf: (item: number) => number,
  cellsOf: (item: number, enough: number) => number,
): void {
  if (count < MIN_ITEMS_TO_SAMPLE) return;
  const neighbours = estimatedSum(count, neighboursOf);
  checkLimit("overlaps", Math.round(neighbours / 2));
  const most = LIMITS.cells.value;
  // n neighbours cut an item into about n² pieces at most.
  if (neighbours ** 2 / count < most) return;
  checkLimit(
    "cells",
    estimatedSum(count, (item) => cellsOf(item, (4.5 * most) / count), most),
  );
}
