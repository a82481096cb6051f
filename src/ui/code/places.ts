// Which words of a graph's PLaSM text stand for which nodes.
import { catalogue } from "../../../nodes/catalogue.ts";
import { type Graph, type NodeId, sourcesOf } from "../../graph/document.ts";
import { resultNode } from "../../graph/parameters.ts";
import { inputOf, portsOf } from "../../graph/ports.ts";
import type { Program } from "../../program/expression.ts";
import { render } from "../../program/print/layout.ts";
import { psmName } from "../../program/print/psm-name.ts";
import { printItems } from "../../program/print/psm.ts";
import { fold } from "../../program/tokens.ts";

export interface Place {
  /** A node or a function. */
  readonly id: string;
  readonly from: number;
  readonly to: number;
}

/** The nodes that are written in the item of `root`, in the order of the text. */
function writtenIn(graph: Graph, root: string, defined: ReadonlySet<string>): NodeId[] {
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

function wordOf(graph: Graph, id: NodeId, isRoot: boolean): string | undefined {
  const node = graph.nodes[id];
  if (node.label && !isRoot) return psmName(node.label);
  if (node.bypass !== undefined) return undefined;
  if (node.type === "call") return psmName(graph.functions[node.function].label);
  return node.type === "operation" ? node.name : undefined;
}

/** The places of nodes in `text`, which `program` prints as. A node with no word of its own has its whole item. */
export function placesIn(text: string, program: Program, graph: Graph): Place[] {
  const items = printItems(program, catalogue);
  const defined = new Map(
    items.flatMap(({ binder }) => (binder ? [[fold(binder.name), binder.id] as const] : [])),
  );
  const definedIds = new Set(defined.values());
  const places: Place[] = [];
  let end = 0;
  for (const item of items) {
    const code = render(item.doc).trimEnd();
    const from = `\n${text}`.indexOf(`\n${code}`, end);
    const root = item.binder?.id ?? (item === items.at(-1) ? resultNode(graph) : undefined);
    if (from < 0 || !root) continue;
    end = from + code.length;
    const whole = { from, to: end };
    const words = Array.from(code.matchAll(/[\p{L}_][\p{L}\p{M}\d_?!]*/gu), ({ 0: word, index }) => ({
      word: fold(word),
      from: from + index,
      to: from + index + word.length,
    }));
    places.push({ id: root, ...whole });
    for (const id of writtenIn(graph, root, definedIds)) {
      const wanted = fold(wordOf(graph, id, id === root) ?? "");
      const at = words.findIndex(({ word }) => word === wanted);
      places.push({ id, ...(at < 0 ? whole : words.splice(at, 1)[0]) });
    }
    for (const each of words)
      if (defined.has(each.word)) places.push({ id: defined.get(each.word)!, ...each });
  }
  return places;
}

/** The node that the text means at an offset: that of the narrowest place there. */
export function nodeAt(places: readonly Place[], offset: number): string | undefined {
  const around = places.filter(({ from, to }) => from <= offset && offset <= to);
  return around.sort((a, b) => a.to - a.from - (b.to - b.from)).at(0)?.id;
}
