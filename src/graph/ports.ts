// What a node of a graph looks like from outside: its title, its ports, and what it gives.
import { isSequence, type Kind, KINDS } from "../fl/value.ts";
import type { Catalogue } from "../program/catalogue.ts";
import type { NodeDefinition } from "../program/define-node.ts";
import { type Port, port } from "../program/ports.ts";
import { atLeast, type Type, type } from "../program/types.ts";
import type { Graph, GraphNode, Input, NodeId, NodeOf } from "./document.ts";
import { formulaOf } from "./formula.ts";
import { missingNames } from "./name-records.ts";
import { shortTitle } from "../program/node-title.ts";

export interface NodePort extends Port {
  /** For people. It differs from the name on a call, whose ports are named by ids. */
  readonly label: string;
}

const TITLES: Readonly<Record<GraphNode["type"], string>> = {
  operation: "Operation",
  slider: "Slider",
  number: "Number",
  toggle: "Toggle",
  text: "Text",
  color: "Colour",
  list: "List",
  formula: "Formula",
  output: "Output",
  choice: "Choice",
  input: "Input",
  call: "Missing function",
  reference: "Reference",
  reroute: "Reroute",
  note: "Note",
  unknown: "Unknown",
};

/** What kind of node it is, in words. The user's label is apart from this. */
export function titleOf(graph: Graph, node: GraphNode, catalogue: Catalogue): string {
  if (node.type === "operation") return shortTitle(catalogue.find(node.name)?.title ?? node.name);
  if (node.type === "call") return graph.functions[node.function]?.label ?? TITLES.call;
  if (node.type === "reference") return graph.nodes[node.node]?.label ?? TITLES.reference;
  return node.type === "unknown" ? String(node.original.type) : TITLES[node.type];
}

/** What errors call a node: its label, or else its title. */
export function nameOf(graph: Graph, node: GraphNode, catalogue: Catalogue): string {
  return node.label || titleOf(graph, node, catalogue);
}

export function inputOf({ inputs }: GraphNode, name: string): Input | undefined {
  return inputs && Object.hasOwn(inputs, name) ? inputs[name] : undefined;
}

/** The checks of an input that say what its socket and its field should be. */
const CHECKED_TYPES = new Map<string | undefined, Type>([
  ["ISPOL", type.shape],
  ["ISNUM", type.number],
  ["ISINT", type.integer],
  ["ISNAT", atLeast(0)],
  ["ISINTPOS", atLeast(1)],
]);

function callPort(id: NodeId, input: GraphNode | undefined): NodePort {
  const checked = input?.type === "input" ? CHECKED_TYPES.get(input.check) : undefined;
  return { ...port.of(id, checked ?? type.any), label: input?.label || "input" };
}

/** A node's ports, one list for each argument of the function that it gives when they are open. */
export function bracketsOf(
  graph: Graph,
  node: GraphNode,
  catalogue: Catalogue,
): readonly (readonly NodePort[])[] {
  const labelled = (ports: readonly Port[]): NodePort[] =>
    ports.map((each) => ({ ...each, label: each.name }));
  const named = (names: readonly string[]): NodePort[][] => [labelled(names.map((name) => port.any(name)))];
  // A placeholder shows what it came with.
  const asStored = (): NodePort[][] => [
    labelled(
      Object.entries(node.inputs ?? {}).map(([name, input]) =>
        "items" in input ? port.many(name, type.any) : port.any(name),
      ),
    ),
  ];
  const missing = missingNames(node, catalogue);
  if (
    node.type === "operation"
      ? missing.includes(node.name.toUpperCase())
      : missing.length > 0 && ["formula", "input"].includes(node.type)
  )
    return asStored();
  switch (node.type) {
    case "operation":
      return catalogue.find(node.name)?.inputs.map(labelled) ?? asStored();
    case "call":
      return (
        graph.functions[node.function]?.brackets.map((ids) =>
          ids.map((id) => callPort(id, graph.nodes[id])),
        ) ?? asStored()
      );
    case "formula":
      return named(formulaOf(node, node.code, catalogue).ports);
    case "input":
      return node.check ? named(formulaOf(node, node.check, catalogue).ports) : [];
    case "list":
      return [labelled([port.many("items", type.any)])];
    case "output":
    case "reroute":
      return named(["value"]);
    case "choice":
      return [labelled([port.boolean("test"), port.any("yes"), port.any("no")])];
    case "unknown":
      return asStored();
    default:
      return [];
  }
}

export function portsOf(graph: Graph, node: GraphNode, catalogue: Catalogue): NodePort[] {
  return bracketsOf(graph, node, catalogue).flat();
}

/** The ports that have neither a wire nor a value, so that the node gives the function of them. */
export function openPorts(graph: Graph, node: GraphNode, catalogue: Catalogue): NodePort[] {
  if (!["operation", "call", "formula", "choice"].includes(node.type)) return [];
  return portsOf(graph, node, catalogue).filter(({ name, optional }) => !optional && !inputOf(node, name));
}

export function isEach(input: Input | undefined): boolean {
  return input !== undefined && "each" in input && input.each === true;
}

const OWN_KINDS: Partial<Record<GraphNode["type"], readonly Kind[]>> = {
  slider: ["number"],
  number: ["number"],
  toggle: ["boolean"],
  text: ["text"],
  color: ["text"],
  list: ["sequence"],
  note: [],
};

/** The kinds of value that a node can give once none of its ports is open. */
export function resultKinds(node: GraphNode, catalogue: Catalogue): readonly Kind[] {
  if (Object.values(node.inputs ?? {}).some(isEach)) return ["sequence"];
  return (
    (node.type === "operation" ? catalogue.find(node.name)?.output.kinds : OWN_KINDS[node.type]) ?? KINDS
  );
}

/** The kinds of value that a node can give as it stands. */
export function outputKinds(graph: Graph, id: NodeId, catalogue: Catalogue): readonly Kind[] {
  const stored = graph.nodes[id];
  const node = (stored.type === "reference" && graph.nodes[stored.node]) || stored;
  return openPorts(graph, node, catalogue).length > 0 ? ["function"] : resultKinds(node, catalogue);
}

/** A node of the catalogue, with the initial value of each port that has one. */
export function newOperation({ name, inputs }: NodeDefinition): NodeOf<"operation"> {
  const entries = inputs.flat().flatMap(({ name: key, initial, item }): [string, Input][] => {
    if (initial === undefined) return [];
    if (typeof initial === "object" && "code" in initial) return [[key, initial]];
    return [
      [
        key,
        item && isSequence(initial) ? { items: initial.map((value) => ({ value })) } : { value: initial },
      ],
    ];
  });
  return { type: "operation", name, ...(entries.length > 0 && { inputs: Object.fromEntries(entries) }) };
}
