// The graph document: plain, immutable JSON. docs/graph-format.md describes it for users.
import type { Literal } from "../fl/value.ts";
import type { SliderRange } from "../program/expression.ts";

export type NodeId = string;
export type FunctionId = string;

/** A wire, an inline value, or inline PLaSM text that uses only library names, such as `PI / 2`. */
export type Source = { readonly from: NodeId } | { readonly value: Literal } | { readonly code: string };

/**
 * An input that has lost its source, whose name was `waiting`. Its node fails until it is filled or opened.
 * The empty code makes it fail in a version that does not know of waiting, too.
 */
export interface Waiting {
  readonly code: "";
  readonly waiting: string;
}

/** One input of a many-input port. With `spread` it is a sequence that stands for all its items. */
export type Item = Source & { readonly spread?: true };

/** With `each` the source is a sequence, and the node runs once for each item. */
export type Input = (Source & { readonly each?: true }) | { readonly items: readonly Item[] };

interface Common {
  /** The user's name for it, which becomes its name in code. */
  readonly label?: string;
  /** Becomes its comment in code. */
  readonly comment?: string;
  /** The function that it is part of; absent at the top level. Wires stay within one scope. */
  readonly scope?: FunctionId;
  /** In text it stands in this node's WHERE, for as long as nothing else uses it. */
  readonly owner?: NodeId;
}

interface NodeCommon extends Common {
  /** By port name. A port with no entry is open, and a node with open ports gives the function of them. */
  readonly inputs?: Readonly<Record<string, Input>>;
  /** Several "each" ports give every combination. Otherwise they pair up. */
  readonly cross?: true;
  /** The port whose value it hands on in place of its result; of a many-input port, the first item. */
  readonly bypass?: string;
  /** The name of its group on the canvas. */
  readonly group?: string;
  /** The colour of that group's frame, such as "teal". The first member that has one decides. */
  readonly groupColor?: string;
  /** Whether the viewport shows it always, or never. */
  readonly preview?: "pinned" | "hidden";
  /** By name, the pack of each pack node that it calls. See name-records.ts. */
  readonly uses?: Readonly<Record<string, string>>;
  /** Names in its formula that are ports, although the catalogue has nodes of those names. */
  readonly ports?: readonly string[];
}

export type NodeBody =
  /** A node of the catalogue. */
  | { readonly type: "operation"; readonly name: string }
  /** At the top level a slider is a parameter, and so is each of the next three if it says so. */
  | ({ readonly type: "slider"; readonly value: number } & SliderRange)
  | { readonly type: "number"; readonly value: number; readonly parameter?: true }
  | { readonly type: "toggle"; readonly value: boolean; readonly parameter?: true }
  /** A colour is a CSS hex string. */
  | { readonly type: "text" | "color"; readonly value: string; readonly parameter?: true }
  /** The sequence of its many-input port `items`. */
  | { readonly type: "list" }
  /** One expression, whose free names are its ports. */
  | { readonly type: "formula"; readonly code: string }
  /** Passes on its port `value`: as a named output, the main result, or the result of its function. */
  | { readonly type: "output"; readonly main?: true }
  /** Gives `yes` or `no` by its port `test`, and evaluates only that one. */
  | { readonly type: "choice" }
  /** A parameter of its function. `check` is a predicate as text, whose free names are ports. */
  | { readonly type: "input"; readonly check?: string }
  /** Calls a function of this or an enclosing scope. Its ports are named by the ids of the input nodes. */
  | { readonly type: "call"; readonly function: FunctionId }
  /** The value of a node in an enclosing scope. */
  | { readonly type: "reference"; readonly node: NodeId }
  /** A bend in a wire: it passes on its port `value`. */
  | { readonly type: "reroute" }
  /** Text on the canvas. */
  | { readonly type: "note"; readonly text: string }
  /** A node of a type that this version lacks. It is saved as it came. */
  | { readonly type: "unknown"; readonly original: Readonly<Record<string, unknown>> };

export type GraphNode = NodeCommon & NodeBody;
export type NodeOf<Type extends GraphNode["type"]> = GraphNode & { readonly type: Type };

/** A subgraph, which is a DEF with parameters. Its nodes name it as their `scope`; one is its Output. */
export interface GraphFunction extends Common {
  readonly label: string;
  /** Its input nodes in order, one list for each argument. */
  readonly brackets: readonly (readonly NodeId[])[];
}

/** The top left corner of a node, on the canvas of its scope. */
export type Position = readonly [x: number, y: number];

/** Values for parameters, by the ids of their nodes. */
export type Settings = Readonly<Record<NodeId, number | boolean | string>>;

export interface Variant {
  readonly name: string;
  readonly settings: Settings;
}

export interface Graph {
  readonly name: string;
  readonly comment?: string;
  /** Nodes and functions draw their ids from one supply. Their order is that of parameters and outputs. */
  readonly nodes: Readonly<Record<NodeId, GraphNode>>;
  readonly functions: Readonly<Record<FunctionId, GraphFunction>>;
  /** By path, the id of the content that the editor keeps for it. Elsewhere a path is read from disk. */
  readonly files?: Readonly<Record<string, string>>;
  /** Designs that were saved under a name. They have no effect on the result. */
  readonly variants?: readonly Variant[];
  /** Kept apart from the meaning, so that moving a node recomputes nothing. */
  readonly layout: Readonly<Record<NodeId, Position>>;
}

export function emptyGraph(name: string): Graph {
  return { name, nodes: {}, functions: {}, layout: {} };
}

/** Gives ids that `graph` does not use, a new one on each call. */
export function idSupply(graph: Graph): () => string {
  let last = 0;
  // A variant still names a parameter that was deleted, and must not set another in its place.
  const inVariants = (graph.variants ?? []).flatMap(({ settings }) => Object.keys(settings));
  for (const id of [...Object.keys(graph.nodes), ...Object.keys(graph.functions), ...inVariants]) {
    last = Math.max(last, Number(/^n(\d{1,15})$/.exec(id)?.[1] ?? 0));
  }
  return () => `n${++last}`;
}

export function sourcesOf(input: Input): readonly Source[] {
  return "items" in input ? input.items : [input];
}

export function isWaiting(source: Source | undefined): source is Waiting {
  return source !== undefined && "waiting" in source && "code" in source && source.code === "";
}

export function hasWaitingInput(node: GraphNode): boolean {
  return Object.values(node.inputs ?? {}).some((input) => sourcesOf(input).some(isWaiting));
}

/** The nodes wired into `node`, once for each wire. */
export function wiredInto(node: GraphNode): NodeId[] {
  const ids: NodeId[] = [];
  for (const input of Object.values(node.inputs ?? {}))
    for (const source of sourcesOf(input)) if ("from" in source) ids.push(source.from);
  return ids;
}

/** `node` with each source replaced. An undefined one is removed, which may leave its port open. */
export function mapSources(node: GraphNode, change: (source: Source) => Source | undefined): GraphNode {
  if (!node.inputs) return node;
  const changed = <S extends Source>(source: S): S[] => {
    const next = change(source);
    if (!next) return [];
    const { from: _from, value: _value, code: _code, ...flags } = source as Record<string, unknown>;
    return [{ ...next, ...flags } as S];
  };
  const entries = Object.entries(node.inputs).flatMap(([name, input]): [string, Input][] => {
    if (!("items" in input)) return changed(input).map((next) => [name, next]);
    const items = input.items.flatMap(changed);
    return items.length > 0 ? [[name, { items }]] : [];
  });
  return { ...node, inputs: Object.fromEntries(entries) };
}

export function nodesIn(graph: Graph, scope: FunctionId | undefined): [NodeId, GraphNode][] {
  // On an object of thousands of keys this is several times faster than `Object.entries`.
  const { nodes } = graph;
  return Object.keys(nodes)
    .filter((id) => nodes[id].scope === scope)
    .map((id) => [id, nodes[id]]);
}

/** `scope`, then each scope around it, ending with the top level. */
export function scopeChain(graph: Graph, scope: FunctionId | undefined): (FunctionId | undefined)[] {
  const chain: (FunctionId | undefined)[] = [];
  for (let each = scope; each !== undefined; each = graph.functions[each].scope) chain.push(each);
  return [...chain, undefined];
}
