// PLaSM evaluates a definition when it is first needed, in any order. Other languages run top to bottom.
// A plan says in what order to write the definitions, and which must stay lazy to mean the same.
import { PlasmError } from "../../fl/error.ts";
import type { Catalogue } from "../catalogue.ts";
import { type Definition, type Expression, type Program, spine } from "../expression.ts";
import { definitionComponents, Inference } from "../infer.ts";
import { reachable } from "../topological-order.ts";
import { simplify } from "../simplify.ts";
import {
  asExpression,
  clauseOf,
  fromClause,
  mapProgram,
  partsOf,
  rewrite,
  strictChildrenOf,
  variablesIn,
} from "../traverse.ts";

export interface Plan {
  /** With a result, and only the definitions in use, in order. A `let` is only ever the body of a function. */
  readonly program: Program & Required<Pick<Program, "result">>;
  readonly inference: Inference;
  /** The ids of values that may fail or run long and may not be needed, so must wait until they are. */
  readonly lazy: ReadonlySet<string>;
  /** The ids of definitions that lead back to themselves. */
  readonly cyclic: ReadonlySet<string>;
}

export function plan(source: Program, catalogue: Catalogue): Plan {
  if (!source.result) throw new PlasmError("there is no result to export yet");
  const program = mapProgram(source, (whole) => rewrite(simplify(whole), arranged)) as Plan["program"];
  const inference = new Inference(program, catalogue);
  const scopes = partsOf(asExpression(program)).filter((part) => part.kind === "let");
  const values = new Map(
    scopes.flatMap(({ definitions }) => definitions.map(({ id, value }) => [id, value])),
  );
  const groups = scopes.flatMap(({ definitions }) => definitionComponents(definitions));
  const cyclic = new Set(groups.flatMap((group) => (group.cyclic ? group.members.map(({ id }) => id) : [])));

  /** What is sure to be evaluated next: parts, the values of variables, and the bodies of functions called. */
  function evaluated(part: Expression): readonly Expression[] {
    if (part.kind === "variable") return values.has(part.id) ? [values.get(part.id)!] : [];
    const { head, args } = spine(part);
    let body = head.kind === "variable" && args.length > 0 ? values.get(head.id) : undefined;
    for (let count = args.length; count > 0; count--)
      body = body?.kind === "function" ? body.body : undefined;
    return body ? [...strictChildrenOf(part), body] : strictChildrenOf(part);
  }

  const lazy = new Set<string>();
  const cannotFail = (part: Expression): boolean => {
    if (part.kind === "variable") return !lazy.has(part.id);
    if (part.kind === "choice") return false;
    if (part.kind !== "apply") return strictChildrenOf(part).every(cannotFail);
    if (part.callee.kind !== "library" || !inference.of(part).isFloat || !cannotFail(part.argument))
      return false;
    const divisors = part.argument.kind === "sequence" ? part.argument.items.slice(1) : [];
    return (
      ["SUM", "DIFF", "PROD"].includes(part.callee.name) ||
      (part.callee.name === "DIV" && divisors.every(isNonZero))
    );
  };
  for (const { definitions, body } of scopes) {
    const sure = reachable([body], evaluated);
    for (const { id, value } of definitions) {
      if (value.kind === "function") continue;
      if (cyclic.has(id) || !(sure.has(value) || cannotFail(value))) lazy.add(id);
    }
  }
  return { program, inference, lazy, cyclic };
}

export function isNonZero(expression: Expression): boolean {
  return expression.kind === "literal"
    ? expression.value !== 0
    : expression.kind === "library" && expression.name === "PI";
}

/** One scope with the locals of its values drawn into it, without what it never uses, and in order. */
function arranged(scope: Expression): Expression {
  if (scope.kind !== "let") return scope;
  const all = scope.definitions.flatMap((definition): (Definition & { ownerLabel?: string })[] => {
    if (definition.value.kind !== "let") return [definition];
    const { locals, body } = clauseOf(definition.value);
    return [
      ...locals.map((local) => ({ ...local, ownerLabel: definition.label })),
      { ...definition, value: body },
    ];
  });
  const byId = new Map(all.map((definition) => [definition.id, definition]));
  const roots = [...all.filter(({ role }) => role).map(({ id }) => id), ...variablesIn(scope.body)];
  const used = reachable(roots, (id) => (byId.has(id) ? variablesIn(byId.get(id)!.value) : []));
  const kept = all.filter(({ id }) => used.has(id));
  const counts = new Map<string, number>();
  for (const { label } of kept) counts.set(label, (counts.get(label) ?? 0) + 1);
  const named = kept.map(({ ownerLabel, ...each }) =>
    ownerLabel && counts.get(each.label)! > 1 ? { ...each, label: `${ownerLabel} ${each.label}` } : each,
  );
  const locals = definitionComponents(named).flatMap(({ members }) => members);
  return fromClause({ brackets: [], locals, body: scope.body });
}
