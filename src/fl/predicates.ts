import { PlasmError } from "./error.ts";
import { mention } from "./show.ts";
import { isFunction, isNumeric, isSequence, type Sequence, type Value } from "./value.ts";

export function truth(value: Value): boolean {
  if (typeof value === "boolean") return value;
  throw new PlasmError(`expected a truth value, but got ${mention(value)}`);
}

export function isInteger(value: Value): value is number | bigint {
  return typeof value === "bigint" || Number.isInteger(value);
}

export function isEven(integer: number | bigint): boolean {
  return typeof integer === "bigint" ? integer % 2n === 0n : integer % 2 === 0;
}

/** One code point, which may take two UTF-16 units. */
export function isCharacter(value: Value): value is string {
  return typeof value === "string" && /^.$/su.test(value);
}

/** A run of one item is tested once, so a repeated row costs nothing. */
export function isSequenceOf(test: (item: Value) => boolean, value: Value): value is Sequence {
  return (
    isSequence(value) && value.every((item, index) => (index > 0 && item === value[index - 1]) || test(item))
  );
}

export function isMatrixOf(test: (item: Value) => boolean, value: Value): value is readonly Sequence[] {
  if (!isSequence(value) || !value.every(isSequence)) return false;
  return (
    value.every((row) => row.length === value[0].length) &&
    isSequenceOf((row) => isSequenceOf(test, row), value)
  );
}

export function isVector(value: Value): boolean {
  return isSequenceOf(isNumeric, value) || isSequenceOf(isFunction, value);
}

export function isMatrix(value: Value): value is readonly Sequence[] {
  return isMatrixOf(isNumeric, value) || isMatrixOf(isFunction, value);
}
