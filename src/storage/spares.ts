// Second copies of graphs, named versions and library functions, in the origin's private file system.
// Chromium deletes all of an origin's IndexedDB when it finds it damaged, which a kill during a write can cause.
import type { StoreKey } from "idb";
import type { Database, Schema } from "./database.ts";

const STORES = ["graphs", "versions", "functions"] as const;
type Store = (typeof STORES)[number];

async function openFolder(): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle("plasmflow-spares", { create: true });
}

/** Makes the spare of a record what the database now holds, or removes it. The database is the master, so this never fails. */
export async function copySpare<S extends Store>(
  database: Database,
  store: S,
  key: StoreKey<Schema, S>,
): Promise<void> {
  const name = `${encodeURIComponent(JSON.stringify([store, key]))}.json`;
  try {
    await navigator.locks.request(`plasmflow-spare ${name}`, async () => {
      const [folder, value] = await Promise.all([openFolder(), database.get(store, key)]);
      // A write goes to this file and is then moved into place. One that was killed leaves it behind.
      await folder.removeEntry(`${name}.crswap`).catch(() => {});
      if (value === undefined) return folder.removeEntry(name);
      const file = await (await folder.getFileHandle(name, { create: true })).createWritable();
      await file.write(JSON.stringify([store, key, value]));
      await file.close();
    });
  } catch {
    // The browser has no such file system, or no room in it.
  }
}

export async function copyAllSpares(database: Database): Promise<void> {
  for (const store of STORES)
    for (const key of await database.getAllKeys(store))
      if (typeof key === "string" || key[2] !== "") await copySpare(database, store, key);
}

/** Refills a database that has no graph at all, in one transaction, and counts the graphs that came back. */
export async function recoverSpares(database: Database): Promise<number> {
  if ((await database.count("graphs")) > 0) return 0;
  const records: [Store, StoreKey<Schema, Store>, Schema[Store]["value"]][] = [];
  const folder = await openFolder().catch(() => undefined);
  for await (const entry of folder?.values() ?? []) {
    if (entry.kind !== "file" || !entry.name.endsWith(".json")) continue;
    try {
      records.push(JSON.parse(await (await entry.getFile()).text()));
    } catch {
      // Its first write was cut off. The others are still good.
    }
  }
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
