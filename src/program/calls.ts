// Trampolining by re-execution: recursion that does not depend on the size of the JavaScript stack, which in a worker holds only a few hundred
// PLaSM calls. When calls nest too deeply, the stack unwinds to a shallow one. From there the deepest call is run,
// and then each interrupted caller again, with the answer that it was waiting for. Evaluation is pure, so a second
// run makes the same calls in the same order, and a call's number in that order identifies it.
// Cost: a caller runs once more for each of its calls that unwinds the stack.
import { watchHeap } from "../fl/heap.ts";
import { checkLimit } from "../fl/limits.ts";
import type { Value } from "../fl/value.ts";

/** A function call, a group of definitions or one definition, under way. */
interface Activation {
  readonly run: (frame: never) => Value;
  readonly frame: unknown;
  readonly caller: Activation;
  /** Its number among the calls of its caller; -1 if it keeps its own result. */
  readonly ordinal: number;
  /** How many recorded function calls enclose it. */
  readonly level: number;
  calls: number;
  /** The results of its calls that were finished after the stack had unwound. */
  answers?: Map<number, Value>;
}

class Unwinding {
  constructor(readonly deepest: Activation) {}
}

/** Calls nearer the bottom of the stack than this are never interrupted, so no record of them is kept. */
const SHALLOW = 32;
const DEEPEST = 128;

const outermost = (level: number): Activation => ({ calls: 0, level }) as Activation;

let current = outermost(0);
let depth = 0;

/** Runs a body in its frame. `levels` is 1 for the call of a function, and 0 for a group of definitions. */
export function call<Frame>(run: (frame: Frame) => Value, frame: Frame, levels: 0 | 1): Value {
  watchHeap();
  if (depth < SHALLOW) return callDirectly(run, frame);
  const caller = current;
  const ordinal = caller.calls++;
  const level = caller.level + levels;
  checkLimit("recursion", level);
  return (
    caller.answers?.get(ordinal) ??
    start({ run, frame, caller, ordinal, level, calls: 0, answers: undefined })
  );
}

/** Runs what stores its own result, and so may be skipped by a second run of its caller. */
export function once<Frame>(run: (frame: Frame) => Value, frame: Frame): Value {
  if (depth < SHALLOW) return callDirectly(run, frame);
  return start({
    run,
    frame,
    caller: current,
    ordinal: -1,
    level: current.level,
    calls: 0,
    answers: undefined,
  });
}

/** Runs an evaluation that may begin in the midst of another, and that no unwinding leaves. */
export function isolated(run: () => Value): Value {
  const [outer, outerDepth] = [current, depth];
  [current, depth] = [outermost(current.level), 0];
  try {
    return run();
  } finally {
    [current, depth] = [outer, outerDepth];
  }
}

function callDirectly<Frame>(run: (frame: Frame) => Value, frame: Frame): Value {
  depth++;
  try {
    return run(frame);
  } finally {
    depth--;
  }
}

function start(activation: Activation): Value {
  if (depth === DEEPEST) throw new Unwinding(activation);
  return depth === SHALLOW ? trampoline(activation) : execute(activation);
}

function execute(activation: Activation): Value {
  const outer = current;
  current = activation;
  activation.calls = 0;
  depth++;
  try {
    return activation.run(activation.frame as never);
  } finally {
    current = outer;
    depth--;
  }
}

function trampoline(first: Activation): Value {
  for (let next = first; ;) {
    try {
      const value = execute(next);
      if (next === first) return value;
      (next.caller.answers ??= new Map()).set(next.ordinal, value);
      next = next.caller;
    } catch (thrown) {
      if (!(thrown instanceof Unwinding)) throw thrown;
      next = thrown.deepest;
    }
  }
}
