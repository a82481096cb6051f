import type { Catalogue } from "../program/catalogue.ts";
import { reachable } from "../program/order.ts";
import { type Graph, type NodeId, wiredInto } from "./document.ts";
import { inputOf, nameOf } from "./ports.ts";

/** The name of the file that a node reads or, failing that, of the nearest one read upstream of it. */
function fileBehind(graph: Graph, id: NodeId): string | undefined {
  for (const each of reachable([id], (node) => wiredInto(graph.nodes[node]))) {
    const path = inputOf(graph.nodes[each], "path");
    if (path && "value" in path && typeof path.value === "string") return path.value.replace(/^.*[\\/]/, "");
  }
  return undefined;
}

/** A different name for each node. Namesakes get their file, as in `Crop to box (east.las)`, or else a number. */
export function distinctNames(
  graph: Graph,
  ids: readonly NodeId[],
  catalogue: Catalogue,
): Map<NodeId, string> {
  const names = new Map(ids.map((id) => [id, nameOf(graph, graph.nodes[id], catalogue)]));
  const namesakes = (): NodeId[][] =>
    Array.from(new Set(names.values()), (name) =>
      [...names.keys()].filter((id) => names.get(id) === name),
    ).filter(({ length }) => length > 1);
  for (const id of namesakes().flat()) {
    const file = fileBehind(graph, id);
    if (file) names.set(id, `${names.get(id)} (${file})`);
  }
  const order = Object.keys(graph.nodes);
  for (const group of namesakes()) {
    group.sort((a, b) => order.indexOf(a) - order.indexOf(b));
    for (const [at, id] of group.entries()) names.set(id, `${names.get(id)} #${at + 1}`);
  }
  return names;
}
