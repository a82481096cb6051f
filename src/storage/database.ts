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
}

/** A function of the personal library: a graph that holds it and all that it needs. */
export interface StoredFunction {
  readonly name: string;
  readonly comment?: string;
  readonly text: string;
  /** Its id in that graph. */
  readonly function: string;
}

interface Schema extends DBSchema {
  graphs: { key: string; value: StoredGraph };
  functions: { key: string; value: StoredFunction };
}

export type Database = IDBPDatabase<Schema>;

export async function openDatabase(name = "plasmflow"): Promise<Database> {
  return openDB<Schema>(name, 1, {
    upgrade(database) {
      database.createObjectStore("graphs", { keyPath: "id" });
      database.createObjectStore("functions", { keyPath: "name" });
    },
  });
}
