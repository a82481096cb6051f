import { apply, type Expression, operandsOf } from "./expression.ts";
import { rewrite } from "./traverse.ts";

/** Writes `(f ~ g):x` as `f:(g:x)`, and `APPLY:<f,x>` as `f:x`, so that data flows through plain calls. */
export function simplify(expression: Expression): Expression {
  return rewrite(expression, plainCall);
}

function plainCall(expression: Expression): Expression {
  if (expression.kind !== "apply") return expression;
  const call = (argument: Expression, callee: Expression): Expression =>
    plainCall({ ...apply(callee, argument), origin: expression.origin });
  const pair = operandsOf(expression, "APPLY");
  if (pair?.length === 2) return call(pair[1], pair[0]);
  const functions = operandsOf(expression.callee, "COMP");
  return functions?.length ? functions.reduceRight(call, expression.argument) : expression;
}
