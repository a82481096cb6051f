// Reading from an expression or a port's type where numbers are meant.
import { LimitError } from "../fl/limits.ts";
import type { Value } from "../fl/value.ts";
import type { Catalogue } from "../program/catalogue.ts";
import type { NodeDefinition } from "../program/define-node.ts";
import type { Expression } from "../program/expression.ts";
import { Mismatch, type Type } from "../program/types.ts";

export function accepts(type: Type, value: Value): boolean {
  try {
    return !(type.read(value) instanceof Mismatch);
  } catch (error) {
    // A value past a limit is of the type, and its node will say so. One that cannot be converted is not.
    return error instanceof LimitError;
  }
}

export interface LibraryCall {
  readonly definition: NodeDefinition;
  /** One for each bracket that is given: `T:1:2` has two. */
  readonly args: readonly Expression[];
}

/** The library function that an expression applies. Where names are not yet resolved, a variable may name it. */
export function libraryCall(
  expression: Expression,
  catalogue: Catalogue,
  isResolved = true,
): LibraryCall | undefined {
  const args: Expression[] = [];
  let head = expression;
  for (; head.kind === "apply"; head = head.callee) args.unshift(head.argument);
  const name = head.kind === "library" ? head.name : head.kind === "variable" && !isResolved && head.id;
  const definition = name && args.length > 0 && catalogue.find(name);
  return definition ? { definition, args } : undefined;
}

/** The names that stand for numbers, if the whole does: `a` and `b` in `<a / 2, SQRT:b>`, but none in `AA:SIN:c`. */
export function operandNames(written: Expression, catalogue: Catalogue): string[] {
  if (written.kind === "variable") return [written.id];
  const call = libraryCall(written, catalogue, false);
  const isArithmetic = call && (call.definition.group === "numbers" || OPERATORS.has(call.definition.name));
  const operands = written.kind === "sequence" ? written.items : isArithmetic ? call.args : [];
  return operands.flatMap((operand) => operandNames(operand, catalogue));
}

export const OPERATORS: ReadonlySet<string> = new Set(["SUM", "DIFF", "PROD", "DIV", "POWER", "CARET"]);
