// Prepares a cloud for reconstruction: a bounded sample, moved to a local origin and downsampled on a voxel
// grid. The centroid of a voxel is called a site.
import { minus } from "../../geometry/maths/vector.ts";
import { triple, type Triple } from "../bounds.ts";
import { SpatialHash } from "../spatial-hash.ts";
import { AXES, type Chunk, newChunk } from "../chunk.ts";
import type { Cloud } from "../cloud.ts";
import { sampleOf } from "../level-of-detail.ts";

const MOST_POINTS = 400_000;
const MOST_SITES = 70_000;

export interface Preprocessed {
  readonly origin: Triple;
  /** The diagonal of the box around all but the outermost points. */
  readonly size: number;
  readonly points: Chunk;
  /** The mean of the points in each cube of a grid. A clump by the scanner counts only for the room it takes. */
  readonly sites: Chunk;
  readonly siteOf: Uint32Array;
  /** How many points each site stands for. */
  readonly weights: Uint32Array;
}

export function preprocess(cloud: Cloud, tolerance: number): Preprocessed {
  const sample = sampleOf(cloud, MOST_POINTS, []);
  const sorted = AXES.map((axis) => sample[axis].toSorted());
  const quantile = (share: number): Triple =>
    triple((axis) => sorted[axis][Math.floor(share * sample.count)] ?? 0);
  const origin = quantile(0.5);
  const diagonal = (tail: number): number => Math.hypot(...minus(quantile(1 - tail), quantile(tail)));
  // Returns through a window may lie far away, and be more than a few.
  const size = Math.min(diagonal(0.01), 4 * diagonal(0.15) || Infinity) || tolerance;
  const [x, y, z] = AXES.map((name, axis) => sample[name].map((value) => value - origin[axis]));
  const points = { ...sample, x, y, z };
  for (let side = Math.max(size / 300, Math.min(2 * tolerance, size / 100)); ; side *= 1.2) {
    const table = new SpatialHash();
    const siteOf = new Uint32Array(points.count).map((_, i) =>
      table.add(Math.round(x[i] / side), Math.round(y[i] / side), Math.round(z[i] / side)),
    );
    if (table.size <= MOST_SITES)
      return { origin, size, points, siteOf, ...centroids(points, siteOf, table.size) };
  }
}

function centroids(
  points: Chunk,
  siteOf: Uint32Array,
  count: number,
): Pick<Preprocessed, "sites" | "weights"> {
  const sites = newChunk(count);
  const weights = new Uint32Array(count);
  for (const site of siteOf) weights[site]++;
  for (const axis of AXES) {
    const [from, to] = [points[axis], sites[axis]];
    siteOf.forEach((site, point) => (to[site] += from[point] / weights[site]));
  }
  return { sites, weights };
}
