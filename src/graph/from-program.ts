import type { Catalogue } from "../program/catalogue.ts";
import {
  type Binder,
  type Definition,
  type Expression,
  isLibrary,
  literalValue,
  operandsOf,
  type Program,
  spine,
  type Statement,
} from "../program/expression.ts";
import { definitionComponents, Inference } from "../program/infer.ts";
import { simplify } from "../program/simplify.ts";
import { asExpression, clauseOf, mapProgram, partsOf, variablesIn } from "../program/traverse.ts";
import type { FunctionId, Graph, GraphFunction, GraphNode, Input, NodeId, Source } from "./document.ts";
import { type Call, type Callee, fitCall, fitFunction, formulaCall, snippetCall } from "./match-node.ts";
import { bracketsOf, type NodePort } from "./ports.ts";
import { Snippets } from "./snippets.ts";

/** A longer sequence of plain values stays one inline value, and does not get a row for each. */
const MOST_ROWS = 4;

export type Scope = FunctionId | undefined;

/** What a definition becomes: one node, or a function of at most so many brackets. */
export type Form = "node" | number;

/** What is settled beforehand, by binder: the id that it keeps, and its form. */
export interface Settled {
  readonly ids: ReadonlyMap<string, string>;
  readonly forms: ReadonlyMap<string, Form>;
}

export function isColor(value: unknown): boolean {
  return typeof value === "string" && /^#[\da-f]{6}$/i.test(value);
}

/** Builds the nodes of a program. Definitions with parameters become functions, and the rest labelled nodes. */
export class GraphBuilder {
  readonly nodes: Record<NodeId, GraphNode> = {};
  readonly functions: Record<FunctionId, GraphFunction> = {};
  readonly program: Program;
  /** The node or function that each binder has become. */
  readonly ids = new Map<string, string>();
  /** The expression that each node or function was built from. */
  readonly sources = new Map<string, Expression>();
  private readonly scopes = new Map<NodeId, Scope>();
  protected readonly cyclic = new Set<string>();
  protected readonly snippets: Snippets;

  constructor(
    source: Program,
    protected readonly catalogue: Catalogue,
    private readonly fresh: () => string,
    private readonly settled?: Settled,
  ) {
    this.program = mapProgram(source, simplify);
    const binders = partsOf(asExpression(this.program)).flatMap((part): readonly Binder[] =>
      part.kind === "let" ? part.definitions : part.kind === "function" ? part.parameters : [],
    );
    const labels = new Map(binders.map(({ id, label }) => [id, label]));
    this.snippets = new Snippets(catalogue, new Inference(this.program, catalogue), (id) => labels.get(id)!);
    this.declare(this.program.definitions, undefined);
  }

  /** Builds the whole program. */
  build(): void {
    const { definitions, statements, result } = this.program;
    for (const definition of definitions) this.define(definition);
    for (const statement of statements) this.statement(statement, false);
    if (result) this.statement(result, true);
  }

  /** Builds a definition that has been declared. */
  define(definition: Definition, scope?: Scope, owner?: NodeId): void {
    const { label, comment, role, value } = definition;
    const id = this.ids.get(definition.id)!;
    const naming = { label, ...(comment && { comment }), ...(owner && { owner }) };
    this.sources.set(id, value);
    if (id in this.functions) {
      this.functions[id] = { ...this.functions[id], ...naming };
      return this.fill(id, value);
    }
    const [locals, body] = value.kind === "let" ? [value.definitions, value.body] : [[], value];
    this.declare(locals, scope);
    for (const local of locals) this.define(local, scope, id);
    let node = this.defined(id, body, role, scope);
    if (role?.kind === "parameter" && "value" in node) {
      node = role.range
        ? { type: "slider", value: Number(node.value), ...role.range }
        : ({ ...node, parameter: true } as GraphNode);
    }
    this.add({ ...node, ...naming }, scope, id);
  }

  /** The node of a definition, without its name. */
  protected defined(_id: NodeId, body: Expression, role: Definition["role"], scope: Scope): GraphNode {
    return role?.kind === "output" ? this.output(body, scope) : this.node(body, scope);
  }

  /** Builds a bare expression as an Output, and gives its id. */
  private statement({ value, comment }: Statement, isMain: boolean): NodeId {
    const id = value.kind === "variable" ? this.ids.get(value.id)! : "";
    const named = this.nodes[id];
    if (isMain && named?.type === "output" && !comment)
      return this.add({ ...named, main: true }, undefined, id);
    return this.add(
      { ...this.output(value, undefined), ...(isMain && { main: true }), ...(comment && { comment }) },
      undefined,
    );
  }

  /** Gives definitions their ids, so that they can be used before they are built. */
  private declare(definitions: readonly Definition[], scope: Scope): void {
    for (const { id, label, value, role } of definitions) {
      const isFunction = value.kind === "function" && role?.kind !== "output";
      const form = this.settled?.forms.get(id) ?? (isFunction ? Infinity : "node");
      const own = this.settled?.ids.get(id) ?? this.fresh();
      if (form !== "node") this.declareFunction(own, label, value, scope, form);
      this.ids.set(id, own);
      this.scopes.set(own, scope);
    }
    for (const { members, cyclic } of definitionComponents(definitions)) {
      for (const { id } of cyclic ? members : []) this.cyclic.add(this.ids.get(id)!);
    }
  }

  private declareFunction(
    fn: FunctionId,
    label: string,
    value: Expression,
    scope: Scope,
    most = Infinity,
  ): void {
    const input = ({ id, label: name }: Binder): NodeId => {
      const node = this.add({ type: "input", label: name }, fn, this.settled?.ids.get(id));
      this.ids.set(id, node);
      this.scopes.set(node, fn);
      return node;
    };
    const brackets = clauseOf(value, most).brackets.map((parameters) => parameters.map(input));
    this.functions[fn] = { label, brackets, ...(scope && { scope }) };
  }

  private fill(fn: FunctionId, value: Expression): void {
    const { brackets, locals, body } = clauseOf(value, this.functions[fn].brackets.length);
    for (const { id, check } of brackets.flat()) {
      if (!check) continue;
      const input = this.ids.get(id)!;
      this.sources.set(input, check);
      this.nodes[input] = this.check(input, check, fn);
    }
    this.declare(locals, fn);
    for (const local of locals) this.define(local, fn);
    this.result(fn, body);
  }

  /** The node `input`, with a predicate. */
  protected check(input: NodeId, check: Expression, fn: FunctionId): GraphNode {
    const snippet = this.snippets.write(check);
    return this.wired(snippetCall({ ...this.nodes[input], type: "input", check: snippet.code }, snippet), fn);
  }

  protected result(fn: FunctionId, body: Expression): void {
    this.add(this.output(body, fn), fn);
  }

  protected add(node: GraphNode, scope: Scope, id = this.fresh()): NodeId {
    this.nodes[id] = scope === undefined ? node : { ...node, scope };
    return id;
  }

  private output(value: Expression, scope: Scope): GraphNode {
    const isPlain = literalValue(value) !== undefined && value.kind === "sequence";
    return {
      type: "output",
      inputs: {
        value: isPlain ? { from: this.add(this.node(value, scope), scope) } : this.source(value, scope),
      },
    };
  }

  /** The source for an expression that needs no node of its own. */
  protected wireOrInline(expression: Expression, scope: Scope): Source | undefined {
    const id = expression.kind === "variable" ? this.ids.get(expression.id)! : undefined;
    return id && this.canWire(id, scope) ? { from: id } : this.snippets.inline(expression);
  }

  protected source(expression: Expression, scope: Scope): Source {
    const plain = this.wireOrInline(expression, scope);
    if (plain) return plain;
    const from = this.add(this.node(expression, scope), scope);
    this.sources.set(from, expression);
    return { from };
  }

  /** Wires cannot cross scopes or close a cycle. A reference can. */
  private canWire(id: string, scope: Scope): boolean {
    return !(id in this.functions) && this.scopes.get(id) === scope && !this.cyclic.has(id);
  }

  private input({ item }: Pick<NodePort, "item">, expression: Expression, scope: Scope): Input {
    if (!item) return this.source(expression, scope);
    const items = expression.kind === "sequence" ? expression.items : [];
    const isData = items.length > MOST_ROWS && literalValue(expression) !== undefined;
    if (items.length === 0 || isData) return { items: [{ ...this.source(expression, scope), spread: true }] };
    return { items: items.map((each) => this.source(each, scope)) };
  }

  private node(expression: Expression, scope: Scope): GraphNode {
    const formula = this.snippets.formula(expression);
    if (formula) return this.wired(formulaCall(formula), scope);
    switch (expression.kind) {
      case "literal": {
        const { value } = expression;
        if (typeof value === "string") return { type: isColor(value) ? "color" : "text", value };
        return typeof value === "number" ? { type: "number", value } : { type: "toggle", value };
      }
      case "sequence": {
        const [[port]] = bracketsOf(this.graph, { type: "list" }, this.catalogue);
        return {
          type: "list",
          ...(expression.items.length > 0 && { inputs: { items: this.input(port, expression, scope) } }),
        };
      }
      case "choice": {
        const [test, yes, no] = [expression.test, expression.yes, expression.no].map((each) =>
          this.source(each, scope),
        );
        return { type: "choice", inputs: { test, yes, no } };
      }
      case "function":
      case "let":
        return this.opened(expression, scope) ?? this.subgraph(expression, scope);
      default:
        return this.forEach(expression, scope) ?? this.application(expression, scope);
    }
  }

  private get graph(): Graph {
    return { name: "", nodes: this.nodes, functions: this.functions, layout: {} };
  }

  private application(expression: Expression, scope: Scope): GraphNode {
    const call = fitCall(expression, this.calleeOf);
    if (call) return this.wired(call, scope);
    if (expression.kind === "apply") {
      const [f, argument] = [expression.callee, expression.argument].map((each) => this.source(each, scope));
      return { type: "operation", name: "APPLY", inputs: { function: f, argument } };
    }
    // What is left is a name: of a node outside this scope, or a second name for one in it.
    const id = this.ids.get(variablesIn(expression)[0])!;
    if (!this.canWire(id, scope)) return { type: "reference", node: id };
    return this.wired(formulaCall(this.snippets.write(expression)), scope);
  }

  private readonly calleeOf: Callee = (head) => {
    const target = head.kind === "variable" ? this.ids.get(head.id) : undefined;
    const node: GraphNode | undefined =
      head.kind === "library"
        ? { type: "operation", name: head.name }
        : target && target in this.functions
          ? { type: "call", function: target }
          : undefined;
    return node && { node, brackets: bracketsOf(this.graph, node, this.catalogue) };
  };

  /** `instead` has the input for a port that is given one of these variables; none leaves the port open. */
  private wired(
    { node, given }: Call,
    scope: Scope,
    instead = new Map<string, Input | undefined>(),
  ): GraphNode {
    const entries = given.flat().flatMap(([port, value]) => {
      const input =
        value.kind === "variable" && instead.has(value.id)
          ? instead.get(value.id)
          : this.input(port, value, scope);
      return input ? [[port.name, input] as const] : [];
    });
    return entries.length > 0 ? { ...node, inputs: Object.fromEntries(entries) } : node;
  }

  /** A nameless function as a node with open ports. */
  private opened(value: Expression, scope: Scope): GraphNode | undefined {
    const open = new Map(
      clauseOf(value)
        .brackets.flat()
        .map(({ id }) => [id, undefined]),
    );
    const call = fitFunction(value, false, this.snippets, this.calleeOf);
    return call && this.wired(call, scope, open);
  }

  /** AA of a nameless function, as a node with "each" ports. */
  private forEach(expression: Expression, scope: Scope): GraphNode | undefined {
    const { head, args } = spine(expression);
    const [f, items] = args;
    if (!isLibrary(head, "AA") || args.length !== 2 || f.kind !== "function") return undefined;
    const crossed = f.parameters.length > 1 ? operandsOf(items, "CART") : undefined;
    const lists = f.parameters.length > 1 ? (crossed ?? operandsOf(items, "TRANS")) : [items];
    const call = lists?.length === f.parameters.length && fitFunction(f, true, this.snippets, this.calleeOf);
    if (!call) return undefined;
    const inputs = f.parameters.map(({ id }, index): [string, Input] => [
      id,
      { ...this.source(lists[index], scope), each: true },
    ]);
    return { ...this.wired(call, scope, new Map(inputs)), ...(crossed && { cross: true }) };
  }

  private subgraph(value: Expression, scope: Scope): GraphNode {
    const fn = this.fresh();
    this.declareFunction(fn, "step", value, scope);
    this.fill(fn, value);
    return { type: "call", function: fn };
  }
}
