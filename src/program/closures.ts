// The closures that expressions compile to, for those kinds that bind no name.
import { blamed, PlasmError } from "../fl/error.ts";
import { explainOverflow } from "../fl/limits.ts";
import { mention } from "../fl/show.ts";
import type { Fn, Value } from "../fl/value.ts";
import { truth } from "./checks.ts";
import type { Origin } from "./expression.ts";
import type { Code, Frame } from "./frame.ts";

export function constant(value: Value): Code {
  return () => value;
}

export function sequenceCode(items: readonly Code[]): Code {
  // An array that grows by pushing takes room for seventeen items, and most sequences are points.
  const [first, second, third] = items;
  if (items.length === 2) return (frame) => [first(frame), second(frame)];
  if (items.length === 3) return (frame) => [first(frame), second(frame), third(frame)];
  return (frame) => {
    const values: Value[] = [];
    for (let index = 0; index < items.length; index++) values.push(items[index](frame));
    return values;
  };
}

export function applyCode(callee: Code, argument: Code, origin: Origin): Code {
  return (frame) => {
    try {
      const f = callee(frame);
      if (typeof f !== "function") throw notAFunction(f);
      return f(argument(frame));
    } catch (error) {
      throw blamed(explainOverflow(error), origin);
    }
  };
}

function notAFunction(value: Value): PlasmError {
  return new PlasmError(
    `${mention(value)} is not a function, so it cannot be applied. ` +
      "Application groups to the left: are brackets missing, as in f:(g:x)?",
  );
}

export function choiceCode(test: Code, yes: Code, no: Code, origin: Origin = {}): Code {
  const decide = (frame: Frame): Code => {
    try {
      return truth(test(frame)) ? yes : no;
    } catch (error) {
      throw blamed(error, origin);
    }
  };
  return (frame) => decide(frame)(frame);
}

/** Applies a function that is known beforehand. */
export function callCode(f: Fn, argument: Code, origin: Origin): Code {
  return (frame) => {
    try {
      return f(argument(frame));
    } catch (error) {
      throw blamed(explainOverflow(error), origin);
    }
  };
}

/** Applies an operation on one number by its bare kernel. If that fails, the checked function runs and reports the error. */
export function numericCode(f: Fn, kernel: (x: number) => Value, argument: Code, origin: Origin): Code {
  return (frame) => {
    try {
      const x = argument(frame);
      const result = Number.isFinite(x) ? attempt(kernel, x as number) : undefined;
      return Number.isFinite(result) ? result! : f(x);
    } catch (error) {
      throw blamed(explainOverflow(error), origin);
    }
  };
}

function attempt(kernel: (x: number) => Value, x: number): Value | undefined {
  try {
    return kernel(x);
  } catch {
    return undefined;
  }
}

type Operator = "+" | "-" | "*" | "/";

export const ON_NUMBERS: Readonly<Record<string, Operator>> = { SUM: "+", DIFF: "-", PROD: "*", DIV: "/" };

/**
 * Arithmetic is most of what a MAP runs for each vertex, so numbers are folded here, from the left, with no
 * sequence made. At the first operand that is no number, or gives no finite result, the library takes over.
 */
export function arithmeticCode(f: Fn, operator: Operator, operands: readonly Code[], origin: Origin): Code {
  const handOver = (frame: Frame, known: Value[], next: number): Value =>
    callCode(f, () => [...known, ...operands.slice(next).map((operand) => operand(frame))], origin)(frame);
  return (frame) => {
    let a = operands[0](frame);
    for (let index = 1; index < operands.length; index++) {
      const b = operands[index](frame);
      if (typeof a !== "number" || typeof b !== "number") return handOver(frame, [a, b], index + 1);
      const result: number =
        operator === "*" ? a * b : operator === "+" ? a + b : operator === "-" ? a - b : a / b;
      if (!Number.isFinite(result)) return handOver(frame, [a, b], index + 1);
      a = result;
    }
    return a;
  };
}
