// What a grid gives: its values, a terrain or voxels.
import { PlasmError } from "../fl/error.ts";
import { checkLimit } from "../fl/limits.ts";
import type { Sequence } from "../fl/value.ts";
import { ConvexComplex } from "../geometry/convex/convex-complex.ts";
import { Hpc } from "../geometry/hpc/hpc.ts";
import { SpatialHash } from "./spatial-hash.ts";
import type { Grid } from "./grid.ts";

/** A layer as nested sequences, by x, then y, then z. */
export function gridValues(grid: Grid, name: string, empty: number): Sequence {
  const layer = grid.layerOf(name);
  const { range, shape } = grid;
  if (!range) return [];
  checkLimit(
    "sequence",
    shape.reduce((product, length) => product * length),
  );
  const along = <T>(axis: number, item: (index: number) => T): T[] =>
    Array.from({ length: shape[axis] }, (_, step) => item(range.min[axis] + step));
  function value(i: number, j: number, k: number): number {
    const found = grid.at(layer, i, j, k);
    return Number.isNaN(found) ? empty : found;
  }
  return along(0, (i) =>
    along(1, (j) => (shape.length === 2 ? value(i, j, 0) : along(2, (k) => value(i, j, k)))),
  );
}

// prettier-ignore
const AROUND = [[0, 0], [1, 0], [1, 1], [0, 1]];

/** Triangles between the centres of neighbouring cells, at the heights in a layer. Empty cells leave holes. */
export function terrain(grid: Grid, name: string): Hpc {
  if (grid.store.dimensions !== 2) throw new PlasmError("expected a 2D grid, but got a 3D one");
  const layer = grid.layerOf(name);
  const { size } = grid.store;
  const corners = new SpatialHash();
  const triangles: number[][] = [];
  const isFilled = ([i, j]: readonly number[]): boolean => !Number.isNaN(grid.at(layer, i, j, 0));
  function cover(i: number, j: number): void {
    const filled = AROUND.map(([di, dj]) => [i + di, j + dj]).filter(isFilled);
    if (filled.length < 3) return;
    const [a, b, c, d] = filled.map(([u, v]) => corners.add(u, v, 0));
    triangles.push([a, b, c]);
    if (filled.length === 4) triangles.push([a, c, d]);
    checkLimit("cells", triangles.length);
  }
  for (const [i, j] of grid.cells()) {
    if (!isFilled([i, j])) continue;
    cover(i, j);
    if (!isFilled([i - 1, j])) cover(i - 1, j);
  }
  const { cells } = corners;
  const points = cells
    .slice(0, 3 * corners.size)
    .map((index, at) =>
      at % 3 < 2 ? (index + 0.5) * size : grid.at(layer, cells[at - 2], cells[at - 1], 0),
    );
  return Hpc.leaf(new ConvexComplex(2, 3, points, triangles));
}

// prettier-ignore
const CUBE_FACES = [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]];

/** The cells that hold at least `least` points, as one complex of cubes, or of squares for a 2D grid. */
export function voxels(grid: Grid, least: number): Hpc {
  const { size, dimensions } = grid.store;
  const count = grid.layerOf("count");
  const corners = new SpatialHash();
  const cells: number[][] = [];
  for (const [i, j, k] of grid.cells()) {
    if (grid.at(count, i, j, k) < least) continue;
    const square = (level: number): number[] => AROUND.map(([di, dj]) => corners.add(i + di, j + dj, level));
    checkLimit("cells", cells.push(dimensions === 2 ? square(0) : [...square(k), ...square(k + 1)]));
  }
  const points = new Float64Array(dimensions * corners.size).map(
    (_, at) => corners.cells[3 * Math.floor(at / dimensions) + (at % dimensions)] * size,
  );
  const facets = (cell: number): number[][] =>
    CUBE_FACES.map((face) => face.map((corner) => cells[cell][corner]));
  return Hpc.leaf(new ConvexComplex(dimensions, dimensions, points, cells, { facets }));
}
