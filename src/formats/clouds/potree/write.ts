// Any cloud as a Potree 2.0 folder, in memory that does not grow with the cloud.
import { type Bounds, cubeAround, extended, longestSide } from "../../../cloud/bounds.ts";
import { type Attribute, COLORS } from "../../../cloud/chunk.ts";
import type { Cloud } from "../../../cloud/cloud.ts";
import { withColorScale } from "../../../cloud/colors.ts";
import { gridFor } from "../../../cloud/octree.ts";
import { extendRanges, type Range } from "../../../cloud/ranges.ts";
import { Sampler } from "../../../cloud/random-sample.ts";
import { viewOf } from "../../io/bytes.ts";
import { encodeRecords, quantizationFor, smallChunks } from "../records/encode.ts";
import type { FolderWriter } from "../../io/file-host.ts";
import { positionFields } from "../las/point-formats.ts";
import { packed, storedSize } from "../records/decode.ts";
import { buildOctree } from "./out-of-core-octree.ts";
import { POTREE_TYPES } from "./metadata.ts";
import { type Entry, NODE_SIZE, NODE_TYPES } from "./version2.ts";

/** The names by which Potree's viewer knows some attributes. */
const POTREE_NAMES = new Map(
  Object.entries({
    gpsTime: "gps-time",
    returnNumber: "return number",
    numberOfReturns: "number of returns",
    pointSourceId: "point source id",
    nx: "NormalX",
    ny: "NormalY",
    nz: "NormalZ",
  }),
);

export interface IndexOptions {
  readonly onProgress?: (fraction: number) => void;
  /** The most bytes of points to hold at once. The work takes about five times as much. */
  readonly memory?: number;
}

/** Reads the cloud twice, and gives the number of points and nodes. A failure leaves nothing behind. */
export async function writePotree(
  cloud: Cloud,
  folder: FolderWriter,
  options: IndexOptions = {},
): Promise<{ points: number; nodes: number }> {
  try {
    const entries = await writeFiles(cloud, folder, options);
    await folder.finish();
    return { points: entries.reduce((sum, { count }) => sum + count, 0), nodes: entries.length };
  } catch (error) {
    await folder.abandon();
    throw error;
  } finally {
    options.onProgress?.(1);
  }
}

async function writeFiles(
  given: Cloud,
  folder: FolderWriter,
  { onProgress, memory = 40e6 }: IndexOptions,
): Promise<Entry[]> {
  const hasColor = given.has(...COLORS);
  const colorScale = hasColor && given.traits.colorScale() > 255 ? 65_535 : 255;
  const cloud = withColorScale(given, colorScale);
  // Each point is measured, then sorted, then placed.
  let steps = 0;
  let total = cloud.supply.count;
  const advance = (points: number): void =>
    onProgress?.(total ? Math.min((steps += points) / (5 * total), 0.999) : 0);

  const sampler = new Sampler(500_000);
  let [count, found] = [0, undefined as Bounds | undefined];
  for (const chunk of smallChunks(cloud, { attributes: [] })) {
    count += chunk.count;
    found = extended(found, chunk);
    sampler.add(chunk);
    advance(chunk.count);
  }
  steps = total = count;
  const box: Bounds = found ?? { min: [0, 0, 0], max: [0, 0, 0] };
  const cube = cubeAround(box);
  const cells = gridFor(sampler.result(), cube);
  const quantization = quantizationFor(box, cloud.traits.quantization);
  const colors = hasColor ? COLORS.map((name): Attribute => ({ name, type: "uint16" })) : [];
  const others = cloud.attributes.filter(({ name }) => !colors.some((color) => color.name === name));
  const layout = packed([
    ...positionFields(quantization),
    ...[...colors, ...others].map(({ name, type }) => ({ name, stored: type })),
  ]);

  const ranges = new Map<string, Range>();
  function* records(): Iterable<Uint8Array> {
    for (const chunk of smallChunks(cloud)) {
      extendRanges(ranges, chunk);
      yield encodeRecords(chunk, layout);
      advance(2 * chunk.count);
    }
  }
  await folder.append("octree.bin", new Uint8Array());
  const job = { folder, layout, cells, memory, onPlaced: (points: number) => advance(2 * points) };
  const entries = await buildOctree(job, cube, count, records());
  const hierarchy = hierarchyOf(entries);
  const depth = entries.reduce((most, { name }) => Math.max(most, name.length - 1), 0);
  const metadata = {
    version: "2.0",
    name: "",
    description: "",
    points: count,
    projection: cloud.traits.crs ?? "",
    hierarchy: { firstChunkSize: hierarchy.length, stepSize: depth + 1, depth },
    ...quantization,
    spacing: longestSide(cube) / cells,
    boundingBox: cube,
    encoding: "DEFAULT",
    attributes: [
      {
        ...describe(
          "position",
          layout.fields.slice(0, 3).map(({ name }) => ({ name, type: "int32" })),
          ranges,
        ),
        ...box,
      },
      ...(hasColor ? [describe("rgb", colors, ranges)] : []),
      ...others.map((each) => describe(POTREE_NAMES.get(each.name) ?? each.name, [each], ranges)),
    ],
    colorScale,
    standardTime: cloud.traits.standardTime,
  };
  await folder.append("hierarchy.bin", hierarchy);
  await folder.append(
    "metadata.json",
    new TextEncoder().encode(`${JSON.stringify(metadata, undefined, 2)}\n`),
  );
  return entries;
}

function describe(name: string, items: readonly Attribute[], ranges: ReadonlyMap<string, Range>): object {
  const elementSize = storedSize(items[0].type);
  const ends = (end: "least" | "most"): number[] =>
    items
      .map((item) => ranges.get(item.name)?.[end] ?? 0)
      .map((value) => (Number.isFinite(value) ? value : 0));
  return {
    name,
    description: "",
    size: items.length * elementSize,
    numElements: items.length,
    elementSize,
    type: Object.entries(POTREE_TYPES).find(([, stored]) => stored === items[0].type)![0],
    min: ends("least"),
    max: ends("most"),
  };
}

/** Every node on one page, level by level. */
function hierarchyOf(entries: readonly Entry[]): Uint8Array {
  const sorted = entries.toSorted((a, b) => a.name.length - b.name.length || (a.name < b.name ? -1 : 1));
  const names = new Set(sorted.map(({ name }) => name));
  const bytes = new Uint8Array(sorted.length * NODE_SIZE);
  const view = viewOf(bytes);
  for (const [index, { name, count, at, size }] of sorted.entries()) {
    const base = index * NODE_SIZE;
    for (let k = 0; k < 8; k++) if (names.has(name + k)) bytes[base + 1] |= 1 << k;
    bytes[base] = bytes[base + 1] === 0 ? NODE_TYPES.leaf : NODE_TYPES.inner;
    view.setUint32(base + 2, count, true);
    view.setBigUint64(base + 6, BigInt(at), true);
    view.setBigUint64(base + 14, BigInt(size), true);
  }
  return bytes;
}
