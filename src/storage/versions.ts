// Earlier states of a graph: those that the user named, and those saved automatically.
import type { IDBPObjectStore } from "idb";
import type { Database, Schema, StoredGraph } from "./database.ts";
import { replicate } from "./replicas.ts";

export interface Version {
  readonly time: number;
  /** Empty for an automatic one. */
  readonly name: string;
}

type Store = IDBPObjectStore<Schema, ("graphs" | "versions")[], "versions", "readwrite">;

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** An array sorts after every number, so this holds all the versions of one graph. */
export const versionsOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id], [id, []]);

/**
 * The retention policy: which of the ascending `times` to delete. All of the last hour stay, then one an hour,
 * after a day one a day, and after 30 days one a week.
 */
export function versionsToPrune(times: readonly number[], now: number): number[] {
  const periodOf = (time: number): string => {
    const age = now - time;
    const span = age < HOUR ? 1 : age < DAY ? HOUR : age < 30 * DAY ? DAY : 7 * DAY;
    return `${span} ${Math.floor(time / span)}`;
  };
  return times.filter((time, at) => at + 1 < times.length && periodOf(time) === periodOf(times[at + 1]));
}

/** Keeps a save that is about to be replaced, if work paused after it or none has been kept for a minute. */
export async function archiveVersion(
  store: Store,
  { id, modified, text }: StoredGraph,
  now: number,
): Promise<void> {
  const keys = await store.getAllKeys(versionsOf(id));
  const times = keys.filter(([, , name]) => name === "").map(([, time]) => time);
  if (now - modified < MINUTE && modified - (times.at(-1) ?? -Infinity) < MINUTE) return;
  await Promise.all([
    ...versionsToPrune(times, now).map((time) => store.delete([id, time, ""])),
    store.put(text, [id, modified, ""]),
  ]);
}

/** Gives the graph `to` a copy of each version of the graph `from`. */
export async function copyVersions(store: Store, from: string, to: string): Promise<void> {
  for (let cursor = await store.openCursor(versionsOf(from)); cursor; cursor = await cursor.continue()) {
    const [, time, name] = cursor.key;
    await store.put(cursor.value, [to, time, name]);
  }
}

/** Backs up the named versions of a graph. */
export async function replicateNamedVersions(database: Database, id: string): Promise<void> {
  for (const key of await database.getAllKeys("versions", versionsOf(id)))
    if (key[2] !== "") await replicate(database, "versions", key);
}

/** The latest first. */
export async function listVersions(database: Database, id: string): Promise<Version[]> {
  const keys = await database.getAllKeys("versions", versionsOf(id));
  return keys.map(([, time, name]) => ({ time, name })).reverse();
}

export async function addVersion(database: Database, id: string, name: string, text: string): Promise<void> {
  const time = Date.now();
  const { store, done } = database.transaction("versions", "readwrite", { durability: "strict" });
  await Promise.all([store.put(text, [id, time, name]), done]);
  if (name) await replicate(database, "versions", [id, time, name]);
}

export async function readVersion(database: Database, id: string, { time, name }: Version): Promise<string> {
  const text = await database.get("versions", [id, time, name]);
  if (text === undefined) throw new Error("that version is no longer kept");
  return text;
}

export async function deleteVersion(database: Database, id: string, { time, name }: Version): Promise<void> {
  await database.delete("versions", [id, time, name]);
  await replicate(database, "versions", [id, time, name]);
}
