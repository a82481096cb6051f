// Files, folders and indexes in IndexedDB. Each is a record and many pieces, and the record is written last.
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { messageOf, PlasmError } from "../../fl/error.ts";

export interface StoredEntry {
  /** Made from the content, so that it is kept once whatever it is called. */
  readonly id: string;
  readonly kind: "file" | "folder" | "index";
  /** What it was called when it came. */
  readonly name: string;
  readonly size: number;
  readonly added: number;
  /** When an index was last opened. */
  readonly used?: number;
}

/** Blobs by their paths within a folder. A file is one blob, at the empty path. */
export type Parts = ReadonlyMap<string, Blob>;

interface Schema extends DBSchema {
  entries: { key: string; value: StoredEntry };
  /** A piece is a buffer only where the browser refuses Blobs, as Safari does in a private window. */
  pieces: { key: [id: string, path: string, offset: number]; value: Blob | ArrayBuffer };
}

export class StoreFull extends PlasmError {
  constructor() {
    super("the browser’s storage is full");
  }
}

/** How much is gathered before it is written, in one transaction. */
export const PIECE_BYTES = 16 * 2 ** 20;

/** An array sorts after every text and number, so this holds each key that starts with `prefix`. */
const under = (...prefix: string[]): IDBKeyRange => IDBKeyRange.bound(prefix, [...prefix, []]);

const lockOf = (id: string): string => `plasmflow-file ${id}`;

const asBlob = (piece: Blob | ArrayBuffer): Blob => (piece instanceof Blob ? piece : new Blob([piece]));

function explained(error: unknown): PlasmError {
  if (error instanceof PlasmError) return error;
  // A disk that fills before the quota does is reported as a failure to write blobs.
  const isFull =
    error instanceof Error && (error.name === "QuotaExceededError" || /IOError/.test(error.message));
  return isFull ? new StoreFull() : new PlasmError(`the browser’s storage failed: ${messageOf(error)}`);
}

export class FileStore {
  #database?: Promise<IDBPDatabase<Schema>>;

  constructor(readonly name = "plasmflow-files") {}

  /** Runs `work` on the database, and explains its failure. */
  async using<T>(work: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
    try {
      this.#database ??= openDB<Schema>(this.name, 1, {
        upgrade(database) {
          database.createObjectStore("entries", { keyPath: "id" });
          database.createObjectStore("pieces");
        },
        // A later release must not wait for this tab, and a connection that the browser has closed serves no more.
        blocking: (_from, _to, { target }) => {
          (target as IDBDatabase).close();
          this.#database = undefined;
        },
        terminated: () => (this.#database = undefined),
      });
      return await work(await this.#database);
    } catch (error) {
      throw explained(error);
    }
  }

  list(): Promise<StoredEntry[]> {
    return this.using((database) => database.getAll("entries"));
  }

  entry(id: string): Promise<StoredEntry | undefined> {
    return this.using((database) => database.get("entries", id));
  }

  /** All the parts of an entry, or only the one at `path`. No bytes are read, unless they are stored as buffers. */
  parts(id: string, ...path: [string] | []): Promise<Parts> {
    return this.using(async (database) => {
      const [{ store }, range] = [database.transaction("pieces"), under(id, ...path)];
      const [keys, blobs] = await Promise.all([store.getAllKeys(range), store.getAll(range)]);
      const pieces = new Map(keys.map(([, each]): [string, Blob[]] => [each, []]));
      keys.forEach(([, each], at) => pieces.get(each)!.push(asBlob(blobs[at])));
      return new Map([...pieces].map(([each, all]) => [each, all.length === 1 ? all[0] : new Blob(all)]));
    });
  }

  /** Notes that an entry is in use now, unless it has gone. */
  touch(id: string): Promise<unknown> {
    return this.using((database) => {
      const { store, done } = database.transaction("entries", "readwrite");
      return Promise.all([
        store.get(id).then((entry) => entry && store.put({ ...entry, used: Date.now() })),
        done,
      ]);
    });
  }

  remove(id: string): Promise<void> {
    return this.using(async (database) => {
      await database.delete("entries", id);
      await database.delete("pieces", under(id));
    });
  }

  /** Starts to write an entry, once no other tab is writing it; nothing if it is there by then. */
  async draft(id: string): Promise<Draft | undefined> {
    const release = await new Promise<() => void>((granted, refused) => {
      navigator.locks.request(lockOf(id), () => new Promise<void>((end) => granted(end))).catch(refused);
    });
    try {
      if (await this.entry(id)) return void release();
      await this.remove(id);
      return new Draft(this, id, release);
    } catch (error) {
      release();
      throw error;
    }
  }

  /** Frees the pieces of drafts whose writers were stopped. */
  async sweep(): Promise<void> {
    for (let from = IDBKeyRange.lowerBound([""]); ;) {
      const [id] = (await this.using((database) => database.getKey("pieces", from))) ?? [];
      if (id === undefined) return;
      await navigator.locks.request(lockOf(id), { ifAvailable: true }, async (lock) => {
        if (lock && !(await this.entry(id))) await this.remove(id);
      });
      from = IDBKeyRange.lowerBound([id, []]);
    }
  }
}

/** An entry being written. It holds the entry's lock until it is finished or abandoned. */
export class Draft {
  readonly #written = new Map<string, number>();
  readonly #waiting = new Map<string, Uint8Array<ArrayBuffer>[]>();
  #waitingBytes = 0;
  #areBlobsRefused = false;

  constructor(
    private readonly store: FileStore,
    private readonly id: string,
    private readonly release: () => void,
  ) {}

  /** The bytes are the draft's from now on. */
  async append(path: string, bytes: Uint8Array<ArrayBuffer>): Promise<void> {
    if (!this.#waiting.has(path)) this.#waiting.set(path, []);
    this.#waiting.get(path)!.push(bytes);
    this.#waitingBytes += bytes.length;
    if (this.#waitingBytes >= PIECE_BYTES) await this.#flush();
  }

  async read(path: string): Promise<Blob> {
    await this.#flush();
    return (await this.store.parts(this.id, path)).get(path) ?? new Blob();
  }

  async remove(path: string): Promise<void> {
    this.#waiting.delete(path);
    this.#written.delete(path);
    await this.store.using((database) => database.delete("pieces", under(this.id, path)));
  }

  async finish(kind: StoredEntry["kind"], name: string): Promise<void> {
    await this.#flush();
    const size = [...this.#written.values()].reduce((a, b) => a + b, 0);
    await this.store.using((database) => {
      // Strict, because a graph that is shown as saved may name this entry.
      const { store, done } = database.transaction("entries", "readwrite", { durability: "strict" });
      return Promise.all([store.put({ id: this.id, kind, name, size, added: Date.now() }), done]);
    });
    this.release();
  }

  async abandon(): Promise<void> {
    await this.store.remove(this.id).finally(this.release);
  }

  async #flush(): Promise<unknown> {
    const pieces = [...this.#waiting].map(([path, chunks]) => {
      const [offset, blob] = [this.#written.get(path) ?? 0, new Blob(chunks)];
      this.#written.set(path, offset + blob.size);
      return { path, offset, blob };
    });
    this.#waiting.clear();
    this.#waitingBytes = 0;
    const write = (values: readonly (Blob | ArrayBuffer)[]): Promise<unknown> =>
      this.store.using((database) => {
        const { store, done } = database.transaction("pieces", "readwrite");
        const puts = pieces.map(async ({ path, offset }, at) =>
          store.put(values[at], [this.id, path, offset]),
        );
        return Promise.all([done, ...puts]);
      });
    try {
      if (!this.#areBlobsRefused) return await write(pieces.map(({ blob }) => blob));
    } catch (error) {
      if (error instanceof StoreFull) throw error;
      this.#areBlobsRefused = true;
    }
    return write(await Promise.all(pieces.map(({ blob }) => blob.arrayBuffer())));
  }
}
