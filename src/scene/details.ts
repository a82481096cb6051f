// What the Inspector shows of a value, a page at a time.
import { showsAsTable, type Table } from "../building/table.ts";
import { PlasmError } from "../fl/error.ts";
import { show } from "../fl/show.ts";
import { isFunction, isSequence, Opaque, type Value } from "../fl/value.ts";
import type { Facts, Topic } from "../program/value-types/facts.ts";
import { valueTypeOf } from "../program/value-types/table.ts";

export const PAGE_ITEMS = 25;

/** Characters of an item's preview, and of a text shown whole. */
const MAX_CHARACTERS = { item: 44, text: 20_000 };

/** The positions, from 0, that lead into nested sequences. */
export type Path = readonly number[];

export interface Item {
  readonly text: string;
  /** Whether there is more to it than the text says. */
  readonly opens: boolean;
}

export type Details =
  | { readonly kind: "plain"; readonly text: string }
  | { readonly kind: "table"; readonly table: Table }
  | {
      readonly kind: "sequence";
      readonly length: number;
      readonly from: number;
      readonly items: readonly Item[];
    }
  | ({ readonly kind: "opaque"; readonly topics: readonly Omit<Topic, "find">[] } & Facts);

const STALE_PATH = "the value has changed";

export function valueAt(whole: Value, path: Path): Value {
  return path.reduce((value, position) => {
    if (isSequence(value) && position < value.length) return value[position];
    throw new PlasmError(STALE_PATH);
  }, whole);
}

function itemOf(value: Value): Item {
  if (value instanceof Opaque) return { text: `${value.kind} · ${value.summary()}`, opens: true };
  const text = show(value, MAX_CHARACTERS.item, 6);
  const holdsMore =
    isSequence(value) &&
    (value.length > MAX_CHARACTERS.item || value.some((item) => typeof item === "object"));
  return { text, opens: holdsMore || text.includes("…") };
}

function topicsOf(value: Value): Topic[] {
  return (value instanceof Opaque && valueTypeOf(value).topics?.(value)) || [];
}

/** What is quick to say of a part of a value. A sequence gives the page of its items that holds `position`. */
export function detailsOf(whole: Value, { path, position }: { path: Path; position: number }): Details {
  const value = valueAt(whole, path);
  if (showsAsTable(value)) return { kind: "table", table: value };
  if (isSequence(value)) {
    const from = Math.floor(Math.max(0, Math.min(position, value.length - 1)) / PAGE_ITEMS) * PAGE_ITEMS;
    return {
      kind: "sequence",
      length: value.length,
      from,
      items: value.slice(from, from + PAGE_ITEMS).map(itemOf),
    };
  }
  if (value instanceof Opaque) {
    const topics = topicsOf(value).map(({ title, isQuick }) => ({ title, isQuick }));
    return { kind: "opaque", topics, ...valueTypeOf(value).facts(value) };
  }
  const text = isFunction(value)
    ? "A function. Apply it to something to see a result."
    : show(value, MAX_CHARACTERS.text, 15);
  return { kind: "plain", text };
}

/** A slow topic is refused unless `isAsked`: the value may have grown since the page learned that it was quick. */
export function topicOf(
  whole: Value,
  { path, title, isAsked }: { path: Path; title: string; isAsked: boolean },
): Facts {
  const topic = topicsOf(valueAt(whole, path)).find((each) => each.title === title);
  if (!topic || !(topic.isQuick || isAsked)) throw new PlasmError(STALE_PATH);
  return topic.find();
}
