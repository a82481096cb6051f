import type { Value } from "../fl/value.ts";
import { type Graph, type NodeId, nodesIn, wiredInto } from "../graph/document.ts";
import { surveyOf } from "../scene/cloud-survey.ts";
import { drawablesIn } from "../scene/drawables.ts";
import { partsAlong, type Ray } from "../scene/ray.ts";
import type { View } from "./messages.ts";

/** The nodes that made the part or the cloud in view which a ray meets: the one that made the least of the model first. */
export function makersAlong(
  graph: Graph,
  { nodes, scope }: View,
  valuesOf: (ids: readonly NodeId[]) => Value[],
  ray: Ray,
): NodeId[] {
  const shown = drawablesIn(valuesOf(nodes));
  const parts = partsAlong(shown.shapes, ray);
  const path: Value[] =
    parts.length > 0
      ? parts
      : shown.clouds.filter((cloud) => ray.cloud && surveyOf(cloud).entry.id === ray.cloud);
  const depths = new Map(path.map((part, depth) => [part, depth]));
  const held = new Map<NodeId, number>();
  for (const [id] of path.length > 0 ? nodesIn(graph, scope) : []) {
    const { shapes, clouds } = drawablesIn(valuesOf([id]));
    const depth = [...shapes, ...clouds].reduce(
      (least, each) => Math.min(least, depths.get(each) ?? Infinity),
      Infinity,
    );
    if (depth < Infinity) held.set(id, depth);
  }
  // A List or an Output only hands on what it was given.
  const makes = (id: NodeId): boolean =>
    wiredInto(graph.nodes[id]).every((from) => held.get(from) !== held.get(id));
  return [...held.keys()].filter(makes).sort((a, b) => held.get(a)! - held.get(b)!);
}
