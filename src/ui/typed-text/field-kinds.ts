// What a row's type says about the words that are typed into it.
import { isSequence } from "../../fl/value.ts";
import { accepts } from "../../graph/arithmetic.ts";
import type { Row } from "../../graph/rows.ts";

/** Names of rooms, layers, parts or tasks. */
export function takesNames({ type }: Row): boolean {
  return (
    type.kinds.includes("text") &&
    type.kinds.includes("sequence") &&
    type.control !== "color" &&
    !accepts(type, [true])
  );
}

/** Numbers, vectors or points, and never a function. */
export function takesOnlyNumbers({ type }: Row): boolean {
  const vectors = [
    [1, 2],
    [1, 2, 3],
    [1, 2, 3, 4],
  ];
  const samples = [
    ...vectors,
    [
      [1, 2],
      [3, 4],
    ],
  ];
  if (type.kinds.includes("function")) return false;
  return (
    type.kinds.includes("number") || (samples.some((each) => accepts(type, each)) && !accepts(type, [[true]]))
  );
}

export function holdsNumbers({ filling }: Row): boolean {
  const held = filling && "value" in filling ? filling.value : undefined;
  return (
    held !== undefined && (isSequence(held) ? held.flat() : [held]).every((each) => typeof each === "number")
  );
}
