// What a program knows of files. Each environment sets its host once: Node the disk, the editor IndexedDB.
import { PlasmError } from "../../fl/error.ts";
import { settle } from "../../fl/pending.ts";
import type { ByteSource } from "./bytes.ts";

export interface OpenFile {
  readonly kind: "file";
  /** Differs between files, and changes whenever the content does. Caches are keyed by it. */
  readonly version: string;
  readonly bytes: ByteSource;
}

export interface OpenFolder {
  readonly kind: "folder";
  /** A file at any depth, by a path with `/` between its parts. It never waits. */
  file(path: string): OpenFile | undefined;
}

/** A folder being written. Until `finish`, nothing of it is seen under its name. */
export interface FolderWriter {
  /** Adds to the end of a file, making it if need be. The caller may reuse `bytes` afterwards. */
  append(file: string, bytes: Uint8Array): Promise<void>;
  /** A file as written so far. */
  read(file: string): Promise<ByteSource>;
  remove(file: string): Promise<void>;
  finish(): Promise<void>;
  /** Removes all that was written. */
  abandon(): Promise<void>;
}

/** Where octrees too large for memory are kept, under keys of letters and digits. */
export interface IndexStore {
  /** A finished folder, or undefined. It may throw `Pending`. */
  find(key: string): OpenFolder | undefined;
  create(key: string): Promise<FolderWriter>;
}

export interface Progress {
  /** Such as `Reading scan.laz`. */
  readonly task: string;
  /** From 0 to 1. A task that ends, even by an error, reports 1. */
  readonly fraction: number;
}

export interface FileHost {
  /**
   * What is at a path, or undefined if there is nothing. It may throw `Pending`.
   * `beside` is the URL of the module that asks, if the path is in exported code.
   */
  open(path: string, beside?: string): OpenFile | OpenFolder | undefined;
  /** Replaces a file once the new one is whole. A host without it is never written to. */
  save?(path: string, blocks: Iterable<Uint8Array>): void;
  /** Called often, and in the midst of synchronous work. */
  progress?(progress: Progress): void;
  readonly indexes?: IndexStore;
}

/** A path with nothing at it. The editor answers it with an offer to relink. */
export class MissingFile extends PlasmError {
  constructor(readonly path: string) {
    super(`${path}: there is no such file or folder`);
  }
}

let host: FileHost | undefined;
let callerUrl: string | undefined;

export function setFileHost(next: FileHost): void {
  host = next;
}

export function fileHost(): FileHost {
  if (host) return host;
  throw new PlasmError("files cannot be read here until setFileHost says where they are");
}

/** Whether there was a host to write the file. `blocks` is called only then. */
export function savePath(path: string, blocks: () => Iterable<Uint8Array>): boolean {
  host?.save?.(path, blocks());
  return host?.save !== undefined;
}

/** What is at a path in a program. It may throw `Pending`. */
export function openPath(path: string): OpenFile | OpenFolder {
  if (path.trim() === "") throw new PlasmError("no file is chosen yet: give the path of one");
  const entry = fileHost().open(path, callerUrl);
  if (!entry) throw new MissingFile(path);
  return entry;
}

/** Puts a file's name before the reason of any error that the user's data causes in `action`. */
export function withFileName<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof PlasmError ? new PlasmError(`${path}: ${error.reason}`) : error;
  }
}

export function reportProgress(task: string, fraction: number): void {
  host?.progress?.({ task, fraction });
}

/** `settle`, with relative paths looked for first beside the module whose `import.meta.url` is given. */
export function settleBeside<T>(moduleUrl: string, compute: () => T): Promise<T> {
  return settle(() => {
    const outer = callerUrl;
    callerUrl = moduleUrl;
    try {
      return compute();
    } finally {
      callerUrl = outer;
    }
  });
}
