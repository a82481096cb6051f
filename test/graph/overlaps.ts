import { catalogue } from "../../nodes/catalogue.ts";
import { sizeOf } from "../../src/graph/node-size.ts";

/** The nodes that lie over an earlier one. */
export function overlaps(graph) {
  const boxes = Object.entries(graph.nodes).map(([id, node]) => {
    const [[x, y], { width, height }] = [graph.layout[id], sizeOf(graph, node, catalogue)];
    return { id, scope: node.scope, x, y, right: x + width, bottom: y + height };
  });
  const meet = (a, b) =>
    a.scope === b.scope && a.x < b.right && b.x < a.right && a.y < b.bottom && b.y < a.bottom;
  return boxes.filter((a, index) => boxes.slice(0, index).some((b) => meet(a, b)));
}
