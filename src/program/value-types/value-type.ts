import type { Cloud } from "../../cloud/cloud.ts";
import type { Opaque } from "../../fl/value.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import type { Facts, Topic } from "./facts.ts";

/** All that the command line and the editor need to know about one class of opaque values. */
export interface ValueType<T extends Opaque, Json = unknown> {
  /** For messages, such as `a point cloud`. */
  readonly noun: string;
  /** For counts, if it is not the kind with an s. */
  readonly plural?: string;
  /** A colour token, and an SVG path in a square of 12. */
  readonly socket: { readonly hue: string; readonly path: string };
  /** The value as JSON, for `describe` and the command line. */
  describe(value: T): Json;
  /** What the Inspector shows at once. It must be quick. */
  facts(value: T): Facts;
  /** Further sections of the Inspector, each computed on its own. */
  topics?(value: T): Topic[];
  /** What the viewport draws for it. Anything but the value itself is a marker, which is drawn beside the model. */
  draw?(value: T): Hpc | Cloud;
  /** The same for a sequence of them, if that is not just the drawing of each. */
  drawAll?(values: readonly T[]): Hpc;
}

/** Infers the type of the JSON. */
export function defineValueType<T extends Opaque, const Json>(type: ValueType<T, Json>): ValueType<T, Json> {
  return type;
}

/** The least and the greatest corner; null where there is no point. */
export type Corners = readonly [min: number[], max: number[]] | null;

/** Adding zero turns -0 into 0, which is how JSON writes it. */
export const jsonNumbers = (numbers: ArrayLike<number>): number[] => Array.from(numbers, (x) => x + 0);

export function corners(box?: { readonly min: ArrayLike<number>; readonly max: ArrayLike<number> }): Corners {
  return box ? [jsonNumbers(box.min), jsonNumbers(box.max)] : null;
}
