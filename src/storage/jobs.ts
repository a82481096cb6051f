// Work on whole files, each piece of it in a worker of its own, so that it can be stopped at any moment.
import { type Parts, StoreFull } from "../engine/files/store.ts";
import { PlasmError } from "../fl/error.ts";
import { changedLimits } from "../fl/limits.ts";
import type { Report } from "./contents.ts";

export type Job =
  /** Gives the ids, in order. */
  | { readonly type: "keep"; readonly items: readonly { readonly name: string; readonly parts: Parts }[] }
  | { readonly type: "zip"; readonly parts: Parts }
  | { readonly type: "unzip"; readonly archive: Blob };

export interface Results {
  keep: string[];
  zip: Blob;
  unzip: Parts;
}

export type JobReply =
  | { readonly type: "progress"; readonly fraction: number }
  | { readonly type: "done"; readonly result: Results[Job["type"]] }
  | { readonly type: "failed"; readonly message: string; readonly isFull: boolean };

/** Rejects with the signal's reason if it is stopped. */
export function runJob<J extends Job>(
  job: J,
  report: Report,
  signal: AbortSignal,
): Promise<Results[J["type"]]> {
  signal.throwIfAborted();
  const worker = new Worker(new URL("./job-worker.ts", import.meta.url), {
    type: "module",
    name: changedLimits(),
  });
  return new Promise<Results[J["type"]]>((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.addEventListener("error", () =>
      reject(new PlasmError("a part of the editor did not load; reload the page")),
    );
    worker.addEventListener("message", ({ data }: MessageEvent<JobReply>) => {
      if (data.type === "progress") report(data.fraction);
      else if (data.type === "done") resolve(data.result as Results[J["type"]]);
      else reject(data.isFull ? new StoreFull() : new PlasmError(data.message));
    });
    worker.postMessage(job);
  }).finally(() => worker.terminate());
}
