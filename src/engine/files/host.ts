// The file host of the editor's worker. The graph links paths to contents, which are in IndexedDB.
import { messageOf, PlasmError } from "../../fl/error.ts";
import { onDemand } from "../../fl/on-demand.ts";
import type { ByteSource } from "../../formats/io/bytes.ts";
import type {
  FileHost,
  FolderWriter,
  IndexStore,
  OpenFile,
  OpenFolder,
  Progress,
} from "../../formats/io/file-host.ts";
import { surplusIndexes } from "../../formats/io/index-eviction.ts";
import { follow, type Links } from "../../graph/files.ts";
import type { Draft, FileStore, Parts } from "./store.ts";

/** Only workers have it. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Each read of a blob is a round trip to the browser, so a short one takes what follows it too. */
const READ_AHEAD = 256 * 1024;
const PROGRESS_MILLISECONDS = 100;

export class StoredFiles implements FileHost {
  #links: Links = {};
  /** The paths that were looked for since a link last changed what one of them means. */
  readonly #asked = new Set<string>();
  readonly #loads = new Map<string, () => Parts | undefined>();
  readonly #absent = new Set<string>();
  /** The tasks under way, the outermost first. */
  readonly #tasks = new Map<string, number>();
  #reported = 0;
  #runBegan = 0;

  constructor(
    private readonly store: FileStore,
    private readonly onProgress: (progress: Progress | undefined) => void,
  ) {}

  /** Takes the links for the next run. True if a path that was used now leads elsewhere. */
  link(links: Links = {}): boolean {
    const isChanged = [...this.#asked].some(
      (path) => follow(links, path)?.id !== follow(this.#links, path)?.id,
    );
    if (isChanged) this.#asked.clear();
    for (const id of this.#absent) this.#loads.delete(id);
    this.#absent.clear();
    this.#links = links;
    this.#runBegan = Date.now();
    return isChanged;
  }

  open(path: string): OpenFile | OpenFolder | undefined {
    this.#asked.add(path);
    const place = follow(this.#links, path);
    const parts = place && this.#partsOf(place.id);
    return parts && entryAt(place.id, parts, place.inner);
  }

  progress({ task, fraction }: Progress): void {
    if (fraction < 1) this.#tasks.set(task, fraction);
    else if (!this.#tasks.delete(task)) return;
    const [outermost] = this.#tasks;
    if (outermost && performance.now() < this.#reported + PROGRESS_MILLISECONDS) return;
    this.#reported = outermost ? performance.now() : -Infinity;
    this.onProgress(outermost && { task: outermost[0], fraction: outermost[1] });
  }

  readonly indexes: IndexStore = {
    find: (key) => {
      const parts = this.#partsOf(indexId(key));
      // A store that is too full to note this still serves the index.
      if (parts) this.store.touch(indexId(key)).catch(() => {});
      return parts && folderAt(indexId(key), parts, "");
    },
    create: async (key) => {
      await this.store.sweep();
      await this.#evictIndexes();
      const draft = await this.store.draft(indexId(key));
      if (!draft) throw new PlasmError("another tab has just built this index; run again to use it");
      return writerOf(draft, () => this.#loads.delete(indexId(key)));
    },
  };

  /** A cloud that still reads one of them keeps its blobs alive. */
  async #evictIndexes(): Promise<void> {
    const indexes = (await this.store.list())
      .filter(({ kind }) => kind === "index")
      .map(({ id, size, added, used = added }) => ({ id, size, used }));
    for (const id of surplusIndexes(indexes, this.#runBegan)) {
      await this.store.remove(id);
      this.#loads.delete(id);
    }
  }

  #partsOf(id: string): Parts | undefined {
    const load = async (): Promise<Parts | undefined> => {
      if (await this.store.entry(id)) return this.store.parts(id);
      this.#absent.add(id);
      return undefined;
    };
    if (!this.#loads.has(id)) this.#loads.set(id, onDemand(load));
    return this.#loads.get(id)!();
  }
}

const indexId = (key: string): string => `index-${key}`;

function writerOf(draft: Draft, onFinish: () => void): FolderWriter {
  return {
    append: (file, bytes) => draft.append(file, new Uint8Array(bytes)),
    read: async (file) => sourceOf(await draft.read(file)),
    remove: (file) => draft.remove(file),
    finish: () => draft.finish("index", "Index of a cloud").then(() => void onFinish()),
    abandon: () => draft.abandon(),
  };
}

function entryAt(id: string, parts: Parts, inner: string): OpenFile | OpenFolder | undefined {
  const file = fileAt(id, parts, inner);
  if (file) return file;
  const prefix = inner && `${inner}/`;
  return [...parts.keys()].some((path) => path.startsWith(prefix)) ? folderAt(id, parts, prefix) : undefined;
}

function folderAt(id: string, parts: Parts, prefix: string): OpenFolder {
  return { kind: "folder", file: (path) => fileAt(id, parts, prefix + path) };
}

function fileAt(id: string, parts: Parts, path: string): OpenFile | undefined {
  const blob = parts.get(path);
  return blob && { kind: "file", version: `${id}/${path}`, bytes: sourceOf(blob) };
}

let ahead: { readonly blob: Blob; readonly start: number; readonly bytes: Uint8Array } | undefined;

function sourceOf(blob: Blob): ByteSource {
  function read(offset: number, length: number): Uint8Array {
    if (length > READ_AHEAD / 4) return readBlob(blob, offset, length);
    if (ahead?.blob !== blob || offset < ahead.start || offset + length > ahead.start + ahead.bytes.length)
      ahead = { blob, start: offset, bytes: readBlob(blob, offset, READ_AHEAD) };
    return ahead.bytes.slice(offset - ahead.start, offset - ahead.start + length);
  }
  return { size: blob.size, read };
}

function readBlob(blob: Blob, offset: number, length: number): Uint8Array {
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob.slice(offset, offset + length)));
  } catch (error) {
    throw new PlasmError(`the stored copy cannot be read; reload the page (${messageOf(error)})`);
  }
}
