import { type FunctionId, type Graph, nodesIn, type Position } from "../../graph/document.ts";
import { type Size, sizeOf } from "../../graph/node-size.ts";
import type { Catalogue } from "../../program/catalogue.ts";

const GAP = 16;

/** The first place from a position downwards where a box covers no node. */
export function freePlace(
  graph: Graph,
  scope: FunctionId | undefined,
  size: Size,
  [x, wanted]: Position,
  catalogue: Catalogue,
): Position {
  const others = nodesIn(graph, scope).map(([id, other]) => {
    const [left, top] = graph.layout[id];
    return { left, top, ...sizeOf(graph, other, catalogue) };
  });
  let y = wanted;
  for (const { left, top, width, height } of others.sort((a, b) => a.top - b.top)) {
    if (x < left + width && left < x + size.width && y < top + height && top < y + size.height)
      y = top + height + GAP;
  }
  return [x, y];
}
