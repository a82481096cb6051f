// Reroutes and bypassed nodes hand one wire on unchanged, so code does not show them.
import type { Catalogue } from "../program/catalogue.ts";
import { type Graph, type GraphNode, mapSources, type NodeId, sourcesOf, wiredInto } from "./document.ts";
import { inputOf, openPorts } from "./ports.ts";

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
export function withUnwritten(after: Graph, before: Graph, catalogue: Catalogue): Graph {
  const [nodes, layout] = [{ ...after.nodes }, { ...after.layout }];
  const chainFrom = (id: NodeId): NodeId[] => {
    const chain: NodeId[] = [];
    for (let each: NodeId | undefined = id; each; each = passedOn(before.nodes[each])) chain.push(each);
    return chain;
  };
  const nearest = (id: NodeId): NodeId => (id in nodes ? id : beforeReroutes(before, id));
  const restore = (chain: readonly NodeId[]): void => {
    for (const id of chain.toReversed().filter((each) => !(each in nodes))) {
      nodes[id] = mapSources(before.nodes[id], (each) =>
        "from" in each ? { from: nearest(each.from) } : each,
      );
      layout[id] = before.layout[id];
    }
  };
  /** Whether it can stand in a wire again without changing what the code says. */
  const canReturn = (id: NodeId): boolean => {
    const node = before.nodes[id];
    if (id in after.nodes && after.nodes[id].bypass === undefined) return false;
    const sources = Object.values(node.inputs ?? {}).flatMap(sourcesOf);
    const isPlain = sources.every((source) => !("each" in source) && !("spread" in source));
    const hasSources = wiredInto(node).every((from) => from === passedOn(node) || nearest(from) in nodes);
    const brackets = ({ functions }: Graph): string =>
      node.type === "call" ? String(functions[node.function]?.brackets) : "";
    const isWhole = openPorts(before, node, catalogue).length === 0 && brackets(before) === brackets(after);
    return !node.label && isPlain && hasSources && isWhole;
  };

  for (const [id, node] of Object.entries(after.nodes)) {
    const old = before.nodes[id];
    if (!old) continue;
    const { group, groupColor, preview } = old;
    const inputs = Object.entries(node.inputs ?? {}).map(([port, input]) => {
      const chains = sourcesOf(inputOf(old, port) ?? { items: [] }).flatMap((source) =>
        "from" in source ? [chainFrom(source.from)] : [],
      );
      const rewired = mapSources({ type: "list", inputs: { input } }, (source) => {
        if (!("from" in source)) return source;
        const at = chains.findIndex((chain) => chain.includes(source.from));
        const [chain] = at < 0 ? [[source.from]] : chains.splice(at, 1);
        const skipped = chain.slice(0, chain.indexOf(source.from));
        if (!skipped.every(canReturn)) return source;
        restore(skipped);
        return { from: chain[0] };
      });
      return [port, rewired.inputs?.input ?? input];
    });
    nodes[id] = {
      ...node,
      ...(node.inputs && { inputs: Object.fromEntries(inputs) }),
      ...(group && { group }),
      ...(groupColor && { groupColor }),
      ...(preview && { preview }),
    };
  }
  const used = new Set(Object.values(before.nodes).flatMap(wiredInto));
  for (const [id, node] of Object.entries(before.nodes)) {
    if (node.type !== "reroute" || node.label || used.has(id)) continue;
    const chain = chainFrom(id);
    const end = chain.findIndex((each) => each in nodes);
    if (end > 0 && chain.slice(0, end).every(canReturn)) restore(chain.slice(0, end));
  }
  return { ...after, nodes, layout };
}
