import type { Graph } from "../../graph/document.ts";
import type { OpenedGraph } from "../../graph/file.ts";
import { usedLinks } from "../../graph/files.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { withExampleFiles } from "../state/example-files.ts";
import type { Session } from "../state/session.ts";
import { unpackGraph } from "./link-encoding.ts";

/** The files that a graph uses and its link will lack. Those of the examples come with every PlasmFlow. */
export async function filesLeftOut(graph: Graph, catalogue: Catalogue): Promise<string[]> {
  const { files: supplied } = await withExampleFiles({ ...graph, files: {} });
  return Object.entries(usedLinks(graph, catalogue)).flatMap(([path, id]) =>
    supplied?.[path] === id ? [] : [path],
  );
}

export async function readLink(packed: string, catalogue: Catalogue): Promise<OpenedGraph> {
  const opened = await unpackGraph(packed, catalogue);
  // This stores the examples' files. The graph's own links say whether it means those or others of the same name.
  await withExampleFiles(opened.graph);
  return opened;
}

/** Opens a link as a new graph, beside those that are saved. */
export function openLink({ editor, workspace }: Session, packed: string): Promise<void> {
  return editor.notices.attempt("Could not open the link", async () => {
    const { graph, warnings } = await readLink(packed, editor.catalogue);
    await workspace.create(graph);
    editor.notices.warn(`“${graph.name}” was opened with changes`, warnings);
  });
}
