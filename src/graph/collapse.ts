import { PlasmError } from "../fl/error.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { reachable } from "../program/topological-order.ts";
import { strictChildrenOf, variablesIn } from "../program/traverse.ts";
import { needsIn } from "./copy.ts";
import {
  type FunctionId,
  type Graph,
  type GraphNode,
  idSupply,
  mapSources,
  type NodeId,
  nodesIn,
  sourcesOf,
  wiredInto,
} from "./document.ts";
import { placeMissing } from "./layout.ts";
import { nodeExpression } from "./node-expression.ts";
import { isParameter } from "./parameters.ts";
import { inputOf, nameOf, portsOf } from "./ports.ts";

export interface Collapsed {
  readonly graph: Graph;
  readonly function: FunctionId;
  /** The node that calls it, where the selection was. */
  readonly call: NodeId;
}

/**
 * Makes a function of some nodes of one scope, and changes no result. Parameters, inputs and Outputs stay
 * outside. Throws a PlasmError that says why, if the selection cannot be one function.
 */
export function collapse(
  graph: Graph,
  selection: readonly NodeId[],
  label: string,
  catalogue: Catalogue,
): Collapsed {
  const staysOutside = (node: GraphNode): boolean =>
    isParameter(node) || ["input", "output", "note"].includes(node.type);
  const inner = new Set(selection.filter((id) => !staysOutside(graph.nodes[id])));
  if (inner.size === 0) throw new PlasmError("Select at least one node that computes something.");
  const { scope } = graph.nodes[[...inner][0]];
  const exits = exitsOf(graph, inner, catalogue);

  const fresh = idSupply(graph);
  const fn = fresh();
  const nodes = { ...graph.nodes };
  const layout = { ...graph.layout };
  const add = (node: GraphNode, home: FunctionId | undefined, id = fresh()): NodeId => {
    nodes[id] = { ...node, ...(home !== undefined && { scope: home }) };
    return id;
  };

  // Arguments are evaluated before a call, so what may not be needed comes in by reference instead.
  const strict = reachable(exits, (id) => (inner.has(id) ? strictSources(graph, id, catalogue) : []));
  const moved = new Map([...inner].map((id) => [id, exits.includes(id) ? fresh() : id]));
  const args: [input: NodeId, source: NodeId][] = [];
  for (const id of inner) {
    for (const source of wiredInto(graph.nodes[id]).filter((each) => !moved.has(each))) {
      if (moved.has(source)) continue;
      const name = graph.nodes[source].label ?? portFedBy(graph, id, source, catalogue);
      moved.set(
        source,
        add(strict.has(source) ? { type: "input", label: name } : { type: "reference", node: source }, fn),
      );
      if (strict.has(source)) args.push([moved.get(source)!, source]);
    }
    const { owner: _owner, ...node } = mapSources(graph.nodes[id], (each) =>
      "from" in each ? { from: moved.get(each.from)! } : each,
    );
    layout[add(node, fn, moved.get(id))] = graph.layout[id];
  }
  const results = exits.map((id) => ({ from: moved.get(id)! }));
  const value =
    exits.length === 1
      ? results[0]
      : { from: add({ type: "list", inputs: { items: { items: results } } }, fn) };
  add({ type: "output", inputs: { value } }, fn);

  // What takes the place of an exit takes its id too, so that no wire outside changes.
  const standIn = (id: NodeId, node: GraphNode): NodeId =>
    add({ ...node, ...(graph.nodes[id].label && { label: graph.nodes[id].label }) }, scope, id);
  const calling: GraphNode = {
    type: "call",
    function: fn,
    inputs: Object.fromEntries(args.map(([input, from]) => [input, { from }])),
  };
  const call = exits.length === 1 ? standIn(exits[0], calling) : add(calling, scope);
  for (const [index, id] of exits.length > 1 ? exits.entries() : []) {
    standIn(id, {
      type: "operation",
      name: "SEL",
      inputs: { position: { value: index + 1 }, items: { from: call } },
    });
  }
  const functions = {
    ...graph.functions,
    [fn]: { label, brackets: args.map(([input]) => [input]), ...(scope && { scope }) },
  };
  return { graph: placeMissing({ ...graph, nodes, functions, layout }, catalogue), function: fn, call };
}

/** The selected nodes whose values leave the selection. */
function exitsOf(graph: Graph, inner: ReadonlySet<NodeId>, catalogue: Catalogue): NodeId[] {
  const needs = needsIn(graph);
  const { scope } = graph.nodes[[...inner][0]];
  const outside = Object.keys(graph.nodes).filter((id) => !inner.has(id));
  const sources = [...inner].flatMap(needs).filter((id) => !inner.has(id) && id !== scope);
  const isNear = (id: string): boolean => id !== scope && !inner.has(id);
  const between = [...reachable(sources, (id) => needs(id).filter(isNear))].find((id) =>
    needs(id).some((each) => inner.has(each)),
  );
  if (between && between in graph.nodes && graph.nodes[between].scope === scope) {
    throw new PlasmError(
      `${nameOf(graph, graph.nodes[between], catalogue)} lies between the selected nodes. Select it too.`,
    );
  }
  const usedOutside = new Set(outside.flatMap(needs));
  const usedInside = new Set([...inner].flatMap((id) => wiredInto(graph.nodes[id])));
  // While there is no Output, each node that feeds no other is part of the model on show.
  const showsEnds = !nodesIn(graph, scope).some(([, { type }]) => type === "output");
  const wanted = [...inner].filter((id) => usedOutside.has(id) || (showsEnds && !usedInside.has(id)));
  const exits = wanted.length > 0 ? wanted : [...inner].filter((id) => !usedInside.has(id));

  const branches = outside.flatMap((id) => {
    const node = graph.nodes[id];
    const inputs = node.type === "choice" ? ["yes", "no"].flatMap((name) => inputOf(node, name) ?? []) : [];
    return inputs.flatMap((input) => ("from" in input ? input.from : []));
  });
  const optional = reachable(branches, (id) => (inner.has(id) ? [] : wiredInto(graph.nodes[id])));
  if (exits.length > 1 && exits.some((id) => optional.has(id))) {
    throw new PlasmError(
      "A function gives all its results at once, but a Choice may skip one of these. Select the Choice too.",
    );
  }
  return exits;
}

function strictSources(graph: Graph, id: NodeId, catalogue: Catalogue): NodeId[] {
  const node = graph.nodes[id];
  const wires = wiredInto(node);
  if (node.type === "unknown") return wires;
  return variablesIn(nodeExpression(graph, id, catalogue), strictChildrenOf).filter((each) =>
    wires.includes(each),
  );
}

function portFedBy(graph: Graph, id: NodeId, source: NodeId, catalogue: Catalogue): string {
  const node = graph.nodes[id];
  const isFed = (name: string): boolean =>
    sourcesOf(inputOf(node, name) ?? { items: [] }).some((each) => "from" in each && each.from === source);
  return portsOf(graph, node, catalogue).find(({ name }) => isFed(name))!.label;
}
