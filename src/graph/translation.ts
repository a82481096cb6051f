import { PlasmError } from "../fl/error.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { type Definition, type Expression, type Parameter, variable } from "../program/expression.ts";
import { topologicalOrder, reachable } from "../program/topological-order.ts";
import { simplify } from "../program/simplify.ts";
import { childrenOf, fromClause, mapChildren, partsOf, variablesIn } from "../program/traverse.ts";
import type { FunctionId, Graph, NodeId } from "./document.ts";
import { nestLocals } from "./locals.ts";
import { nodeExpression } from "./node-expression.ts";
import { isParameter, resultNode } from "./parameters.ts";
import { beforeReroutes } from "./pass-through.ts";
import { nameOf } from "./ports.ts";

/** A node that is used once is written where it is used, until the brackets nest deeper than this. */
const DEEPEST = 8;

/** Turns the scopes of one graph into definitions: it decides which nodes get a name, and writes the rest in place. */
export class Translation {
  /** Why a node or function has no meaning: a fault of its own, or of something that it needs. */
  readonly faults = new Map<string, PlasmError>();
  /** For each node and function, those that use it, once for each use. */
  private readonly users = new Map<string, string[]>();
  /** Each node's expression: at first with a variable for every wire, then with nameless nodes written in. */
  private readonly expressions = new Map<NodeId, Expression>();
  private readonly named = new Set<NodeId>();
  private readonly members = new Map<FunctionId | undefined, string[]>();

  constructor(
    private readonly graph: Graph,
    private readonly catalogue: Catalogue,
  ) {
    for (const id of inDocumentOrder(graph)) {
      const { scope } = graph.nodes[id] ?? graph.functions[id];
      this.users.set(id, []);
      if (!this.members.has(scope)) this.members.set(scope, []);
      this.members.get(scope)!.push(id);
    }
    const needs = new Map([...this.members.values()].flat().map((id) => [id, this.read(id)]));
    for (const [id, needed] of needs) for (const each of needed) this.users.get(each)!.push(id);
    for (const [id, fault] of Array.from(this.faults)) this.spread(id, fault);
    const sound = [...this.expressions.keys()].filter((id) => !this.faults.has(id));
    const repeated = new Set(sound.flatMap((id) => inFunctions(this.expressions.get(id)!)));
    const wires = (id: NodeId): string[] => needs.get(id)!.filter((each) => this.isWire(id, each));
    for (const id of topologicalOrder(sound, wires)) this.finish(id, repeated.has(id));
  }

  /** What stands for a node where it is used: its name, or its whole expression. */
  use(id: NodeId): Expression {
    const isName = this.named.has(id) || this.graph.nodes[id].type === "input";
    return isName ? variable(id) : this.expressions.get(id)!;
  }

  /** The named nodes and the functions of a scope, each after those that it uses. */
  definitions(scope: FunctionId | undefined): Definition[] {
    const { nodes, functions } = this.graph;
    const ids = (this.members.get(scope) ?? []).filter((id) => !this.faults.has(id));
    const all = ids.flatMap((id): Definition[] => {
      if (id in functions) {
        return [{ id, label: functions[id].label, comment: functions[id].comment, value: this.function(id) }];
      }
      return this.named.has(id)
        ? [{ ...this.binder(id), comment: nodes[id].comment, value: this.expressions.get(id)! }]
        : [];
    });
    return nestLocals(all, this.graph, this.users);
  }

  function(id: FunctionId): Expression {
    const parameter = (input: NodeId): Parameter => {
      const node = this.graph.nodes[input];
      return {
        ...this.binder(input),
        ...(node.type === "input" && node.check && { check: this.expressions.get(input) }),
      };
    };
    const { brackets, label } = this.graph.functions[id];
    const body = this.use(resultNode(this.graph, id)!);
    const value = fromClause({
      brackets: brackets.map((ids) => ids.map(parameter)),
      locals: this.definitions(id),
      body,
    });
    return value.kind === "function" ? { ...value, origin: { node: { id, title: label } } } : value;
  }

  private binder(id: NodeId): Parameter {
    const node = this.graph.nodes[id];
    // A reroute takes the name that its source would have had.
    const title = nameOf(this.graph, this.graph.nodes[beforeReroutes(this.graph, id)], this.catalogue);
    const origin = { node: { id, title } };
    return node.label
      ? { id, label: node.label, origin }
      : { id, label: node.type === "call" ? title : title.toLowerCase(), generated: true, origin };
  }

  /** Notes the expression or the fault of a node or function, and gives what it needs. */
  private read(id: string): string[] {
    try {
      if (id in this.graph.functions) {
        const { label, brackets } = this.graph.functions[id];
        const result = resultNode(this.graph, id);
        if (result) return [result, ...brackets.flat()];
        throw new PlasmError("this function has no Output node", { node: { id, title: label } });
      }
      this.expressions.set(id, nodeExpression(this.graph, id, this.catalogue));
      return variablesIn(this.expressions.get(id)!).filter((each) => this.users.has(each));
    } catch (error) {
      if (!(error instanceof PlasmError)) throw error;
      this.faults.set(id, error);
      return [];
    }
  }

  private spread(id: string, fault: PlasmError): void {
    for (const each of reachable([id], (one) => this.users.get(one)!)) {
      if (!this.faults.has(each)) this.faults.set(each, fault);
    }
  }

  private isWire(user: NodeId, used: string): boolean {
    return this.graph.nodes[user].type !== "reference" && used in this.graph.nodes;
  }

  /** Writes a node's nameless sources into its expression, and decides whether it needs a name itself. */
  private finish(id: NodeId, isRepeated: boolean): void {
    const node = this.graph.nodes[id];
    const fill = (part: Expression): Expression =>
      part.kind === "variable" && this.isWire(id, part.id) ? this.use(part.id) : mapChildren(part, fill);
    const expression = simplify(fill(this.expressions.get(id)!));
    this.expressions.set(id, expression);
    if (node.type === "input") return this.checkPredicate(id, expression);

    const users = this.users.get(id)!;
    const isAtom = expression.kind === "variable" || expression.kind === "library";
    const isReferred = users.some((user) => this.graph.nodes[user]?.type === "reference");
    const isResult = node.type === "output" && users.every((user) => user in this.graph.functions);
    const isStatement = isResult && node.scope === undefined;
    const isNamed =
      Boolean(node.label || (node.comment && !isStatement)) ||
      isParameter(node) ||
      isReferred ||
      (!isResult && !isAtom && (users.length !== 1 || isRepeated || depthOf(expression) > DEEPEST));
    if (isNamed) this.named.add(id);
  }

  /** A predicate is evaluated before its function is entered, so it sees only the brackets before its own. */
  private checkPredicate(id: NodeId, predicate: Expression): void {
    const { scope } = this.graph.nodes[id];
    const { brackets } = this.graph.functions[scope!];
    const earlier = brackets
      .slice(
        0,
        brackets.findIndex((ids) => ids.includes(id)),
      )
      .flat();
    const isHidden = (used: string): boolean =>
      (this.graph.nodes[used] ?? this.graph.functions[used])?.scope === scope && !earlier.includes(used);
    if (!variablesIn(predicate).some(isHidden)) return;
    const fault = new PlasmError(
      "a check can use only earlier arguments and what is outside its function",
      this.binder(id).origin,
    );
    this.spread(id, fault);
  }
}

/** The ids of all that can have a value. A function stands where its Output does. */
function inDocumentOrder({ nodes, functions }: Graph): Set<string> {
  const ids = Object.entries(nodes).flatMap(([id, { type, scope }]) =>
    type === "note" ? [] : type === "output" && scope !== undefined ? [id, scope] : [id],
  );
  return new Set([...ids, ...Object.keys(functions)]);
}

/** The variables under a function, which would be evaluated on each call if they were written in place. */
function inFunctions(expression: Expression): string[] {
  return partsOf(expression).flatMap((part) => (part.kind === "function" ? variablesIn(part) : []));
}

/** How deep the brackets of an expression nest. */
function depthOf(expression: Expression): number {
  if (expression.kind === "apply") {
    const { callee, argument } = expression;
    return Math.max(depthOf(callee), depthOf(argument) + (argument.kind === "sequence" ? 0 : 1));
  }
  return childrenOf(expression).reduce((deepest, child) => Math.max(deepest, depthOf(child) + 1), 0);
}
