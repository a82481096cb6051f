// Cloud Optimized Point Cloud: a LAZ file whose chunks are the nodes of an octree.
import { padded, triple } from "../../../cloud/bounds.ts";
import { type Cloud, indexedCloud } from "../../../cloud/cloud.ts";
import { claimedBox, MAX_TILE_DEPTH, linkTiles, type StoredNode } from "../../../cloud/tiles.ts";
import { PlasmError } from "../../../fl/error.ts";
import { plural } from "../../../fl/show.ts";
import { type ByteSource, checkHolds, joinBytes, readPart, uint64, viewOf } from "../../io/bytes.ts";
import { decodeRecords } from "../records/decode.ts";
import { checkChunk, codec, compressionOf, decompress } from "./decompress.ts";
import { findRecord, type LasHeader, readLasHeader } from "./header.ts";
import { layoutOf } from "./point-formats.ts";
import { traitsOf } from "./read.ts";

interface Entry {
  readonly name: string;
  readonly at: number;
  readonly size: number;
  readonly count: number;
}

/** It may throw `Pending`. */
export function readCopc(source: ByteSource): Cloud {
  const header = readLasHeader(source);
  const layout = layoutOf(header);
  const traits = traitsOf(header, layout);
  compressionOf(header);
  const record = findRecord(header, "copc", 1);
  if (!record || record.length < 56) throw new PlasmError("the COPC record is damaged");
  const info = viewOf(record);
  const entries = [...entriesOf(source, uint64(info, 40), uint64(info, 48))];
  const count = entries.reduce((sum, entry) => sum + entry.count, 0);
  if (count !== header.count) {
    throw new PlasmError(`the header says ${plural(header.count, "point")}, but the octree holds ${count}`);
  }
  for (const entry of entries) checkChunk(entry.size, entry.count, header);
  codec();
  const nodes = entries.map((entry): StoredNode => ({
    ...entry,
    read: (wanted) => decodeRecords(recordsOf(source, entry, header), layout, wanted),
  }));
  const centre = triple((axis) => info.getFloat64(8 * axis, true));
  const roots = linkTiles(nodes, {
    cube: padded({ min: centre, max: centre }, info.getFloat64(24, true)),
    spacing: info.getFloat64(32, true),
    margin: Math.max(...header.quantization.scale),
    box: claimedBox(header.box),
    attributes: traits.attributes,
  });
  return indexedCloud(traits, roots, { count });
}

function* entriesOf(source: ByteSource, rootAt: number, rootSize: number): Iterable<Entry> {
  // A page that is listed twice is read once, so a loop of pages ends.
  const pages = new Map([[rootAt, rootSize]]);
  let unclaimed = source.size;
  function claim(size: number): void {
    if ((unclaimed -= size) < 0) throw new PlasmError("the octree is damaged: its nodes overlap");
  }
  for (const [pageAt, pageSize] of pages) {
    const page = viewOf(readPart(source, pageAt, pageSize, "its octree"));
    claim(pageSize);
    for (let base = 0; base + 32 <= pageSize; base += 32) {
      const [level, x, y, z, size, count] = [0, 4, 8, 12, 24, 28].map((step) =>
        page.getInt32(base + step, true),
      );
      const at = uint64(page, base + 16);
      if (count === -1) pages.set(at, size);
      if (count <= 0) continue;
      checkHolds(source, at, size, "its compressed points");
      claim(size);
      let name = "r";
      for (let bit = Math.min(level, MAX_TILE_DEPTH) - 1; bit >= 0; bit--) {
        name += 4 * ((x >> bit) & 1) + 2 * ((y >> bit) & 1) + ((z >> bit) & 1);
      }
      yield { name, at, size, count };
    }
  }
}

// Decoding is slow, and a slider that moves a crop asks for the same nodes again and again.
const RECENT_BYTES = 128e6;
const recent = new Map<Entry, Uint8Array>();
let recentBytes = 0;

function recordsOf(source: ByteSource, entry: Entry, header: LasHeader): Uint8Array {
  const known = recent.get(entry);
  if (known) return known;
  const batches = decompress(readPart(source, entry.at, entry.size, "a chunk"), entry.count, header);
  const records = joinBytes(Array.from(batches, (batch) => batch.slice()));
  recentBytes += records.length;
  for (const [oldest, { length }] of recent) {
    if (recentBytes <= RECENT_BYTES) break;
    recent.delete(oldest);
    recentBytes -= length;
  }
  recent.set(entry, records);
  return records;
}
