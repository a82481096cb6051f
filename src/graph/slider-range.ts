// Choosing the ends and the step of a slider.
import type { SliderRange } from "../program/expression.ts";
import { snap } from "./parameters.ts";

/** A value with more decimals than this, such as PI / 4, is on no useful grid. */
const MOST_DECIMALS = 6;

/** The greatest power of ten, at most 1, of which every value is a multiple. */
function commonStep(values: readonly number[]): number | undefined {
  for (let digits = 0; digits <= MOST_DECIMALS; digits++)
    if (values.every((value) => Number(value.toFixed(digits)) === value)) return Number(`1e-${digits}`);
  return undefined;
}

/** The range, made as much wider and finer as `value` needs: 0.25 turns a step of 0.1 into 0.01. */
export function rangeHolding(value: number, range: SliderRange): SliderRange {
  const wider = { min: Math.min(range.min, value), max: Math.max(range.max, value), step: range.step };
  if (!range.step) return wider;
  const isOnGrid = snap(value, wider) === value && snap(range.min, wider) === range.min;
  return isOnGrid ? wider : { ...wider, step: commonStep([value, range.min, range.step]) };
}

/** The range with only whole values. A step that is already whole stays. */
export function wholeRange({ min, max, step }: SliderRange): SliderRange {
  if (Number.isInteger(min) && Number.isInteger(step)) return { min, max, step };
  return { min: Math.ceil(min), max: Math.max(Math.floor(max), Math.ceil(min) + 1), step: 1 };
}

/** The least of 1, 2 and 5 times a power of ten that is at least `size`. */
function roundedUp(size: number): number {
  const exponent = Math.floor(Math.log10(size));
  return [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`)).find((each) => each >= size)!;
}

/**
 * A range for a new slider. It covers `extent`, the span of the data that the value is a coordinate in.
 * With none, a size runs from 0, but a value such as 636800 is taken for a map coordinate and stays near itself.
 */
export function rangeAround(value: number, extent?: readonly [number, number]): SliderRange {
  const size = Math.abs(value);
  const isCoordinate = size >= 1e5 && size % 1000 !== 0;
  const [low, high] = extent ?? (isCoordinate ? [value - 500, value + 500] : [0, 0]);
  if (high > low) {
    const unit = Number(`1e${Math.floor(Math.log10(high - low)) - 1}`);
    const end = (units: number): number => Number((units * unit).toPrecision(15));
    const [min, max] = [Math.floor(Math.min(low, value) / unit), Math.ceil(Math.max(high, value) / unit)].map(
      end,
    );
    return rangeHolding(value, { min, max, step: Math.min(1, Number((unit / 10).toPrecision(1))) });
  }
  const reach = size <= 5 ? 10 : size <= 50 ? 100 : roundedUp(Math.min(2 * size, 1e308));
  return rangeHolding(value, { min: value < 0 ? -reach : 0, max: reach, step: size < 500 ? 0.1 : 1 });
}
