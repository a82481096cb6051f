// Calls that the targets write with their own syntax. Each is marked by a library name that no node can have.
import { apply, type Expression, library, literalValue, sequence } from "../../expression.ts";

export const OPERATOR_OF: Readonly<Record<string, string>> = {
  SUM: "+",
  DIFF: "-",
  PROD: "*",
  DIV: "/",
  POWER: "**",
  CARET: "**",
};

/** `[index]` takes a list and a position from 1. `[mixed]` is a list whose items must keep their own types. */
export function operation(operator: string, operands: readonly Expression[]): Expression {
  return apply(library(operator), sequence(operands));
}

export function isOperator(name: string): boolean {
  return !/^[A-Z]/.test(name);
}

/** `SEL:2:xs` as indexing. */
export function asIndexing(
  head: Expression,
  [position, items, ...rest]: readonly Expression[],
): Expression | undefined {
  if (head.kind !== "library" || head.name !== "SEL" || !items) return undefined;
  const at = literalValue(position);
  return Number.isInteger(at) && Number(at) > 0
    ? apply(operation("[index]", [items, position]), ...rest)
    : undefined;
}
