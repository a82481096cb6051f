import type { Graph } from "../graph/document.ts";
import { readGraph, writeGraph } from "../graph/file.ts";
import { usedLinks } from "../graph/files.ts";
import type { Catalogue } from "../program/catalogue.ts";
import type { Database, StoredGraph } from "./database.ts";

/** Which stored graph, and which save of it, an editor holds. */
export type Ticket = Pick<StoredGraph, "id" | "revision" | "example">;

export function newTicket(example?: string): Ticket {
  const [high, low] = crypto.getRandomValues(new Uint32Array(2));
  return { id: high.toString(36) + low.toString(36), revision: 0, example };
}

/** The latest first. */
export async function listGraphs(database: Database): Promise<StoredGraph[]> {
  return (await database.getAll("graphs")).sort((a, b) => b.modified - a.modified);
}

/**
 * Saves in one transaction, and gives the ticket for the next save. If another tab has saved since `ticket`,
 * its work stays as it is and this graph gets a new id.
 */
export async function saveGraph(database: Database, ticket: Ticket, graph: Graph): Promise<Ticket> {
  const text = writeGraph(graph);
  const transaction = database.transaction("graphs", "readwrite");
  const write = async (): Promise<Ticket> => {
    const stored = await transaction.store.get(ticket.id);
    const overtaken = stored !== undefined && stored.revision !== ticket.revision;
    const { id, revision, example } = overtaken ? newTicket() : ticket;
    const next = { id, revision: revision + 1, example };
    const previous = overtaken ? undefined : stored?.text;
    await transaction.store.put({ ...next, name: graph.name, text, previous, modified: Date.now() });
    return next;
  };
  const [next] = await Promise.all([write(), transaction.done]);
  return next;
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
