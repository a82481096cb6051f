// Rewriting the text of a Formula, so that it stays a Formula and its ports keep their names and wires.
import { type Expression, spine, variable } from "../../program/expression.ts";
import { ARITHMETIC } from "../../program/infer.ts";
import { childrenOf, mapChildren, partsOf } from "../../program/traverse.ts";
import type { Input, NodeOf, Source } from "../document.ts";
import { isEach } from "../ports.ts";
import type { Snippets } from "../snippets.ts";
import { headOf, type KeyOf } from "./keys.ts";
import { holeFor } from "./pattern.ts";

export interface FormulaContext {
  readonly snippets: Snippets;
  readonly keyOf: KeyOf;
  /** Whether a source, as the text showed it, is this very expression. */
  isSame(source: Source, expression: Expression): boolean;
  /** Whether this expression could be an edit of a source that the text showed in place. */
  isEditOf(source: Source, expression: Expression): boolean;
}

/** What a Formula's text stands for, within the functions that its open and "each" ports put around it. */
function unwrapped(
  expression: Expression,
  isOpen: boolean,
  runsForEach: boolean,
): { body: Expression; parameters: string[] } | undefined {
  const parameters: string[] = [];
  const inside = (part: Expression | undefined): Expression | undefined => {
    if (part?.kind !== "function") return undefined;
    parameters.push(...part.parameters.map(({ id }) => id));
    return part.body;
  };
  const outer = isOpen ? inside(expression) : expression;
  const body = outer && runsForEach ? inside(spine(outer).args.at(0)) : outer;
  return body && { body, parameters };
}

/**
 * `node` with the text that `expression` asks for; undefined if that is no longer a formula. A new port holds a
 * placeholder, which the caller fills by matching the result against `expression`.
 */
export function rewrittenFormula(
  node: NodeOf<"formula">,
  pattern: Expression,
  expression: Expression,
  { snippets, keyOf, isSame, isEditOf }: FormulaContext,
): NodeOf<"formula"> | undefined {
  const inputs = Object.entries(node.inputs ?? {});
  const runsForEach = inputs.some(([, input]) => isEach(input));
  const [was, now] = [pattern, expression].map((each) =>
    unwrapped(each, pattern.kind === "function", runsForEach),
  );
  if (!was || !now || was.parameters.length !== now.parameters.length) return undefined;
  const head = headOf(now.body, keyOf);
  if (head !== headOf(was.body, keyOf) && !ARITHMETIC.has(head) && !snippets.formula(now.body))
    return undefined;

  const sources = new Map(inputs.map(([port, input]) => [holeFor(port), input as Source]));
  const ports = new Map([
    ...inputs.map(([port]) => [holeFor(port), port] as const),
    ...was.parameters.map((id) => [id, id.slice(1)] as const),
  ]);
  const filled = new Map<string, string>();
  const fill = (hole: string, part: Expression): Expression | undefined => {
    if (!filled.has(hole)) filled.set(hole, keyOf(part));
    return filled.get(hole) === keyOf(part) ? variable(hole) : undefined;
  };
  const asText = (part: Expression): Expression => {
    if (part.kind === "variable" && now.parameters.includes(part.id))
      return variable(was.parameters[now.parameters.indexOf(part.id)]);
    const wire = [...sources].find(([, each]) => "from" in each && !isEach(each) && isSame(each, part));
    return (wire && part.kind !== "literal" && fill(wire[0], part)) || mapChildren(part, asText);
  };
  const merged = (old: Expression, part: Expression): Expression => {
    if (old.kind === "variable" && sources.has(old.id)) {
      const source = sources.get(old.id)!;
      return ((isSame(source, part) || isEditOf(source, part)) && fill(old.id, part)) || asText(part);
    }
    const olds = [...childrenOf(old)];
    if (olds.length === 0 || old.kind !== part.kind || olds.length !== childrenOf(part).length)
      return asText(part);
    return mapChildren(part, (child) => merged(olds.shift()!, child));
  };

  const body = merged(was.body, now.body);
  if (keyOf(body) === keyOf(was.body)) return node;
  if (partsOf(body).some(({ kind }) => kind === "function" || kind === "let" || kind === "choice"))
    return undefined;
  const snippet = snippets.write(body, was.parameters, ports);
  const entries = [...snippet.ports].flatMap(([id, name]): [string, Input][] => {
    const input = ports.has(id) ? node.inputs?.[ports.get(id)!] : { value: 0 };
    return input ? [[name, input]] : [];
  });
  return {
    ...node,
    code: snippet.code,
    ...(node.ports && { ports: node.ports.filter((name) => [...snippet.ports.values()].includes(name)) }),
    inputs: entries.length > 0 ? Object.fromEntries(entries) : undefined,
  };
}
