import type { Chunk } from "./chunk.ts";

export interface Range {
  least: number;
  most: number;
  /** False if any value has a fraction or is NaN. */
  isWhole: boolean;
}

/** Widens each attribute's range to hold the values in a chunk. */
export function extendRanges(ranges: Map<string, Range>, { columns }: Chunk): void {
  for (const [name, column] of columns) {
    // One kind of array keeps the loop fast.
    const values = column instanceof Float64Array ? column : new Float64Array(column);
    let { least, most, isWhole } = ranges.get(name) ?? { least: Infinity, most: -Infinity, isWhole: true };
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value < least) least = value;
      if (value > most) most = value;
      if (value !== Math.floor(value)) isWhole = false;
    }
    ranges.set(name, { least, most, isWhole });
  }
}
