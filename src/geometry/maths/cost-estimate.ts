// A crowd whose members all cut each other is refused on the evidence of a sample, before the work is tried.
import { checkLimit, LIMITS } from "../../fl/limits.ts";

const SAMPLES = 16;
/** So many of the largest sizes in a sample count only as the next largest, lest a few items speak for all. */
const OUTLIERS = 3;
/** Its multiples fall evenly, and in step with no pattern among the items. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Fewer items than this are not worth a sample. */
export const MIN_ITEMS_TO_SAMPLE = 8 * SAMPLES;

/** About the sum of a size over some items. It stops as soon as that is sure to be above `ceiling`. */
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

/** `cellsOf` cuts one item, and may stop when it has made `enough` cells. */
export function checkOverlapCost(
  count: number,
  neighboursOf: (item: number) => number,
  cellsOf: (item: number, enough: number) => number,
): void {
  if (count < MIN_ITEMS_TO_SAMPLE) return;
  const neighbours = estimatedSum(count, neighboursOf);
  checkLimit("overlaps", Math.round(neighbours / 2));
  const most = LIMITS.cells.value;
  // The traces of n neighbours leave about n² pieces at most.
  if (neighbours ** 2 / count < most) return;
  checkLimit(
    "cells",
    estimatedSum(count, (item) => cellsOf(item, (4.5 * most) / count), most),
  );
}
