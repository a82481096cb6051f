import { applyToAll } from "./combinators.ts";
import { PlasmError } from "./error.ts";
import { mention } from "./show.ts";
import { isNumeric, isSequence, Opaque, type Sequence, type Value } from "./value.ts";

/** Equality at every depth. A function or a shape equals only itself. */
export function equal(a: Value, b: Value): boolean {
  return a === b || (isSequence(a) ? firstDifference(a, b) === undefined : equalLeaves(a, b));
}

/** Negative if `a` comes first. Texts go by code point, and sequences item by item, as in a dictionary. */
export function compare(a: Value, b: Value): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  const [x, y] = firstDifference(a, b) ?? [0, 0];
  if (typeof x === "bigint" && typeof y === "bigint") return x < y ? -1 : 1;
  if (isNumeric(x) && isNumeric(y)) return Number(x) - Number(y);
  if (typeof x === "boolean" && typeof y === "boolean") return x ? 1 : -1;
  if (typeof x === "string" && typeof y === "string") return compareTexts(x, y);
  throw new PlasmError(`cannot put ${mention(x)} and ${mention(y)} in order`);
}

/** Stable, and calls `key` once an item. */
export function sortBy(key: (item: Value) => Value, items: Sequence): Sequence {
  const keys = applyToAll(key, items);
  return items
    .map((_, index) => index)
    .sort((a, b) => compare(keys[a], keys[b]))
    .map((index) => items[index]);
}

/** The greatest if `sign` is 1, and the least if it is -1. */
export function extreme<T extends Value>(sign: 1 | -1, items: readonly T[]): T {
  return items.reduce((best, item) => (sign * compare(item, best) > 0 ? item : best));
}

/** An exact integer is rounded to meet a float, as in arithmetic. */
function equalLeaves(a: Value, b: Value): boolean {
  if (a instanceof Opaque) return b instanceof Opaque && a.equals(b);
  return a === b || (typeof a !== typeof b && isNumeric(a) && isNumeric(b) && Number(a) === Number(b));
}

/** Up to so many items are compared before it pays to remember which sequences have been. */
const FEW = 1000;

/** The first two parts that differ; the two lengths, where one sequence starts the other. */
function firstDifference(a: Value, b: Value): readonly [Value, Value] | undefined {
  const open: { xs: Sequence; ys: Sequence; next: number; began: number }[] = [];
  let top = { xs: [a] as Sequence, ys: [b] as Sequence, next: 0, began: 0 };
  // Shared parts would otherwise be compared exponentially often.
  let provenEqual: Map<Value, Value> | undefined;
  for (let steps = 0; ; steps++) {
    const { xs, ys } = top;
    if (top.next === Math.min(xs.length, ys.length)) {
      if (xs.length !== ys.length) return [xs.length, ys.length];
      if (open.length === 0) return undefined;
      if (steps - top.began > FEW) (provenEqual ??= new Map()).set(xs, ys);
      top = open.pop()!;
      continue;
    }
    const [x, y] = [xs[top.next], ys[top.next++]];
    if (equalLeaves(x, y) || provenEqual?.get(x) === y) continue;
    if (!isSequence(x) || !isSequence(y)) return [x, y];
    open.push(top);
    top = { xs: x, ys: y, next: 0, began: steps };
  }
}

/** JavaScript's own order is by UTF-16 unit, which puts emoji before some letters. */
function compareTexts(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}
