import { countAllocated } from "../fl/contents.ts";
import { blamed, PlasmError } from "../fl/error.ts";
import { mention } from "../fl/show.ts";
import { type Fn, isSequence, type Sequence, type Value } from "../fl/value.ts";
import type { Port } from "./ports.ts";
import type { Brackets } from "./signature.ts";
import { expect, type } from "./types.ts";
import { shortTitle } from "./node-title.ts";

type Kernel = (...values: unknown[]) => Value;

export interface Operation {
  readonly name: string;
  readonly title: string;
  readonly inputs: Brackets;
  readonly infix?: true;
  readonly apply?: Kernel;
  readonly prepare?: (...values: unknown[]) => Kernel;
}

/** How errors name an operation: by its title, with the PLaSM name where that is another word. */
export function operationName({ name, title }: { name: string; title: string }): string {
  const short = shortTitle(title);
  return short.toUpperCase() === name ? short : `${short} (${name})`;
}

/** The library function of an operation: one checked argument for each bracket, and a finite result. */
export function curry(definition: Operation): Fn {
  const { inputs, apply, prepare } = definition;
  const operation = operationName(definition);
  const readers = inputs.map((bracket) => bracketReader(bracket, operation));
  const last = inputs.length - 1;
  const only = inputs[last].length === 1 ? inputs[last][0] : undefined;
  const onlyName = `${operation} › ${only?.name}`;

  function finish(kernel: Kernel, known: readonly unknown[]): Fn {
    const call = known.length > 0 ? kernel.bind(undefined, ...known) : kernel;
    return (argument, second?: unknown, third?: unknown) => {
      try {
        if (second !== undefined) checkOneArgument(argument, second, third, operation);
        const result = only ? call(expect(only.type, argument, onlyName)) : call(...readers[last](argument));
        if (typeof result === "string" || isSequence(result)) countAllocated(result.length);
        return finite(result, argument);
      } catch (error) {
        throw blamed(error, { operation });
      }
    };
  }

  function stage(index: number, known: readonly unknown[]): Fn {
    if (index < last) {
      return (argument, second?: unknown, third?: unknown) => {
        if (second !== undefined) checkOneArgument(argument, second, third, operation);
        return stage(index + 1, [...known, ...readers[index](argument)]);
      };
    }
    if (apply) return finish(apply, known);
    try {
      const kernel = prepare!(...known);
      // Recursion runs through IF, COMP and CONS: one stack frame less in each lets it go deeper.
      return only?.type === type.any ? kernel : finish(kernel, []);
    } catch (error) {
      throw blamed(error, { operation });
    }
  }

  const curried = stage(0, []);
  if (!definition.infix) return curried;
  return (argument) =>
    isSequence(argument) && argument.length === 2
      ? (curried(argument[1]) as Fn)(argument[0])
      : curried(argument);
}

/** In JavaScript, `CUBOID(1, 2, 3)` would give a segment. What an array's `map` adds to an item is let through. */
function checkOneArgument(first: Value, second: unknown, third: unknown, operation: string): void {
  if (typeof second === "number" && Object.is((third as Sequence | undefined)?.[second], first)) return;
  throw new PlasmError("each call takes one argument. Write f([a, b]) or f(a)(b), not f(a, b)", {
    operation,
  });
}

function finite(result: Value, argument: Value): Value {
  if (typeof result !== "number" || Number.isFinite(result)) return result;
  throw new PlasmError(`there is no finite result for ${mention(argument)}`);
}

function bracketReader(ports: readonly Port[], operation: string): (argument: Value) => unknown[] {
  const names = ports.map((each) => `${operation} › ${each.name}`);
  if (ports.length === 1) return (argument) => [expect(ports[0].type, argument, names[0])];
  const required = ports.filter((each) => !each.optional).length;
  return (argument) => {
    if (!isSequence(argument) || argument.length < required || argument.length > ports.length) {
      const wanted = `<${ports.map((each) => each.name).join(", ")}>`;
      throw new PlasmError(`expected ${wanted}, but got ${mention(argument)}`, { operation });
    }
    return ports.map((each, index) =>
      index < argument.length ? expect(each.type, argument[index], names[index]) : undefined,
    );
  };
}
