import { type FunctionId, type Graph, type NodeId, nodesIn, wiredInto } from "./document.ts";
import { resultNode } from "./parameters.ts";

/** The nodes of a scope that feed no other. */
export function looseEndsOf(graph: Graph, scope: FunctionId | undefined): NodeId[] {
  const nodes = nodesIn(graph, scope);
  const used = new Set(nodes.flatMap(([, node]) => wiredInto(node)));
  return nodes.filter(([id, node]) => !used.has(id) && node.type !== "note").map(([id]) => id);
}

/** A scope's main Output or, until it has one, every loose end. */
export function resultsOf(graph: Graph, scope: FunctionId | undefined): NodeId[] {
  const result = resultNode(graph, scope);
  const isOutput = result && graph.nodes[result].type === "output" && graph.nodes[result].inputs;
  return isOutput ? [result] : looseEndsOf(graph, scope);
}
