import { type Bounds, triple } from "../cloud/bounds.ts";
import type { Cloud } from "../cloud/cloud.ts";
import type { Value } from "../fl/value.ts";
import { box } from "../geometry/hpc/measure.ts";
import { statisticsOf } from "./cloud-statistics.ts";
import { drawablesIn } from "./drawables.ts";

/** A cloud of more points than this is not read through for its box. */
const MAX_SCANNED_POINTS = 2_000_000;

/** The share of its size that is added on each side of the box of a sample. */
const SAMPLE_MARGIN = 0.02;

export function unionOf(a: Bounds | undefined, b: Bounds | undefined): Bounds | undefined {
  if (!a || !b) return a ?? b;
  return {
    min: triple((axis) => Math.min(a.min[axis], b.min[axis])),
    max: triple((axis) => Math.max(a.max[axis], b.max[axis])),
  };
}

function cloudBounds(cloud: Cloud): Bounds | undefined {
  const { resident, count = Infinity } = cloud.supply;
  if (resident || count <= MAX_SCANNED_POINTS) return cloud.box;
  const { bounds } = statisticsOf(cloud);
  if (!bounds) return undefined;
  const margin = triple((axis) => SAMPLE_MARGIN * (bounds.max[axis] - bounds.min[axis]));
  return {
    min: triple((axis) => bounds.min[axis] - margin[axis]),
    max: triple((axis) => bounds.max[axis] + margin[axis]),
  };
}

/** The bounding box, in 3-space, of all that can be drawn in a value. That of a large cloud is estimated from a sample. */
export function boundsOf(value: Value): Bounds | undefined {
  const { shapes, clouds } = drawablesIn([value]);
  const ofShapes = shapes.map((shape): Bounds => {
    const { min, max } = box(shape)!;
    return { min: triple((axis) => min[axis] ?? 0), max: triple((axis) => max[axis] ?? 0) };
  });
  return [...ofShapes, ...clouds.map(cloudBounds)].reduce(unionOf, undefined);
}
