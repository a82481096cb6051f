// How a file is replaced under Node: whole or not at all, so that a failure or a power cut leaves what was there.
import { mkdirSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname } from "node:path";

export interface Draft {
  /** Where to write, beside the file. */
  readonly path: string;
  /** The permissions of the file that is replaced. */
  readonly mode?: number;
  /** Puts the draft, which must have been flushed, in the file's place. */
  commit(): void;
  /** Removes whatever is left of the draft. */
  discard(): void;
}

/** A link is followed. A folder, a device or a pipe must not be replaced, and has no draft. */
export function draftOf(file: string): Draft | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) return undefined;
  const target = stats ? realpathSync(file) : file;
  const path = `${target}.${crypto.randomUUID()}.draft`;
  mkdirSync(dirname(target), { recursive: true });
  return {
    path,
    mode: stats?.mode,
    commit: () => renameSync(path, target),
    discard: () => rmSync(path, { force: true }),
  };
}
