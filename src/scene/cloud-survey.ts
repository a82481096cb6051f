import { type Bounds, extended } from "../cloud/bounds.ts";
import { among, type Column, COLORS, concatenate } from "../cloud/chunk.ts";
import { type Cloud, walk } from "../cloud/cloud.ts";
import { tilesOf } from "../cloud/detail.ts";
import type { CloudEntry, Colouring } from "./scene.ts";

/** The coarsest tiles are read until they have given this many points. */
const SAMPLE = 30_000;

export interface Survey {
  readonly entry: CloudEntry;
  /** Of the sample, which reaches to within a tile's spacing of every point. */
  readonly bounds?: Bounds;
}

const surveys = new WeakMap<Cloud, Survey>();

/** All but the outermost hundredths, so that a stray point does not flatten a colour ramp. */
function spanOf(values: Column | undefined): [number, number] {
  if (!values?.length) return [0, 0];
  const sorted = Float64Array.from(values).sort();
  const margin = Math.floor(sorted.length / 100);
  return [sorted[margin], sorted[sorted.length - 1 - margin]];
}

function survey(cloud: Cloud): Survey {
  const attributes = [...COLORS, "intensity"];
  const chunks = [];
  let count = 0;
  for (const tile of walk(tilesOf(cloud), () => true)) {
    if (count >= SAMPLE && tile.spacing < chunks[chunks.length - 1].spacing) break;
    if (tile.count === 0) continue;
    const chunk = tile.read(attributes);
    chunks.push({ ...chunk, spacing: tile.spacing });
    count += chunk.count;
  }
  const sample = concatenate(chunks, among(cloud.attributes, attributes));
  // Files often have colour fields that were never filled in.
  const isColoured = cloud.has(...COLORS) && COLORS.some((name) => sample.columns.get(name)!.some(Boolean));
  const colourings: Colouring[] = isColoured ? ["rgb", "height"] : ["height"];
  if (cloud.has("intensity")) colourings.push("intensity");
  if (cloud.has("classification")) colourings.push("class");
  // Counting would repeat ids after a restart of the worker, while the page still holds tiles under them.
  const id = Math.random().toString(36).slice(2);
  const entry = {
    id,
    colourings,
    heights: spanOf(sample.z),
    intensities: spanOf(sample.columns.get("intensity")),
  };
  return { entry, bounds: extended(undefined, sample) };
}

/** What a scene says of a cloud, found from its coarsest tiles alone. */
export function surveyOf(cloud: Cloud): Survey {
  if (!surveys.has(cloud)) surveys.set(cloud, survey(cloud));
  return surveys.get(cloud)!;
}
