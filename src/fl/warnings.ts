// For an operation that has a result to give, but one that may not be what the user expects.
import { PlasmError } from "./error.ts";
import { Pending } from "./pending.ts";

let sink = (message: string): void => console.warn(`warning: ${message}`);

export function warn(message: string): void {
  sink(message);
}

/** Runs `compute`, with its warnings going into `warnings` rather than to the console. */
export function collectWarnings<T>(warnings: Set<string>, compute: () => T): T {
  const outer = sink;
  sink = (message) => void warnings.add(message);
  try {
    return compute();
  } finally {
    sink = outer;
  }
}

/** Fusing the parts of a node's shape, or refining it to edges of some length. */
export type Remedy = "fuse" | { readonly refine: number };

export interface Finding {
  readonly text: string;
  /** What the editor can do about it. */
  readonly remedy?: Remedy;
}

/**
 * A warning that takes work to be sure of. It works until `deadline`, a time of `performance.now`, and if it is
 * unfinished by then, goes on at the next call.
 */
export type Check = (deadline: number) => Finding | "unfinished" | undefined;

/** A check keeps its shape alive, so a loop may leave only so many. */
const MOST_CHECKS = 10_000;

let checks: Check[] | undefined;

/** Leaves a check for when the result has been delivered. Unless someone collects it, it is dropped and costs nothing. */
export function warnLater(check: Check): void {
  if (checks && checks.length < MOST_CHECKS) checks.push(check);
}

/** Runs a check. One that fails, or must wait for a file, finds nothing: the result that it is about stands. */
export function runCheck(check: Check, deadline = Infinity): ReturnType<Check> {
  try {
    return check(deadline);
  } catch (error) {
    if (error instanceof PlasmError || error instanceof Pending) return undefined;
    throw error;
  }
}

/** Sends the checks that are left from now on into a list, or nowhere. Gives the list that had them before. */
export function collectChecks(into: Check[] | undefined): Check[] | undefined {
  const outer = checks;
  checks = into;
  return outer;
}
