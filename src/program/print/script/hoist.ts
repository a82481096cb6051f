// A nameless function of Python is one expression. Any that needs more gets a name, just before where it is used.
import {
  type Definition,
  type Expression,
  type ExpressionOf,
  isLibrary,
  spine,
  variable,
} from "../../expression.ts";
import { childrenOf, fromClause, mapChildren } from "../../traverse.ts";

export interface Comprehension {
  readonly each: ExpressionOf<"function">;
  readonly items: Expression;
  readonly filters: boolean;
}

/** `AA:f:xs` or `FILTER:f:xs`, where f is written out and makes no function: in Python, those would share their item. */
export function comprehensionOf(expression: Expression): Comprehension | undefined {
  const { head, args } = spine(expression);
  const [each, items] = args;
  if (args.length !== 2 || each.kind !== "function" || each.parameters.some(({ check }) => check))
    return undefined;
  const filters = isLibrary(head, "FILTER") && each.parameters.length === 1;
  const isPlain = (part: Expression): boolean =>
    part.kind !== "function" && part.kind !== "let" && partsWithin(part).every(isPlain);
  return (filters || isLibrary(head, "AA")) && isPlain(each.body) ? { each, items, filters } : undefined;
}

function partsWithin(expression: Expression): readonly Expression[] {
  const comprehension = comprehensionOf(expression);
  return comprehension ? [comprehension.items] : childrenOf(expression);
}

function isOneExpression(expression: Expression): boolean {
  if (expression.kind === "let") return false;
  if (expression.kind === "function" && (expression.parameters.length > 1 || expression.parameters[0].check))
    return false;
  return partsWithin(expression).every(isOneExpression);
}

export function hoist(whole: Expression): Expression {
  let count = 0;

  function scope(expression: Expression): Expression {
    const [own, last] =
      expression.kind === "let" ? [expression.definitions, expression.body] : [[], expression];
    const locals: Definition[] = [];
    const definedAs = (value: Expression): Expression =>
      value.kind === "function" ? { ...value, body: scope(value.body) } : visit(value);

    function visit(part: Expression): Expression {
      if (isOneExpression(part)) return part;
      if (part.kind === "apply" && comprehensionOf(part)) return { ...part, argument: visit(part.argument) };
      if (part.kind !== "function") return mapChildren(part, visit);
      const id = `hoisted#${++count}`;
      const label = part.origin?.node?.title ?? `with ${part.parameters[0].label}`;
      locals.push({ id, label, value: definedAs(part), generated: true });
      return variable(id);
    }

    for (const definition of own) {
      const value = definedAs(definition.value);
      locals.push({ ...definition, value });
    }
    const body = visit(last);
    return fromClause({ brackets: [], locals, body });
  }

  return scope(whole);
}
