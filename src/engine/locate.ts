import type { Value } from "../fl/value.ts";
import { type NodeId, nodesIn, wiredInto } from "../graph/document.ts";
import { statisticsOf } from "../scene/cloud-statistics.ts";
import { drawablesIn } from "../scene/drawables.ts";
import { partsAlong, type Ray } from "../scene/ray-picking.ts";
import type { Engine } from "./engine.ts";
import type { Preview } from "./preview.ts";

/** The nodes that made the drawn part or cloud which a ray hits, from the innermost part out. */
export function nodesAlong(engine: Engine, { nodes, scope }: Preview, ray: Ray): NodeId[] {
  const { graph } = engine;
  const shown = drawablesIn(engine.valuesOf(nodes));
  const parts = partsAlong(shown.shapes, ray);
  const path: Value[] =
    parts.length > 0
      ? parts
      : shown.clouds.filter((cloud) => ray.cloud && statisticsOf(cloud).entry.id === ray.cloud);
  const depths = new Map(path.map((part, depth) => [part, depth]));
  const depthOf = new Map<NodeId, number>();
  for (const [id] of path.length > 0 ? nodesIn(graph, scope) : []) {
    const { shapes, clouds } = drawablesIn(engine.valuesOf([id]));
    const depth = [...shapes, ...clouds].reduce(
      (least, each) => Math.min(least, depths.get(each) ?? Infinity),
      Infinity,
    );
    if (depth < Infinity) depthOf.set(id, depth);
  }
  // A List or an Output outputs its input unchanged, so it did not make the part.
  const makes = (id: NodeId): boolean =>
    wiredInto(graph.nodes[id]).every((from) => depthOf.get(from) !== depthOf.get(id));
  return [...depthOf.keys()].filter(makes).sort((a, b) => depthOf.get(a)! - depthOf.get(b)!);
}
