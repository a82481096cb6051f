// Which definitions of an edited text continue those of the graph that it was printed from.
import type { Binder, Definition, Expression, Program } from "../../program/expression.ts";
import { fold } from "../../program/tokens.ts";
import { asExpression, childrenOf, clauseOf } from "../../program/traverse.ts";
import type { Graph } from "../document.ts";
import type { Form } from "../from-program.ts";
import { headOf, keyMaker } from "./keys.ts";

/** Pairs items by each test in turn, and in order. No item is in two pairs. */
export function pairUp<New, Old>(
  items: readonly New[],
  olds: readonly Old[],
  ...keys: readonly (readonly [ofNew: (item: New) => unknown, ofOld: (old: Old) => unknown])[]
): Map<New, Old> {
  const pairs = new Map<New, Old>();
  for (const [ofNew, ofOld] of keys) {
    const [taken, free] = [new Set(pairs.values()), new Map<unknown, Old[]>()];
    for (const old of olds.filter((each) => !taken.has(each)).reverse()) {
      const key = ofOld(old);
      if (!free.has(key)) free.set(key, []);
      free.get(key)!.push(old);
    }
    for (const item of items.filter((each) => !pairs.has(each))) {
      const old = free.get(ofNew(item))?.pop();
      if (old !== undefined) pairs.set(item, old);
    }
  }
  return pairs;
}

/** The key for `pairUp` that pairs whatever is left. */
export const IN_ORDER = [() => true, () => true] as const;

export class Pairing {
  /** By a binder of the edited text, the node or function that it stays. */
  readonly ids = new Map<string, string>();
  readonly forms = new Map<string, Form>();
  /** The nodes and functions whose names in the text have changed. */
  readonly renamed = new Set<string>();
  /** Functions whose brackets have changed, so that a call which reads the same is wired otherwise. */
  readonly reshaped = new Set<string>();
  /** Whether definitions were added or moved. */
  isReordered = false;
  private readonly shapeOf = keyMaker(() => "");

  /** `names` has the name under which each binder of `before` was printed. */
  constructor(
    after: Program,
    before: Program,
    private readonly graph: Graph,
    private readonly names: ReadonlyMap<string, string>,
  ) {
    this.pair(after.definitions, before.definitions, childrenOf(asExpression(after).body));
  }

  /** Pairs the definitions of one WHERE, or of the top level. `ends` are the results of their scope. */
  private pair(
    definitions: readonly Definition[],
    olds: readonly Definition[],
    ends: readonly Expression[],
  ): void {
    const { nodes } = this.graph;
    // An Output is marked as one, or else is a name that stands alone as a result.
    const isEnd = (id: string): boolean => ends.some((end) => end.kind === "variable" && end.id === id);
    const isPlainOutput = ({ id, role }: Definition): boolean => nodes[id]?.type === "output" && !role;
    const sortOf = ({ role, value }: Definition): string =>
      role?.kind === "output" ? "output" : value.kind === "function" ? "function" : "value";
    const keys: ((definition: Definition, name: string) => string)[] = [
      (_, name) => fold(name),
      ({ value }) => this.shapeOf(clauseOf(value).body),
      ({ value }) => headOf(clauseOf(value).body, this.shapeOf),
    ];
    const pairs = pairUp(
      definitions,
      olds,
      ...keys.map(
        (key) =>
          [
            (each: Definition) => `${sortOf(each)} ${key(each, each.label)}`,
            (old: Definition) => `${sortOf(old)} ${key(old, this.names.get(old.id)!)}`,
          ] as const,
      ),
    );
    for (const [each, old] of pairs) {
      const isFunction = old.id in this.graph.functions;
      if ((isPlainOutput(old) && !isEnd(each.id)) || (isFunction && each.role)) pairs.delete(each);
      else this.continue(each, old);
    }
    const staying = new Set(pairs.values());
    const order = olds.filter((old) => staying.has(old));
    this.isReordered ||= definitions.some(
      (each, index) => !pairs.has(each) || pairs.get(each) !== order[index],
    );
  }

  private name({ id, label }: Binder, old: string): void {
    this.ids.set(id, old);
    if (label !== this.names.get(old)) this.renamed.add(old);
  }

  private continue(definition: Definition, old: Definition): void {
    const brackets = this.graph.functions[old.id]?.brackets;
    const [written, was] = [definition, old].map(({ value }) => clauseOf(value).brackets.length);
    // A node with open ports is printed with brackets. Given a WHERE or a check too, it must become a function.
    const { locals, brackets: parameters } = clauseOf(definition.value);
    if (!brackets && written > 0 && (locals.length > 0 || parameters.flat().some(({ check }) => check)))
      return;
    this.name(definition, old.id);
    // The brackets past a function's own are the open ports of its result.
    const count = !brackets ? 0 : written === was ? brackets.length : Infinity;
    this.forms.set(definition.id, brackets ? count : "node");
    const [now, then] = [clauseOf(definition.value, count), clauseOf(old.value, brackets?.length ?? 0)];
    const inputs = pairUp(
      now.brackets.flat(),
      brackets?.flat() ?? [],
      [({ label }) => fold(label), (id) => fold(this.names.get(id)!)],
      IN_ORDER,
    );
    for (const [parameter, id] of inputs) this.name(parameter, id);
    const wiring = now.brackets.map((bracket) => bracket.map((each) => inputs.get(each)));
    if (brackets && JSON.stringify(wiring) !== JSON.stringify(brackets)) this.reshaped.add(old.id);
    this.pair(now.locals, then.locals, brackets ? [now.body] : []);
  }
}
