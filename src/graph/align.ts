// Lining nodes up. Axis 0 runs across the canvas, and axis 1 down it.
import type { Catalogue } from "../program/catalogue.ts";
import type { Graph, NodeId, Position } from "./document.ts";
import { sizeOf } from "./node-size.ts";

type Axis = 0 | 1;

const GAPS = [40, 16];

function lengthOf(graph: Graph, id: NodeId, axis: Axis, catalogue: Catalogue): number {
  const { width, height } = sizeOf(graph, graph.nodes[id], catalogue);
  return axis === 0 ? width : height;
}

function inOrder({ layout }: Graph, ids: readonly NodeId[], axis: Axis): NodeId[] {
  return ids.toSorted((a, b) => layout[a][axis] - layout[b][axis]);
}

/** Puts nodes in a row (axis 0) or a column, level with the outermost. Those that would overlap move along. */
export function lineUp(
  graph: Graph,
  ids: readonly NodeId[],
  axis: Axis,
  catalogue: Catalogue,
): Record<NodeId, Position> {
  const edge = ids.reduce((least, id) => Math.min(least, graph.layout[id][1 - axis]), Infinity);
  const positions: Record<NodeId, Position> = {};
  let free = -Infinity;
  for (const id of inOrder(graph, ids, axis)) {
    const start = Math.max(free, graph.layout[id][axis]);
    positions[id] = axis === 0 ? [start, edge] : [edge, start];
    free = start + lengthOf(graph, id, axis, catalogue) + GAPS[axis];
  }
  return positions;
}

/** Makes the gaps between nodes equal, along the axis on which they lie furthest apart. */
export function spaceEvenly(
  graph: Graph,
  ids: readonly NodeId[],
  catalogue: Catalogue,
): Record<NodeId, Position> {
  const reach = (axis: Axis): number => {
    const order = inOrder(graph, ids, axis);
    return graph.layout[order.at(-1)!][axis] - graph.layout[order[0]][axis];
  };
  const axis = reach(0) > reach(1) ? 0 : 1;
  const order = inOrder(graph, ids, axis);
  const taken = order.slice(0, -1).reduce((sum, id) => sum + lengthOf(graph, id, axis, catalogue), 0);
  const gap = Math.max(GAPS[axis], (reach(axis) - taken) / (order.length - 1));
  const positions: Record<NodeId, Position> = {};
  let start = graph.layout[order[0]][axis];
  for (const id of order) {
    const [x, y] = graph.layout[id];
    positions[id] = axis === 0 ? [Math.round(start), y] : [x, Math.round(start)];
    start += lengthOf(graph, id, axis, catalogue) + gap;
  }
  return positions;
}
