import { isSequence, type Kind, kindOf, type Value } from "../fl/value.ts";

/** The kinds that a value can have and, for a sequence, those of its items, as far down as they are known. */
export interface KindTree<K extends Kind = Kind> {
  readonly kinds: readonly K[];
  readonly item?: KindTree;
}

/** How many items of each sequence are looked at, and how deep. */
const SAMPLE = { items: 8, depth: 3 };

/** The kinds found among some values, by a sample whose cost does not depend on their size. */
export function kindsAmong(values: readonly Value[], depth = SAMPLE.depth): KindTree | undefined {
  if (values.length === 0 || depth === 0) return undefined;
  const sample = values.slice(0, SAMPLE.items);
  const inner = sample.flatMap((value) => (isSequence(value) ? value.slice(0, SAMPLE.items) : []));
  return { kinds: [...new Set(sample.map(kindOf))], item: kindsAmong(inner, depth - 1) };
}

/** Whether some value can be of both. */
export function intersects(a: KindTree, b: KindTree): boolean {
  return a.kinds.some(
    (kind) =>
      b.kinds.includes(kind) && (kind !== "sequence" || !a.item || !b.item || intersects(a.item, b.item)),
  );
}

/** The values of one or the other. */
export function unionOf<J extends Kind, K extends Kind>(a: KindTree<J>, b: KindTree<K>): KindTree<J | K> {
  const lists = [a, b].filter(({ kinds }: KindTree) => kinds.includes("sequence"));
  const item = lists.length === 2 ? a.item && b.item && unionOf(a.item, b.item) : lists.at(0)?.item;
  return { kinds: [...new Set([...a.kinds, ...b.kinds])], item };
}
