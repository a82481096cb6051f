import { checkContents } from "./contents.ts";
import { PlasmError } from "./error.ts";
import { checkLimit } from "./limits.ts";
import { finite, toFloat } from "./numbers.ts";
import { pointwise, pointwiseUnary } from "./pointwise.ts";
import { transpose } from "./sequences.ts";
import { mention, plural, show } from "./show.ts";
import { isFunction, isNumeric, isSequence, Opaque, type Sequence, type Value } from "./value.ts";

export type Operator = "+" | "-" | "*" | "/" | "**" | "^";

/**
 * What an operator means where an operand is a shape or a sparse matrix; undefined if it means nothing.
 * `+`, `-` and `^` come with all their operands at once, and the others with two at a time.
 */
export type OpaqueOperator = (operator: Operator, operands: Sequence) => Value | undefined;

const WANTED: Record<Operator, string> = {
  "+": "numbers, vectors, matrices or shapes, all of one kind",
  "-": "numbers, vectors, matrices or shapes, all of one kind",
  "*": "numbers, vectors and matrices, or else shapes",
  "/": "a number, vector or matrix over a number",
  "**": "numbers or shapes, all of one kind",
  "^": "numbers or shapes, all of one kind",
};

/** The operators on every kind of value. The entries of a vector or matrix may be functions. */
export class Arithmetic {
  constructor(private readonly opaque: OpaqueOperator = () => undefined) {}

  /** `a + b + …`, grouped to the left, of operands that are not functions: `pointwise` adds those. */
  fold(operator: Operator, operands: Sequence): Value {
    const first = operands[0];
    const second = operands[1];
    if (operands.length === 2 && typeof first === "number" && typeof second === "number") {
      return ofNumbers(operator, first, second);
    }
    if (operands.length === 0) return neutral(operator);
    if ("+-^".includes(operator) && operands.some(isOpaque)) return this.delegate(operator, operands);
    if (operands.length === 1) return alone(operator, first);
    if (operands.some(isSequence)) checkContents(operands);
    let result = first;
    for (let index = 1; index < operands.length; index++) {
      result = this.binary(operator, result, operands[index]);
    }
    return result;
  }

  binary(operator: Operator, a: Value, b: Value): Value {
    if (typeof a === "number" && typeof b === "number") return ofNumbers(operator, a, b);
    if (isNumeric(a) && isNumeric(b)) return ofNumbers(operator, toFloat(a), toFloat(b));
    if (isFunction(a) || isFunction(b)) return pointwise((values) => this.fold(operator, values))([a, b]);
    if (isOpaque(a) || isOpaque(b)) return this.delegate(operator, [a, b]);
    if (isSequence(a) && isSequence(b)) {
      if (operator === "*") return this.multiply(a, b);
      if (operator === "+" || operator === "-") {
        requireEqualLengths(a, b);
        return a.map((entry, index) => this.binary(operator, entry, b[index]));
      }
    }
    if (operator === "*" && isNumeric(a) && isSequence(b)) return this.scale(a, b);
    if ((operator === "*" || operator === "/") && isSequence(a) && isNumeric(b)) {
      return a.map((entry) => this.binary(operator, entry, b));
    }
    throw misuse(operator, [a, b]);
  }

  /** Each entry times a factor. If that is a function, so is each entry of the result. */
  scale(factor: Value, entries: Sequence): Sequence {
    return entries.map((entry) =>
      isSequence(entry) ? this.scale(factor, entry) : this.binary("*", factor, entry),
    );
  }

  inner(u: Sequence, v: Sequence): Value {
    requireEqualLengths(u, v);
    const plain = innerOfNumbers(u, v);
    if (Number.isFinite(plain)) return plain;
    let sum: Value = 0;
    for (let index = 0; index < u.length; index++) {
      const term = this.binary("*", u[index], v[index]);
      sum = index === 0 ? term : this.binary("+", sum, term);
    }
    return sum;
  }

  negation(operation: string): (operand: Value) => Value {
    return pointwiseUnary((operand) => this.fold("*", [-1, operand]), operation);
  }

  /** A vector is a row on the left of a matrix, and a column on its right. */
  private multiply(a: Sequence, b: Sequence): Value {
    const [left, right] = [rowsOf(a), rowsOf(b)];
    const width = left ? left[0].length : a.length;
    if ((left || right) && width !== b.length) {
      throw new PlasmError(
        `expected as many columns on the left as rows on the right, but got ${width} and ${b.length}`,
      );
    }
    if (!right) return left ? left.map((row) => this.inner(row, b)) : this.inner(a, b);
    const columns = transpose(right);
    checkLimit("sequence", (left?.length ?? 1) * columns.length);
    checkLimit("arithmetic", (left?.length ?? 1) * columns.length * width);
    const times = (row: Sequence): Sequence => columns.map((column) => this.inner(row, column));
    return left ? left.map(times) : times(a);
  }

  private delegate(operator: Operator, operands: Sequence): Value {
    const result = this.opaque(operator, operands);
    if (result === undefined) throw misuse(operator, operands);
    return result;
  }
}

function ofNumbers(operator: Operator, a: number, b: number): number {
  const result =
    operator === "+"
      ? a + b
      : operator === "*"
        ? a * b
        : operator === "-"
          ? a - b
          : operator === "/"
            ? a / b
            : a ** b;
  // Adding zero turns -0 into 0, which ATAN2 would tell apart.
  if (Number.isFinite(result)) return result + 0;
  if (operator === "/" && b === 0) throw new PlasmError(`cannot divide ${show(a)} by zero`);
  return finite(result, `${show(a)} ${operator} ${show(b)}`);
}

/** NaN unless all the entries are plain numbers. */
function innerOfNumbers(u: Sequence, v: Sequence): number {
  let sum = 0;
  for (let index = 0; index < u.length; index++) {
    const a = u[index];
    const b = v[index];
    if (typeof a !== "number" || typeof b !== "number") return NaN;
    sum += a * b;
  }
  return sum;
}

function neutral(operator: Operator): number {
  if (operator === "+") return 0;
  if (operator === "*") return 1;
  throw new PlasmError("expected at least one operand, but got an empty sequence");
}

function alone(operator: Operator, operand: Value): Value {
  if (isNumeric(operand)) return toFloat(operand);
  if (isSequence(operand) || isFunction(operand) || isOpaque(operand)) return operand;
  throw misuse(operator, [operand]);
}

function isOpaque(value: Value): value is Opaque {
  return value instanceof Opaque;
}

/** The rows of a matrix; undefined for a vector. */
function rowsOf(entries: Sequence): readonly Sequence[] | undefined {
  if (!entries.some(isSequence)) return undefined;
  if (entries.every(isSequence)) return entries;
  throw new PlasmError(`expected a vector or a matrix, but got ${mention(entries)}`);
}

function requireEqualLengths(a: Sequence, b: Sequence): void {
  if (a.length === b.length) return;
  throw new PlasmError(
    `expected equal lengths, but ${show(a)} has ${plural(a.length, "item")} and ${show(b)} has ${b.length}`,
  );
}

function misuse(operator: Operator, operands: Sequence): PlasmError {
  const found = operands.length <= 2 ? operands.map(mention).join(" and ") : mention(operands);
  return new PlasmError(`expected ${WANTED[operator]}, but got ${found}`);
}
