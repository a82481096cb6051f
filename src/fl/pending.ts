import { explainOverflow } from "./limits.ts";

/**
 * Evaluation is synchronous, so that any function can be handed to any combinator. An operation that must
 * wait, for a file or for code loaded on demand, throws this; whoever runs the evaluation awaits `ready`
 * and tries again. The operation keeps what arrived, or the failure, for that second try.
 */
export class Pending extends Error {
  readonly ready: Promise<unknown>;

  constructor(ready: Promise<unknown>) {
    super("This operation waits for data. Call it inside settle(() => …).");
    this.ready = ready;
  }
}

/** Runs `compute` until it no longer has to wait. */
export async function settle<T>(compute: () => T): Promise<T> {
  for (;;) {
    try {
      return compute();
    } catch (error) {
      if (!(error instanceof Pending)) throw explainOverflow(error);
      await error.ready;
    }
  }
}
