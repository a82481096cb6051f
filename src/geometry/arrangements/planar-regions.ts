import { Lar } from "../lar/lar.ts";
import { grouped } from "../maths/typed-arrays.ts";
import { UnionFind } from "../maths/union-find.ts";
import type { PlanePartition } from "./arrangement-2d.ts";
import { boundariesFromSides, facesOfChains } from "./chain-matrices.ts";
import type { Wireframe } from "./wireframe.ts";

function larOfCells({ points, ends }: Wireframe, cellOf: Int32Array, count: number, tolerance?: number): Lar {
  const faces = facesOfChains({ points, ends, chains: boundariesFromSides(cellOf, count) }, 2, tolerance);
  return new Lar(2, faces.points, faces.boundaries);
}

/**
 * The bounded regions with their edges. An edge with one region on both sides bounds nothing, and is
 * dropped.
 */
export function larOfPlane({ wireframe, regionOf, count }: PlanePartition): Lar {
  return larOfCells(wireframe, regionOf, count);
}

/** The union of the chosen regions, in natural cells. */
export function fuseRegions(
  { wireframe, regionOf, count, tolerance }: PlanePartition,
  chosen: Uint8Array,
): Lar {
  const sets = new UnionFind(count);
  const isChosen = (region: number): boolean => region >= 0 && chosen[region] === 1;
  for (let side = 0; side < regionOf.length; side += 2) {
    if (isChosen(regionOf[side]) && isChosen(regionOf[side + 1]))
      sets.join(regionOf[side], regionOf[side + 1]);
  }
  const cells = new Int32Array(count);
  let next = 0;
  for (let region = 0; region < count; region++) {
    if (isChosen(region)) cells[region] = sets.find(region) === region ? next++ : cells[sets.find(region)];
  }
  const cellOf = new Int32Array(regionOf.length);
  for (let side = 0; side < cellOf.length; side++)
    cellOf[side] = isChosen(regionOf[side]) ? cells[regionOf[side]] : -1;
  return larOfCells(wireframe, cellOf, next, tolerance);
}

/**
 * Visits each bounded region once, with the nonzero winding number of each chain about it. It is a depth-first
 * search of the dual graph that updates one map as it crosses edges, so `visit` must not keep the map.
 */
export function visitWindings(
  { wireframe, regionOf, count }: PlanePartition,
  visit: (region: number, windings: ReadonlyMap<number, number>) => void,
): void {
  const regions = regionOf.map((region) => (region < 0 ? count : region));
  const borders = grouped(regions, count + 1);
  const runs = wireframe.chains.transposed();
  const windings = new Map<number, number>();

  /** Steps onto one side of an edge from the other. */
  function cross(side: number): void {
    for (let at = runs.starts[side >> 1]; at < runs.starts[(side >> 1) + 1]; at++) {
      const winding = (windings.get(runs.indices[at]) ?? 0) + (side & 1 ? -1 : 1) * runs.values[at];
      if (winding === 0) windings.delete(runs.indices[at]);
      else windings.set(runs.indices[at], winding);
    }
  }

  const next = borders.starts.slice();
  const seen = new Uint8Array(count + 1);
  seen[count] = 1;
  const path: number[] = [];
  for (let region = count; ;) {
    if (next[region] < borders.starts[region + 1]) {
      const beyond = borders.places[next[region]++] ^ 1;
      if (seen[regions[beyond]]) continue;
      region = regions[beyond];
      seen[region] = 1;
      path.push(beyond);
      cross(beyond);
      visit(region, windings);
    } else {
      if (path.length === 0) return;
      const back = path.pop()! ^ 1;
      cross(back);
      region = regions[back];
    }
  }
}
