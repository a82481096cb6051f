// The checks that a definition makes on each call. The interpreter and exported code share them.
import { PlasmError } from "../fl/error.ts";
import { explainOverflow } from "../fl/limits.ts";
import { mention, plural } from "../fl/show.ts";
import { type Fn, isSequence, type Sequence, type Value } from "../fl/value.ts";
import { expect, type } from "./types.ts";

/** Refuses a value that fails its predicate. `parameter` reads like `stair › steps`. */
export function check(value: Value, predicate: Value, parameter: string, predicateName = "its check"): void {
  if (expect(type.function, predicate, parameter)(value) === true) return;
  throw new PlasmError(`${mention(value)} does not pass ${predicateName}`, { operation: parameter });
}

/** `check`, for a predicate that only numbers pass. */
export function checkNumber(value: Value, predicate: Value, parameter: string): asserts value is number {
  check(value, predicate, parameter);
}

/** The items of the argument of a bracket with several parameters. */
export function unpack(argument: Value, count: number, definition: string): Sequence {
  if (isSequence(argument) && argument.length === count) return argument;
  const wanted = `a sequence of ${plural(count, "item")}`;
  throw new PlasmError(`expected ${wanted}, but got ${mention(argument)}`, { operation: definition });
}

/** A function of exported code that calls itself. When the stack runs out, it says which limit was met. */
export function recursive(fn: Fn): Fn {
  return (argument) => {
    try {
      return fn(argument);
    } catch (error) {
      throw explainOverflow(error);
    }
  };
}

/** The test of a choice. */
export function truth(value: Value): boolean {
  return expect(type.boolean, value, "Choice › test");
}
