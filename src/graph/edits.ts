// Every change to a graph is one of these. An edit gives a new graph, which shares all that it left alone.
import type { Catalogue } from "../program/catalogue.ts";
import {
  type FunctionId,
  type Graph,
  type GraphFunction,
  type GraphNode,
  type Input,
  isWaiting,
  type Item,
  mapSources,
  type NodeId,
  type Position,
  scopeChain,
  type Source,
  wiredInto,
} from "./document.ts";
import { inputOf, openPorts, portsOf } from "./ports.ts";
import { followEach } from "./each.ts";
import { leftBy, valueNodeOf, waitingFor } from "./waiting.ts";

/** A port or, with `index`, one input of a many-input port. The index after the last is the spare. */
export interface Slot {
  readonly node: NodeId;
  readonly port: string;
  readonly index?: number;
}

/** What a slot holds. Only a whole port can be "each", and only an item can be spread. */
export type Filling = Source & { readonly each?: true; readonly spread?: true };

export type Edit =
  | { readonly type: "add"; readonly id: NodeId; readonly node: GraphNode; readonly at: Position }
  /** Nodes and functions, with whatever cannot exist without them. What they fed keeps their value, or waits. */
  | { readonly type: "remove"; readonly ids: readonly string[] }
  | { readonly type: "move"; readonly positions: Readonly<Record<NodeId, Position>> }
  /** In `changes`, here and below, a field that is undefined is taken away. */
  | { readonly type: "update"; readonly id: NodeId; readonly changes: Partial<GraphNode> }
  | { readonly type: "updateFunction"; readonly id: FunctionId; readonly changes: Partial<GraphFunction> }
  | { readonly type: "describe"; readonly changes: Partial<Pick<Graph, "name" | "comment" | "variants">> }
  /** Without a filling, the port opens or the item goes. */
  | { readonly type: "fill"; readonly slot: Slot; readonly filling?: Filling }
  /**
   * Takes a wire out by hand. A slider or the like leaves its value. Otherwise a port that is open in a new node
   * opens, a part of an Assemble or a Union goes, and any other input waits.
   */
  | { readonly type: "disconnect"; readonly slot: Slot }
  | { readonly type: "reorder"; readonly slot: Required<Slot>; readonly to: number }
  /** Makes an output the main result, in place of any other. */
  | { readonly type: "main"; readonly id: NodeId }
  | { readonly type: "replace"; readonly graph: Graph };

/** An edit that changes nothing, or whose node is gone, gives `graph` itself. */
export function applyEdit(graph: Graph, edit: Edit, catalogue: Catalogue): Graph {
  switch (edit.type) {
    case "add":
      return add(graph, edit.id, edit.node, edit.at, catalogue);
    case "remove":
      return remove(graph, edit.ids, catalogue);
    case "move":
      return move(graph, edit.positions);
    case "update":
      return changeNode(graph, edit.id, (node) =>
        withoutLostPorts(graph, patch(node, edit.changes), catalogue),
      );
    case "updateFunction": {
      const before = graph.functions[edit.id];
      const after = before && patch(before, edit.changes);
      return after === before ? graph : { ...graph, functions: { ...graph.functions, [edit.id]: after } };
    }
    case "describe":
      return patch<Graph>(graph, edit.changes);
    case "fill":
    case "disconnect": {
      const { slot } = edit;
      const change = (node: GraphNode): GraphNode =>
        edit.type === "fill" ? fill(node, slot, edit.filling) : disconnect(graph, node, slot, catalogue);
      return followEach(graph, changeNode(graph, slot.node, change), slot.node, catalogue);
    }
    case "reorder":
      return changeNode(graph, edit.slot.node, (node) => reorder(node, edit.slot, edit.to));
    case "main":
      return Object.keys(graph.nodes)
        .filter((id) => graph.nodes[id].type === "output" && graph.nodes[id].scope === undefined)
        .reduce(
          (next, id) => changeNode(next, id, (node) => patch(node, { main: id === edit.id || undefined })),
          graph,
        );
    case "replace":
      return edit.graph;
  }
}

/** The inputs of a many-input port. One source for the whole port is the same as one spread item. */
export function itemsOf(input: Input | undefined): readonly Item[] {
  if (!input) return [];
  return "items" in input ? input.items : [{ ...input, spread: true }];
}

export function fillingOf(node: GraphNode, { port, index }: Omit<Slot, "node">): Filling | undefined {
  const input = inputOf(node, port);
  if (index !== undefined) return itemsOf(input)[index];
  return input && "items" in input ? undefined : input;
}

function defined<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}

function patch<T extends object>(before: T, changes: Partial<T>): T {
  const keys = Object.keys(changes) as (keyof T)[];
  const same = keys.every((key) => JSON.stringify(before[key]) === JSON.stringify(changes[key]));
  return same ? before : defined({ ...before, ...changes });
}

function changeNode(graph: Graph, id: NodeId, change: (node: GraphNode) => GraphNode): Graph {
  const before = graph.nodes[id];
  const after = before && change(before);
  return after === before ? graph : { ...graph, nodes: { ...graph.nodes, [id]: after } };
}

function withInputs(node: GraphNode, inputs: Readonly<Record<string, Input | undefined>>): GraphNode {
  const kept = defined(inputs) as Record<string, Input>;
  return patch(node, { inputs: Object.keys(kept).length > 0 ? kept : undefined });
}

function fill(node: GraphNode, { port, index }: Slot, filling: Filling | undefined): GraphNode {
  const source = filling && defined(filling);
  if (index === undefined) return withInputs(node, { ...node.inputs, [port]: source });
  const items = itemsOf(node.inputs?.[port]).toSpliced(index, 1, ...(source ? [source] : []));
  return withInputs(node, { ...node.inputs, [port]: items.length > 0 ? { items } : undefined });
}

function reorder(node: GraphNode, { port, index }: Required<Slot>, to: number): GraphNode {
  const items = itemsOf(node.inputs?.[port]);
  if (index >= items.length || items.length < 2) return node;
  const moved = items.toSpliced(index, 1).toSpliced(Math.max(to, 0), 0, items[index]);
  return withInputs(node, { ...node.inputs, [port]: { items: moved } });
}

/** Operations whose items are parts of one whole, so that to unwire an item is to leave it out. */
const COLLECTING = new Set(["STRUCT", "JOIN", "UNION", "INTERSECTION", "XOR"]);

function disconnect(graph: Graph, node: GraphNode, slot: Slot, catalogue: Catalogue): GraphNode {
  const filling = fillingOf(node, slot);
  if (!filling || !("from" in filling)) return node;
  const { from, ...flags } = filling;
  const left = leftBy(graph, from, catalogue);
  const { initial } = portsOf(graph, node, catalogue).find(({ name }) => name === slot.port) ?? {};
  const empties =
    slot.index === undefined ? initial === undefined : node.type === "operation" && COLLECTING.has(node.name);
  // A reroute has no field in which to show a value.
  const isEmptied = node.type === "reroute" || (empties && isWaiting(left));
  return fill(node, slot, isEmptied ? undefined : { ...left, ...flags });
}

/** The ports of a formula or a check come and go with its text. */
function withoutLostPorts(graph: Graph, node: GraphNode, catalogue: Catalogue): GraphNode {
  if (node.type !== "formula" && node.type !== "input") return node;
  const ports = portsOf(graph, node, catalogue);
  return withInputs(node, Object.fromEntries(ports.map(({ name }) => [name, inputOf(node, name)])));
}

function move(graph: Graph, positions: Readonly<Record<NodeId, Position>>): Graph {
  const moved = Object.entries(positions).filter(
    ([id, [x, y]]) => id in graph.nodes && (graph.layout[id]?.[0] !== x || graph.layout[id]?.[1] !== y),
  );
  return moved.length > 0 ? { ...graph, layout: { ...graph.layout, ...Object.fromEntries(moved) } } : graph;
}

function add(graph: Graph, id: NodeId, node: GraphNode, at: Position, catalogue: Catalogue): Graph {
  const nodes = { ...graph.nodes, [id]: defined(node) };
  const added = { ...graph, nodes, layout: { ...graph.layout, [id]: at } };
  if (node.type !== "input" || node.scope === undefined) return added;
  const owner = graph.functions[node.scope];
  const brackets = [...owner.brackets.slice(0, -1), [...(owner.brackets.at(-1) ?? []), id]];
  // With the new port open, a call that gave a result would give a function.
  for (const [call, each] of Object.entries(graph.nodes)) {
    if (
      each.type === "call" &&
      each.function === node.scope &&
      openPorts(graph, each, catalogue).length === 0
    )
      nodes[call] = withInputs(each, { ...each.inputs, [id]: waitingFor("") });
  }
  return { ...added, functions: { ...graph.functions, [node.scope]: { ...owner, brackets } } };
}

/** `ids`, all that is inside, calls or refers to one of them, and the reroutes of a value among them. */
function withDependents(graph: Graph, ids: readonly string[]): Set<string> {
  const gone = new Set<string | undefined>(ids);
  for (const id of Object.keys(graph.functions)) {
    if (scopeChain(graph, id).some((scope) => gone.has(scope))) gone.add(id);
  }
  for (let size = 0; size < gone.size;) {
    size = gone.size;
    for (const [id, node] of Object.entries(graph.nodes)) {
      const needs = node.type === "call" ? node.function : node.type === "reference" ? node.node : undefined;
      const losesValue =
        node.type === "reroute" && wiredInto(node).some((from) => gone.has(from) && valueNodeOf(graph, from));
      if (gone.has(node.scope) || gone.has(needs) || losesValue) gone.add(id);
    }
  }
  return gone as Set<string>;
}

function remove(graph: Graph, ids: readonly string[], catalogue: Catalogue): Graph {
  const existing = ids.filter((id) => id in graph.nodes || id in graph.functions);
  if (existing.length === 0) return graph;
  const gone = withDependents(graph, existing);
  const survivors = <T>(record: Readonly<Record<string, T>>, mend: (each: T) => T): Record<string, T> =>
    Object.fromEntries(
      Object.entries(record).flatMap(([id, each]) => (gone.has(id) ? [] : [[id, mend(each)]])),
    );
  const disowned = <T extends { owner?: NodeId }>(each: T): T =>
    each.owner !== undefined && gone.has(each.owner) ? defined({ ...each, owner: undefined }) : each;

  const mendNode = (node: GraphNode): GraphNode => {
    let next = disowned(node);
    if (wiredInto(node).some((id) => gone.has(id))) {
      next = mapSources(next, (source) =>
        "from" in source && gone.has(source.from) ? leftBy(graph, source.from, catalogue) : source,
      );
    }
    if (node.type !== "call" || !Object.keys(next.inputs ?? {}).some((id) => gone.has(id))) return next;
    return withInputs(
      next,
      survivors(next.inputs ?? {}, (input) => input),
    );
  };
  const mendFunction = (each: GraphFunction): GraphFunction => {
    const brackets = each.brackets.map((bracket) => bracket.filter((id) => !gone.has(id)));
    return patch(disowned(each), { brackets: brackets.filter((bracket) => bracket.length > 0) });
  };
  return {
    ...graph,
    nodes: survivors(graph.nodes, mendNode),
    functions: survivors(graph.functions, mendFunction),
    layout: survivors(graph.layout, (position) => position),
  };
}
