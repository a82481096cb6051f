// Builds an octree out of core. Points stream through the top few levels into files, one for each
// subtree below; a subtree that fits in memory is finished there, and any other is split the same way.
import { type Bounds, octant } from "../../../cloud/bounds.ts";
import { type Chunk, CHUNK_POINTS } from "../../../cloud/chunk.ts";
import { countingSort } from "../../../cloud/counting-sort.ts";
import { MAX_DEPTH, octreeNodes, OccupancyGrid } from "../../../cloud/octree.ts";
import { type ByteSource, joinBytes, viewOf } from "../../io/bytes.ts";
import type { FolderWriter } from "../../io/file-host.ts";
import { decodeRecords, type Layout } from "../records/decode.ts";
import type { Entry } from "./version2.ts";

export interface Job {
  readonly folder: FolderWriter;
  readonly layout: Layout;
  /** Along each side of a node's grid. */
  readonly cells: number;
  /** The most bytes of records that are held at once. */
  readonly memory: number;
  readonly onPlaced: (points: number) => void;
}

interface Part {
  readonly name: string;
  readonly cube: Bounds;
  readonly count: number;
}

/** A part in a file of its own. A subtree's file is still being read while that of its top node is written. */
interface Spilled extends Part {
  readonly file: string;
}

/** Writes the points to octree.bin, and says where each node's are. */
export async function buildOctree(
  job: Job,
  cube: Bounds,
  count: number,
  records: Iterable<Uint8Array>,
): Promise<Entry[]> {
  const { folder, layout, cells, memory, onPlaced } = job;
  const { stride } = layout;
  const entries: Entry[] = [];
  let end = 0;
  function enter(name: string, points: number): void {
    entries.push({ name, count: points, at: end, size: points * stride });
    end += points * stride;
    onPlaced(points);
  }

  async function place(part: Part, batches: Iterable<Uint8Array>, isLeaf: boolean): Promise<void> {
    if (isLeaf || part.name.length > MAX_DEPTH) {
      for (const batch of batches) await folder.append("octree.bin", batch);
      enter(part.name, part.count);
    } else if (part.count * stride <= memory) {
      const bytes = joinBytes([...batches]);
      const sorted = new Uint8Array(bytes.length);
      const start = end;
      for (const { name, points } of octreeNodes(
        decodeRecords(bytes, layout, []),
        part.cube,
        cells,
        part.name,
      )) {
        copyRecords(bytes, points, stride, sorted.subarray(end - start));
        enter(name, points.length);
      }
      await folder.append("octree.bin", sorted);
    } else {
      // A surface fills about four of each node's eight children.
      const levels = Math.min(Math.ceil(Math.log((2 * part.count * stride) / memory) / Math.log(4)), 3);
      for (const each of await spill(job, part, levels, batches)) {
        const isInner = each.name.length < part.name.length + levels;
        await place(each, batchesOf(await folder.read(each.file), stride), isInner);
        await folder.remove(each.file);
      }
    }
  }
  await place({ name: "r", cube, count }, records, count === 0);
  return entries;
}

function* batchesOf(source: ByteSource, stride: number): Iterable<Uint8Array> {
  const size = CHUNK_POINTS * stride;
  for (let at = 0; at < source.size; at += size) yield source.read(at, Math.min(size, source.size - at));
}

/** Shares points out among the nodes of some levels and the subtrees below them. Node n has the children 8n + 1 to 8n + 8. */
async function spill(job: Job, top: Part, levels: number, batches: Iterable<Uint8Array>): Promise<Spilled[]> {
  const { folder, layout, cells, memory } = job;
  const inner = (8 ** levels - 1) / 7;
  const parts = [{ ...top, count: 0 }];
  for (let n = 0; n < 8 * inner; n++) {
    const parent = parts[n >> 3];
    parts.push({ count: 0, name: parent.name + (n & 7), cube: octant(parent.cube, n & 7) });
  }
  const fileOf = ({ name }: Part): string => `${top.name}-${name}.part`;
  const grids = parts.slice(0, inner).map(({ cube }) => new OccupancyGrid(cells, cube));
  const waiting = parts.map((): Uint8Array[] => []);
  let held = 0;
  async function flush(): Promise<void> {
    for (const [n, pieces] of waiting.entries()) {
      if (pieces.length > 0) await folder.append(fileOf(parts[n]), joinBytes(pieces.splice(0)));
    }
    held = 0;
  }
  for (const batch of batches) {
    const { members, starts } = countingSort(
      destinations(decodeRecords(batch, layout, []), grids),
      parts.length,
    );
    const sorted = copyRecords(batch, members, layout.stride, new Uint8Array(batch.length));
    for (const [n, part] of parts.entries()) {
      if (starts[n] === starts[n + 1]) continue;
      part.count += starts[n + 1] - starts[n];
      waiting[n].push(sorted.subarray(starts[n] * layout.stride, starts[n + 1] * layout.stride));
    }
    if ((held += batch.length) > memory) await flush();
  }
  await flush();
  return parts.filter(({ count }) => count > 0).map((part) => ({ ...part, file: fileOf(part) }));
}

function destinations({ x, y, z, count }: Chunk, grids: readonly OccupancyGrid[]): Uint32Array {
  const nodes = new Uint32Array(count);
  for (let point = 0; point < count; point++) {
    let node = 0;
    while (node < grids.length) {
      const fate = grids[node].insert(x[point], y[point], z[point]);
      if (fate === 8) break;
      node = 8 * node + 1 + fate;
    }
    nodes[point] = node;
  }
  return nodes;
}

function copyRecords(
  source: Uint8Array,
  positions: Uint32Array,
  stride: number,
  target: Uint8Array,
): Uint8Array {
  const [from, to] = [viewOf(source), viewOf(target)];
  const last = stride - 4;
  for (let i = 0; i < positions.length; i++) {
    const a = positions[i] * stride;
    const b = i * stride;
    for (let byte = 0; byte < last; byte += 4) to.setInt32(b + byte, from.getInt32(a + byte, true), true);
    // The last word may overlap the one before it.
    to.setInt32(b + last, from.getInt32(a + last, true), true);
  }
  return target;
}
