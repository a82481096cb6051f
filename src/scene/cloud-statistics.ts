// A cloud's box, colour ramps and possible colourings, estimated from the coarsest levels of its octree.
import { type Bounds, extended } from "../cloud/bounds.ts";
import { type Chunk, COLORS, columnOf, concatenate } from "../cloud/chunk.ts";
import { type Cloud, walk } from "../cloud/cloud.ts";
import { tilesOf } from "../cloud/level-of-detail.ts";
import { byAttribute, type Colouring } from "./colouring.ts";
import type { CloudEntry, Span } from "./scene.ts";

/** Whole levels of tiles are read, the coarsest first, until they have given this many points. */
const SAMPLE_POINTS = 30_000;

export interface CloudStatistics {
  readonly entry: CloudEntry;
  /** Of the sample, which reaches to within a tile's spacing of every point. */
  readonly bounds?: Bounds;
  /** The span of the colour ramp for a coordinate or an attribute. */
  readonly spanOf: (name: string) => Span;
}

const statistics = new WeakMap<Cloud, CloudStatistics>();

function coarseSample(cloud: Cloud): Chunk {
  const chunks: Chunk[] = [];
  let [count, spacing] = [0, Infinity];
  for (const tile of walk(tilesOf(cloud), () => true)) {
    if (count >= SAMPLE_POINTS && tile.spacing < spacing) break;
    spacing = tile.spacing;
    if (tile.count > 0) count += chunks[chunks.push(tile.read()) - 1].count;
  }
  return concatenate(chunks, cloud.attributes);
}

/** From the 1st to the 99th percentile, so that a stray point does not flatten a colour ramp. */
function spanIn(sample: Chunk, name: string): Span {
  const sorted = Float64Array.from(columnOf(sample, name)).filter(Number.isFinite).sort();
  const margin = Math.floor(sorted.length / 100);
  return [sorted[margin] ?? 0, sorted[sorted.length - 1 - margin] ?? 0];
}

function colouringsOf(cloud: Cloud, sample: Chunk): Colouring[] {
  // Files often have colour fields that were never filled in.
  const isColoured = cloud.has(...COLORS) && COLORS.some((name) => columnOf(sample, name).some(Boolean));
  const colourings: Colouring[] = isColoured ? ["rgb", "height"] : ["height"];
  if (cloud.has("intensity")) colourings.push("intensity");
  if (cloud.has("classification")) colourings.push("class");
  for (const { name } of cloud.attributes) {
    // Whoever has measured distances has done so to see them.
    if (name === "distance") colourings.unshift(byAttribute(name));
    else if (![...COLORS, "intensity", "classification"].includes(name)) colourings.push(byAttribute(name));
  }
  return colourings;
}

function computeStatistics(cloud: Cloud): CloudStatistics {
  const sample = coarseSample(cloud);
  const spans = new Map<string, Span>();
  const spanOf = (name: string): Span => {
    if (!spans.has(name)) spans.set(name, spanIn(sample, name));
    return spans.get(name)!;
  };
  // Counting would repeat ids after a restart of the worker, while the page still holds tiles under them.
  const id = Math.random().toString(36).slice(2);
  const entry = { id, colourings: colouringsOf(cloud, sample), heights: spanOf("z") };
  return { entry, bounds: extended(undefined, sample), spanOf };
}

/** What a scene says of a cloud, found from its coarsest tiles alone. */
export function statisticsOf(cloud: Cloud): CloudStatistics {
  if (!statistics.has(cloud)) statistics.set(cloud, computeStatistics(cloud));
  return statistics.get(cloud)!;
}

/** Clouds that are seen together share one ramp of heights, and can be told apart by colour. */
export function entriesOf(together: readonly CloudStatistics[]): CloudEntry[] {
  const entries = together.flatMap(({ entry, bounds }) => (bounds ? entry : []));
  if (entries.length < 2) return entries;
  const heights = entries
    .map((entry) => entry.heights)
    .reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
  return entries.map(({ id, colourings }) => ({
    id,
    heights,
    colourings: colourings.toSpliced(colourings.indexOf("height"), 0, "cloud"),
  }));
}
