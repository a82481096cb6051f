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
import { bracketsOf, type NodePort } from "./ports.ts";
import { type Snippet, Snippets } from "./snippets.ts";

/** A longer sequence of plain values stays one inline value, and does not get a row for each. */
const MOST_ROWS = 4;

type Scope = FunctionId | undefined;

/** A node before it is wired: the expression for each port, by bracket. */
interface Call {
  readonly node: GraphNode;
  readonly given: readonly (readonly (readonly [NodePort, Expression])[])[];
  readonly isWhole: boolean;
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
  private readonly cyclic = new Set<string>();
  private readonly snippets: Snippets;

  constructor(
    source: Program,
    private readonly catalogue: Catalogue,
    private readonly fresh: () => string,
    /** Definitions whose form is settled: one node, or a function of so many brackets. */
    private readonly forms: ReadonlyMap<string, "node" | number> = new Map(),
  ) {
    this.program = mapProgram(source, simplify);
    const binders = partsOf(asExpression(this.program)).flatMap((part): readonly Binder[] =>
      part.kind === "let" ? part.definitions : part.kind === "function" ? part.parameters : [],
    );
    const labels = new Map(binders.map(({ id, label }) => [id, label]));
    this.snippets = new Snippets(catalogue, new Inference(this.program, catalogue), (id) => labels.get(id)!);
    this.declare(this.program.definitions, undefined);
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
    let node = role?.kind === "output" ? this.output(body, scope) : this.node(body, scope);
    if (role?.kind === "parameter" && "value" in node) {
      node = role.range
        ? { type: "slider", value: Number(node.value), ...role.range }
        : ({ ...node, parameter: true } as GraphNode);
    }
    this.add({ ...node, ...naming }, scope, id);
  }

  /** Builds a bare expression as an Output, and gives its id. */
  statement({ value, comment }: Statement, isMain: boolean): NodeId {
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
      const form = this.forms.get(id) ?? (isFunction ? Infinity : "node");
      this.ids.set(id, form === "node" ? this.fresh() : this.declareFunction(label, value, scope, form));
      this.scopes.set(this.ids.get(id)!, scope);
    }
    for (const { members, cyclic } of definitionComponents(definitions)) {
      for (const { id } of cyclic ? members : []) this.cyclic.add(this.ids.get(id)!);
    }
  }

  private declareFunction(label: string, value: Expression, scope: Scope, most = Infinity): FunctionId {
    const fn = this.fresh();
    const input = ({ id, label: name }: Binder): NodeId => {
      const node = this.add({ type: "input", label: name }, fn);
      this.ids.set(id, node);
      this.scopes.set(node, fn);
      return node;
    };
    const brackets = clauseOf(value, most).brackets.map((parameters) => parameters.map(input));
    this.functions[fn] = { label, brackets, ...(scope && { scope }) };
    return fn;
  }

  private fill(fn: FunctionId, value: Expression): void {
    const { brackets, locals, body } = clauseOf(value, this.functions[fn].brackets.length);
    for (const { id, check } of brackets.flat()) {
      if (!check) continue;
      const snippet = this.snippets.write(check);
      const input = this.ids.get(id)!;
      this.sources.set(input, check);
      this.nodes[input] = this.withPorts(
        { ...this.nodes[input], type: "input", check: snippet.code },
        snippet,
        fn,
      );
    }
    this.declare(locals, fn);
    for (const local of locals) this.define(local, fn);
    this.add(this.output(body, fn), fn);
  }

  private add(node: GraphNode, scope: Scope, id = this.fresh()): NodeId {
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

  private source(expression: Expression, scope: Scope): Source {
    const id = expression.kind === "variable" ? this.ids.get(expression.id)! : undefined;
    if (id && this.canWire(id, scope)) return { from: id };
    const inline = this.snippets.inline(expression);
    if (inline) return inline;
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
    if (formula) return this.withPorts({ type: "formula", code: formula.code }, formula, scope);
    switch (expression.kind) {
      case "literal": {
        const { value } = expression;
        if (typeof value === "string")
          return { type: /^#[\da-f]{6}$/i.test(value) ? "color" : "text", value };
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
    const call = this.call(expression);
    if (call) return this.wired(call, scope);
    if (expression.kind === "apply") {
      const [f, argument] = [expression.callee, expression.argument].map((each) => this.source(each, scope));
      return { type: "operation", name: "APPLY", inputs: { function: f, argument } };
    }
    // What is left is a name: of a node outside this scope, or a second name for one in it.
    const id = this.ids.get(variablesIn(expression)[0])!;
    if (!this.canWire(id, scope)) return { type: "reference", node: id };
    const snippet = this.snippets.write(expression);
    return this.withPorts({ type: "formula", code: snippet.code }, snippet, scope);
  }

  /** The operation or function that an expression calls, if each of its arguments fits a bracket of ports. */
  private call(expression: Expression): Call | undefined {
    const { head, args } = spine(expression);
    const target = head.kind === "variable" ? this.ids.get(head.id) : undefined;
    const node: GraphNode | undefined =
      head.kind === "library"
        ? { type: "operation", name: head.name }
        : target && target in this.functions
          ? { type: "call", function: target }
          : undefined;
    if (!node) return undefined;
    const brackets = bracketsOf(this.graph, node, this.catalogue);
    const given = args.map((argument, index) => {
      const ports = brackets.at(index) ?? [];
      const items = ports.length === 1 ? [argument] : argument.kind === "sequence" ? argument.items : [];
      const fits =
        items.length > 0 &&
        items.length <= ports.length &&
        ports.slice(items.length).every((port) => port.optional);
      return fits ? items.map((item, at) => [ports[at], item] as const) : undefined;
    });
    return given.every((each) => each !== undefined)
      ? { node, given, isWhole: args.length === brackets.length }
      : undefined;
  }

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

  private withPorts(
    node: GraphNode,
    { ports }: Snippet,
    scope: Scope,
    instead?: Map<string, Input | undefined>,
  ): GraphNode {
    const given = [...ports].map(([id, name]) => [{ name } as NodePort, { kind: "variable", id }] as const);
    return this.wired({ node, given: [given], isWhole: true }, scope, instead);
  }

  /** One node for a function's body, if each parameter goes straight to one port, in the order of the ports. */
  private folded(
    value: Expression,
    isEach: boolean,
  ): ((scope: Scope, instead: Map<string, Input | undefined>) => GraphNode) | undefined {
    const { brackets, locals, body } = clauseOf(value);
    if (locals.length > 0 || brackets.flat().some(({ check }) => check)) return undefined;
    const wanted = brackets.map((parameters) => parameters.map(({ id }) => id));
    const ids = wanted.flat();
    const isAsWanted = (groups: readonly (readonly string[])[]): boolean => {
      const found = (isEach ? [groups.flat()] : groups).map((group) =>
        group.filter((id) => ids.includes(id)),
      );
      return JSON.stringify(found.filter((group) => group.length > 0)) === JSON.stringify(wanted);
    };
    const formula = this.snippets.formula(body, ids);
    if (formula && isAsWanted([[...formula.ports.keys()]])) {
      return (scope, instead) =>
        this.withPorts({ type: "formula", code: formula.code }, formula, scope, instead);
    }
    const call = this.call(body);
    if (
      !call ||
      (isEach && !call.isWhole) ||
      variablesIn(body).filter((id) => ids.includes(id)).length !== ids.length
    )
      return undefined;
    const direct = call.given.map((ports) =>
      ports.flatMap(([port, each]) => (each.kind === "variable" && !port.optional ? each.id : [])),
    );
    return isAsWanted(direct) ? (scope, instead) => this.wired(call, scope, instead) : undefined;
  }

  /** A nameless function as a node with open ports. */
  private opened(value: Expression, scope: Scope): GraphNode | undefined {
    const open = new Map(
      clauseOf(value)
        .brackets.flat()
        .map(({ id }) => [id, undefined]),
    );
    return this.folded(value, false)?.(scope, open);
  }

  /** AA of a nameless function, as a node with "each" ports. */
  private forEach(expression: Expression, scope: Scope): GraphNode | undefined {
    const { head, args } = spine(expression);
    const [f, items] = args;
    if (!isLibrary(head, "AA") || args.length !== 2 || f.kind !== "function") return undefined;
    const crossed = f.parameters.length > 1 ? operandsOf(items, "CART") : undefined;
    const lists = f.parameters.length > 1 ? (crossed ?? operandsOf(items, "TRANS")) : [items];
    const build = lists?.length === f.parameters.length && this.folded(f, true);
    if (!build) return undefined;
    const inputs = f.parameters.map(({ id }, index): [string, Input] => [
      id,
      { ...this.source(lists[index], scope), each: true },
    ]);
    return { ...build(scope, new Map(inputs)), ...(crossed && { cross: true }) };
  }

  private subgraph(value: Expression, scope: Scope): GraphNode {
    const fn = this.declareFunction("step", value, scope);
    this.fill(fn, value);
    return { type: "call", function: fn };
  }
}
