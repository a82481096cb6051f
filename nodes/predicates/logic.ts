import { applyToAll, verdict } from "../../src/fl/combinators.ts";
import { compare, equal } from "../../src/fl/compare.ts";
import { pointwise, pointwiseUnary } from "../../src/fl/pointwise.ts";
import { truth } from "../../src/fl/predicates.ts";
import { type Fn, isSequence, type Sequence } from "../../src/fl/value.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { either, type } from "../../src/program/types.ts";
import { numeric } from "../value-types.ts";

const { defineNode, defineConstant, definitions } = defineFamily("predicates");
export default definitions;

const condition = either(type.boolean, type.function);
const ordered = { ...either(numeric, type.text), control: numeric.control };

function connective(
  decide: (truths: readonly boolean[]) => boolean,
  operation: string,
): (operands: Sequence) => boolean | Fn {
  const raised = pointwise((values) => decide(values.map(truth)), operation);
  return (operands) => raised(operands) as boolean | Fn;
}

export const TRUE = defineConstant({
  name: "TRUE",
  title: "True",
  summary: "The truth value of what holds.",
  output: type.boolean,
  value: true,
  example: "TRUE",
});

export const FALSE = defineConstant({
  name: "FALSE",
  title: "False",
  summary: "The truth value of what does not hold.",
  output: type.boolean,
  value: false,
  example: "FALSE",
});

export const AND = defineNode({
  name: "AND",
  title: "And",
  summary: "Tells whether all operands are true; of tests, makes the test that all pass.",
  keywords: ["all"],
  inputs: [[port.many("operands", condition)]],
  output: condition,
  apply: connective((truths) => !truths.includes(false), "And"),
  example: "AND:<TRUE,FALSE>",
});

export const OR = defineNode({
  name: "OR",
  title: "Or",
  summary: "Tells whether any operand is true; of tests, makes the test that any passes.",
  keywords: ["any"],
  inputs: [[port.many("operands", condition)]],
  output: condition,
  apply: connective((truths) => truths.includes(true), "Or"),
  example: "OR:<TRUE,FALSE>",
});

const negate: Fn = pointwiseUnary(
  (value) => (isSequence(value) ? applyToAll(negate, value) : !truth(value)),
  "Not",
);
const negatable = either(condition, type.sequence);

export const NOT = defineNode({
  name: "NOT",
  title: "Not",
  summary: "Gives the opposite of a truth value, of a test, or of each item of a sequence.",
  inputs: [[port.of("operand", negatable)]],
  output: negatable,
  apply: (operand) => negate(operand) as boolean | Fn | Sequence,
  example: "NOT:TRUE",
});

export const EQ = defineNode({
  name: "EQ",
  title: "Equal",
  summary: "Tells whether all operands are the same, at every depth.",
  keywords: ["="],
  inputs: [[port.many("operands", type.any)]],
  output: type.boolean,
  apply: (values) => values.every((value) => equal(values[0], value)),
  example: "EQ:<2, 1 + 1>",
});

export const NEQ = defineNode({
  name: "NEQ",
  title: "Not equal",
  summary: "Tells whether any two operands differ.",
  keywords: ["different"],
  inputs: [[port.many("operands", type.any)]],
  output: type.boolean,
  apply: (values) => values.some((value) => !equal(values[0], value)),
  example: "NEQ:<1,2>",
});

export const LT = defineNode({
  name: "LT",
  title: "Less than",
  summary: "Tells whether a value is below a bound, which comes first.",
  keywords: ["<", "compare"],
  inputs: [[port.of("bound", ordered, 0)], [port.of("value", ordered)]],
  output: type.boolean,
  apply: (bound, value) => compare(value, bound) < 0,
  example: "LT:2:1",
});

export const LE = defineNode({
  name: "LE",
  title: "At most",
  summary: "Tells whether a value is at or below a bound, which comes first.",
  keywords: ["<=", "compare"],
  inputs: [[port.of("bound", ordered, 0)], [port.of("value", ordered)]],
  output: type.boolean,
  apply: (bound, value) => compare(value, bound) <= 0,
  example: "LE:2:1",
});

export const GT = defineNode({
  name: "GT",
  title: "Greater than",
  summary: "Tells whether a value is above a bound, which comes first.",
  keywords: [">", "compare"],
  inputs: [[port.of("bound", ordered, 0)], [port.of("value", ordered)]],
  output: type.boolean,
  apply: (bound, value) => compare(value, bound) > 0,
  example: "GT:2:1",
});

export const GE = defineNode({
  name: "GE",
  title: "At least",
  summary: "Tells whether a value is at or above a bound, which comes first.",
  keywords: [">=", "compare"],
  inputs: [[port.of("bound", ordered, 0)], [port.of("value", ordered)]],
  output: type.boolean,
  apply: (bound, value) => compare(value, bound) >= 0,
  example: "GE:2:1",
});

export const ISLT = defineNode({
  name: "ISLT",
  title: "Pair is less than",
  summary: "Tells whether the second of a pair is below the first.",
  keywords: ["compare"],
  inputs: [[port.of("bound", ordered), port.of("value", ordered)]],
  output: type.boolean,
  apply: (bound, value) => compare(value, bound) < 0,
  example: "ISLT:<2,1>",
});

export const ISLE = defineNode({
  name: "ISLE",
  title: "Pair is at most",
  summary: "Tells whether the second of a pair is at or below the first.",
  keywords: ["compare"],
  inputs: [[port.of("bound", ordered), port.of("value", ordered)]],
  output: type.boolean,
  apply: (bound, value) => compare(value, bound) <= 0,
  example: "ISLE:<2,1>",
});

export const ISGT = defineNode({
  name: "ISGT",
  title: "Pair is greater than",
  summary: "Tells whether the second of a pair is above the first.",
  keywords: ["compare"],
  inputs: [[port.of("bound", ordered), port.of("value", ordered)]],
  output: type.boolean,
  apply: (bound, value) => compare(value, bound) > 0,
  example: "ISGT:<2,1>",
});

export const ISGE = defineNode({
  name: "ISGE",
  title: "Pair is at least",
  summary: "Tells whether the second of a pair is at or above the first.",
  keywords: ["compare"],
  inputs: [[port.of("bound", ordered), port.of("value", ordered)]],
  output: type.boolean,
  apply: (bound, value) => compare(value, bound) >= 0,
  example: "ISGE:<2,1>",
});

export const EVERY = defineNode({
  name: "EVERY",
  title: "Every item passes",
  summary: "Tells whether all the items pass a test.",
  keywords: ["all"],
  inputs: [[port.function("test"), port.sequence("items")]],
  output: type.boolean,
  apply: (test, items) => items.every((item) => verdict(test(item))),
  example: "EVERY:<ISEVEN,<2,4,6>>",
});
