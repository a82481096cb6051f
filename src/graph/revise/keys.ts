// Structural keys of expressions: two keys are equal if the expressions are, up to the names of their own
// parameters (alpha equivalence). A key costs the size of its expression, and is remembered.
import type { Expression } from "../../program/expression.ts";
import { childrenOf } from "../../program/traverse.ts";

export type KeyOf = (expression: Expression) => string;

// JSON escapes both marks, so that no text of the user's can pass for one.
const VARIABLE = "\0";
const FUNCTION = "\u0001";

let clauses = 0;

/** `identify` gives the id under which a free variable is compared. An expression with a WHERE equals no other. */
export function keyMaker(identify: (id: string) => string): KeyOf {
  const keys = new WeakMap<Expression, string>();
  const variable = (id: string): string => VARIABLE + identify(id) + VARIABLE;

  function make(expression: Expression): string {
    switch (expression.kind) {
      case "literal":
        return JSON.stringify(expression.value);
      case "library":
        return expression.name;
      case "variable":
        return variable(expression.id);
      case "let":
        return `let ${++clauses}`;
      case "function": {
        const inner = childrenOf(expression).map(keyOf).join();
        const depth = inner.split(FUNCTION).length;
        const bound = expression.parameters.reduce(
          (key, { id }, index) => key.replaceAll(variable(id), `#${depth}.${index}`),
          inner,
        );
        return `${FUNCTION}${expression.parameters.map(({ check }) => Boolean(check))}(${bound})`;
      }
      default:
        return `${expression.kind}(${childrenOf(expression).map(keyOf)})`;
    }
  }

  function keyOf(expression: Expression): string {
    if (!keys.has(expression)) keys.set(expression, make(expression));
    return keys.get(expression)!;
  }
  return keyOf;
}

/** What an expression is before its arguments: CUBOID for `CUBOID:<1, 2>`, and "sequence" for `<1, 2>`. */
export function headOf(expression: Expression, keyOf: KeyOf): string {
  if (expression.kind === "apply") return headOf(expression.callee, keyOf);
  if (expression.kind === "function") return FUNCTION + headOf(expression.body, keyOf);
  return expression.kind === "library" || expression.kind === "variable"
    ? keyOf(expression)
    : expression.kind;
}
