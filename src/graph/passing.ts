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

/** The same graph with straight wires. A reroute with a name or a comment shows in code, and stays. */
export function withoutReroutes(graph: Graph): Graph {
  const through = new Map<NodeId, NodeId>();
  for (const [id, node] of Object.entries(graph.nodes)) {
    const from = node.type === "reroute" && !node.label && !node.comment && passedOn(node);
    if (from) through.set(id, from);
  }
  if (through.size === 0) return graph;
  const nodes = Object.entries(reconnected(graph, through).nodes).filter(([id]) => !through.has(id));
  return { ...graph, nodes: Object.fromEntries(nodes) };
}

/**
 * Gives a graph that was read from code what code cannot say: the groups and previews of `before`, and its
 * reroutes and bypassed nodes on each wire that still joins the same two nodes.
 */
export function withUnwritten(after: Graph, before: Graph): Graph {
  const [nodes, layout] = [{ ...after.nodes }, { ...after.layout }];
  const chainFrom = (id: NodeId): NodeId[] => {
    const chain: NodeId[] = [];
    for (let each: NodeId | undefined = id; each; each = passedOn(before.nodes[each])) chain.push(each);
    return chain;
  };
  const restore = (chain: readonly NodeId[]): void => {
    for (const id of chain.toReversed().filter((each) => !(each in nodes))) {
      nodes[id] = mapSources(before.nodes[id], (each) =>
        "from" in each && !(each.from in nodes) ? undefined : each,
      );
      layout[id] = before.layout[id];
    }
  };
  const isIntact = (id: NodeId): boolean =>
    !(id in after.nodes) || (after.nodes[id].bypass !== undefined && passedOn(after.nodes[id]) !== undefined);

  for (const [id, node] of Object.entries(after.nodes)) {
    const old = before.nodes[id];
    if (!old) continue;
    const { group, preview } = old;
    const inputs = Object.entries(node.inputs ?? {}).map(([port, input]) => {
      const chains = sourcesOf(inputOf(old, port) ?? { items: [] }).flatMap((source) =>
        "from" in source ? [chainFrom(source.from)] : [],
      );
      const rewired = mapSources({ type: "list", inputs: { input } }, (source) => {
        if (!("from" in source)) return source;
        const at = chains.findIndex((chain) => chain.includes(source.from));
        const [chain] = at < 0 ? [[source.from]] : chains.splice(at, 1);
        const skipped = chain.slice(0, chain.indexOf(source.from));
        if (!skipped.every((each) => isIntact(each) && !before.nodes[each].label)) return source;
        restore(skipped);
        return { from: chain[0] };
      });
      return [port, rewired.inputs?.input ?? input];
    });
    nodes[id] = {
      ...node,
      ...(node.inputs && { inputs: Object.fromEntries(inputs) }),
      ...(group && { group }),
      ...(preview && { preview }),
    };
  }
  const used = new Set(Object.values(before.nodes).flatMap(wiredInto));
  for (const [id, node] of Object.entries(before.nodes)) {
    if (node.type !== "reroute" || node.label || used.has(id)) continue;
    const chain = chainFrom(id);
    restore(
      chain.slice(
        0,
        Math.max(
          0,
          chain.findIndex((each) => each in nodes),
        ),
      ),
    );
  }
  return { ...after, nodes, layout };
}
