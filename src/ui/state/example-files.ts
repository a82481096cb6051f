import { FileStore } from "../../engine/files/store.ts";
import type { Graph } from "../../graph/document.ts";
import { textsIn, withLinks } from "../../graph/files.ts";
import { storeContent } from "../../storage/contents.ts";

const plans = import.meta.glob<string>("../../../graphs/*.svg", { query: "?raw", import: "default" });

/** An example with the files that it names stored and linked, as if the user had dropped them. */
export async function withExampleFiles(example: Graph): Promise<Graph> {
  let graph = example;
  for (const path of textsIn(Object.values(example.nodes))) {
    const read = plans[`../../../graphs/${path}`];
    if (!read) continue;
    const parts = new Map([["", new Blob([await read()])]]);
    // If storage is blocked the example still opens, and its loader says what is missing.
    const id = await storeContent(new FileStore(), path, parts, () => {}).catch(() => undefined);
    if (id) graph = withLinks(graph, { [path]: id });
  }
  return graph;
}
