// Potree 2.0: metadata.json, the nodes in hierarchy.bin, and their points in octree.bin.
import * as v from "valibot";
import { triple } from "../../../cloud/bounds.ts";
import { type Cloud, indexedCloud } from "../../../cloud/cloud.ts";
import { claimedBox, MAX_TILE_DEPTH, linkTiles, type StoredNode } from "../../../cloud/tiles.ts";
import { PlasmError } from "../../../fl/error.ts";
import { checkLimit } from "../../../fl/limits.ts";
import { onDemand } from "../../../fl/on-demand.ts";
import { plural } from "../../../fl/show.ts";
import { warn } from "../../../fl/warnings.ts";
import { withStandardNames } from "../records/attribute-names.ts";
import { type ByteSource, checkHolds, readPart, uint64, viewOf } from "../../io/bytes.ts";
import { withFileName, type OpenFolder } from "../../io/file-host.ts";
import { checkQuantization } from "../las/header.ts";
import { positionFields, SCAN_ANGLE } from "../las/point-formats.ts";
import { attributesOf, decodeRecords, type Field, packed } from "../records/decode.ts";
import { count, described, fieldsOf, fileIn, itemsOf, readMetadata } from "./metadata.ts";

const point = v.tuple([v.number(), v.number(), v.number()]);
const numbers = v.fallback(v.array(v.number()), []);

const METADATA = v.object({
  points: count,
  projection: v.nullish(v.string()),
  hierarchy: v.object({ firstChunkSize: count }),
  offset: point,
  scale: point,
  spacing: v.number(),
  boundingBox: v.object({ min: point, max: point }),
  encoding: v.optional(v.picklist(["DEFAULT", "UNCOMPRESSED", "BROTLI"])),
  attributes: v.array(
    v.object({ ...described, min: numbers, max: numbers, scale: numbers, offset: numbers }),
  ),
  /** Our own additions, which Potree ignores. */
  colorScale: v.optional(v.number()),
  standardTime: v.optional(v.boolean()),
});

export const NODE_SIZE = 22;
export const NODE_TYPES = { inner: 0, leaf: 1, proxy: 2 };

export interface Entry {
  readonly name: string;
  readonly count: number;
  readonly at: number;
  readonly size: number;
}

/** PotreeConverter drops the duplicates in a node that has about this many or more, and still counts them. */
const FEWEST_DROPPED = 5000;

const brotli = onDemand(() => import("./brotli.ts"));

/** It may throw `Pending`. */
export function readPotree2(folder: OpenFolder): Cloud {
  const metadata = readMetadata(folder, "metadata.json", METADATA);
  const {
    attributes: listed,
    scale,
    spacing,
    boundingBox: cube,
    points,
    colorScale,
    standardTime,
  } = metadata;
  const position = listed.find(({ name, size }) => /^position/i.test(name) && size === 12);
  if (!position) throw new PlasmError("metadata.json lists no position");
  checkQuantization(metadata);
  const layout = packed(
    withStandardNames(
      fieldsOf(listed, (each) => (each === position ? positionFields(metadata) : convertedItems(each))),
    ),
  );
  const expand = metadata.encoding === "BROTLI" ? brotli().expandNode : undefined;
  const [hierarchy, octree] = ["hierarchy.bin", "octree.bin"].map((path) => fileIn(folder, path));
  const entries = withFileName("hierarchy.bin", () => [
    ...entriesOf(hierarchy, metadata.hierarchy.firstChunkSize),
  ]);
  const nodes = entries.map(({ name, count: claimed, at, size }): StoredNode => {
    withFileName("octree.bin", () => checkHolds(octree, at, size, `the node ${name}`));
    if (!expand && size !== claimed * layout.stride) {
      throw new PlasmError(
        `the node ${name} claims ${plural(claimed, "point")}, but has ${plural(size, "byte")}`,
      );
    }
    if (expand) checkLimit("decompressed", claimed * layout.stride);
    function records(): Uint8Array {
      const bytes = readPart(octree, at, size, `the node ${name}`);
      return expand?.(bytes, claimed, listed) ?? bytes;
    }
    return { name, count: claimed, read: (wanted) => decodeRecords(records(), layout, wanted) };
  });
  const used = entries.reduce((sum, { size }) => sum + size, 0);
  if (used > octree.size)
    throw new PlasmError("hierarchy.bin is damaged: its nodes take more bytes than octree.bin has");
  const total = nodes.reduce((sum, node) => sum + node.count, 0);
  const shortfall = `metadata.json says ${plural(points, "point")}, but the octree holds ${plural(total, "point")}`;
  const mayBeDuplicates = used === octree.size && points - total >= FEWEST_DROPPED && points < 2 * total;
  if (mayBeDuplicates) warn(`${shortfall}. PotreeConverter leaves out heaps of duplicate points`);
  else if (total < points) throw new PlasmError(shortfall);

  const attributes = attributesOf(layout.fields);
  const box = claimedBox({
    min: triple((axis) => position.min[axis]),
    max: triple((axis) => position.max[axis]),
  });
  const roots = linkTiles(nodes, { cube, spacing, margin: Math.max(...scale), box, attributes });
  const crs = metadata.projection || undefined;
  const quantization = { scale, offset: metadata.offset };
  const traits = {
    attributes,
    crs,
    quantization,
    standardTime,
    colorScale: colorScale ? () => colorScale : undefined,
  };
  return indexedCloud(traits, roots, { count: total });
}

/** PotreeConverter copies LAS fields as they are stored: it calls a signed angle unsigned, and scales nothing. */
function convertedItems(
  attribute: v.InferOutput<typeof METADATA>["attributes"][number],
): Omit<Field, "at">[] {
  const { name, type, size } = attribute;
  if (name === "scan angle rank" && size === 1) return [{ name, stored: "int8" }];
  if (name === "scan angle" && type === "int16" && size === 2)
    return [{ name, stored: "int16", scaled: SCAN_ANGLE }];
  return itemsOf(attribute).map((item, at) => {
    const [scale, offset] = [attribute.scale[at] || 1, attribute.offset[at] ?? 0];
    return scale === 1 && offset === 0 ? item : { ...item, scaled: { scale, offset } };
  });
}

/** The nodes with points. A page lists nodes level by level, and a proxy stands for the first of another page. */
function* entriesOf(hierarchy: ByteSource, firstSize: number): Iterable<Entry> {
  const pages = [{ name: "r", at: 0, size: firstSize }];
  let unread = hierarchy.size;
  for (const page of pages) {
    const view = viewOf(readPart(hierarchy, page.at, page.size, "all its nodes"));
    unread -= page.size;
    const names = [page.name];
    for (const [index, name] of names.entries()) {
      const base = index * NODE_SIZE;
      if (unread < 0 || base + NODE_SIZE > page.size || name.length > MAX_TILE_DEPTH) {
        throw new PlasmError(`the octree is damaged at the node ${name}`);
      }
      const [at, size] = [uint64(view, base + 6), uint64(view, base + 14)];
      if (view.getUint8(base) === NODE_TYPES.proxy) {
        pages.push({ name, at, size });
        continue;
      }
      // PotreeConverter may count points in a node that has no bytes.
      if (size > 0) yield { name, count: view.getUint32(base + 2, true), at, size };
      for (let k = 0; k < 8; k++) if (view.getUint8(base + 1) & (1 << k)) names.push(name + k);
    }
  }
}
