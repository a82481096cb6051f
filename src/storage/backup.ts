// All that a browser keeps, as the members of one zip. Restoring only ever adds.
import * as v from "valibot";
import type { FileStore, Parts } from "../engine/files/store.ts";
import { messageOf, PlasmError } from "../fl/error.ts";
import { parseJson } from "../formats/text/json.ts";
import { tidyPath } from "../graph/files.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { partsAt } from "./bundle.ts";
import { textOf } from "./contents.ts";
import type { Database, StoredGraph } from "./database.ts";
import { parseExploration, writeExploration } from "./exploration-file.ts";
import { addExploration, readExploration } from "./explorations.ts";
import { replicateAll } from "./replicas.ts";
import { listVersions, readVersion } from "./versions.ts";

export const CONTENTS = "plasmflow-backup.json";
const VERSION = 1;

const time = v.pipe(v.number(), v.safeInteger(), v.minValue(0), v.maxValue(8.64e15));
const contentsSchema = v.object({
  version: v.literal(VERSION),
  graphs: v.array(
    v.object({
      id: v.string(),
      name: v.string(),
      modified: time,
      deleted: v.optional(time),
      versions: v.array(v.object({ time, name: v.string() })),
    }),
  ),
  functions: v.array(
    v.object({ name: v.string(), comment: v.optional(v.string()), text: v.string(), function: v.string() }),
  ),
  files: v.array(v.object({ id: v.string(), name: v.string() })),
});
type Contents = v.InferOutput<typeof contentsSchema>;

const graphPath = (id: string): string => `graphs/${id}.graph.json`;
const versionPath = (id: string, at: number): string => `versions/${id}/${at + 1}.graph.json`;
/** A graph has this member only if it has been explored. */
const explorationPath = (id: string): string => `explorations/${id}.json`;
const filePath = (id: string): string => `files/${id}`;

/** `unsaved` is the open graph, where the store could not take its last changes. Indexes are left out: they are built again. */
export async function packBackup(
  database: Database,
  store: FileStore,
  unsaved?: Pick<StoredGraph, "id" | "name" | "text" | "modified" | "deleted">,
): Promise<Parts> {
  const parts = new Map<string, Blob>();
  const stored = (await database.getAll("graphs")).filter(({ id }) => id !== unsaved?.id);
  const graphs: Contents["graphs"] = [];
  for (const { id, name, text, modified, deleted } of unsaved ? [unsaved, ...stored] : stored) {
    const versions = await listVersions(database, id);
    graphs.push({ id, name, modified, deleted, versions });
    parts.set(graphPath(id), new Blob([text]));
    const { kept, rows } = await readExploration(id);
    if (kept) parts.set(explorationPath(id), new Blob([writeExploration(kept.job, rows)]));
    for (const [at, version] of versions.entries())
      parts.set(versionPath(id, at), new Blob([await readVersion(database, id, version)]));
  }
  const entries = (await store.list()).filter(({ kind }) => kind !== "index");
  for (const { id } of entries)
    for (const [inner, blob] of await store.parts(id)) parts.set(tidyPath(`${filePath(id)}/${inner}`), blob);
  const files = entries.map(({ id, name }) => ({ id, name }));
  const contents: Contents = {
    version: VERSION,
    graphs,
    functions: await database.getAll("functions"),
    files,
  };
  return parts.set(CONTENTS, new Blob([JSON.stringify(contents, undefined, 2)]));
}

export interface Backup extends Omit<Contents, "files"> {
  /** Of every graph and version, by path. */
  readonly texts: ReadonlyMap<string, string>;
  readonly files: readonly { readonly id: string; readonly name: string; readonly parts: Parts }[];
}

/** Reads and checks all of a backup, before anything is restored from it. */
export async function readBackup(parts: Parts): Promise<Backup> {
  const member = (path: string): Parts => {
    const found = parts.has(path) ? new Map([["", parts.get(path)!]]) : partsAt(parts, path);
    if (found.size === 0) throw new PlasmError(`the backup lacks ${path}`);
    return found;
  };
  const textAt = (path: string): Promise<string> => textOf(new Blob([...member(path).values()]));
  const json = parseJson(await textAt(CONTENTS), CONTENTS);
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(VERSION)) }), json))
    throw new PlasmError("the backup was made by a later release of PlasmFlow");
  const { success, output, issues } = v.safeParse(contentsSchema, json);
  if (!success) throw new PlasmError(`${CONTENTS} is damaged at ${v.getDotPath(issues[0]) ?? "its start"}`);
  const texts = new Map<string, string>();
  for (const { id, versions } of output.graphs)
    for (const path of [graphPath(id), ...versions.map((_, at) => versionPath(id, at))])
      texts.set(path, await textAt(path));
  return {
    ...output,
    texts,
    files: output.files.map((file) => ({ ...file, parts: member(filePath(file.id)) })),
  };
}

/** A damaged graph is restored as it is, so that opening it can say what is wrong. */
function renamed(text: string, name: string): string {
  try {
    return JSON.stringify({ ...JSON.parse(text), name });
  } catch {
    return text;
  }
}

/**
 * Adds the graphs and functions of a backup in one transaction, and counts those that were new. One that differs from
 * its namesake here comes in beside it. Restoring the same backup again adds nothing. `ids` has the id that each graph
 * of the backup has here.
 */
export async function mergeBackup(
  database: Database,
  { graphs, functions, texts }: Backup,
): Promise<{ graphs: number; functions: number; ids: ReadonlyMap<string, string> }> {
  const transaction = database.transaction(["graphs", "versions", "functions"], "readwrite", {
    durability: "strict",
  });
  const added = { graphs: 0, functions: 0, ids: new Map<string, string>() };

  async function addGraph({
    id,
    name,
    modified,
    deleted,
    versions,
  }: Contents["graphs"][number]): Promise<void> {
    const [store, history] = [transaction.objectStore("graphs"), transaction.objectStore("versions")];
    let graph = { id, name, text: texts.get(graphPath(id))!, modified, deleted, revision: 1 };
    const here = await store.get(id);
    if (here && (here.text !== graph.text || (here.deleted && !deleted))) {
      const other = `${name} (restored)`;
      graph = {
        ...graph,
        id: `${id}-${modified.toString(36)}`,
        name: other,
        text: renamed(graph.text, other),
      };
    }
    added.ids.set(id, graph.id);
    if ((await store.count(graph.id)) === 0) {
      await store.add(graph);
      added.graphs++;
    }
    for (const [at, version] of versions.entries()) {
      const key: [string, number, string] = [graph.id, version.time, version.name];
      if ((await history.count(key)) === 0) await history.add(texts.get(versionPath(id, at))!, key);
    }
  }

  async function addAll(): Promise<void> {
    for (const graph of graphs) await addGraph(graph);
    const library = transaction.objectStore("functions");
    const known = new Set((await library.getAll()).map((each) => each.function + each.text));
    for (const each of functions.filter((one) => !known.has(one.function + one.text))) {
      let { name } = each;
      for (let number = 2; (await library.count(name)) > 0; number++) name = `${each.name} ${number}`;
      await library.add({ ...each, name });
      added.functions++;
    }
  }

  await Promise.all([addAll(), transaction.done]);
  await replicateAll(database);
  return added;
}

/** Gives the graphs of `ids` their explorations, unless they have one. One that cannot be restored costs only itself. */
export async function mergeExplorations(
  parts: Parts,
  ids: ReadonlyMap<string, string>,
  catalogue: Catalogue,
): Promise<{ count: number; warnings: string[] }> {
  const merged = { count: 0, warnings: [] as string[] };
  for (const [id, graph] of ids) {
    const member = parts.get(explorationPath(id));
    if (!member) continue;
    try {
      const { job, rows } = parseExploration(await member.text(), catalogue);
      if (await addExploration({ graph, run: "restored", job }, rows)) merged.count++;
    } catch (error) {
      merged.warnings.push(`${explorationPath(id)}: ${messageOf(error)}`);
    }
  }
  return merged;
}
