import type { Catalogue } from "../program/catalogue.ts";
import { type Graph, type GraphNode, sourcesOf } from "./document.ts";
import { inputOf, portsOf } from "./ports.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The room that a node takes on the canvas. Automatic layout and drawing both go by it. */
export function sizeOf(graph: Graph, node: GraphNode, catalogue: Catalogue): Size {
  const rows = portsOf(graph, node, catalogue).map(({ name, item }) => {
    const input = inputOf(node, name);
    return item && input ? sourcesOf(input).length + 1 : 1;
  });
  const own = "value" in node || "code" in node ? 1 : 0;
  return { width: 200, height: 56 + 24 * rows.reduce((sum, count) => sum + count, own) };
}
