import { Pending } from "./pending.ts";

/** A getter for something that loads when first asked for. It throws `Pending` until that has arrived. */
export function onDemand<T>(load: () => Promise<T>): () => T {
  let loading: Promise<unknown> | undefined;
  let outcome: { value: T } | { error: unknown } | undefined;
  return () => {
    if (!outcome) {
      loading ??= load().then(
        (value) => (outcome = { value }),
        (error: unknown) => (outcome = { error }),
      );
      throw new Pending(loading);
    }
    if ("value" in outcome) return outcome.value;
    // A failure is told once, so that a later call tries again.
    const { error } = outcome;
    outcome = loading = undefined;
    throw error;
  };
}
