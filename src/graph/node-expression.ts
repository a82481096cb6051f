// The meaning of a node. The engine interprets this expression, and every export prints it.
import { blamed, PlasmError } from "../fl/error.ts";
import type { Catalogue } from "../program/catalogue.ts";
import {
  apply,
  type Expression,
  library,
  literal,
  type Origin,
  type Parameter,
  sequence,
  variable,
} from "../program/expression.ts";
import { simplify } from "../program/simplify.ts";
import { mapChildren } from "../program/traverse.ts";
import {
  type Graph,
  type GraphNode,
  type Input,
  isWaiting,
  type Item,
  type NodeId,
  scopeChain,
  type Source,
  sourcesOf,
} from "./document.ts";
import { formulaOf } from "./formula.ts";
import { inlineExpression } from "./inline.ts";
import { whyMissing } from "./name-records.ts";
import { bracketsOf, inputOf, isEach, nameOf, type NodePort, openPorts, titleOf } from "./ports.ts";

type Brackets = readonly (readonly NodePort[])[];

/**
 * A node's expression, in which each wire, reference and call is a variable with the id of its target.
 * For an input node it is the predicate. Throws a PlasmError that names the node if it has no meaning.
 */
export function nodeExpression(
  graph: Graph,
  id: NodeId,
  catalogue: Catalogue,
  node = graph.nodes[id],
): Expression {
  const origin: Origin = { node: { id, title: nameOf(graph, node, catalogue) } };
  const stamp = (part: Expression): Expression => ({ ...mapChildren(part, stamp), origin });
  try {
    return stamp(simplify(meaning(graph, id, node, catalogue)));
  } catch (error) {
    throw blamed(error, origin);
  }
}

function meaning(graph: Graph, id: NodeId, node: GraphNode, catalogue: Catalogue): Expression {
  const missing = whyMissing(node, catalogue);
  if (missing) throw new PlasmError(missing);
  const brackets = bracketsOf(graph, node, catalogue);
  const open = new Set(openPorts(graph, node, catalogue).map(({ name }) => name));
  const each = brackets.flat().filter(({ name }) => isEach(inputOf(node, name)));
  const parameter = ({ name, label }: NodePort): Parameter => ({
    id: `${id}/${name}`,
    label,
    generated: true,
  });
  const given = ({ name, label }: NodePort): Expression | undefined => {
    const input = inputOf(node, name);
    if (input) checkNotWaiting(input, label);
    return input && inputExpression(input, catalogue);
  };
  const valueOf = (port: NodePort): Expression | undefined =>
    open.has(port.name) || each.includes(port) ? variable(parameter(port).id) : given(port);

  // A function called with its last arguments left off needs no wrapping: `T:1:2` is the function of the shape.
  const head = node.bypass === undefined ? headOf(graph, node, catalogue) : undefined;
  const isWhollyOpen = (ports: readonly NodePort[]): boolean =>
    ports.every(({ name }) => !inputOf(node, name));
  const kept =
    head && each.length === 0 ? brackets.findLastIndex((ports) => !isWhollyOpen(ports)) + 1 : brackets.length;
  const inUse = brackets.slice(0, kept);
  const call = (some: Brackets): Expression =>
    apply(head!, ...some.map((ports) => argumentOf(ports, valueOf)));

  let body: Expression;
  if (each.length === 0)
    body = head ? call(inUse) : ownBody(graph, node, brackets.flat(), valueOf, catalogue);
  else {
    const isLastArgument = each.length === 1 && inUse.at(-1)!.length === 1 && inUse.at(-1)![0] === each[0];
    const once = head ? call(inUse) : ownBody(graph, node, brackets.flat(), valueOf, catalogue);
    const f: Expression =
      head && isLastArgument
        ? call(inUse.slice(0, -1))
        : { kind: "function", parameters: each.map(parameter), body: once };
    const lists = each.map((port) => given(port)!);
    const items =
      lists.length === 1 ? lists[0] : apply(library(node.cross ? "CART" : "TRANS"), sequence(lists));
    body = apply(library("AA"), f, items);
  }
  return inUse.reduceRight((inner, ports): Expression => {
    const parameters = ports.filter(({ name }) => open.has(name)).map(parameter);
    return parameters.length > 0 ? { kind: "function", parameters, body: inner } : inner;
  }, body);
}

function checkNotWaiting(input: Input, label: string): void {
  for (const [index, source] of sourcesOf(input).entries()) {
    if (!isWaiting(source)) continue;
    const name = "items" in input ? `${label} ${index + 1}` : label;
    const was = source.waiting && `, in place of ${source.waiting}`;
    throw new PlasmError(`${name} is waiting for a wire or a value${was}`);
  }
}

function argumentOf(
  ports: readonly NodePort[],
  valueOf: (port: NodePort) => Expression | undefined,
): Expression {
  const values = ports.flatMap((port) => valueOf(port) ?? []);
  return ports.length === 1 ? values[0] : sequence(values);
}

/** The function that a node calls with its ports, if it is that kind of node. */
function headOf(graph: Graph, node: GraphNode, catalogue: Catalogue): Expression | undefined {
  if (node.type === "operation") {
    const definition = catalogue.find(node.name);
    if (!definition) throw new PlasmError(`this version has no node named ${node.name}`);
    return typeof definition.value === "boolean" ? literal(definition.value) : library(definition.name);
  }
  if (node.type !== "call") return undefined;
  const target = graph.functions[node.function];
  if (!target || !scopeChain(graph, node.scope).includes(target.scope)) {
    throw new PlasmError("the function that it calls is gone, or cannot be seen from here");
  }
  return variable(node.function);
}

function ownBody(
  graph: Graph,
  node: GraphNode,
  ports: readonly NodePort[],
  valueOf: (port: NodePort) => Expression | undefined,
  catalogue: Catalogue,
): Expression {
  if (node.bypass !== undefined) return bypassed(node, ports, valueOf);
  const values = ports.map(valueOf);
  const formula = (code: string): Expression => {
    const read = formulaOf(node, code, catalogue);
    if ("fault" in read) throw new PlasmError(read.fault);
    const fill = (part: Expression): Expression =>
      part.kind === "variable" ? wired(read.ports.indexOf(part.id)) : mapChildren(part, fill);
    return fill(read.expression);
  };
  const wired = (index: number): Expression => {
    if (values[index]) return values[index];
    throw new PlasmError(`nothing is wired into ${ports[index].label}`);
  };
  switch (node.type) {
    case "list":
      return values[0] ?? sequence([]);
    case "formula":
      return formula(node.code);
    case "input":
      return node.check ? formula(node.check) : library("TT");
    case "output":
    case "reroute":
      return wired(0);
    case "choice":
      return { kind: "choice", test: wired(0), yes: wired(1), no: wired(2) };
    case "reference": {
      const target = graph.nodes[node.node];
      if (target && target.type !== "note" && scopeChain(graph, node.scope).includes(target.scope)) {
        return variable(node.node);
      }
      throw new PlasmError("the node that it refers to is gone, or cannot be seen from here");
    }
    default:
      if ("value" in node) return literal(node.value);
      throw new PlasmError(`this version has no node of the type "${titleOf(graph, node, catalogue)}"`);
  }
}

/** Only the work of the node is skipped: open and "each" ports act as before, so what follows it still fits. */
function bypassed(
  node: GraphNode,
  ports: readonly NodePort[],
  valueOf: (port: NodePort) => Expression | undefined,
): Expression {
  const port = ports.find(({ name }) => name === node.bypass);
  const value = port && valueOf(port);
  if (!value) throw new PlasmError("it is bypassed, but the input that it would hand on is gone");
  if (!port.item) return value;
  return (value.kind === "sequence" && value.items.at(0)) || apply(library("FIRST"), value);
}

function sourceExpression(source: Source, catalogue: Catalogue): Expression {
  return "from" in source ? variable(source.from) : inlineExpression(source, catalogue);
}

function inputExpression(input: Input, catalogue: Catalogue): Expression {
  if (!("items" in input)) return sourceExpression(input, catalogue);
  const runs: Item[][] = [];
  for (const item of input.items) {
    const last = runs.at(-1);
    if (last && !item.spread && !last[0].spread) last.push(item);
    else runs.push([item]);
  }
  const lists = runs.map((run) =>
    run[0].spread
      ? sourceExpression(run[0], catalogue)
      : sequence(run.map((item) => sourceExpression(item, catalogue))),
  );
  return lists.length > 1 ? apply(library("CAT"), sequence(lists)) : (lists.at(0) ?? sequence([]));
}
