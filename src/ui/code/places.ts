// Which words of a graph's code stand for which nodes.
import { type Graph, type NodeId, sourcesOf } from "../../graph/document.ts";
import { resultNode } from "../../graph/parameters.ts";
import { inputOf, portsOf } from "../../graph/ports.ts";
import { toProgram } from "../../graph/to-program.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { type Target, type TargetName, TARGETS } from "../../program/print/targets.ts";
import { type Item, itemsOfPlasm, itemsOfScript } from "./items.ts";

export interface Place {
  /** A node or a function. */
  readonly id: string;
  readonly from: number;
  readonly to: number;
}

/** The nodes that are written in the item of `root`, in the order of the text. */
function writtenIn(graph: Graph, root: string, defined: ReadonlySet<string>, catalogue: Catalogue): NodeId[] {
  const found = new Set<NodeId>();
  const waiting = root in graph.functions ? [resultNode(graph, root)!] : [root];
  for (let id = waiting.pop(); id !== undefined; id = waiting.pop()) {
    if (found.has(id) || (id !== root && defined.has(id))) continue;
    found.add(id);
    const node = graph.nodes[id];
    const sources = portsOf(graph, node, catalogue).flatMap(({ name }) =>
      sourcesOf(inputOf(node, name) ?? { items: [] }),
    );
    for (const source of sources.toReversed()) if ("from" in source) waiting.push(source.from);
  }
  return [...found];
}

/** The word that a node has to itself where it is written. */
function wordOf(graph: Graph, id: NodeId, names: ReadonlyMap<string, string>): string | undefined {
  const node = graph.nodes[id];
  if (node.bypass !== undefined) return undefined;
  if (node.type === "call") return names.get(node.function);
  return node.type === "operation" ? node.name : undefined;
}

/** The words of an item, each with the id of the definition that it is part of: `root`, or one of its `locals`. */
function wordsIn(
  text: string,
  { from, to }: Item,
  root: string,
  locals: ReadonlyMap<string, string>,
): (Place & { word: string })[] {
  let id = root;
  return Array.from(
    text.slice(from, to).matchAll(/([\p{L}_][\p{L}\p{M}\d_?!]*)( = )?/gu),
    ({ 1: word, 2: equals, index }) => {
      if (word === "return") id = root;
      else if (equals) id = locals.get(word) ?? id;
      return { id, word, from: from + index, to: from + index + word.length };
    },
  );
}

/** A node with no word of its own has its whole item. */
function placesAmong(
  text: string,
  items: readonly Item[],
  graph: Graph,
  names: ReadonlyMap<string, string>,
  catalogue: Catalogue,
): Place[] {
  const byName = (ids: Iterable<string>): Map<string, string> =>
    new Map(Array.from(ids, (id) => [names.get(id)!, id]));
  const outer = new Set(items.flatMap(({ id }) => id ?? []));
  const [named, outerNames] = [new Set(names.keys()), byName(outer)];
  const places: Place[] = [];
  for (const item of items) {
    const root = item.id ?? resultNode(graph);
    if (!root) continue;
    const inner = writtenIn(graph, root, outer, catalogue).filter((id) => id !== root && named.has(id));
    const locals = byName(inner);
    const words = wordsIn(text, item, root, locals);
    const uses = words.flatMap((each) => {
      const id = locals.get(each.word) ?? outerNames.get(each.word);
      return id ? [{ ...each, id }] : [];
    });
    places.push({ ...item, id: root });
    for (const owner of item.id || !outer.has(root) ? [root, ...inner] : []) {
      for (const id of writtenIn(graph, owner, named, catalogue)) {
        const at = words.findIndex((each) => each.id === owner && each.word === wordOf(graph, id, names));
        if (at >= 0) places.push({ ...words.splice(at, 1)[0], id });
        else if (id !== owner) places.push({ ...item, id });
      }
    }
    for (const use of uses) places.push(use);
  }
  return places;
}

/** The code of a graph, and the places of its nodes in that. */
export async function printWithPlaces(
  graph: Graph,
  target: TargetName,
  catalogue: Catalogue,
): Promise<{ text: string; places: Place[] }> {
  const [program, names] = [toProgram(graph, catalogue), new Map<string, string>()];
  const { print }: Target = TARGETS[target];
  const text = await print(program, catalogue, names);
  const items =
    target === "psm" ? itemsOfPlasm(text, program, names, catalogue) : itemsOfScript(text, program, names);
  return { text, places: placesAmong(text, items, graph, names, catalogue) };
}

/** The node that the text means at an offset: that of the narrowest place there. */
export function nodeAt(places: readonly Place[], offset: number): string | undefined {
  const around = places.filter(({ from, to }) => from <= offset && offset <= to);
  return around.sort((a, b) => a.to - a.from - (b.to - b.from)).at(0)?.id;
}
