// Replicas of graphs, named versions and library functions, in the origin private file system.
// Chromium deletes all of an origin's IndexedDB when it finds it damaged, which a kill during a write can cause.
import type { StoreKey } from "idb";
import type { Database, Schema } from "./database.ts";
import { JOURNAL_SUFFIX, openFolder, writePrivateFile } from "./private-files.ts";

const STORES = ["graphs", "versions", "functions"] as const;
type Store = (typeof STORES)[number];
type Replica = [Store, StoreKey<Schema, Store>, Schema[Store]["value"]];

const FOLDER = "plasmflow-spares";

/** Makes a record's replica what the database now holds, or removes it. The database is the primary, so this never fails. */
export async function replicate<S extends Store>(
  database: Database,
  store: S,
  key: StoreKey<Schema, S>,
): Promise<void> {
  const name = `${encodeURIComponent(JSON.stringify([store, key]))}.json`;
  try {
    await navigator.locks.request(`plasmflow-spare ${name}`, async () => {
      const value = await database.get(store, key);
      await writePrivateFile(
        FOLDER,
        name,
        value === undefined ? undefined : JSON.stringify([store, key, value]),
      );
    });
  } catch {
    // The browser has no such file system, or no room in it.
  }
}

export async function replicateAll(database: Database): Promise<void> {
  for (const store of STORES)
    for (const key of await database.getAllKeys(store))
      if (typeof key === "string" || key[2] !== "") await replicate(database, store, key);
}

async function readReplicas(): Promise<Replica[]> {
  const replicas = new Map<string, Replica>();
  const folder = await openFolder(FOLDER).catch(() => undefined);
  for await (const entry of folder?.values() ?? []) {
    const isJournal = entry.name.endsWith(JOURNAL_SUFFIX);
    const name = isJournal ? entry.name.slice(0, -JOURNAL_SUFFIX.length) : entry.name;
    if (entry.kind !== "file" || !name.endsWith(".json")) continue;
    try {
      const replica: Replica = JSON.parse(await (await entry.getFile()).text());
      // A journal that is whole is newer than its file.
      if (isJournal || !replicas.has(name)) replicas.set(name, replica);
    } catch {
      // Its write was cut off. The others are still good.
    }
  }
  return [...replicas.values()];
}

/** Refills a database that has no graph at all, in one transaction, and counts the graphs that came back. */
export async function recoverFromReplicas(database: Database): Promise<number> {
  if ((await database.count("graphs")) > 0) return 0;
  const records = await readReplicas();
  if (records.length === 0) return 0;
  const transaction = database.transaction(STORES, "readwrite", { durability: "strict" });
  const refill = async (): Promise<number> => {
    // Another tab may have got here first.
    if ((await transaction.objectStore("graphs").count()) > 0) return 0;
    for (const [store, key, value] of records)
      await transaction.objectStore(store).put(value, store === "versions" ? key : undefined);
    return records.filter(([store]) => store === "graphs").length;
  };
  const [count] = await Promise.all([refill(), transaction.done]);
  return count;
}
