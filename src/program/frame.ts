import { PlasmError } from "../fl/error.ts";
import type { Value } from "../fl/value.ts";
import { once } from "./calls.ts";
import type { Binder } from "./expression.ts";

/** The values of one call's parameters, or of one group of definitions. */
export interface Frame {
  readonly values: (Value | undefined)[];
  readonly parent: Frame;
  /** The definitions being evaluated, outermost first. */
  active?: Set<number>;
}

/** A compiled expression. */
export type Code = (frame: Frame) => Value;

export interface CompiledDefinition {
  readonly binder: Binder;
  /** Evaluates it, and keeps the value in the frame. */
  readonly store: Code;
  /** The positions of the definitions beside it that its evaluation is sure to need. */
  readonly needs: readonly number[];
}

/**
 * Evaluates a definition and keeps its value. What it is sure to need comes first, from a stack of our own,
 * so that a chain of thousands of definitions costs no depth of calls.
 */
export function force(definitions: readonly CompiledDefinition[], index: number, frame: Frame): Value {
  const active = (frame.active ??= new Set());
  const stack: number[] = [];
  try {
    for (let next: number | undefined = index; frame.values[index] === undefined;) {
      if (next !== undefined) {
        if (active.has(next)) throw cycle(definitions, [...active], next);
        active.add(next);
        stack.push(next);
      }
      const top = stack[stack.length - 1];
      next = definitions[top].needs.find((need) => frame.values[need] === undefined);
      if (next !== undefined) continue;
      once(definitions[top].store, frame);
      active.delete(stack.pop()!);
    }
    return frame.values[index];
  } finally {
    for (const each of stack) active.delete(each);
  }
}

function cycle(definitions: readonly CompiledDefinition[], active: number[], again: number): PlasmError {
  const labels = [...active.slice(active.indexOf(again)), again].map(
    (each) => definitions[each].binder.label,
  );
  return needsItself(labels).locate(definitions[again].binder.origin ?? {});
}

export function needsItself(labels: readonly string[]): PlasmError {
  return new PlasmError(`${labels[0]} needs itself, in the cycle ${labels.join(" → ")}`);
}
