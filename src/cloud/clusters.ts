// Euclidean clustering: the connected components of the points within some distance of each other, by union-find
// over the cells of a grid.
// Cost: about linear, as points are compared only between neighbouring cells that are not yet joined.
import { checkLimit } from "../fl/limits.ts";
import { UnionFind } from "../geometry/maths/union-find.ts";
import { SpatialHash } from "./spatial-hash.ts";
import { type Chunk, gather } from "./chunk.ts";
import { Cloud } from "./cloud.ts";
import { countingSort } from "./counting-sort.ts";

/** The groups of at least `least` points that steps no longer than `reach` connect, largest first. */
export function clusters(cloud: Cloud, reach: number, least: number): Cloud[] {
  const chunk = cloud.collect();
  const { labels, count } = labelClusters(chunk, reach);
  const { members, starts } = countingSort(labels, count);
  const groups: Uint32Array[] = [];
  for (let label = 0; label < count; label++) {
    if (starts[label + 1] - starts[label] < least) continue;
    checkLimit("clusters", groups.push(members.subarray(starts[label], starts[label + 1])));
  }
  return groups
    .sort((a, b) => b.length - a.length)
    .map((group) => Cloud.of([gather(chunk, group)], cloud.traits));
}

// A cell's diagonal is `reach`, so its points are all one cluster, and it can touch cells up to two away.
function labelClusters(chunk: Chunk, reach: number): { labels: Uint32Array; count: number } {
  const { x, y, z } = chunk;
  const side = reach / Math.sqrt(3);
  const table = new SpatialHash();
  const cellOf = new Uint32Array(chunk.count).map((_, i) =>
    table.add(Math.floor(x[i] / side), Math.floor(y[i] / side), Math.floor(z[i] / side)),
  );
  const touch = contactTest(chunk, cellOf, table.size, reach);
  const sets = new UnionFind(table.size);
  const { cells } = table;
  for (const steps of neighbourOffsets()) {
    for (let cell = 0; cell < table.size; cell++) {
      for (const [i, j, k] of steps) {
        const other = table.find(cells[3 * cell] + i, cells[3 * cell + 1] + j, cells[3 * cell + 2] + k);
        if (other >= 0 && sets.find(other) !== sets.find(cell) && touch(cell, other)) sets.join(cell, other);
      }
    }
  }
  return { labels: cellOf.map((cell) => sets.find(cell)), count: table.size };
}

/** Half of the steps to nearby cells: first the short ones, after which most of the long ones join nothing new. */
function neighbourOffsets(): number[][][] {
  const all = Array.from({ length: 62 }, (_, n) => [25, 5, 1].map((unit) => (Math.floor(n / unit) % 5) - 2));
  const isShort = (step: number[]): boolean => step.every((each) => Math.abs(each) < 2);
  return [all.filter(isShort), all.filter((step) => !isShort(step))];
}

/** Tells whether two cells hold points within `reach` of each other. */
function contactTest(
  chunk: Chunk,
  cellOf: Uint32Array,
  count: number,
  reach: number,
): (a: number, b: number) => boolean {
  const { x, y, z } = chunk;
  const { members, starts } = countingSort(cellOf, count);
  const square = reach * reach;
  /** The points of `some` that are within reach of the box around `others`. */
  function near(some: Uint32Array, others: Uint32Array): Uint32Array {
    const gaps = [x, y, z].map((values) => {
      let [least, most] = [Infinity, -Infinity];
      for (const point of others)
        [least, most] = [Math.min(least, values[point]), Math.max(most, values[point])];
      return (point: number) => Math.max(least - values[point], values[point] - most, 0) ** 2;
    });
    return some.filter((point) => gaps[0](point) + gaps[1](point) + gaps[2](point) <= square);
  }
  return (a, b) => {
    let [first, second] = [a, b].map((cell) => members.subarray(starts[cell], starts[cell + 1]));
    if (first.length * second.length > 1000) second = near(second, (first = near(first, second)));
    for (const p of first) {
      for (const q of second)
        if ((x[p] - x[q]) ** 2 + (y[p] - y[q]) ** 2 + (z[p] - z[q]) ** 2 <= square) return true;
    }
    return false;
  };
}
