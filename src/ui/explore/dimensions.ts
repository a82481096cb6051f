// The columns of the results, as the plots measure them.
import type { Reading, Row, Study } from "../../explore/study.ts";

export interface Dimension {
  readonly name: string;
  /** Its index among the study's outputs, if it is one. */
  readonly output?: number;
  /** For a categorical column, the value at each integer coordinate. */
  readonly categories?: readonly Reading[];
  readonly min: number;
  readonly max: number;
  reading(row: Row): Reading;
  /** NaN where the design failed. */
  coordinate(row: Row): number;
}

/** By index among the dimensions, the selected range of coordinates. */
export type Brushes = ReadonlyMap<number, readonly [low: number, high: number]>;

function measured(name: string, reading: Dimension["reading"], rows: readonly Row[]): Dimension {
  const present = rows.map(reading).filter((each) => each !== null);
  if (present.every((each) => typeof each === "number")) {
    const finite = present.filter(Number.isFinite);
    const [min, max] = [Math.min, Math.max].map((pick) =>
      finite.reduce((a, b) => pick(a, b), finite[0] ?? 0),
    );
    return { name, reading, min, max, coordinate: (row) => Number(reading(row) ?? NaN) };
  }
  // In order of appearance, so that more rows do not move a category from under its brush.
  const categories = present.every((each) => typeof each === "boolean")
    ? [false, true]
    : [...new Set(present)];
  const places = new Map<Reading, number>(categories.map((category, at) => [category, at]));
  const coordinate = (row: Row): number => places.get(reading(row)) ?? NaN;
  return { name, reading, categories, min: 0, max: categories.length - 1, coordinate };
}

/** The number of the design, then the variables, then the outputs. */
export function dimensionsOf({ variables, outputs }: Study, rows: readonly Row[]): Dimension[] {
  return [
    measured("Design", ({ index }) => index + 1, rows),
    ...variables.map(({ name }, at) => measured(name, ({ design }) => design[at], rows)),
    ...outputs.map(({ name }, output) => ({
      ...measured(name, ({ readings }) => readings[output], rows),
      output,
    })),
  ];
}

/** From 0 at the least to 1 at the greatest. */
export function fractionOf({ min, max }: Dimension, coordinate: number): number {
  return max > min ? (coordinate - min) / (max - min) : coordinate - min + 0.5;
}

export function coordinateAt({ min, max }: Dimension, fraction: number): number {
  if (max === min) return min + fraction - 0.5;
  return fraction >= 1 ? max : min + Math.max(0, fraction) * (max - min);
}

export function brushed(rows: readonly Row[], dimensions: readonly Dimension[], brushes: Brushes): Row[] {
  const ranges = [...brushes];
  return rows.filter((row) =>
    ranges.every(([at, [low, high]]) => {
      const coordinate = dimensions[at].coordinate(row);
      return coordinate >= low && coordinate <= high;
    }),
  );
}

/** Designs that lack the value come last either way. */
export function sorted(rows: readonly Row[], { reading }: Dimension, sign: 1 | -1): Row[] {
  return rows.toSorted((first, second) => {
    const [a, b] = [reading(first), reading(second)];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return sign * (a < b ? -1 : a > b ? 1 : 0);
  });
}

/**
 * At most `most` of the rows. A golden-ratio sequence picks them, because a fixed stride would alias with a grid
 * sweep.
 */
export function sampled(rows: readonly Row[], most: number): readonly Row[] {
  return rows.length <= most
    ? rows
    : rows.filter(({ index }) => (index * 0.6180339887) % 1 < most / rows.length);
}

const FEW_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

export function showReading(reading: Reading): string {
  if (typeof reading !== "number") return String(reading ?? "");
  const size = Math.abs(reading);
  if (size >= 1e12 || (size < 1e-4 && size > 0)) return reading.toExponential(2);
  return (size >= 1000 ? WHOLE : FEW_DIGITS).format(reading);
}

export function showCoordinate({ categories }: Dimension, coordinate: number): string {
  return showReading(categories ? categories[Math.round(coordinate)] : coordinate);
}
