import type { Graph } from "../../graph/document.ts";
import { readGraph } from "../../graph/file.ts";
import type { Catalogue } from "../../program/catalogue.ts";

const files = import.meta.glob<string>("../../../graphs/*.graph.json", { query: "?raw", import: "default" });
const pictures = import.meta.glob<string>("../../../graphs/*.png", {
  query: "?url",
  import: "default",
  eager: true,
});

export interface Example {
  /** Its file's name, as in `/?example=refectory`. */
  readonly id: string;
  readonly thumbnail?: string;
  readonly load: (catalogue: Catalogue) => Promise<Graph>;
}

export const FIRST_EXAMPLE = "refectory";

export const examples: readonly Example[] = Object.entries(files).map(([path, read]) => {
  const stem = path.slice(0, -".graph.json".length);
  return {
    id: stem.slice(stem.lastIndexOf("/") + 1),
    thumbnail: pictures[`${stem}.png`],
    load: async (catalogue) => readGraph(await read(), catalogue).graph,
  };
});
