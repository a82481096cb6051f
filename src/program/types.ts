import { checkContents } from "../fl/contents.ts";
import { PlasmError } from "../fl/error.ts";
import { watchHeap } from "../fl/heap.ts";
import { checkLimit } from "../fl/limits.ts";
import { mention } from "../fl/show.ts";
import {
  type Fn,
  isFunction,
  isNumeric,
  isSequence,
  type Kind,
  KINDS,
  type Sequence,
  type Value,
} from "../fl/value.ts";
import { Hpc } from "../geometry/hpc/hpc.ts";
import { type KindTree, unionOf } from "./kind-tree.ts";

/** What the editor knows of a type when it wires nodes. A wire fits where its kinds and the port's overlap. */
export interface WireType<K extends Kind = Kind> extends KindTree<K> {
  /** What the value stands for, as `rooms`, or what a port is made for. Roles guide the editor, and refuse nothing. */
  readonly roles?: readonly string[];
  /** A value that has no role would fail here. */
  readonly needsRole?: true;
}

/** What a port takes or a node gives. `K` is the kinds of value that can fit; `T` is what the kernel gets. */
export interface Type<T = unknown, K extends Kind = Kind> extends WireType<K> {
  /** For messages: `a number`. */
  readonly wanted: string;
  /** The same of several: `numbers`. */
  readonly several: string;
  /** The control for an inline value, where a field of PLaSM text is not the best. */
  readonly control?: "number" | "integer" | "angle" | "toggle" | "text" | "color";
  /** How many levels of sequences `read` goes through. */
  readonly depth?: number;
  /** The value as the kernel wants it, or a `Mismatch`. */
  readonly read: (value: Value) => T | Mismatch;
}

/** The part of a value that a type refused, and the item numbers that lead to it. */
export class Mismatch {
  constructor(
    readonly found: Value,
    readonly path: readonly number[] = [],
  ) {}
}

/** Reads a value as a type, or says what was wanted and what came. */
export function expect<T>(type: Type<T>, value: Value, operation?: string): T {
  const result = type.read(value);
  if (!(result instanceof Mismatch)) return result;
  const subject = result.path.toReversed().map((position) => `item ${position}`);
  const found = `${subject.length > 0 ? `${subject.join(" of ")} is` : "got"} ${mention(result.found)}`;
  // Most functions that turn up where none fits are calls that were left unfinished.
  const hint =
    isFunction(result.found) && !type.wanted.includes("function")
      ? ". Is an argument missing, or brackets, as in f:(g:x)?"
      : "";
  throw new PlasmError(`expected ${type.wanted}, but ${found}${hint}`, operation ? { operation } : {});
}

/** A type of the values that pass a test. */
export function simple<T extends Value, const K extends Kind>(
  [wanted, several]: readonly [string, string],
  kinds: readonly K[],
  test: (value: Value) => value is T,
): Type<T, K> {
  return { wanted, several, kinds, read: (value) => (test(value) ? value : new Mismatch(value)) };
}

/** The values of `base` that also pass a test. */
export function refine<T, K extends Kind>(
  base: Type<T, K>,
  [wanted, several]: readonly [string, string],
  test: (value: T) => boolean,
): Type<T, K> {
  const read = (value: Value): T | Mismatch => {
    const result = base.read(value);
    return result instanceof Mismatch || test(result) ? result : new Mismatch(value);
  };
  return { ...base, wanted, several, read };
}

/** The values of `base`, handed to the kernel in another form. */
export function convert<T, U, K extends Kind>(base: Type<T, K>, change: (value: T) => U): Type<U, K> {
  const read = (value: Value): U | Mismatch => {
    const result = base.read(value);
    return result instanceof Mismatch ? result : change(result);
  };
  return { ...base, read };
}

export function listOf<T>(item: Type<T>): Type<readonly T[], "sequence"> {
  const depth = (item.depth ?? 0) + 1;
  const read = (value: Value): readonly T[] | Mismatch => {
    if (!isSequence(value)) return new Mismatch(value);
    if (depth > 1) checkContents(value, depth);
    // Most items are read as they are, and then the sequence need not be copied.
    let items = value as unknown as T[];
    for (let index = 0; index < value.length; index++) {
      const result = item.read(value[index]);
      if (result instanceof Mismatch) return new Mismatch(result.found, [index + 1, ...result.path]);
      if (result === value[index]) continue;
      if (items === (value as unknown)) items = items.slice();
      items[index] = result;
      watchHeap();
    }
    return items;
  };
  const [wanted, several] = [`a sequence of ${item.several}`, `sequences of ${item.several}`];
  return { wanted, several, kinds: ["sequence"], item, roles: item.roles, depth, read };
}

/** The first of two types that fits. Of two misfits, the one that got further explains best. */
export function either<A, B, J extends Kind, K extends Kind>(
  a: Type<A, J>,
  b: Type<B, K>,
): Type<A | B, J | K> {
  const read = (value: Value): A | B | Mismatch => {
    const first = a.read(value);
    if (!(first instanceof Mismatch)) return first;
    const second = b.read(value);
    return second instanceof Mismatch && second.path.length < first.path.length ? first : second;
  };
  const depth = Math.max(a.depth ?? 0, b.depth ?? 0);
  return {
    wanted: `${a.wanted} or ${b.wanted}`,
    several: `${a.several} or ${b.several}`,
    ...unionOf(a, b),
    depth,
    read,
  };
}

/** A sequence, for which a lone item stands as a sequence of one. */
export function oneOrMore<T, K extends Kind>(item: Type<T, K>): Type<readonly T[], K | "sequence"> {
  const lone = convert(item, (value): readonly T[] => [value]);
  return { ...either(lone, listOf(item)), wanted: item.several };
}

const number: Type<number, "number"> = {
  wanted: "a number",
  several: "numbers",
  kinds: ["number"],
  control: "number",
  read(value) {
    const rounded = typeof value === "bigint" ? Number(value) : value;
    return typeof rounded === "number" && Number.isFinite(rounded) ? rounded : new Mismatch(value);
  },
};

const integer: Type<number, "number"> = {
  ...refine(number, ["a whole number", "whole numbers"], Number.isInteger),
  control: "integer",
};

/** Whole numbers from `least` up. */
export function atLeast(least: number): Type<number, "number"> {
  return refine(
    integer,
    [`a whole number from ${least} up`, `whole numbers from ${least} up`],
    (n) => n >= least,
  );
}

/** Users count axes from 1, and the kernel from 0. */
const axis = convert(atLeast(1), (position) => {
  checkLimit("dimension", position);
  return position - 1;
});

const any: Type<Value> = { wanted: "a value", several: "values", kinds: KINDS, read: (value) => value };
const boolean = simple(["a truth value", "truth values"], ["boolean"], (value) => typeof value === "boolean");
const text = simple(["a text", "texts"], ["text"], (value) => typeof value === "string");
const point: Type<readonly number[], "sequence"> = {
  ...listOf(number),
  wanted: "a point",
  several: "points",
};

/** The types that many families share. A family defines its own beside its nodes. */
export const type = {
  any,
  number,
  angle: { ...number, control: "angle" } as Type<number, "number">,
  integer,
  /** For an output that may be an exact integer past 2^53. */
  exact: simple(["a number", "numbers"], ["number"], isNumeric),
  count: atLeast(0),
  positiveInteger: atLeast(1),
  numbers: oneOrMore(number),
  axis,
  axes: oneOrMore(axis),
  boolean: { ...boolean, control: "toggle" } as Type<boolean, "boolean">,
  text: { ...text, control: "text" } as Type<string, "text">,
  sequence: simple<Sequence, "sequence">(["a sequence", "sequences"], ["sequence"], isSequence),
  point,
  points: listOf(point),
  function: simple<Fn, "function">(["a function", "functions"], ["function"], isFunction),
  shape: simple(["a shape", "shapes"], ["shape"], (value) => value instanceof Hpc),
};
