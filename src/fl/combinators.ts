// A program's recursion runs through the functions made here. Each is one small stack frame that calls its
// parts directly, so none goes through Array.prototype.map or another of these.
import { RetainedResults } from "./contents.ts";
import { PlasmError } from "./error.ts";
import { mention } from "./show.ts";
import type { Fn, Sequence, Value } from "./value.ts";

export function applyToAll(f: Fn, items: Sequence): Sequence {
  const results: Value[] = [];
  const retained = new RetainedResults();
  for (let index = 0; index < items.length; index++) results.push(retained.keep(f(items[index])));
  return results;
}

/** The memory of so few results is not worth measuring. */
const FEW = 16;

/** `[f, g, …]` */
export function construct(functions: readonly Fn[]): (argument: Value) => Sequence {
  return (argument) => {
    if (functions.length > FEW) return applyToAll((f) => (f as Fn)(argument), functions);
    const results: Value[] = [];
    for (let index = 0; index < functions.length; index++) results.push(functions[index](argument));
    return results;
  };
}

/** `f ~ g ~ …`: the last function runs first. */
export function compose(functions: readonly Fn[]): Fn {
  if (functions.length === 2) {
    const [outer, inner] = functions;
    return (argument) => outer(inner(argument));
  }
  return (argument) => {
    for (let index = functions.length - 1; index >= 0; index--) argument = functions[index](argument);
    return argument;
  };
}

/** What a test answered. Nothing but a truth value will do: no number or sequence counts as true. */
export function verdict(answer: Value, operation?: string): boolean {
  if (typeof answer === "boolean") return answer;
  const reason = `expected the test to give a truth value, but it gave ${mention(answer)}`;
  throw new PlasmError(reason, operation ? { operation } : {});
}

export function conditional(test: Fn, ifTrue: Fn, ifFalse: Fn, operation: string): Fn {
  return (argument) => (verdict(test(argument), operation) ? ifTrue(argument) : ifFalse(argument));
}

/** Takes `<test, function>` pairs. */
export function firstMatch(cases: readonly (readonly Fn[])[], operation: string): Fn {
  return (argument) => {
    for (let index = 0; index < cases.length; index++) {
      if (verdict(cases[index][0](argument), operation)) return cases[index][1](argument);
    }
    throw new PlasmError(`no test holds for ${mention(argument)}`, { operation });
  };
}

/** `items` is not empty, here and in the two folds below. */
export function foldLeft(f: Fn, items: Sequence): Value {
  let result = items[0];
  for (let index = 1; index < items.length; index++) result = f([result, items[index]]);
  return result;
}

export function foldRight(f: Fn, items: Sequence): Value {
  let result = items[items.length - 1];
  for (let index = items.length - 2; index >= 0; index--) result = f([items[index], result]);
  return result;
}

/** Of an odd number of items, the first half is the shorter. */
export function foldTree(f: Fn, items: Sequence, from = 0, to = items.length): Value {
  if (to - from === 1) return items[from];
  const middle = from + Math.floor((to - from) / 2);
  return f([foldTree(f, items, from, middle), foldTree(f, items, middle, to)]);
}
