// The calls for which a target's own version of a name is right.
import type { Expression } from "../../expression.ts";
import type { Condition } from "./dialect.ts";

export const always: Condition = () => true;

export function itemsOf(expression?: Expression): readonly Expression[] {
  return expression?.kind === "sequence" ? expression.items : [];
}

/** The argument in this place, from 0, is sure to be an integer or a list of them. */
export function integersAt(place: number): Condition {
  return (args, analysis) => analysis.isInteger(args[place]);
}

/** As `condition`, in a program where no size or count is known to reach 0. */
export function sized(condition: Condition = always): Condition {
  return (args, analysis) => !analysis.mayHaveZeroSize && condition(args, analysis);
}

export function each(names: string, condition: Condition): Record<string, Condition> {
  return Object.fromEntries(words(names).map((name) => [name, condition]));
}

export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

export const someItems: Condition = ([items]) => itemsOf(items).length > 0;

/** What Plasm.jl and pyplasm have in common, one being a translation of the other. */
export const BOTH_SOUND =
  words(`ID K AA CONS APPLY IF CASE LIFT AS PRINT FIRST LAST TAIL RTAIL LEN LIST REVERSE FILTER N
  COS ATAN2 SIGN BIGGER SMALLER BIGGEST LT LE GT GE ISLT ISLE ISGT ISGE ISFUN ISSEQ ISSEQOF`);

export const BOTH_PARTLY_SOUND: Readonly<Record<string, Condition>> = {
  COMP: someItems,
  ...each("SUBSEQ INTSTO FROMTO RANGE", integersAt(0)),
  ...each(
    "CUBOID QUOTE",
    sized(([lengths], analysis) => analysis.is("sequence", lengths)),
  ),
  CUBE: sized(),
  ...each("CIRCLE SPHERE TORUS", sized(integersAt(1))),
  INTERVALS: sized(([length, count], analysis) => analysis.isFloat(length) && analysis.isInteger(count)),
};

/** The same, of the names that are given shapes. */
export const BOTH_ON_SHAPES: Readonly<Record<string, Condition>> = {
  ...each("T S EMBED MIN MED MAX SIZE", integersAt(0)),
  ...each("UKPOL RN", always),
  // Both refuse a list with no shape in it, and recurse once for each transform.
  STRUCT: ([items], analysis) =>
    itemsOf(items).length < 500 && itemsOf(items).some((item) => analysis.isShape(item)),
  PROD: ([items], analysis) =>
    itemsOf(items).length === 2 && itemsOf(items).every((item) => analysis.isShape(item)),
};
