// Automatic layout. A graph is an expression tree with some sharing, so it is laid out as a tree: each node just
// left of its first user, and the sources of a node in the order of its ports, so that their wires do not cross.
import type { Catalogue } from "../program/catalogue.ts";
import { topologicalOrder } from "../program/topological-order.ts";
import {
  type FunctionId,
  type Graph,
  type NodeId,
  nodesIn,
  type Position,
  sourcesOf,
  wiredInto,
} from "./document.ts";
import { type Size, sizeOf } from "./node-size.ts";
import { resultNode } from "./parameters.ts";
import { inputOf, portsOf } from "./ports.ts";

const COLUMN_GAP = 56;
const ROW_GAP = 20;

/** New positions for the nodes of one scope. Notes stand above the first columns. */
export function tidy(
  graph: Graph,
  scope: FunctionId | undefined,
  catalogue: Catalogue,
): Record<NodeId, Position> {
  const all = nodesIn(graph, scope);
  const sizes = new Map(all.map(([id, node]) => [id, sizeOf(graph, node, catalogue)]));
  const ids = all.flatMap(([id, node]) => (node.type === "note" ? [] : [id]));
  const sources = new Map(ids.map((id) => [id, sourcesInOrder(graph, id, catalogue)]));

  // Columns count from the right. A node's parent is the user that decides its column.
  const column = new Map(ids.map((id) => [id, 0]));
  const parent = new Map<NodeId, NodeId>();
  for (const id of topologicalOrder(ids, (each) => sources.get(each)!).reverse()) {
    for (const source of sources.get(id)!) {
      if (column.get(source)! > column.get(id)! + 1) continue;
      column.set(source, column.get(id)! + 1);
      parent.set(source, id);
    }
  }
  // A value that only references read is an input to the rest, not a result.
  const first = [...column.values()].reduce((most, index) => Math.max(most, index), 0);
  for (const node of Object.values(graph.nodes)) {
    if (node.type === "reference" && !parent.has(node.node) && sources.get(node.node)?.length === 0)
      column.set(node.node, first);
  }
  const children = (id: NodeId): NodeId[] => sources.get(id)!.filter((source) => parent.get(source) === id);
  const result = resultNode(graph, scope);
  const roots = ids
    .filter((id) => !parent.has(id))
    .sort((a, b) => Number(b === result) - Number(a === result));
  const tops = rows(roots, children, column, sizes);

  const widths = new Array<number>(first + 1).fill(0);
  for (const [id, index] of column) widths[index] = Math.max(widths[index], sizes.get(id)!.width);
  const lefts = widths.map(() => 0);
  for (let index = widths.length - 2; index >= 0; index--)
    lefts[index] = lefts[index + 1] + widths[index + 1] + COLUMN_GAP;
  const layout: Record<NodeId, Position> = {};
  for (const id of ids) layout[id] = [lefts[column.get(id)!], Math.round(tops.get(id)!)];
  let left = 0;
  for (const [id, { width, height }] of sizes) {
    if (column.has(id)) continue;
    const beneath = ids.filter(
      (each) => layout[each][0] < left + width && left < layout[each][0] + sizes.get(each)!.width,
    );
    const top = beneath.reduce((least, each) => Math.min(least, layout[each][1]), Infinity);
    layout[id] = [left, (beneath.length > 0 ? top : 0) - height - 2 * ROW_GAP];
    left += width + COLUMN_GAP;
  }
  return layout;
}

function sourcesInOrder(graph: Graph, id: NodeId, catalogue: Catalogue): NodeId[] {
  const node = graph.nodes[id];
  const inputs = portsOf(graph, node, catalogue).flatMap(({ name }) => inputOf(node, name) ?? []);
  return [...new Set(inputs.flatMap(sourcesOf).flatMap((source) => ("from" in source ? source.from : [])))];
}

/** The top of each node: as high as its column allows, and level with the middle of its children. */
function rows(
  roots: readonly NodeId[],
  children: (id: NodeId) => NodeId[],
  column: ReadonlyMap<NodeId, number>,
  sizes: ReadonlyMap<NodeId, Size>,
): Map<NodeId, number> {
  const tops = new Map<NodeId, number>();
  const free: number[] = [];
  const height = (id: NodeId): number => sizes.get(id)!.height;
  const stack = roots.toReversed().map((id) => ({ id, least: 0, isOpen: false }));
  for (let step = stack.at(-1); step; step = stack.at(-1)) {
    const { id } = step;
    const below = children(id);
    const least = Math.max(step.least, free[column.get(id)!] ?? 0);
    if (!step.isOpen) {
      step.isOpen = true;
      const span = below.reduce((sum, child) => sum + height(child) + ROW_GAP, -ROW_GAP);
      const start = least - Math.max(0, span - height(id)) / 2;
      for (const child of below.toReversed()) stack.push({ id: child, least: start, isOpen: false });
      continue;
    }
    stack.pop();
    const level = below.length > 0 ? (tops.get(below[0])! + tops.get(below.at(-1)!)!) / 2 : least;
    tops.set(id, Math.max(least, level));
    free[column.get(id)!] = tops.get(id)! + height(id) + ROW_GAP;
  }
  return tops;
}

/** Gives a position to each node that lacks one, beside a neighbour that has one. No other node moves. */
export function placeMissing(graph: Graph, catalogue: Catalogue): Graph {
  const missing = Object.keys(graph.nodes).filter((id) => !(id in graph.layout));
  if (missing.length === 0) return graph;
  const layout = { ...graph.layout };
  for (const scope of new Set(missing.map((id) => graph.nodes[id].scope))) {
    const ideal = tidy(graph, scope, catalogue);
    const ids = Object.keys(ideal);
    if (ids.some((id) => id in layout)) placeAmong(graph, ideal, layout, catalogue);
    else Object.assign(layout, ideal);
  }
  return { ...graph, layout };
}

function placeAmong(
  graph: Graph,
  ideal: Record<NodeId, Position>,
  layout: Record<NodeId, Position>,
  catalogue: Catalogue,
): void {
  const ids = Object.keys(ideal);
  const sizes = new Map(ids.map((id) => [id, sizeOf(graph, graph.nodes[id], catalogue)]));
  const neighbours = new Map(ids.map((id) => [id, wiredInto(graph.nodes[id])]));
  for (const id of ids) for (const source of wiredInto(graph.nodes[id])) neighbours.get(source)!.push(id);
  const placed = new Set(ids.filter((id) => id in layout));

  function put(id: NodeId, anchor: NodeId): void {
    const x = layout[anchor][0] + ideal[id][0] - ideal[anchor][0];
    let y = layout[anchor][1] + ideal[id][1] - ideal[anchor][1];
    const { width, height } = sizes.get(id)!;
    const beside = [...placed].filter(
      (other) => layout[other][0] < x + width && x < layout[other][0] + sizes.get(other)!.width,
    );
    for (const other of beside.sort((a, b) => layout[a][1] - layout[b][1])) {
      const [top, bottom] = [
        layout[other][1] - ROW_GAP,
        layout[other][1] + sizes.get(other)!.height + ROW_GAP,
      ];
      if (top < y + height && y < bottom) y = bottom;
    }
    layout[id] = [x, y];
    placed.add(id);
  }

  const [first] = placed;
  const spread = (): void => {
    for (const id of placed) for (const next of neighbours.get(id)!) if (!placed.has(next)) put(next, id);
  };
  spread();
  for (const id of ids) {
    if (placed.has(id)) continue;
    put(id, first);
    spread();
  }
}
