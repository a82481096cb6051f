import type { Value } from "../fl/value.ts";
import { type Graph, type NodeId, nodesIn, wiredInto } from "../graph/document.ts";
import { drawablesIn } from "../scene/drawables.ts";
import { partsAlong, type Ray } from "../scene/ray.ts";
import type { View } from "./messages.ts";

/** The nodes that made the part in view which a ray meets: the one that made the least of the model first. */
export function makersAlong(
  graph: Graph,
  { nodes, scope }: View,
  valuesOf: (ids: readonly NodeId[]) => Value[],
  ray: Ray,
): NodeId[] {
  const path = partsAlong(drawablesIn(valuesOf(nodes)).shapes, ray);
  const depths = new Map(path.map((part, depth) => [part, depth]));
  const held = new Map<NodeId, number>();
  for (const [id] of path.length > 0 ? nodesIn(graph, scope) : []) {
    const { shapes } = drawablesIn(valuesOf([id]));
    const depth = shapes.reduce((least, shape) => Math.min(least, depths.get(shape) ?? Infinity), Infinity);
    if (depth < Infinity) held.set(id, depth);
  }
  // A List or an Output only hands on what it was given.
  const makes = (id: NodeId): boolean =>
    wiredInto(graph.nodes[id]).every((from) => held.get(from) !== held.get(id));
  return [...held.keys()].filter(makes).sort((a, b) => held.get(a)! - held.get(b)!);
}
