import type { Catalogue } from "../program/catalogue.ts";
import { reachable } from "../program/topological-order.ts";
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

/**
 * Names that tell nodes from all others in the graph. Namesakes get their file, as in `Crop to box (east.las)`, and if
 * that is not enough, a number in the order in which they were added.
 */
export function distinctNames(
  graph: Graph,
  ids: readonly NodeId[],
  catalogue: Catalogue,
): Map<NodeId, string> {
  const all = Object.entries(graph.nodes).map(([id, node]) => ({
    id,
    scope: node.scope,
    name: nameOf(graph, node, catalogue),
  }));
  const files = new Map<NodeId, string | undefined>();
  const fileOf = (id: NodeId): string | undefined => {
    if (!files.has(id)) files.set(id, fileBehind(graph, id));
    return files.get(id);
  };
  const distinct = (id: NodeId): string => {
    const { name, scope } = all.find((each) => each.id === id)!;
    const namesakes = all.filter((each) => each.name === name && each.scope === scope);
    if (namesakes.length === 1) return name;
    const file = fileOf(id);
    const alike = namesakes.filter((each) => fileOf(each.id) === file);
    const number = alike.length > 1 ? ` #${alike.findIndex((each) => each.id === id) + 1}` : "";
    return `${name}${file ? ` (${file})` : ""}${number}`;
  };
  return new Map(ids.map((id) => [id, distinct(id)]));
}
