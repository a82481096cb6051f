// A level-of-detail octree, as in Potree: each node keeps one point for each cell of an occupancy grid, and
// passes the rest to its children.
// Every point is in exactly one node. Cost: O(n) for each level.
import { type Bounds, octant } from "./bounds.ts";
import type { Chunk } from "./chunk.ts";

/** A node with no more points than this is not split. */
const LEAF_POINTS = 20_000;
/** The most points that a root should have. */
const ROOT_POINTS = 60_000;
/** Past this depth the points all but coincide, and splitting gains nothing. */
export const MAX_DEPTH = 24;

export interface OctreeNode {
  /** `r`, then the octant taken at each level. */
  readonly name: string;
  readonly cube: Bounds;
  /** The node's own points, as positions in the chunk. */
  readonly points: Uint32Array;
}

/** The cells of a node's grid that hold a point already. */
export class OccupancyGrid {
  readonly #taken: Int32Array;
  readonly #cells: number;
  #x = 0;
  #y = 0;
  #z = 0;
  #density = 0;

  /** `cells` along each side, a power of two. */
  constructor(cells: number, cube: Bounds) {
    this.#cells = cells;
    this.#taken = new Int32Array(cells ** 3 / 32);
    this.reset(cube);
  }

  reset({ min, max }: Bounds): void {
    [this.#x, this.#y, this.#z] = min;
    this.#density = this.#cells / (max[0] - min[0]);
    this.#taken.fill(0);
  }

  /** 8 if the node takes the point; otherwise the octant that it falls through to. */
  insert(x: number, y: number, z: number): number {
    const cells = this.#cells;
    const i = Math.min(Math.max(((x - this.#x) * this.#density) | 0, 0), cells - 1);
    const j = Math.min(Math.max(((y - this.#y) * this.#density) | 0, 0), cells - 1);
    const k = Math.min(Math.max(((z - this.#z) * this.#density) | 0, 0), cells - 1);
    const cell = (k * cells + j) * cells + i;
    const bit = 1 << (cell & 31);
    if ((this.#taken[cell >> 5] & bit) === 0) {
      this.#taken[cell >> 5] |= bit;
      return 8;
    }
    const half = cells >> 1;
    return (i & half ? 4 : 0) | (j & half ? 2 : 0) | (k & half ? 1 : 0);
  }
}

/** The finest grid that keeps nodes small: points that fill a volume need a coarser one than a surface. */
export function gridFor(sample: Chunk, cube: Bounds): number {
  const { x, y, z } = sample;
  for (const cells of [128, 64]) {
    const occupancy = new OccupancyGrid(cells, cube);
    let taken = 0;
    for (let i = 0; i < sample.count && taken <= ROOT_POINTS; i++)
      taken += occupancy.insert(x[i], y[i], z[i]) >> 3;
    if (taken <= ROOT_POINTS) return cells;
  }
  return 32;
}

/** The nodes that share out a chunk's points, parents first. */
export function* octreeNodes(chunk: Chunk, cube: Bounds, cells: number, name = "r"): Iterable<OctreeNode> {
  const all = new Uint32Array(chunk.count);
  for (let i = 0; i < all.length; i++) all[i] = i;
  const [scratch, buckets] = [new Uint32Array(chunk.count), new Uint8Array(chunk.count)];
  const occupancy = new OccupancyGrid(cells, cube);
  const open: OctreeNode[] = [{ name, cube, points: all }];
  for (let node = open.pop(); node; node = open.pop()) {
    if (node.points.length <= LEAF_POINTS || node.name.length > MAX_DEPTH) {
      yield node;
      continue;
    }
    occupancy.reset(node.cube);
    const runs = partition(chunk, node.points, occupancy, scratch, buckets);
    yield { ...node, points: runs[8] };
    for (let index = 7; index >= 0; index--) {
      const points = runs[index];
      if (points.length > 0) open.push({ name: node.name + index, cube: octant(node.cube, index), points });
    }
  }
}

/** Sorts `points` in place by the octant that each goes to, with those of the node last, and gives the nine runs. */
function partition(
  { x, y, z }: Chunk,
  points: Uint32Array,
  occupancy: OccupancyGrid,
  scratch: Uint32Array,
  buckets: Uint8Array,
): Uint32Array[] {
  const starts = new Uint32Array(10);
  for (let i = 0; i < points.length; i++) {
    const point = points[i];
    starts[(buckets[i] = occupancy.insert(x[point], y[point], z[point])) + 1]++;
  }
  for (let bucket = 1; bucket < 10; bucket++) starts[bucket] += starts[bucket - 1];
  const runs = Array.from({ length: 9 }, (_, bucket) => points.subarray(starts[bucket], starts[bucket + 1]));
  for (let i = 0; i < points.length; i++) scratch[starts[buckets[i]]++] = points[i];
  points.set(scratch.subarray(0, points.length));
  return runs;
}
