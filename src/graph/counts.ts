// Which sliders are counts. A backward dataflow analysis: the need for a whole number starts at the ports that take
// nothing else, and flows back through wires, lists, calls and whole arithmetic. It visits each node at most twice.
import type { Catalogue } from "../program/catalogue.ts";
import type { Expression } from "../program/expression.ts";
import { partsOf } from "../program/traverse.ts";
import type { Type } from "../program/types.ts";
import { accepts, libraryCall, OPERATORS } from "./arithmetic.ts";
import { type Graph, type GraphNode, type NodeId, sourcesOf, wiredInto } from "./document.ts";
import type { Filling } from "./edits.ts";
import { formulaOf } from "./formula.ts";
import { inputOf } from "./ports.ts";
import { rowsOf } from "./rows.ts";

/** What must be whole: a value if it is a number, or its items if it is a sequence. */
type Need = "number" | "items";

function needsOf(type: Type): Need[] {
  const needs: Need[] = [];
  if (accepts(type, 2) && !accepts(type, 2.5)) needs.push("number");
  if (accepts(type, [2, 3]) && !accepts(type, [2.5, 3.5])) needs.push("items");
  return needs;
}

/** The variables that must be whole if `expression` must: `n` in `2 * n + 1`, but none in `FLOOR:(w / 0.6)`. */
function wholeVariables(expression: Expression, need: Need, catalogue: Catalogue): [string, Need][] {
  const whole = (part: Expression): [string, Need][] => wholeVariables(part, "number", catalogue);
  if (expression.kind === "variable") return [[expression.id, need]];
  if (expression.kind === "sequence") return need === "items" ? expression.items.flatMap(whole) : [];
  const call = libraryCall(expression, catalogue);
  const [operands] = call?.args ?? [];
  if (need === "items" || !call || !OPERATORS.has(call.definition.name) || operands.kind !== "sequence")
    return [];
  const isWhole = (part: Expression): boolean => part.kind === "literal" && Number.isInteger(part.value);
  // In `length / spacing` and `2.5 * length`, the result may be whole though no operand is.
  const fixed =
    call.definition.name === "DIV"
      ? operands.items.slice(1)
      : operands.items.filter(({ kind }) => kind === "literal");
  return fixed.every(isWhole) ? operands.items.flatMap(whole) : [];
}

/** The arguments that a Formula gives to the library, each with the type of its port. */
function argumentsIn(expression: Expression, catalogue: Catalogue): [Expression, Type][] {
  return partsOf(expression).flatMap((part): [Expression, Type][] => {
    const call = libraryCall(part, catalogue);
    const [ports, given] = [call?.definition.inputs[call.args.length - 1], call?.args.at(-1)];
    if (!ports || !given) return [];
    const values = ports.length === 1 ? [given] : given.kind === "sequence" ? given.items : [];
    return values.slice(0, ports.length).map((value, at) => [value, ports[at].type]);
  });
}

/** The sliders whose value reaches an input that takes only whole numbers. */
export function countSliders(graph: Graph, catalogue: Catalogue): Set<NodeId> {
  const nodes = Object.values(graph.nodes);
  const seen = { number: new Set<NodeId>(), items: new Set<NodeId>() };
  const queue: [NodeId, Need][] = [];
  const demand = (id: NodeId, need: Need): void => {
    if (seen[need].has(id) || !(id in graph.nodes)) return;
    seen[need].add(id);
    queue.push([id, need]);
  };
  const demandOf = (filling: Filling | undefined, need: Need): void => {
    if (!filling || !("from" in filling)) return;
    if (!filling.each && !filling.spread) demand(filling.from, need);
    else if (need === "number") demand(filling.from, "items");
  };
  const demandAt = (node: GraphNode, port: string, need: Need): void => {
    const input = inputOf(node, port);
    for (const source of input ? sourcesOf(input) : []) demandOf(source, need);
  };
  const demandIn = (node: GraphNode, part: Expression, need: Need): void => {
    for (const [port, inner] of wholeVariables(part, need, catalogue)) demandAt(node, port, inner);
  };
  const expressionOf = (node: GraphNode): Expression | undefined => {
    const formula = node.type === "formula" && formulaOf(node, node.code, catalogue);
    return formula && "expression" in formula ? formula.expression : undefined;
  };

  for (const node of nodes.filter((each) => wiredInto(each).length > 0)) {
    for (const { type, filling } of rowsOf(graph, node, catalogue))
      if (filling && "from" in filling) for (const need of needsOf(type)) demandOf(filling, need);
    const expression = expressionOf(node);
    for (const [part, type] of expression ? argumentsIn(expression, catalogue) : [])
      for (const need of needsOf(type)) demandIn(node, part, need);
  }
  for (const [id, need] of queue) {
    const node = graph.nodes[id];
    const expression = expressionOf(node);
    const name = node.type === "operation" && catalogue.find(node.name)?.name;
    if (expression) demandIn(node, expression, need);
    else if (node.type === "reference") demand(node.node, need);
    else if (node.type === "list" && need === "items") demandAt(node, "items", "number");
    else if (node.type === "input") for (const call of nodes) demandAt(call, id, need);
    else if (name === "SUM" || name === "DIFF" || name === "PROD")
      for (const port of need === "number" ? Object.keys(node.inputs ?? {}) : []) demandAt(node, port, need);
    else if (node.type === "choice" || node.type === "reroute" || node.type === "output")
      for (const port of ["yes", "no", "value"]) demandAt(node, port, need);
  }
  return new Set([...seen.number].filter((id) => graph.nodes[id].type === "slider"));
}
