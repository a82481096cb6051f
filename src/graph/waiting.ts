// What an input holds once its source is gone. It is never a default, and never an open port: either would give
// another model with no sign that anything is wrong.
import type { Catalogue } from "../program/catalogue.ts";
import type { Graph, GraphNode, NodeId, Source, Waiting } from "./document.ts";
import { beforeReroutes, passedOn } from "./pass-through.ts";
import { nameOf } from "./ports.ts";

export function waitingFor(name: string): Waiting {
  return { code: "", waiting: name };
}

/** The slider, number or other plain value that a node is, or hands on as a reference or a reroute. */
export function valueNodeOf({ nodes }: Graph, id: NodeId): NodeId | undefined {
  const seen = new Set<NodeId>();
  for (let at: NodeId | undefined = id; at !== undefined && at in nodes && !seen.has(at);) {
    const node: GraphNode = nodes[at];
    if ("value" in node) return at;
    seen.add(at);
    at = node.type === "reference" ? node.node : node.type === "reroute" ? passedOn(node) : undefined;
  }
  return undefined;
}

/** What takes the place of a wire from `id`: the value of a slider or the like, or else a waiting input. */
export function leftBy(graph: Graph, id: NodeId, catalogue: Catalogue): Source {
  const node = graph.nodes[valueNodeOf(graph, id) ?? beforeReroutes(graph, id)];
  return "value" in node ? { value: node.value } : waitingFor(nameOf(graph, node, catalogue));
}
