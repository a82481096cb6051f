import { binomial, factorial, finite, modulo, pascalTriangle, roundHalfAway } from "../../src/fl/numbers.ts";
import { extreme } from "../../src/fl/compare.ts";
import { pointwise, pointwiseUnary } from "../../src/fl/pointwise.ts";
import { show } from "../../src/fl/show.ts";
import { type Fn, isSequence, type Sequence, type Value } from "../../src/fl/value.ts";
import { arithmetic } from "../../src/geometry/operators.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { type Port, port } from "../../src/program/ports.ts";
import { either, expect, listOf, type } from "../../src/program/types.ts";
import { nonEmpty, numeric, scalar } from "../value-types.ts";

const { defineNode, definitions } = defineFamily("numbers");
export default definitions;

/** The operator checks what it is given, so its port need not copy the sequence to check each item. */
function operands(initial: readonly number[]): Port<Sequence, "sequence"> {
  return { ...port.many("operands", type.any, initial), type: type.sequence };
}

function ofScalar(f: (x: number) => number, operation: string): (x: number | Fn) => number | Fn {
  const checked = (x: Value): number => {
    const result = f(expect(type.number, x));
    return Number.isFinite(result) ? result : finite(result, `the number ${show(x)}`);
  };
  return pointwiseUnary(checked, operation) as (x: number | Fn) => number | Fn;
}

export const SUM = defineNode({
  name: "SUM",
  aliases: ["ADD"],
  title: "Add",
  summary: "Adds numbers, vectors or matrices, or unites shapes; functions add point by point.",
  keywords: ["+", "plus", "total"],
  inputs: [[operands([1, 1])]],
  output: type.any,
  apply: pointwise((values) => arithmetic.fold("+", values), "Add (SUM)"),
  traits: ["booleanOperation"],
  example: "SUM:<1,2,3>",
});
export { SUM as ADD };

const negate = arithmetic.negation("Subtract (DIFF)");
const subtract = pointwise((values) => arithmetic.fold("-", values), "Subtract (DIFF)");

export const DIFF = defineNode({
  name: "DIFF",
  title: "Subtract",
  summary: "Takes the other operands away from the first, or negates a lone number or function.",
  keywords: ["-", "minus", "negate"],
  inputs: [[{ ...operands([2, 1]), type: either(type.sequence, scalar) }]],
  output: type.any,
  apply: (values) => (isSequence(values) ? subtract(values) : negate(values)),
  traits: ["booleanOperation"],
  example: "DIFF:<10,2,3>",
});

export const PROD = defineNode({
  name: "PROD",
  title: "Multiply",
  summary: "Multiplies numbers, vectors or matrices, or takes the Cartesian product of shapes.",
  keywords: ["*", "times", "product"],
  inputs: [[operands([2, 2])]],
  output: type.any,
  apply: pointwise((values) => arithmetic.fold("*", values), "Multiply (PROD)"),
  example: "PROD:<2,3,4>",
});

export const DIV = defineNode({
  name: "DIV",
  title: "Divide",
  summary: "Divides a number, vector or matrix by each of the other operands.",
  keywords: ["/", "over", "ratio"],
  inputs: [[operands([1, 2])]],
  output: type.any,
  apply: pointwise((values) => arithmetic.fold("/", values), "Divide (DIV)"),
  example: "DIV:<12,2,3>",
});

export const POWER = defineNode({
  name: "POWER",
  title: "Power",
  summary: "Raises a number to a power, or takes the Cartesian product of shapes.",
  keywords: ["**", "exponent"],
  inputs: [[operands([2, 3])]],
  output: type.any,
  apply: pointwise((values) => arithmetic.fold("**", values), "Power"),
  example: "POWER:<2,10>",
});

export const CARET = defineNode({
  name: "CARET",
  title: "Power or exclusive or",
  summary: "Raises a number to a power, or keeps what lies in an odd number of shapes.",
  keywords: ["^"],
  inputs: [[operands([2, 3])]],
  output: type.any,
  apply: pointwise((values) => arithmetic.fold("^", values), "Power or exclusive or (CARET)"),
  traits: ["booleanOperation"],
  example: "CARET:<2,10>",
});

export const MOD = defineNode({
  name: "MOD",
  title: "Remainder",
  summary: "Gives what is left after a division, with the sign of the divisor.",
  keywords: ["modulo"],
  inputs: [[port.number("dividend", 7), port.number("divisor", 2)]],
  output: type.number,
  apply: modulo,
  example: "MOD:<7,3>",
});

export const SQRT = defineNode({
  name: "SQRT",
  title: "Square root",
  summary: "Gives the square root of a number, or of a function point by point.",
  inputs: [[port.of("x", scalar)]],
  output: scalar,
  apply: ofScalar(Math.sqrt, "Square root (SQRT)"),
  example: "SQRT:2",
});

export const SQR = defineNode({
  name: "SQR",
  title: "Square of a number",
  summary: "Multiplies a number by itself, or a function point by point.",
  inputs: [[port.of("x", scalar)]],
  output: scalar,
  apply: ofScalar((x) => x * x, "Square of a number (SQR)"),
  example: "SQR:3",
});

export const ABS = defineNode({
  name: "ABS",
  title: "Absolute value",
  summary: "Gives a number without its sign.",
  inputs: [[port.number("x")]],
  output: type.number,
  apply: Math.abs,
  example: "ABS:-2",
});

export const SIGN = defineNode({
  name: "SIGN",
  title: "Sign",
  summary: "Gives -1 for a number below zero, and 1 for any other.",
  inputs: [[port.number("x")]],
  output: type.number,
  apply: (x) => (x < 0 ? -1 : 1),
  example: "SIGN:-2",
});

export const FLOOR = defineNode({
  name: "FLOOR",
  title: "Round down",
  summary: "Gives the greatest whole number that is not above a number.",
  inputs: [[port.number("x")]],
  output: type.number,
  apply: Math.floor,
  example: "FLOOR:2.7",
});

export const CEIL = defineNode({
  name: "CEIL",
  title: "Round up",
  summary: "Gives the least whole number that is not below a number.",
  inputs: [[port.number("x")]],
  output: type.number,
  apply: (x) => Math.ceil(x) + 0,
  example: "CEIL:2.2",
});

export const ROUND = defineNode({
  name: "ROUND",
  title: "Round",
  summary: "Gives the nearest whole number; halves go away from zero.",
  inputs: [[port.number("x")]],
  output: type.number,
  apply: roundHalfAway,
  example: "ROUND:2.5",
});

export const BIGGER = defineNode({
  name: "BIGGER",
  title: "Greater of two",
  summary: "Gives the greater of two numbers.",
  keywords: ["maximum"],
  inputs: [[port.of("a", numeric, 0), port.of("b", numeric, 1)]],
  output: type.exact,
  apply: (a, b) => extreme(1, [a, b]),
  example: "BIGGER:<2,5>",
});

export const SMALLER = defineNode({
  name: "SMALLER",
  title: "Lesser of two",
  summary: "Gives the lesser of two numbers.",
  keywords: ["minimum"],
  inputs: [[port.of("a", numeric, 0), port.of("b", numeric, 1)]],
  output: type.exact,
  apply: (a, b) => extreme(-1, [a, b]),
  example: "SMALLER:<2,5>",
});

export const BIGGEST = defineNode({
  name: "BIGGEST",
  title: "Greatest",
  summary: "Gives the greatest number in a sequence.",
  keywords: ["maximum"],
  inputs: [[port.of("numbers", nonEmpty(listOf(numeric)))]],
  output: type.exact,
  apply: (numbers) => extreme(1, numbers),
  example: "BIGGEST:<2,5,3>",
});

export const SMALLEST = defineNode({
  name: "SMALLEST",
  title: "Least",
  summary: "Gives the least number in a sequence.",
  keywords: ["minimum"],
  inputs: [[port.of("numbers", nonEmpty(listOf(numeric)))]],
  output: type.exact,
  apply: (numbers) => extreme(-1, numbers),
  example: "SMALLEST:<2,5,3>",
});

export const FACT = defineNode({
  name: "FACT",
  title: "Factorial",
  summary: "Multiplies the whole numbers from 1 to n, keeping every digit.",
  inputs: [[port.count("n")]],
  output: type.exact,
  apply: factorial,
  traits: ["exactIntegers"],
  example: "FACT:25",
});

export const CHOOSE = defineNode({
  name: "CHOOSE",
  title: "Binomial coefficient",
  summary: "Counts the ways to pick k things out of n, keeping every digit.",
  inputs: [[port.count("n", 5), port.integer("k", 2)]],
  output: type.exact,
  apply: binomial,
  traits: ["exactIntegers"],
  example: "CHOOSE:<5,2>",
});

export const PASCALTRIANGLE = defineNode({
  name: "PASCALTRIANGLE",
  title: "Pascal's triangle",
  summary: "Gives rows 0 to n of the binomial coefficients.",
  inputs: [[port.count("n", 4)]],
  output: type.sequence,
  apply: pascalTriangle,
  traits: ["exactIntegers"],
  example: "PASCALTRIANGLE:4",
});
