// A chunked array of statistics over the cells of a regular grid. Only the chunks that hold a point exist.
import { PlasmError } from "../fl/error.ts";
import { checkLimit } from "../fl/limits.ts";
import { plural, quote } from "../fl/show.ts";
import { type Bounds, extended, overlap, triple, type Triple } from "./bounds.ts";
import { SpatialHash } from "./spatial-hash.ts";
import { among, type Attribute, type Chunk, columnOf, newChunk } from "./chunk.ts";
import { Cloud, type Query } from "./cloud.ts";

const STATISTICS = ["count", "height", "lowest", "highest"];
const [COUNT, HEIGHT, LOWEST, HIGHEST, MEAN, MEAN_COUNT] = [0, 1, 2, 3, 4, 5];
const BLOCK_CELLS = 256;

/** Cell (i, j, k) starts at (i, j, k) times `size`. In 2D, k is 0. */
interface Store {
  readonly size: number;
  readonly dimensions: number;
  /** The cells of a block along each axis. */
  readonly sides: Triple;
  readonly table: SpatialHash;
  /** For each block of the table, its cells' values, a layer after another. */
  readonly blocks: readonly Float64Array[];
  readonly layers: readonly string[];
  readonly crs?: string;
}

/** As a cloud, it has a point for each cell that is not empty, with the cell's statistics as attributes. */
export class Grid extends Cloud {
  /** `range` is the first and last cell along each axis; there is none if the grid has no cells. */
  constructor(
    readonly store: Store,
    readonly range: Bounds | undefined,
  ) {
    const attributes = store.layers.map((name): Attribute => ({ name, type: "float64" }));
    const scan = (query: Query): Iterable<Chunk> =>
      cellPoints(store, range, among(attributes, query.attributes));
    super({ attributes, crs: store.crs }, { scan, resident: true });
  }

  /** How many cells it has along each of its axes. */
  get shape(): number[] {
    const { range, store } = this;
    return triple((axis) => (range ? range.max[axis] - range.min[axis] + 1 : 0)).slice(0, store.dimensions);
  }

  layerOf(wanted: string): number {
    const { layers } = this.store;
    const layer = layers.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
    if (layer >= 0) return layer;
    throw new PlasmError(`the grid has no layer ${quote(wanted)}; it has ${layers.join(", ")}`);
  }

  /** A cell's value; NaN if the cell is empty or outside the range. */
  at(layer: number, i: number, j: number, k: number): number {
    const { sides, table, blocks } = this.store;
    if (!this.range || !holds(this.range, i, j, k)) return NaN;
    const block =
      blocks[table.find(Math.floor(i / sides[0]), Math.floor(j / sides[1]), Math.floor(k / sides[2]))];
    const cell = cellInBlock(sides, i, j, k);
    return block?.[cell] > 0 ? block[layer * BLOCK_CELLS + cell] : NaN;
  }

  /** The cells that are not empty. */
  *cells(): Iterable<Triple> {
    for (const filled of filledCells(this.store, this.range)) for (const { index } of filled) yield index;
  }

  /** The cells from `first` to `last`, counted from 0 along each axis. Nothing is copied. */
  slice(first: Triple, last: Triple): Grid {
    const { range } = this;
    if (!range) return this;
    const part = { min: triple((k) => range.min[k] + first[k]), max: triple((k) => range.min[k] + last[k]) };
    return new Grid(this.store, overlap(range, part));
  }

  override summary(): string {
    return `${this.shape.join(" × ")} grid · ${plural(this.count, "cell")} filled`;
  }
}

function holds({ min, max }: Bounds, i: number, j: number, k: number): boolean {
  return i >= min[0] && i <= max[0] && j >= min[1] && j <= max[1] && k >= min[2] && k <= max[2];
}

function cellInBlock(sides: Triple, i: number, j: number, k: number): number {
  return ((k & (sides[2] - 1)) * sides[1] + (j & (sides[1] - 1))) * sides[0] + (i & (sides[0] - 1));
}

interface Filled {
  readonly index: Triple;
  /** Its value in layer n is at n * BLOCK_CELLS. */
  readonly values: Float64Array;
}

/** The filled cells within a range, some thousands at a time. */
function* filledCells({ sides, table, blocks }: Store, range: Bounds | undefined): Iterable<Filled[]> {
  let filled: Filled[] = [];
  for (const [number, block] of blocks.entries()) {
    const min = triple((axis) => table.cells[3 * number + axis] * sides[axis]);
    const part = range && overlap(range, { min, max: triple((axis) => min[axis] + sides[axis] - 1) });
    if (!part) continue;
    for (let k = part.min[2]; k <= part.max[2]; k++) {
      for (let j = part.min[1]; j <= part.max[1]; j++) {
        for (let i = part.min[0]; i <= part.max[0]; i++) {
          const cell = cellInBlock(sides, i, j, k);
          if (block[cell] > 0) filled.push({ index: [i, j, k], values: block.subarray(cell) });
        }
      }
    }
    if (filled.length < 8192) continue;
    yield filled;
    filled = [];
  }
  if (filled.length > 0) yield filled;
}

function* cellPoints(
  store: Store,
  range: Bounds | undefined,
  attributes: readonly Attribute[],
): Iterable<Chunk> {
  const { size, dimensions, layers } = store;
  for (const filled of filledCells(store, range)) {
    const chunk = newChunk(filled.length, attributes);
    filled.forEach(({ index, values }, point) => {
      chunk.x[point] = (index[0] + 0.5) * size;
      chunk.y[point] = (index[1] + 0.5) * size;
      chunk.z[point] = dimensions === 2 ? values[HEIGHT * BLOCK_CELLS] : (index[2] + 0.5) * size;
    });
    for (const [name, column] of chunk.columns) {
      const at = layers.indexOf(name) * BLOCK_CELLS;
      filled.forEach(({ values }, point) => (column[point] = values[at]));
    }
    yield chunk;
  }
}

/** Bins a cloud in one pass. With an attribute, the layer `mean` holds its mean in each cell. */
export function binCloud(cloud: Cloud, size: number, dimensions: number, attribute?: string): Grid {
  const name = attribute ? cloud.resolve(attribute) : undefined;
  const sides: Triple = dimensions === 2 ? [16, 16, 1] : [8, 8, 4];
  const table = new SpatialHash();
  const blocks: Float64Array[] = [];
  let box: Bounds | undefined;
  for (const chunk of cloud.scan({ attributes: name ? [name] : [] })) {
    const { x, y, z } = chunk;
    const values = name ? columnOf(chunk, name) : undefined;
    box = extended(box, chunk);
    for (let point = 0; point < chunk.count; point++) {
      const i = Math.floor(x[point] / size);
      const j = Math.floor(y[point] / size);
      const k = dimensions === 2 ? 0 : Math.floor(z[point] / size);
      const number = table.add(Math.floor(i / sides[0]), Math.floor(j / sides[1]), Math.floor(k / sides[2]));
      if (number === blocks.length) {
        checkLimit("bins", table.size * BLOCK_CELLS);
        blocks.push(new Float64Array((values ? 6 : 4) * BLOCK_CELLS));
      }
      tally(blocks[number], cellInBlock(sides, i, j, k), z[point], values?.[point]);
    }
  }
  const cellOf = (corner: Triple): Triple =>
    triple((k) => (k < dimensions ? Math.floor(corner[k] / size) : 0));
  const layers = name ? [...STATISTICS, "mean"] : STATISTICS;
  const store = { size, dimensions, sides, table, blocks, layers, crs: cloud.traits.crs };
  return new Grid(store, box && { min: cellOf(box.min), max: cellOf(box.max) });
}

function tally(block: Float64Array, cell: number, z: number, value: number | undefined): void {
  const at = (layer: number): number => layer * BLOCK_CELLS + cell;
  const count = ++block[at(COUNT)];
  block[at(HEIGHT)] += (z - block[at(HEIGHT)]) / count;
  if (count === 1 || z < block[at(LOWEST)]) block[at(LOWEST)] = z;
  if (count === 1 || z > block[at(HIGHEST)]) block[at(HIGHEST)] = z;
  if (value === undefined) return;
  if (count === 1) block[at(MEAN)] = NaN;
  if (!Number.isFinite(value)) return;
  const mean = block[at(MEAN)] || 0;
  block[at(MEAN)] = mean + (value - mean) / ++block[at(MEAN_COUNT)];
}
