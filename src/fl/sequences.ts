import { checkContents } from "./contents.ts";
import { PlasmError } from "./error.ts";
import { checkLimit } from "./limits.ts";
import { tabulate } from "./ranges.ts";
import { mention, plural } from "./show.ts";
import { isSequence, type Sequence, type Value } from "./value.ts";

/** Positions count from 1, here and in `subsequence`. */
export function select(position: number, items: Sequence): Value {
  if (position >= 1 && position <= items.length) return items[position - 1];
  const size = items.length === 0 ? "" : `, which has ${plural(items.length, "item")}`;
  throw new PlasmError(
    `there is no item ${position} in ${mention(items)}${position < 1 ? ". Items count from 1" : size}`,
  );
}

export function subsequence(from: number, to: number, items: Sequence): Sequence {
  if (to < from) return [];
  select(from, items);
  select(to, items);
  return items.slice(from - 1, to);
}

/** So few can be spread as arguments, and are then copied at the speed of memory. */
const FEW_PARTS = 100;

export function concatenate(parts: readonly Sequence[]): Sequence {
  checkLimit(
    "sequence",
    parts.reduce((total, part) => total + part.length, 0),
  );
  const items: Value[] = [];
  if (parts.length <= FEW_PARTS) return items.concat(...parts);
  for (const part of parts) for (let index = 0; index < part.length; index++) items.push(part[index]);
  return items;
}

/** The leaves at every depth. */
export function flatten(items: Sequence): Sequence {
  const leaves: Value[] = [];
  const waiting: Value[] = [items];
  // Shared parts can unfold to far more than fits in memory, so every item that is met counts.
  for (let met = 0; waiting.length > 0;) {
    const item = waiting.pop()!;
    if (isSequence(item)) {
      checkLimit("sequence", (met += item.length));
      for (let index = item.length - 1; index >= 0; index--) waiting.push(item[index]);
    } else leaves.push(item);
  }
  return leaves;
}

export function repeatJoined(count: number, items: Sequence): Sequence {
  return tabulate(count * items.length, (index) => items[index % items.length]);
}

export function transpose<T>(rows: readonly (readonly T[])[]): T[][] {
  if (rows.length === 0) return [];
  const width = rows[0].length;
  const odd = rows.findIndex((row) => row.length !== width);
  if (odd >= 0) {
    throw new PlasmError(
      `expected rows of equal length, but row 1 has ${plural(width, "item")} and row ${odd + 1} has ${rows[odd].length}`,
    );
  }
  checkLimit("sequence", rows.length * width);
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

/** Every tuple, the last factor varying fastest. */
export function cartesian(factors: readonly Sequence[]): Sequence[] {
  if (factors.some((factor) => factor.length === 0)) return [];
  const count = factors.reduce((product, factor) => product * factor.length, 1);
  checkLimit("sequence", count * factors.length);
  return tabulate(count, (rank) => {
    const tuple = new Array<Value>(factors.length);
    for (let place = factors.length - 1; place >= 0; place--) {
      const factor = factors[place];
      tuple[place] = factor[rank % factor.length];
      rank = Math.floor(rank / factor.length);
    }
    return tuple;
  });
}

/** Every ordering, in lexical order of position. */
export function permutations<T>(items: readonly T[]): T[][] {
  const count = items.reduce((product, _, index) => product * (index + 1), 1);
  checkLimit("sequence", count * items.length);
  return tabulate(count, (rank) => {
    const unused = items.slice();
    // The digits of the rank in the factorial number system pick each item from those that remain.
    let block = count;
    return items.map(() => {
      block /= unused.length;
      return unused.splice(Math.floor(rank / block) % unused.length, 1)[0];
    });
  });
}

/** Every subsequence, in binary counting order with the first item as the lowest bit. */
export function powerSet(items: Sequence): Sequence[] {
  checkLimit("sequence", 2 ** (items.length - 1) * items.length);
  return tabulate(2 ** items.length, (bits) => items.filter((_, index) => (bits >>> index) & 1));
}

export function merge(takesRight: (x: Value, y: Value) => boolean, xs: Sequence, ys: Sequence): Sequence {
  const merged: Value[] = [];
  let [i, j] = [0, 0];
  while (i < xs.length && j < ys.length) merged.push(takesRight(xs[i], ys[j]) ? ys[j++] : xs[i++]);
  return concatenate([merged, xs.slice(i), ys.slice(j)]);
}

/** The first item, that joined with the second, that with the third, and so on. */
export function scan(join: (total: Value, item: Value) => Value, items: Sequence): Sequence {
  checkContents(items);
  const totals = items.slice(0, 1);
  for (let index = 1; index < items.length; index++) totals.push(join(totals[index - 1], items[index]));
  return totals;
}

export function joinTexts(texts: readonly string[]): string {
  checkLimit(
    "sequence",
    texts.reduce((total, text) => total + text.length, 0),
  );
  return texts.join("");
}
