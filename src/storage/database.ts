import { type DBSchema, type IDBPDatabase, openDB } from "idb";

/** Graphs are stored as the text of their files, so that one reader checks and migrates both. */
export interface StoredGraph {
  readonly id: string;
  readonly name: string;
  readonly text: string;
  /** The text before the last save, in case this one cannot be read. */
  readonly previous?: string;
  /** Counts the saves, so that a tab can tell when another has saved. */
  readonly revision: number;
  readonly modified: number;
  /** The example that it is a copy of. */
  readonly example?: string;
  /** When it was deleted. It stays until it is deleted for good. */
  readonly deleted?: number;
}

/** A function of the personal library: a graph that holds it and all that it needs. */
export interface StoredFunction {
  readonly name: string;
  readonly comment?: string;
  readonly text: string;
  /** Its id in that graph. */
  readonly function: string;
}

export interface Schema extends DBSchema {
  graphs: { key: string; value: StoredGraph };
  functions: { key: string; value: StoredFunction };
  /** The key tells all but the text, so that listing versions reads none of them. */
  versions: { key: [graph: string, time: number, name: string]; value: string };
}

export type Database = IDBPDatabase<Schema>;

export async function openDatabase(name = "plasmflow"): Promise<Database> {
  const database: Database = await openDB<Schema>(name, 2, {
    upgrade(upgraded, from) {
      if (from < 1) {
        upgraded.createObjectStore("graphs", { keyPath: "id" });
        upgraded.createObjectStore("functions", { keyPath: "name" });
      }
      if (from < 2) upgraded.createObjectStore("versions");
    },
    // Close, or a later release in another tab could never upgrade the database. This tab then reports that its
    // saves fail.
    blocking: () => database.close(),
  });
  return database;
}

/** A browser may evict an origin's storage when the disk is short, unless it has agreed not to. Some ask the user. */
export function askToPersist(): void {
  globalThis.navigator?.storage?.persist().catch(() => {});
}
