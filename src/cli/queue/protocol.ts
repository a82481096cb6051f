// What a sweep and its workers keep in Redis. Delivery is at least once: only the sweep knows which designs are
// pending, and it enqueues them again after any failure, so nothing here has to survive a restart.
import { createHash } from "node:crypto";
import type { Design, Outcome, Study } from "../../explore/study.ts";
import type { Limits } from "../explore/threads.ts";
import type { PackVersion } from "../packs/versions.ts";

export const QUEUE = "plasmflow";

/** The data of a job. */
export interface JobData {
  /** The sweep that waits for it. */
  readonly run: string;
  /** The hash of its `StudyPayload`. Other releases read this field, so its name stays. */
  readonly parcel: string;
  readonly design: Design;
}

/** All that a worker needs for the designs of a study. */
export interface StudyPayload {
  readonly version: string;
  readonly study: Study;
  readonly limits: Limits;
  readonly seconds: number;
  /** Absent from a sweep of a release that had no packs. */
  readonly packs?: readonly PackVersion[];
  /** A file's content is the hashes of its chunks. */
  readonly files: readonly {
    readonly path: string;
    readonly inner?: string;
    readonly pieces: readonly string[];
  }[];
}

/** A `fault` means that the worker cannot run the study at all, and ends the sweep. */
export type JobResult = Outcome | { readonly fault: string };

export const contentKey = (hash: string): string => `plasmflow:content:${hash}`;
/** Exists while the sweep runs. Without it, its jobs are dropped. */
export const sweepHeartbeatKey = (run: string): string => `plasmflow:alive:${run}`;
/** Exists while any worker runs. */
export const WORKER_HEARTBEAT_KEY = "plasmflow:served";
/** A hash from job ids to results. */
export const resultsKey = (run: string): string => `plasmflow:answers:${run}`;

/** How long content and results outlive their last use. */
export const TTL_SECONDS = 3600;

export function hashOf(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}
