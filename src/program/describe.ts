import { checkContents } from "../fl/contents.ts";
import { isFunction, isSequence, Opaque, type Value } from "../fl/value.ts";
import { expect, type } from "./types.ts";
import { type OpaqueDescription, valueTypeOf } from "./value-types/table.ts";

export type Description =
  | number
  | boolean
  | string
  | Description[]
  | OpaqueDescription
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
  if (value instanceof Opaque) return valueTypeOf(value).describe(value);
  return expect(type.number, value, "describe");
}
