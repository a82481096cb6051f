// Port types that the families of plain values share.
import { isNumeric, type Kind } from "../src/fl/value.ts";
import { either, refine, simple, type Type, type } from "../src/program/types.ts";

/** A number that is passed on as it came, so that an exact integer keeps its digits. */
export const numeric: Type<number | bigint, "number"> = {
  ...simple(["a number", "numbers"], ["number"], isNumeric),
  control: "number",
};

/** A number, or a function that is worked on point by point. */
export const scalar = { ...either(type.number, type.function), control: type.number.control };

export function nonEmpty<T extends readonly unknown[], K extends Kind>(list: Type<T, K>): Type<T, K> {
  const wanted = [`${list.wanted} with at least one item`, `${list.several} with at least one item`] as const;
  return refine(list, wanted, (items) => items.length > 0);
}
