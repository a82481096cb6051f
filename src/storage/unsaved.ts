// What a closing page has not yet saved. Its transaction may be aborted, but a write to localStorage is synchronous.
import type { Graph } from "../graph/document.ts";
import { readGraph, writeGraph } from "../graph/file.ts";
import type { Catalogue } from "../program/catalogue.ts";
import type { Database } from "./database.ts";
import { saveGraph, type GraphRevision } from "./graphs.ts";
import { recall, recallKeys, remember } from "./preferences.ts";

const PREFIX = "unsaved.";

export interface Unsaved extends GraphRevision {
  readonly text: string;
}

export function stashUnsaved({ id, revision, example }: GraphRevision, graph: Graph): void {
  remember(PREFIX + id, JSON.stringify([revision, writeGraph(graph), example]));
}

export function readUnsaved(id: string): Unsaved | undefined {
  const kept = recall(PREFIX + id);
  if (!kept) return undefined;
  const [revision, text, example] = JSON.parse(kept) as [number, string, string | null];
  return { id, revision, text, example: example ?? undefined };
}

export function clearUnsaved(id: string): void {
  remember(PREFIX + id, undefined);
}

/** Stores the graphs that the database has never had. Changes to one that it has are taken up when that is opened. */
export async function adoptUnsaved(database: Database, catalogue: Catalogue): Promise<void> {
  for (const id of recallKeys(PREFIX)) {
    if ((await database.count("graphs", id)) > 0) continue;
    const unsaved = readUnsaved(id);
    if (unsaved) await saveGraph(database, unsaved, readGraph(unsaved.text, catalogue).graph);
    clearUnsaved(id);
  }
}
