import { Cloud } from "../cloud/cloud.ts";
import { checkContents } from "../fl/contents.ts";
import { isFunction, isSequence, type Value } from "../fl/value.ts";
import { Frame } from "../geometry/frames/frame.ts";
import { Hpc } from "../geometry/hpc/hpc.ts";
import { SparseMatrix } from "../geometry/maths/sparse-matrix.ts";
import { box, measure } from "../geometry/hpc/measure.ts";
import { expect, type } from "./types.ts";

/** The least and the greatest corner; null where there is no point. */
type Corners = readonly [min: number[], max: number[]] | null;

export type Description =
  | number
  | boolean
  | string
  | Description[]
  | { type: "geometry"; dim: number; rn: number; box: Corners; measure: number }
  | { type: "cloud"; points: number; box: Corners }
  | { type: "matrix"; rows: number; columns: number; nonzeros: number }
  | { type: "frame"; origin: number[]; x: number[]; y: number[]; z: number[] }
  | { type: "integer"; digits: string }
  | { type: "function" };

/** A value as JSON. Numbers, truth values, texts and sequences are themselves. */
export function describe(value: Value): Description {
  checkContents(value);
  return described(value);
}

const isItself = (value: Value): value is number => Number.isFinite(value) && !Object.is(value, -0);

function described(value: Value): Description {
  // Adding zero turns -0 into 0, which is how JSON writes it.
  if (typeof value === "number" && Number.isFinite(value)) return value + 0;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "bigint") return { type: "integer", digits: String(value) };
  // A map would box each of millions of numbers.
  if (isSequence(value)) return value.every(isItself) ? value.slice() : value.map((item) => described(item));
  if (isFunction(value)) return { type: "function" };
  if (value instanceof Hpc) {
    return {
      type: "geometry",
      dim: value.dim,
      rn: value.rn,
      box: corners(box(value)),
      measure: measure(value),
    };
  }
  if (value instanceof Cloud) return { type: "cloud", points: value.count, box: corners(value.box) };
  if (value instanceof Frame) {
    const [origin, x, y, z] = [value.origin, value.x, value.y, value.z].map((each) => each.map((n) => n + 0));
    return { type: "frame", origin, x, y, z };
  }
  if (value instanceof SparseMatrix) {
    return { type: "matrix", rows: value.rows, columns: value.columns, nonzeros: value.nonzeros };
  }
  return expect(type.number, value, "describe");
}

function corners(bounds?: { readonly min: ArrayLike<number>; readonly max: ArrayLike<number> }): Corners {
  return bounds ? [Array.from(bounds.min, (x) => x + 0), Array.from(bounds.max, (x) => x + 0)] : null;
}
