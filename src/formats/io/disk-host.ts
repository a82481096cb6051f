// The file host under Node. Only the Node entry and the command line may import this.
import * as fs from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { messageOf, PlasmError } from "../../fl/error.ts";
import type { ByteSource } from "./bytes.ts";
import { draftOf } from "./atomic-write.ts";
import type { FileHost, FolderWriter, IndexStore, OpenFile, OpenFolder } from "./file-host.ts";
import { surplusIndexes } from "./index-eviction.ts";
import { interruptibly, onInterruption } from "./interruption.ts";

/** Relative paths start from `folder`; without one, from the current folder. */
export function diskHost(folder = "."): FileHost {
  return {
    open(path, beside) {
      const near = beside?.startsWith("file:") && entryAt(resolve(dirname(fileURLToPath(beside)), path));
      return near || entryAt(resolve(folder, path));
    },
    save: (path, blocks) => onDisk(() => saveAt(resolve(folder, path), blocks)),
    indexes,
  };
}

function saveAt(path: string, blocks: Iterable<Uint8Array>): void {
  const draft = draftOf(path);
  if (!draft) throw new PlasmError("it is a folder or a device, not a file");
  const write = (): void => {
    const descriptor = fs.openSync(draft.path, "w", draft.mode);
    try {
      for (const block of blocks) fs.writeFileSync(descriptor, block);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  };
  try {
    interruptibly(write, draft.discard);
    draft.commit();
  } finally {
    draft.discard();
  }
}

function versionOf({ ino, size, mtimeMs, ctimeMs }: fs.Stats): string {
  return `${ino}:${size}:${mtimeMs}:${ctimeMs}`;
}

/** A refusal by the system is a fault in the user's files, not in ours. */
function onDisk<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof PlasmError ? error : new PlasmError(messageOf(error));
  }
}

function entryAt(path: string): OpenFile | OpenFolder | undefined {
  const stats = onDisk(() => (fs.existsSync(path) ? fs.statSync(path) : undefined));
  if (!stats) return undefined;
  if (stats.isFile())
    return { kind: "file", version: `${path}:${versionOf(stats)}`, bytes: sourceAt(path, stats) };
  if (!stats.isDirectory()) throw new PlasmError(`${path} is a pipe or a device; save its content as a file`);
  return {
    kind: "folder",
    file(inner) {
      const entry = entryAt(join(path, inner));
      return entry?.kind === "file" ? entry : undefined;
    },
  };
}

// A lazy cloud has no moment at which to close a file, so each read opens it afresh.
function sourceAt(path: string, stats: fs.Stats): ByteSource {
  function read(offset: number, length: number): Uint8Array {
    const descriptor = fs.openSync(path, "r");
    try {
      const bytes = new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
      let done = 0;
      for (let got = 1; got > 0 && done < length; done += got) {
        got = fs.readSync(descriptor, bytes, done, Math.min(length - done, 2 ** 30), offset + done);
      }
      if (done === length && versionOf(fs.fstatSync(descriptor)) === versionOf(stats)) return bytes;
      throw new PlasmError("the file has changed since it was opened; load it again");
    } finally {
      fs.closeSync(descriptor);
    }
  }
  return { size: stats.size, read: (offset, length) => onDisk(() => read(offset, length)) };
}

/** Writes into a draft beside `folder`, whose files move there at the end. Other files in it stay. */
export function folderWriter(folder: string): FolderWriter {
  if (entryAt(folder)?.kind === "file") throw new PlasmError(`${folder} is a file, and an index is a folder`);
  let draft: string | undefined;
  let release: (() => void) | undefined;
  function inDraft(file: string): string {
    if (!draft) fs.mkdirSync(dirname(resolve(folder)), { recursive: true });
    release ??= onInterruption(discard);
    return join((draft ??= fs.mkdtempSync(`${resolve(folder)}.draft-`)), file);
  }
  function discard(): void {
    if (draft) fs.rmSync(draft, { recursive: true, force: true });
    release?.();
  }
  function finish(): void {
    fs.mkdirSync(folder, { recursive: true });
    // Readers take the description as the sign that the rest is there.
    const rank = (file: string): number => (file.endsWith(".json") ? 1 : 0);
    for (const file of fs.readdirSync(inDraft(".")).sort((a, b) => rank(a) - rank(b))) {
      fs.renameSync(inDraft(file), join(folder, file));
    }
    discard();
  }
  return {
    async append(file, bytes) {
      onDisk(() => fs.appendFileSync(inDraft(file), bytes));
      // A signal is heard only between tasks.
      await new Promise(setImmediate);
    },
    read: async (file) => sourceAt(inDraft(file), fs.statSync(inDraft(file))),
    remove: async (file) => fs.rmSync(inDraft(file)),
    finish: async () => onDisk(finish),
    abandon: async () => discard(),
  };
}

function indexFolder(key: string): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "plasmflow", "indexes", key);
}

/** Another process may be reading an index for this many milliseconds after it opened it. */
const INDEX_IN_USE = 24 * 3600_000;

/** The cache may be read-only, or another process may be tidying it. Neither is a reason to fail. */
function ifPossible(work: () => void): void {
  try {
    work();
  } catch {}
}

function evictIndexes(): void {
  const kept = fs
    .readdirSync(indexFolder(""))
    .filter((key) => /^[\da-f]{32}(\.draft-|$)/.test(key))
    .map((key) => {
      const id = indexFolder(key);
      const size = fs.readdirSync(id).reduce((sum, file) => sum + fs.statSync(join(id, file)).size, 0);
      return { id, size, used: fs.statSync(id).mtimeMs };
    });
  for (const id of surplusIndexes(kept, Date.now() - INDEX_IN_USE)) fs.rmSync(id, { recursive: true });
}

const indexes: IndexStore = {
  find(key) {
    const entry = entryAt(indexFolder(key));
    if (entry?.kind !== "folder") return undefined;
    ifPossible(() => fs.utimesSync(indexFolder(key), new Date(), new Date()));
    return entry;
  },
  async create(key) {
    ifPossible(evictIndexes);
    return folderWriter(indexFolder(key));
  },
};
