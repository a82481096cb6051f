// Builds an edited program out of the nodes of the graph that it was printed from. Each part of the text keeps the
// nodes that it was, where it reads the same. Failing that it goes into the node that stood there, if it matches that
// node's pattern. Only what is left gets new nodes. Every node means exactly the part that it is built for.
import type { Catalogue } from "../../program/catalogue.ts";
import {
  apply,
  type Definition,
  type Expression,
  library,
  literalValue,
  operandsOf,
  type Program,
  sequence,
  type Statement,
} from "../../program/expression.ts";
import { reachable } from "../../program/topological-order.ts";
import { asExpression, partsOf, variablesIn } from "../../program/traverse.ts";
import {
  type FunctionId,
  type Graph,
  type GraphNode,
  idSupply,
  type Input,
  type Item,
  type NodeId,
  type Source,
} from "../document.ts";
import { GraphBuilder, isColor, type Scope } from "../from-program.ts";
import { inlineExpression } from "../inline.ts";
import { isParameter, resultNode } from "../parameters.ts";
import { simplify } from "../../program/simplify.ts";
import { rewrittenFormula } from "./formula.ts";
import { headOf, keyMaker, type KeyOf } from "./keys.ts";
import { IN_ORDER, type Pairing, pairUp } from "./pairing.ts";
import { holeFor, match, patternOf } from "./pattern.ts";
import type { PrintedNodes } from "./printed-nodes.ts";

/** How many old nodes of the same operation are tried for a part. Trying all would be quadratic in a rewritten text. */
const MOST_TRIES = 4;

export class Reviser extends GraphBuilder {
  /** By an old node, the new one that stands in its place. */
  readonly replaced = new Map<NodeId, NodeId>();
  private readonly keyOf: KeyOf;
  private readonly oldKeyOf: KeyOf;
  /** By key, how many more times an expression is written than it was. */
  private readonly growth = new Map<string, number>();
  /** The old nodes that may turn up in another place, by their key and by their head. */
  private readonly movable = new Map<string, NodeId[]>();
  private readonly taken = new Set<NodeId>();

  constructor(
    program: Program,
    before: Program,
    private readonly old: Graph,
    private readonly printed: PrintedNodes,
    pairing: Pairing,
    catalogue: Catalogue,
  ) {
    super(program, catalogue, idSupply(old), pairing);
    this.keyOf = keyMaker((id) => pairing.ids.get(id) ?? id);
    this.oldKeyOf = keyMaker((id) => (pairing.reshaped.has(id) ? `${id} as it was` : id));
    const count = (whole: Program, keyOf: KeyOf, step: number): void => {
      for (const key of partsOf(asExpression(whole)).map(keyOf))
        this.growth.set(key, (this.growth.get(key) ?? 0) + step);
    };
    count(this.program, this.keyOf, 1);
    count(before, this.oldKeyOf, -1);

    const continued = new Set(pairing.ids.values());
    for (const [id, expression] of printed.expressions) {
      const node = old.nodes[id];
      const isBound =
        continued.has(id) || isParameter(node) || node.type === "output" || node.type === "input";
      if (isBound || printed.shared.has(id)) continue;
      for (const key of [this.oldKeyOf(expression), `head ${headOf(expression, this.oldKeyOf)}`]) {
        if (!this.movable.has(key)) this.movable.set(key, []);
        this.movable.get(key)!.push(id);
      }
    }
  }

  /** Builds the bare expressions, and gives the Output of each. */
  statements(statements: readonly Statement[], result: Statement | undefined): NodeId[] {
    const olds = this.printed.statements;
    const pairs = pairUp(
      statements,
      olds.slice(0, -1),
      [({ value }) => this.keyOf(value), (from) => this.oldKeyOf(this.shown({ from }))],
      IN_ORDER,
    );
    if (result && olds.length > 0) pairs.set(result, olds.at(-1)!);
    return [...statements, ...(result ? [result] : [])].map((each) => {
      const id = this.end(each.value, undefined, pairs.get(each), each === result && !each.comment);
      if (!this.nodes[id].label) this.nodes[id] = { ...this.nodes[id], comment: each.comment };
      return id;
    });
  }

  protected override result(fn: FunctionId, body: Expression): void {
    this.end(body, fn, fn in this.old.functions ? resultNode(this.old, fn) : undefined, true);
  }

  /** The Output for a result, in place of the node `old`. With `mayBeNamed`, a named Output serves as it is. */
  private end(value: Expression, scope: Scope, old: NodeId | undefined, mayBeNamed: boolean): NodeId {
    const isOutput = old !== undefined && this.old.nodes[old].type === "output";
    const isOwn = isOutput && !this.printed.named.has(old);
    const target = value.kind === "variable" ? this.ids.get(value.id)! : "";
    const named = this.nodes[target]?.type === "output" && this.nodes[target].scope === scope;
    const serves = named && (mayBeNamed || (target in this.old.nodes && !this.old.nodes[target].label));
    if (serves && !(isOwn && this.isSame({ from: old }, value))) return target;
    if (isOwn) return this.add(this.continued(old, value, scope)!, scope, old);
    const source = this.source(value, scope, old === undefined || isOutput ? undefined : { from: old });
    return this.add({ type: "output", inputs: { value: source } }, scope);
  }

  protected override check(input: NodeId, check: Expression, fn: FunctionId): GraphNode {
    return this.isIntact(input, check)
      ? { ...this.kept(input), ...this.nodes[input] }
      : super.check(input, check, fn);
  }

  protected override defined(
    id: NodeId,
    body: Expression,
    role: Definition["role"],
    scope: Scope,
  ): GraphNode {
    const old = this.old.nodes[id];
    if (!old) {
      const moved = role ? undefined : (this.moved(body, scope) ?? this.similar(body, scope));
      if (moved === undefined) return super.defined(id, body, role, scope);
      const node = this.nodes[moved];
      delete this.nodes[moved];
      this.replaced.set(moved, id);
      return node;
    }
    const wanted = role?.kind !== "parameter" ? "plain" : role.range ? "slider" : "parameter";
    const had = !isParameter(old) ? "plain" : old.type === "slider" ? "slider" : "parameter";
    const node = wanted === had && this.continued(id, body, scope);
    return node ? unnamed(node) : super.defined(id, body, role, scope);
  }

  /** `old` is the source that stood in this place. */
  protected override source(expression: Expression, scope: Scope, old?: Source): Source {
    const from = old && "from" in old && !this.printed.named.has(old.from) ? old.from : undefined;
    if (old && from === undefined && this.isSame(old, expression)) return old;
    if (from !== undefined && this.isIntact(from, expression))
      return { from: this.take(from, this.kept(from)) };
    if (old && "code" in old && this.staysCode(old, expression))
      return { code: this.snippets.write(expression).code };

    const needsNode = !this.wireOrInline(expression, scope);
    const id =
      (needsNode ? this.moved(expression, scope) : undefined) ??
      (from === undefined ? undefined : this.edited(from, expression, scope)) ??
      (needsNode ? this.similar(expression, scope) : undefined);
    if (id !== undefined) return { from: id };
    const source = super.source(expression, scope);
    if (needsNode && from !== undefined && !this.taken.has(from) && "from" in source)
      this.replaced.set(from, source.from);
    return source;
  }

  /** What the text showed for a source. */
  private shown(source: Source): Expression {
    if (!("from" in source)) return simplify(inlineExpression(source, this.catalogue));
    const id = source.from;
    return this.printed.named.has(id) ? { kind: "variable", id } : this.printed.expressions.get(id)!;
  }

  private readonly isSame = (source: Source, expression: Expression): boolean =>
    this.oldKeyOf(this.shown(source)) === this.keyOf(expression);

  private readonly isEditOf = (source: Source, expression: Expression): boolean =>
    headOf(this.shown(source), this.oldKeyOf) === headOf(expression, this.keyOf);

  /** Whether an expression can stay in the field that held `code`, as BLUE can in that of RED. */
  private staysCode(code: Source, expression: Expression): boolean {
    const isPlain = partsOf(expression).every(
      ({ kind }) => !["variable", "function", "choice"].includes(kind),
    );
    const isAlike = expression.kind === "library" || this.isEditOf(code, expression);
    return isPlain && isAlike && literalValue(expression) === undefined;
  }

  /** Whether an old node, with the nameless nodes before it, is still free and means `expression`. */
  private isIntact(id: NodeId, expression: Expression): boolean {
    const was = this.printed.expressions.get(id);
    if (!was || this.oldKeyOf(was) !== this.keyOf(expression)) return false;
    const parts = reachable([id], (each) => this.printed.namelessSources(each));
    return [...parts].every((each) => !this.taken.has(each) || this.printed.shared.has(each));
  }

  /** An old node as it was. The nameless nodes before it stay too. */
  private kept(id: NodeId): GraphNode {
    for (const source of this.printed.namelessSources(id)) this.take(source, this.kept(source));
    return this.old.nodes[id];
  }

  private take(id: NodeId, node: GraphNode): NodeId {
    this.taken.add(id);
    this.nodes[id] = this.printed.named.has(id) ? unnamed(node) : node;
    return id;
  }

  private candidates(key: string, expression: Expression, scope: Scope): NodeId[] {
    // Its wires were safe where it stood, but elsewhere they might close a cycle.
    if (this.cyclic.size > 0 && variablesIn(expression).some((id) => this.cyclic.has(this.ids.get(id)!)))
      return [];
    return (this.movable.get(key) ?? []).filter(
      (id) => !this.taken.has(id) && this.old.nodes[id].scope === scope,
    );
  }

  /** The old node for an expression that was cut from one place and pasted in this one. */
  private moved(expression: Expression, scope: Scope): NodeId | undefined {
    const key = this.keyOf(expression);
    if (this.growth.get(key)! > 0) return undefined;
    const id = this.candidates(key, expression, scope).find((each) => this.isIntact(each, expression));
    return id && this.take(id, this.kept(id));
  }

  /** Some old node of the same operation, changed to mean `expression`. */
  private similar(expression: Expression, scope: Scope): NodeId | undefined {
    return this.candidates(`head ${headOf(expression, this.keyOf)}`, expression, scope)
      .filter((id) => !this.isWanted(id, expression))
      .slice(0, MOST_TRIES)
      .find((id) => this.edited(id, expression, scope) !== undefined);
  }

  /** Whether the text still has a use for an old node as it is, other than for `expression`. */
  private isWanted(id: NodeId, expression: Expression): boolean {
    const was = this.printed.expressions.get(id)!;
    const key = this.oldKeyOf(was);
    return this.growth.get(key)! >= 0 && key !== this.keyOf(expression) && literalValue(was) === undefined;
  }

  /** Changes an old node to mean `expression`, if it is free to. */
  private edited(id: NodeId, expression: Expression, scope: Scope): NodeId | undefined {
    if (this.taken.has(id) || this.printed.shared.has(id) || this.isWanted(id, expression)) return undefined;
    this.taken.add(id);
    const node = this.changed(id, expression, scope);
    if (node) return this.take(id, node);
    this.taken.delete(id);
    return undefined;
  }

  private continued(id: NodeId, expression: Expression, scope: Scope): GraphNode | undefined {
    return this.isIntact(id, expression) ? this.kept(id) : this.changed(id, expression, scope);
  }

  /** An old node with the value, text and inputs that make it mean `written`; undefined if none do. */
  private changed(id: NodeId, written: Expression, scope: Scope): GraphNode | undefined {
    const old = this.old.nodes[id];
    if ("value" in old) return withValue(old, written);
    // The patterns of these match nearly anything.
    const isLoose = ["reroute", "list"].includes(old.type) || old.bypass !== undefined || isApply(old);
    const was = this.printed.expressions.get(id)!;
    if (isLoose && headOf(was, this.oldKeyOf) !== headOf(written, this.keyOf)) return undefined;

    const graph = { ...this.old, functions: this.functions };
    const expression = this.recomposed(old, written);
    const { snippets, keyOf, isSame, isEditOf } = this;
    const own =
      old.type === "formula" && old.bypass === undefined && patternOf(graph, old, false, this.catalogue);
    const rewritten = own && rewrittenFormula(old, own, expression, { snippets, keyOf, isSame, isEditOf });
    const node = rewritten || old;
    for (const wholePorts of node.bypass === undefined ? [false, true] : [false]) {
      const pattern = patternOf(graph, node, wholePorts, this.catalogue);
      const holes = pattern && match(pattern, expression, keyOf, (each) => this.ids.get(each));
      if (holes) return this.filled(node, holes, scope);
    }
    return undefined;
  }

  /** Text shows Apply of a nameless Compose as `f:(g:x)`. This reads it as `(f ~ g):x` again. */
  private recomposed(node: GraphNode, expression: Expression): Expression {
    const input = isApply(node) ? node.inputs?.function : undefined;
    const count = (input && "from" in input && operandsOf(this.shown(input), "COMP")?.length) || 0;
    const functions: Expression[] = [];
    let rest = expression;
    for (; rest.kind === "apply" && functions.length < count; rest = rest.argument)
      functions.push(rest.callee);
    return count > 0 && functions.length === count
      ? apply(library("COMP"), sequence(functions), rest)
      : expression;
  }

  private filled(node: GraphNode, holes: ReadonlyMap<string, Expression>, scope: Scope): GraphNode {
    const refill = <S extends Source>(old: S, hole: string): S => {
      const part = holes.get(hole);
      const source = part ? this.source(part, scope, old) : old;
      const { each, spread } = old as { each?: true; spread?: true };
      return { ...source, ...(each && { each }), ...(spread && { spread }) } as S;
    };
    const inputs = Object.entries(node.inputs ?? {}).flatMap(([port, input]): [string, Input][] => {
      if (!("items" in input)) return [[port, refill(input, holeFor(port))]];
      const whole = holes.get(holeFor(port));
      if (whole) return [[port, { items: this.items(whole, input.items, scope) }]];
      return [[port, { items: input.items.map((item, index) => refill(item, holeFor(port, index))) }]];
    });
    return inputs.length > 0 ? { ...node, inputs: Object.fromEntries(inputs) } : node;
  }

  /** The items of a many-input port to which some were added, or from which some were taken. */
  private items(whole: Expression, olds: readonly Item[], scope: Scope): Item[] {
    const runs = (olds.some(({ spread }) => spread) && operandsOf(whole, "CAT")) || [whole];
    const parts = runs.flatMap((run): { part: Expression; spread?: true }[] =>
      run.kind === "sequence" && run.items.length > 0
        ? run.items.map((part) => ({ part }))
        : [{ part: run, spread: true }],
    );
    const pairs = pairUp(
      parts,
      olds,
      [({ part }) => this.keyOf(part), (old) => this.oldKeyOf(this.shown(old))],
      [({ part }) => headOf(part, this.keyOf), (old) => headOf(this.shown(old), this.oldKeyOf)],
    );
    return parts.map((each) => {
      const { spread: _spread, ...source } = this.source(each.part, scope, pairs.get(each)) as Item;
      return { ...source, ...(each.spread && { spread: true }) };
    });
  }
}

function isApply(node: GraphNode): boolean {
  return node.type === "operation" && node.name === "APPLY";
}

function unnamed({ label: _label, comment: _comment, owner: _owner, ...node }: GraphNode): GraphNode {
  return node;
}

function withValue(node: GraphNode & { value: unknown }, expression: Expression): GraphNode | undefined {
  if (expression.kind !== "literal" || typeof expression.value !== typeof node.value) return undefined;
  const { value } = expression;
  if (node.type === "color" && !isColor(value)) return undefined;
  if (node.type !== "slider") return { ...node, value } as GraphNode;
  // Inside a function the text shows no range, so the range makes room for the value.
  const number = Number(value);
  return { ...node, value: number, min: Math.min(node.min, number), max: Math.max(node.max, number) };
}
