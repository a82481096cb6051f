// Undo and redo. Graphs are immutable and share what did not change, so a step is simply the graph before it.
import type { Graph } from "./document.ts";

const STEPS = 500;

export interface History {
  readonly past: readonly Graph[];
  readonly present: Graph;
  readonly future: readonly Graph[];
  /** The gesture that made `present`. Its further changes join the same step. */
  readonly gesture?: symbol;
}

export function startHistory(graph: Graph): History {
  return { past: [], present: graph, future: [] };
}

/** Changes that follow each other with one `gesture`, such as those of a drag, are one step. */
export function record(history: History, graph: Graph, gesture?: symbol): History {
  if (graph === history.present) return history;
  const continues = gesture !== undefined && gesture === history.gesture;
  const past = continues ? history.past : [...history.past.slice(1 - STEPS), history.present];
  return { past, present: graph, future: [], gesture };
}

export function undo(history: History): History {
  const { past, present, future } = history;
  const previous = past.at(-1);
  return previous ? { past: past.slice(0, -1), present: previous, future: [present, ...future] } : history;
}

export function redo(history: History): History {
  const { past, present, future } = history;
  const next = future.at(0);
  return next ? { past: [...past, present], present: next, future: future.slice(1) } : history;
}
