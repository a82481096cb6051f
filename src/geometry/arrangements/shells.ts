// Shell extraction: join the polygon sides that face each other around each edge, then nest the shells by ray casting.
// Invariant: each side of each polygon is in exactly one shell, and a cell is one outer shell with its cavities.
// Cost: nearly linear, plus one ray for each cavity.
import { UnionFind } from "../maths/union-find.ts";
import type { PlaneSplitter } from "../polygons/plane-splitter.ts";
import { RayCaster } from "../polygons/ray-caster.ts";
import { Bvh } from "../spatial/bvh.ts";
import { radialSort } from "./radial-sort.ts";
import type { StitchedMesh } from "./stitch.ts";

/**
 * Polygon p has two sides: 2p in front, and 2p + 1 behind. A shell is a connected set of sides that face the same
 * region of space.
 */
export interface Shells {
  readonly shellOf: Int32Array;
  /** The least side of each shell. They ascend. */
  readonly firsts: Int32Array;
  /**
   * The signed volume of each shell: positive if it faces the region that it encloses, and negative if it faces
   * outward.
   */
  readonly volumes: Float64Array;
  readonly areas: Float64Array;
  /** The side with the largest area in each shell, or -1 if the shell separates nothing. */
  readonly largestSide: Int32Array;
}

/** Undefined if two polygons coincide, so that their order around an edge is unknown. */
export function shellsOf(mesh: StitchedMesh, splitter: PlaneSplitter): Shells | undefined {
  const sets = facingSides(mesh, splitter);
  if (!sets) return undefined;
  const { soup, chains } = mesh;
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
  const largestSide = new Int32Array(sets.count).fill(-1);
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
      largestSide[shell] = side;
    }
  }
  return { shellOf, firsts, volumes, areas, largestSide };
}

/** Joins the sides that face each other around an edge. */
function facingSides(mesh: StitchedMesh, splitter: PlaneSplitter): UnionFind | undefined {
  const { planeOf, count } = mesh.soup;
  const { starts, indices, values, columns } = mesh.uses;
  const sets = new UnionFind(2 * count);
  const fan: number[] = [];
  for (let edge = 0; edge < columns; edge++) {
    const size = starts[edge + 1] - starts[edge];
    for (let rank = 0, at = starts[edge]; rank < size; rank++, at++) {
      if (Math.abs(values[at]) !== 1) return undefined;
      fan[rank] = 2 * indices[at] + ((1 - values[at]) >> 1);
    }
    if (size > 2) radialSort(fan, mesh, edge, splitter);
    for (let rank = 0, a = fan[Math.max(size - 1, 0)]; rank < size; a = fan[rank++]) {
      const b = fan[rank];
      if (a !== b && splitter.setPlane(planeOf[a >> 1], planeOf[b >> 1]) === 1 - 2 * ((a ^ b) & 1))
        return undefined;
      sets.join(a, b ^ 1);
    }
  }
  return sets;
}

/**
 * Numbers the bounded cells, and returns the cell at each side, or -1. Of the shells that `wanted` accepts, each of
 * positive volume makes a cell, and each other is a cavity in the smallest cell around it.
 */
export function cellsOfShells(
  { shellOf, volumes, largestSide }: Shells,
  splitter: PlaneSplitter,
  wanted: (shell: number) => boolean,
): { cellOf: Int32Array; count: number } {
  const { soup } = splitter;
  const cells = new Int32Array(volumes.length).fill(-1);
  const cavities: number[] = [];
  let count = 0;
  for (let shell = 0; shell < volumes.length; shell++) {
    if (largestSide[shell] < 0 || !wanted(shell)) continue;
    if (volumes[shell] > 0) cells[shell] = count++;
    else cavities.push(shell);
  }
  if (cavities.length > 0) {
    const bvh = new Bvh(soup.boxes());
    const rayCaster = new RayCaster(splitter, bvh.boxes);
    for (const cavity of cavities) {
      const around = new Set<number>();
      for (const polygon of rayCaster.cast(largestSide[cavity] >> 1, largestSide[cavity] & 1 ? -1 : 1, bvh)) {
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
