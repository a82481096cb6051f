// Between clouds and the language's other values.
import { PlasmError } from "../fl/error.ts";
import { checkLimit } from "../fl/limits.ts";
import { ConvexComplex } from "../geometry/convex/convex-complex.ts";
import { Hpc } from "../geometry/hpc/hpc.ts";
import type { Triple } from "./bounds.ts";
import { columnOf, newChunk } from "./chunk.ts";
import { Cloud } from "./cloud.ts";

export function cloudOfPoints(points: readonly Triple[]): Cloud {
  const chunk = newChunk(points.length);
  points.forEach((point, i) => ([chunk.x[i], chunk.y[i], chunk.z[i]] = point));
  return Cloud.of([chunk]);
}

export function pointsOf(cloud: Cloud): Triple[] {
  checkLimit("sequence", cloud.count);
  const { x, y, z } = cloud.collect([]);
  return Array.from(x, (_, i) => [x[i], y[i], z[i]]);
}

export function valuesOf(cloud: Cloud, attribute: string): number[] {
  const name = cloud.resolve(attribute);
  checkLimit("sequence", cloud.count);
  const values = Array.from(columnOf(cloud.collect([name]), name));
  const gap = values.findIndex((value) => !Number.isFinite(value));
  if (gap < 0) return values;
  throw new PlasmError(`point ${gap + 1} has no value for ${name}; CLOUDFILTER drops such points`);
}

/** A shape with a 0-cell for each point. */
export function shapeOfCloud(cloud: Cloud): Hpc {
  checkLimit("cells", cloud.count);
  const { x, y, z, count } = cloud.collect([]);
  const axes = [x, y, z];
  const points = new Float64Array(3 * count).map((_, at) => axes[at % 3][Math.floor(at / 3)]);
  return Hpc.leaf(
    new ConvexComplex(
      0,
      3,
      points,
      Array.from(x, (_, i) => [i]),
    ),
  );
}
