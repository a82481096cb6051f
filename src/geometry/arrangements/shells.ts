import { UnionFind } from "../maths/union-find.ts";
import type { PlaneSplitter } from "../polygons/plane-splitter.ts";
import { RayCaster } from "../polygons/ray-caster.ts";
import { Bvh } from "../spatial/bvh.ts";
import { radialSort } from "./radial-sort.ts";
import type { StitchedMesh } from "./stitch.ts";

/** Polygon p has two sides: 2p in front, and 2p + 1 behind. A shell is the sides that see each other. */
export interface Shells {
  readonly shellOf: Int32Array;
  /** The least side of each shell. They ascend. */
  readonly firsts: Int32Array;
  /** The volume that each shell holds: negative if it looks outward, at what surrounds it. */
  readonly volumes: Float64Array;
  readonly areas: Float64Array;
  /** The side with the largest area in each shell, or -1 if the shell parts nothing from anything. */
  readonly widest: Int32Array;
}

/** Nothing, if two polygons lie on each other so that their order around an edge is unknown. */
export function shellsOf(sewn: StitchedMesh, knife: PlaneSplitter): Shells | undefined {
  const sets = facingSides(sewn, knife);
  if (!sets) return undefined;
  const { soup, chains } = sewn;
  const shellOf = new Int32Array(2 * soup.count);
  const firsts = new Int32Array(sets.count);
  for (let side = 0, count = 0; side < shellOf.length; side++) {
    const first = sets.find(side);
    if (first === side) firsts[count] = side;
    shellOf[side] = first === side ? count++ : shellOf[first];
  }
  const volumes = new Float64Array(sets.count);
  const areas = new Float64Array(sets.count);
  const largest = new Float64Array(sets.count).fill(-Infinity);
  const widest = new Int32Array(sets.count).fill(-1);
  for (let polygon = 0; polygon < soup.count; polygon++) {
    if (
      shellOf[2 * polygon] === shellOf[2 * polygon + 1] ||
      chains.starts[polygon] === chains.starts[polygon + 1]
    )
      continue;
    const area = soup.area(polygon);
    for (let side = 2 * polygon; side < 2 * polygon + 2; side++) {
      const shell = shellOf[side];
      volumes[shell] += ((side & 1 ? area : -area) * soup.depth(polygon, firsts[shell] >> 1)) / 3;
      areas[shell] += area;
      if (area <= largest[shell]) continue;
      largest[shell] = area;
      widest[shell] = side;
    }
  }
  return { shellOf, firsts, volumes, areas, widest };
}

/** Joins the sides that face each other around an edge. */
function facingSides(sewn: StitchedMesh, knife: PlaneSplitter): UnionFind | undefined {
  const { planeOf, count } = sewn.soup;
  const { starts, indices, values, columns } = sewn.uses;
  const sets = new UnionFind(2 * count);
  const fan: number[] = [];
  for (let edge = 0; edge < columns; edge++) {
    const size = starts[edge + 1] - starts[edge];
    for (let leaf = 0, at = starts[edge]; leaf < size; leaf++, at++) {
      if (Math.abs(values[at]) !== 1) return undefined;
      fan[leaf] = 2 * indices[at] + ((1 - values[at]) >> 1);
    }
    if (size > 2) radialSort(fan, sewn, edge, knife);
    for (let leaf = 0, a = fan[Math.max(size - 1, 0)]; leaf < size; a = fan[leaf++]) {
      const b = fan[leaf];
      if (a !== b && knife.aim(planeOf[a >> 1], planeOf[b >> 1]) === 1 - 2 * ((a ^ b) & 1)) return undefined;
      sets.join(a, b ^ 1);
    }
  }
  return sets;
}

/**
 * Numbers the bounded cells, and gives the cell at each side, or -1. Of the shells that `wanted` accepts, each
 * that holds a volume makes a cell, and each other is a cavity in the smallest of those around it.
 */
export function cellsOfShells(
  { shellOf, volumes, widest }: Shells,
  knife: PlaneSplitter,
  wanted: (shell: number) => boolean,
): { cellOf: Int32Array; count: number } {
  const { soup } = knife;
  const cells = new Int32Array(volumes.length).fill(-1);
  const cavities: number[] = [];
  let count = 0;
  for (let shell = 0; shell < volumes.length; shell++) {
    if (widest[shell] < 0 || !wanted(shell)) continue;
    if (volumes[shell] > 0) cells[shell] = count++;
    else cavities.push(shell);
  }
  if (cavities.length > 0) {
    const tree = new Bvh(soup.boxes());
    const caster = new RayCaster(knife, tree.boxes);
    for (const cavity of cavities) {
      const around = new Set<number>();
      for (const polygon of caster.cast(widest[cavity] >> 1, widest[cavity] & 1 ? -1 : 1, tree)) {
        for (const shell of [shellOf[2 * polygon], shellOf[2 * polygon + 1]]) {
          if (!around.delete(shell) && volumes[shell] > 0 && wanted(shell)) around.add(shell);
        }
      }
      let least = Infinity;
      for (const shell of around) {
        if (volumes[shell] < least) [least, cells[cavity]] = [volumes[shell], cells[shell]];
      }
    }
  }
  const cellOf = new Int32Array(shellOf.length);
  for (let side = 0; side < cellOf.length; side++) cellOf[side] = cells[shellOf[side]];
  return { cellOf, count };
}
