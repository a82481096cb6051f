// The rows of the Inspector, and how numbers are written in them.
import { plural, show } from "../../fl/show.ts";
import type { MatrixPicture } from "./matrix-picture.ts";

/** A label, and its value: text, or a few numbers side by side. */
export type Fact = readonly [label: string, ...values: string[]];

export interface Facts {
  readonly facts: readonly Fact[];
  readonly pictures?: readonly MatrixPicture[];
  /** Whether the viewport can show where the shape is open or crosses itself. */
  readonly hasDefects?: boolean;
}

export interface Topic {
  readonly title: string;
  /** Whether it is sure to take no longer than a tick of a drag. If not, it waits until the user asks. */
  readonly isQuick: boolean;
  readonly find: () => Facts;
}

export const subscript = (digits: number): string =>
  String(digits).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[+digit]);
export const axisName = (axis: number): string => "xyz"[axis] ?? `x${subscript(axis + 1)}`;
export const counted = (count: number): string => plural(count, "", "").trim();

/** Six digits of `scale`, the size of what the number describes, so that rounding noise reads as 0. */
export function figure(value: number, scale = Math.abs(value)): string {
  if (!(scale > 0)) return show(value);
  const unit = 10 ** (Math.floor(Math.log10(scale)) - 5);
  return show(Math.round(value / unit) * unit + 0, 60, 14);
}

type Extent = Record<"min" | "max", readonly number[]>;

export const sizeOf = ({ min, max }: Extent): number =>
  Math.max(...max.map((high, axis) => high - min[axis]));

export function boxFacts(extent: Extent | undefined): Fact[] {
  if (!extent) return [];
  const rows = extent.min.map((low, axis): Fact => {
    const high = extent.max[axis];
    return [axisName(axis), ...[low, high, high - low].map((value) => figure(value, sizeOf(extent)))];
  });
  return [["", "from", "to", "size"], ...rows];
}
