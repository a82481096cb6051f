import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import type { Spawn } from "../../explore/pool.ts";
import type { PackSource } from "../../program/catalogue.ts";

export type Limits = readonly (readonly [name: string, value: string])[];

/** A file that a worker has been sent, and where it has put it. */
export interface ReceivedFile {
  readonly path: string;
  readonly inner?: string;
  readonly location: string;
}

export interface ThreadData {
  /** The folder where paths start, or the only files that may be read. */
  readonly files: string | readonly ReceivedFile[];
  readonly limits: Limits;
  readonly packs: readonly PackSource[];
}

export function threads(workerData: ThreadData): Spawn {
  // Left alone, V8 lets each thread's heap grow to several times what is in use, and there is one thread per core.
  setFlagsFromString("--heap-growing-percent=50");
  // The build puts this module in a folder beside the thread's entry.
  const entry = new URL(/* @vite-ignore */ "../thread.js", import.meta.url);
  return (onReply) =>
    new Worker(entry, { workerData, resourceLimits: { maxYoungGenerationSizeMb: 12 } })
      .on("message", onReply)
      .on("error", ({ message }) => onReply({ type: "crashed", message }))
      .on("exit", () => onReply({ type: "crashed", message: "it ended" }));
}
