// The last exploration of each graph. It can be large and can be computed again, so it has a database of its own.
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { Row } from "../explore/study.ts";
import type { Job } from "../explore/job.ts";

/** `run` tells one exploration of a graph from the one that it replaced, which another tab may still be running. */
export interface StoredExploration {
  readonly graph: string;
  readonly run: string;
  readonly job: Job;
}

interface Schema extends DBSchema {
  jobs: { key: string; value: StoredExploration };
  rows: { key: [graph: string, index: number]; value: Row };
}

let opening: Promise<IDBPDatabase<Schema>> | undefined;

function database(): Promise<IDBPDatabase<Schema>> {
  return (opening ??= openDB<Schema>("plasmflow-explorations", 1, {
    upgrade(created) {
      created.createObjectStore("jobs", { keyPath: "graph" });
      created.createObjectStore("rows");
    },
  }));
}

const rowsOf = (graph: string): IDBKeyRange => IDBKeyRange.bound([graph, 0], [graph, Infinity]);

export async function readExploration(graph: string): Promise<{ kept?: StoredExploration; rows: Row[] }> {
  const reading = (await database()).transaction(["jobs", "rows"]);
  const [kept, rows] = await Promise.all([
    reading.objectStore("jobs").get(graph),
    reading.objectStore("rows").getAll(rowsOf(graph)),
  ]);
  // A write that failed leaves a gap, and a run can go on only from before it.
  return { kept, rows: rows.filter(({ index }, at) => index === at) };
}

/** Which run of the graph is stored, if any. */
export async function storedRun(graph: string): Promise<string | undefined> {
  return (await (await database()).get("jobs", graph))?.run;
}

/** Deletes a graph's exploration, and stores `next` with its rows so far, if there is one. */
export async function replaceExploration(
  graph: string,
  next?: StoredExploration,
  rows: readonly Row[] = [],
): Promise<void> {
  const writing = (await database()).transaction(["jobs", "rows"], "readwrite");
  const jobs = writing.objectStore("jobs");
  await Promise.all([
    writing.objectStore("rows").delete(rowsOf(graph)),
    next ? jobs.put(next) : jobs.delete(graph),
    ...rows.map((row) => writing.objectStore("rows").put(row, [graph, row.index])),
    writing.done,
  ]);
}

export async function copyExploration(from: string, to: string): Promise<void> {
  const { kept, rows } = await readExploration(from);
  if (kept) await addExploration({ ...kept, graph: to }, rows);
}

/** Adds a whole exploration, and says whether it did: one that the graph already has is left alone. */
export async function addExploration(kept: StoredExploration, rows: readonly Row[]): Promise<boolean> {
  const writing = (await database()).transaction(["jobs", "rows"], "readwrite");
  const write = async (): Promise<boolean> => {
    if ((await writing.objectStore("jobs").count(kept.graph)) > 0) return false;
    const puts = rows.map((row) => writing.objectStore("rows").put(row, [kept.graph, row.index]));
    await Promise.all([...puts, writing.objectStore("jobs").put(kept)]);
    return true;
  };
  return (await Promise.all([write(), writing.done]))[0];
}

/** Adds rows only if their run is still the stored one, and gives the run that is stored. */
export async function addRows(
  { graph, run }: StoredExploration,
  rows: readonly Row[],
): Promise<string | undefined> {
  const writing = (await database()).transaction(["jobs", "rows"], "readwrite");
  const write = async (): Promise<string | undefined> => {
    const stored = (await writing.objectStore("jobs").get(graph))?.run;
    if (stored === run)
      await Promise.all(rows.map((row) => writing.objectStore("rows").put(row, [graph, row.index])));
    return stored;
  };
  return (await Promise.all([write(), writing.done]))[0];
}
