// Reroutes and bypassed nodes hand one wire on unchanged, so code does not show them.
import { type Graph, type GraphNode, mapSources, type NodeId, sourcesOf, wiredInto } from "./document.ts";
import { inputOf } from "./ports.ts";

/** The node whose wire a reroute or a bypassed node hands on. */
export function passedOn(node: GraphNode): NodeId | undefined {
  const port = node.type === "reroute" ? "value" : node.bypass;
  const input = port === undefined ? undefined : inputOf(node, port);
  const source = input && sourcesOf(input).at(0);
  return source && "from" in source ? source.from : undefined;
}

/** The node that a wire from `id` really comes from, past any reroutes that have no name. */
export function beforeReroutes({ nodes }: Graph, id: NodeId): NodeId {
  while (nodes[id].type === "reroute" && !nodes[id].label && passedOn(nodes[id])) id = passedOn(nodes[id])!;
  return id;
}

/** Each wire from a key of `through` comes instead from its value, or from where that leads in turn. */
export function reconnected(graph: Graph, through: ReadonlyMap<NodeId, NodeId>): Graph {
  const origin = (id: NodeId): NodeId => {
    while (through.has(id)) id = through.get(id)!;
    return id;
  };
  const nodes = { ...graph.nodes };
  for (const [id, node] of Object.entries(nodes)) {
    if (wiredInto(node).some((from) => through.has(from)))
      nodes[id] = mapSources(node, (source) => ("from" in source ? { from: origin(source.from) } : source));
  }
  return { ...graph, nodes };
}
