import type { Space } from "./space.ts";
import type { Evaluator, Outcome, Row } from "./study.ts";

export interface SweepOptions {
  /** The number of rows that an earlier run gave. */
  readonly from?: number;
  /** Ends the rows at once, without an error. Close the pool to end the work as well. */
  readonly signal?: AbortSignal;
}

/** How far the workers may run ahead of the oldest design that is not done. It bounds the memory. */
const LOOKAHEAD = 512;

/** The rows of a space, in order, whichever worker is first. */
export async function* sweep(
  space: Space,
  evaluator: Evaluator,
  { from = 0, signal }: SweepOptions = {},
): AsyncGenerator<Row> {
  const ahead: (Pick<Row, "index" | "design"> & { outcome: Promise<Outcome> })[] = [];
  let wake: ((nothing: undefined) => void) | undefined;
  const onAbort = (): void => wake?.(undefined);
  signal?.addEventListener("abort", onAbort);
  try {
    for (let next = from; !signal?.aborted && (next < space.size || ahead.length > 0);) {
      for (; next < space.size && ahead.length < LOOKAHEAD; next++) {
        const design = space.at(next);
        const outcome = evaluator.evaluate(design);
        // A rejection is thrown when its row is due. Until then it must not count as unhandled.
        outcome.catch(() => undefined);
        ahead.push({ index: next, design, outcome });
      }
      const { index, design, outcome } = ahead.shift()!;
      // Racing against one promise for the signal would leak every row until the sweep ends.
      const done = await new Promise<Outcome | undefined>((resolve, reject) => {
        wake = resolve;
        outcome.then(resolve, reject);
      });
      if (done) yield { index, design, ...done };
    }
  } finally {
    signal?.removeEventListener("abort", onAbort);
  }
}
