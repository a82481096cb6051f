import type { Graph } from "../graph/document.ts";
import { readGraph, writeGraph } from "../graph/file.ts";
import { usedLinks } from "../graph/files.ts";
import type { Catalogue } from "../program/catalogue.ts";
import type { Database, StoredGraph } from "./database.ts";
import { replicate } from "./replicas.ts";
import { replicateNamedVersions, copyVersions, archiveVersion, versionsOf } from "./versions.ts";

/**
 * The stored graph, and the revision of it, that an edit is based on. Saves use it for optimistic concurrency
 * control.
 */
export type GraphRevision = Pick<StoredGraph, "id" | "revision" | "example">;

export function newGraphRevision(example?: string): GraphRevision {
  const [high, low] = crypto.getRandomValues(new Uint32Array(2));
  return { id: high.toString(36) + low.toString(36), revision: 0, example };
}

/** The latest first. */
export async function listGraphs(database: Database): Promise<StoredGraph[]> {
  return (await database.getAll("graphs")).sort((a, b) => b.modified - a.modified);
}

/**
 * Saves in one transaction, and gives the base of the next save. If another tab has saved since `base`,
 * its work stays as it is and this graph forks: it gets a new id, and copies of the versions.
 */
export async function saveGraph(
  database: Database,
  base: GraphRevision,
  graph: Graph,
): Promise<GraphRevision> {
  const text = writeGraph(graph);
  const save = async (withHistory: boolean): Promise<GraphRevision> => {
    // Strict, so that "Saved" means on the disk, and holds through a power cut.
    const transaction = database.transaction(["graphs", "versions"], "readwrite", { durability: "strict" });
    const write = async (): Promise<GraphRevision> => {
      const [graphs, modified] = [transaction.objectStore("graphs"), Date.now()];
      const stored = await graphs.get(base.id);
      const isConflict = stored !== undefined && stored.revision !== base.revision;
      const { id, revision, example } = isConflict ? newGraphRevision() : base;
      const next = { id, revision: revision + 1, example };
      const replaced = isConflict || !withHistory ? undefined : stored;
      await graphs.put({ ...next, name: graph.name, text, previous: replaced?.text, modified });
      if (replaced) await archiveVersion(transaction.objectStore("versions"), replaced, modified);
      if (isConflict && withHistory) await copyVersions(transaction.objectStore("versions"), base.id, id);
      return next;
    };
    const [next] = await Promise.all([write(), transaction.done]);
    return next;
  };
  // Over quota, save the graph without keeping its earlier versions.
  const saved = await save(true).catch((error: unknown) => {
    if (error instanceof DOMException && error.name === "QuotaExceededError") return save(false);
    throw error;
  });
  await replicate(database, "graphs", saved.id);
  if (saved.id !== base.id) await replicateNamedVersions(database, saved.id);
  return saved;
}

/** A graph's record as it is now, which a list that was read earlier may not show. */
export async function currentRecord(
  database: Database,
  { id, name }: Pick<StoredGraph, "id" | "name">,
): Promise<StoredGraph> {
  const stored = await database.get("graphs", id);
  if (!stored || stored.deleted) throw new Error(`“${name}” has been deleted in another tab`);
  return stored;
}

/** Moves a graph among the deleted ones, or back. A tab that goes on editing it brings it back too. */
export async function markDeleted(
  database: Database,
  id: string,
  deleted: number | undefined,
): Promise<void> {
  const { store, done } = database.transaction("graphs", "readwrite");
  await Promise.all([store.get(id).then((stored) => stored && store.put({ ...stored, deleted })), done]);
  await replicate(database, "graphs", id);
}

/** Removes a deleted graph and its versions, unless it has been brought back meanwhile. Says whether it is gone. */
export async function purgeGraph(database: Database, id: string): Promise<boolean> {
  const versions = await database.getAllKeys("versions", versionsOf(id));
  const transaction = database.transaction(["graphs", "versions"], "readwrite");
  const purge = async (): Promise<void> => {
    if (!(await transaction.objectStore("graphs").get(id))?.deleted) return;
    await transaction.objectStore("graphs").delete(id);
    await transaction.objectStore("versions").delete(versionsOf(id));
  };
  await Promise.all([purge(), transaction.done]);
  await replicate(database, "graphs", id);
  for (const key of versions.filter(([, , name]) => name)) await replicate(database, "versions", key);
  return (await database.count("graphs", id)) === 0;
}

/** The stored graph or, if that is damaged, the version before it. */
export function restoreGraph(
  stored: StoredGraph,
  catalogue: Catalogue,
): { graph: Graph; warnings: readonly string[] } {
  try {
    return readGraph(stored.text, catalogue);
  } catch (error) {
    if (stored.previous === undefined) throw error;
    const { graph, warnings } = readGraph(stored.previous, catalogue);
    return { graph, warnings: ["The last save was damaged, so the one before it was opened.", ...warnings] };
  }
}

/** For the id of each stored file, the names of the graphs that use it. */
export function graphsUsing(graphs: readonly StoredGraph[], catalogue: Catalogue): Map<string, string[]> {
  const users = new Map<string, string[]>();
  for (const stored of graphs.filter(({ text }) => text.includes('\n  "files": '))) {
    const links = usedLinks(restoreGraph(stored, catalogue).graph, catalogue);
    for (const id of new Set(Object.values(links))) users.set(id, [...(users.get(id) ?? []), stored.name]);
  }
  return users;
}
