// The .psm files in library/ define what Plasm.jl and pyplasm lack, once for both. They use a subset of PLaSM that
// prints as plain Julia and Python:
// - `+ - * / **`, AND, OR, NOT and EQ, with their operands written out, are those of the target, on numbers and truth
//   values. `any_sum`, `any_diff` and `any_prod` are PLaSM's, on every kind of value.
// - `when(test, yes, no)` evaluates one branch. `when(natural AND …, yes, no)` prints as just `no` unless the program
//   needs that feature switch.
// - `less(a, b)` and `at_most(a, b)` compare, and `mixed(a, b)` is a list that must keep the types of its items.
// - Local values are evaluated at once, needed or not.
// - A lower-case function of several parameters is called only with them written out.
import { Catalogue } from "../../catalogue.ts";
import {
  apply,
  type Definition,
  type Expression,
  isLibrary,
  library,
  operandsOf,
  spine,
  variable,
} from "../../expression.ts";
import { parse } from "../../parse.ts";
import {
  asExpression,
  clauseOf,
  fromClause,
  mapChildren,
  partsOf,
  rewrite,
  variablesIn,
} from "../../traverse.ts";
import { type } from "../../types.ts";
import { plan } from "../plan.ts";
import { itemsOf, words } from "./conditions.ts";
import { comprehensionOf, hoist } from "./hoist.ts";
import ASSEMBLY from "./library/assembly.psm?raw";
import CELLS from "./library/cells.psm?raw";
import CURVES from "./library/curves.psm?raw";
import PRIMITIVES from "./library/primitives.psm?raw";
import TOPOLOGY from "./library/topology.psm?raw";
import VALUES from "./library/values.psm?raw";
import { asIndexing, operation, OPERATOR_OF } from "./operators.ts";

const SWITCHES = words("ADDS_SHAPES SUBTRACTS_SHAPES MULTIPLIES_SHAPES XORS_SHAPES NATURAL");
const POLYMORPHIC: Readonly<Record<string, string>> = { ANY_SUM: "SUM", ANY_DIFF: "DIFF", ANY_PROD: "PROD" };
const SYNTAX: Readonly<Record<string, string>> = {
  AND: "and",
  OR: "or",
  EQ: "==",
  LESS: "<",
  AT_MOST: "<=",
  MIXED: "[mixed]",
};

export function sharedSources(): string[] {
  return [VALUES, CELLS, PRIMITIVES, ASSEMBLY, CURVES, TOPOLOGY].flatMap((text) =>
    text.replaceAll("\r\n", "\n").match(/^(%.*%\n)?DEF [^;]*;/gm)!,
  );
}

/** The catalogue with further names, so that one definition parses without those that it calls. */
export function catalogueWith(helpers: readonly string[], catalogue: Catalogue): Catalogue {
  const names = new Set([
    ...helpers,
    ...SWITCHES,
    ...Object.keys(POLYMORPHIC),
    "WHEN",
    "LESS",
    "AT_MOST",
    "MIXED",
  ]);
  const stubs = [...names].map((name) => ({
    name,
    title: name,
    summary: "",
    example: "",
    group: "",
    inputs: [],
    output: type.any,
    value: 0,
  }));
  const kept = catalogue.definitions.filter(
    ({ name, aliases = [] }) => ![name, ...aliases].some((each) => names.has(each)),
  );
  return new Catalogue([...kept, ...stubs]);
}

/** The value of one definition, ready to print. */
export function readShared(
  name: string,
  source: string,
  switches: ReadonlySet<string>,
  catalogue: Catalogue,
): Expression {
  const { program } = parse(source, catalogue);
  const [{ id, value }] = program.definitions;

  function visit(expression: Expression): Expression {
    if (expression.kind === "variable" && expression.id === id) return library(name);
    const { head, args } = spine(expression);
    const own = head.kind === "library" ? head.name : head.kind === "variable" && head.id === id ? name : "";
    if (own in POLYMORPHIC) return apply(library(POLYMORPHIC[own]), ...args.map(visit));
    const operands = args.length === 1 ? itemsOf(args[0]) : [];
    if (own === "WHEN") return choice(operands);
    if (own === "NOT" && args.length === 1) return operation("not", [visit(args[0])]);
    const operator = OPERATOR_OF[own] ?? SYNTAX[own];
    if (operator && operands.length > 1) return operation(operator, operands.map(visit));
    return own === "SEL" && args.length > 1
      ? asIndexing(head, args.map(visit))!
      : mapChildren(expression, visit);
  }

  function choice([test, yes, no]: readonly Expression[]): Expression {
    const [first, rest] = operandsOf(test, "AND") ?? [];
    const guard = SWITCHES.find((each) => first && isLibrary(first, each));
    if (guard && !switches.has(guard)) return visit(no);
    return { kind: "choice", test: visit(guard ? rest : test), yes: visit(yes), no: visit(no) };
  }

  const alone = {
    definitions: [{ id, label: name, value: visit(value) }],
    statements: [],
    result: { value: variable(id) },
  };
  const ordered = asExpression(plan(alone, catalogue).program);
  return clauseOf(hoist(rewrite(ordered, withComprehensions))).locals.at(-1)!.value;
}

/** Writes out each local function that is used once, if that makes a comprehension. */
function withComprehensions(scope: Expression): Expression {
  if (scope.kind !== "let") return scope;
  return scope.definitions.reduce((current: Expression, { id }: Definition) => {
    const { definitions: locals, body } = current as typeof scope;
    const { value } = locals.find((local) => local.id === id)!;
    if (value.kind !== "function" || variablesIn(current).filter((each) => each === id).length !== 1)
      return current;
    const rest = fromClause({ brackets: [], locals: locals.filter((local) => local.id !== id), body });
    const inlined = rewrite(rest, (part) => (part.kind === "variable" && part.id === id ? value : part));
    return partsOf(inlined).some((part) => comprehensionOf(part)?.each === value) ? inlined : current;
  }, scope);
}
