import { blamed } from "./error.ts";
import type { Fn, Sequence, Value } from "./value.ts";

export type Combine = (operands: Sequence) => Value;

/**
 * Extends an operator to functions: `(f + g):x` is `f:x + g:x`, and beside a function any other value is a
 * constant. The function that results runs long after the operator returned, so it names `operation` in its
 * errors itself.
 */
export function pointwise(combine: Combine, operation?: string): Combine {
  function raised(operands: Sequence): Value {
    for (let index = 0; index < operands.length; index++) {
      if (typeof operands[index] === "function") return lift(operands);
    }
    return combine(operands);
  }

  function finish(values: Sequence): Value {
    try {
      return raised(values);
    } catch (error) {
      throw operation ? blamed(error, { operation }) : error;
    }
  }

  function lift(operands: Sequence): Fn {
    const [a, b] = operands;
    if (operands.length === 2) {
      return (x) => finish([typeof a === "function" ? a(x) : a, typeof b === "function" ? b(x) : b]);
    }
    return (x) => {
      const values: Value[] = [];
      for (let index = 0; index < operands.length; index++) {
        const operand = operands[index];
        values.push(typeof operand === "function" ? operand(x) : operand);
      }
      return finish(values);
    };
  }

  return raised;
}

/** The same for an operation of one operand. */
export function pointwiseUnary(change: Fn, operation?: string): Fn {
  const raised = pointwise((operands) => change(operands[0]), operation);
  return (operand) => (typeof operand === "function" ? raised([operand]) : change(operand));
}
