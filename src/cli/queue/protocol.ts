// What a sweep and its workers keep in Redis. The sweep alone knows which designs are still owed, and offers
// them again after any mishap, so nothing here has to survive a restart.
import { createHash } from "node:crypto";
import type { Design, Outcome, Study } from "../../explore/study.ts";
import type { Limits } from "../explore/threads.ts";
import type { PackVersion } from "../packs/versions.ts";

export const QUEUE = "plasmflow";

/** The data of a job. */
export interface Order {
  /** The sweep that waits for it. */
  readonly run: string;
  /** The hash of its `Parcel`. */
  readonly parcel: string;
  readonly design: Design;
}

/** All that a worker needs for the designs of a study. */
export interface Parcel {
  readonly version: string;
  readonly study: Study;
  readonly limits: Limits;
  readonly seconds: number;
  /** Absent from a sweep of a release that had no packs. */
  readonly packs?: readonly PackVersion[];
  /** A file's content is the hashes of its pieces. */
  readonly files: readonly {
    readonly path: string;
    readonly inner?: string;
    readonly pieces: readonly string[];
  }[];
}

/** A fault is the worker's, not the design's, and ends the sweep. */
export type Answer = Outcome | { readonly fault: string };

export const contentKey = (hash: string): string => `plasmflow:content:${hash}`;
/** Exists while the sweep runs. Without it, its jobs are dropped. */
export const aliveKey = (run: string): string => `plasmflow:alive:${run}`;
/** Exists while any worker runs. */
export const SERVED_KEY = "plasmflow:served";
/** A hash from job ids to answers. */
export const answersKey = (run: string): string => `plasmflow:answers:${run}`;

/** How long content and answers outlive their last use. */
export const KEEP_SECONDS = 3600;

export function hashOf(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}
