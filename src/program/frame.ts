import { PlasmError } from "../fl/error.ts";
import type { Value } from "../fl/value.ts";
import { once } from "./calls.ts";
import type { Binder } from "./expression.ts";

/** The values of one call's parameters, or of one group of definitions. */
export interface Frame {
  readonly values: (Value | undefined)[];
  readonly parent: Frame;
  /** For each definition being evaluated, when that began; 0 or absent for the others. */
  began: number[] | undefined;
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

let clock = 0;

/**
 * Evaluates a definition and keeps its value. What it is sure to need comes first, from a stack of our own,
 * so that a chain of thousands of definitions costs no depth of calls.
 */
export function force(definitions: readonly CompiledDefinition[], index: number, frame: Frame): Value {
  const began = (frame.began ??= new Array<number>(definitions.length));
  if (began[index]) throw cycle(definitions, began, index);
  began[index] = ++clock;
  const stack = [index];
  try {
    while (stack.length > 0) {
      const { needs, store } = definitions[stack[stack.length - 1]];
      const next = needs.length > 0 ? firstMissing(needs, frame) : undefined;
      if (next === undefined) {
        once(store, frame);
        began[stack.pop()!] = 0;
      } else {
        if (began[next]) throw cycle(definitions, began, next);
        began[next] = ++clock;
        stack.push(next);
      }
    }
    return frame.values[index]!;
  } finally {
    for (let at = 0; at < stack.length; at++) began[stack[at]] = 0;
  }
}

function firstMissing(needs: readonly number[], { values }: Frame): number | undefined {
  return needs.find((need) => values[need] === undefined);
}

function cycle(
  definitions: readonly CompiledDefinition[],
  began: readonly number[],
  again: number,
): PlasmError {
  const path = [...began.keys()]
    .filter((each) => began[each] >= began[again])
    .sort((a, b) => began[a] - began[b]);
  const labels = [...path, again].map((each) => definitions[each].binder.label);
  return needsItself(labels).locate(definitions[again].binder.origin ?? {});
}

export function needsItself(labels: readonly string[]): PlasmError {
  return new PlasmError(`${labels[0]} needs itself, in the cycle ${labels.join(" → ")}`);
}
