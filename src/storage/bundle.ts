// A bundle is a graph with its files at their paths, so that it also runs from the command line once unzipped.
import type { FileStore, Parts } from "../engine/files/store.ts";
import type { Graph } from "../graph/document.ts";
import { writeGraph } from "../graph/file.ts";
import { type Links, textsIn, tidyPath } from "../graph/files.ts";

/** Where a file goes in the bundle. A path that points outside the graph's folder is moved inside it. */
function bundlePathOf(path: string): string {
  return path.replace(/(?<=^|\/)\.\.(?=\/|$)|:/g, "_");
}

/** The file or the folder at a path among some parts. */
export function partsAt(parts: Parts, path: string): Parts {
  const file = parts.get(path);
  if (file) return new Map([["", file]]);
  const prefix = path && `${path}/`;
  const within = [...parts].filter(([each]) => each.startsWith(prefix));
  return new Map(within.map(([each, blob]) => [each.slice(prefix.length), blob]));
}

/** What goes in the bundle, and the paths of the links whose content is not in the store. */
export async function packBundle(
  store: FileStore,
  graph: Graph,
  links: Links,
  fileName: string,
): Promise<{ parts: Parts; missing: string[] }> {
  const parts = new Map([[fileName, new Blob([writeGraph({ ...graph, files: links })])]]);
  const missing: string[] = [];
  for (const [path, id] of Object.entries(links)) {
    if (!(await store.entry(id))) missing.push(path);
    else
      for (const [inner, blob] of await store.parts(id))
        parts.set(tidyPath(`${bundlePathOf(path)}/${inner}`), blob);
  }
  return { parts, missing };
}

/** The folder of a path that names a Potree folder by its description; any other path as it is. */
export function wholeOf(path: string): string {
  return path.replace(/(^|\/)(cloud\.js|metadata\.json)$/, "");
}

/** By path, the files and folders among `beside` that a graph links to or names. */
export function filesFor(graph: Graph, beside: Parts): Map<string, Parts> {
  const named = [...textsIn(Object.values(graph.nodes))].map(tidyPath).filter(Boolean).map(wholeOf);
  const paths = new Set([...Object.keys(graph.files ?? {}), ...named]);
  const found = [...paths].map((path) => [path, partsAt(beside, bundlePathOf(path))] as const);
  return new Map(found.filter(([, parts]) => parts.size > 0));
}
