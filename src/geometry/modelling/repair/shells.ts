// Sorts a triangle soup into shells: turns neighbours to agree, and drops faces that are there twice. Cost: O(n).
import { grouped } from "../../maths/typed-arrays.ts";
import { UnionFind } from "../../maths/union-find.ts";
import { adjacencyOf, imbalanceOf, orient, twinsOf } from "../../mesh/adjacency.ts";
import { triangleOf } from "../../mesh/mesh.ts";

export interface Shells {
  /** In each, every edge is passed as often one way as the other. */
  readonly whole: Int32Array[];
  /** What is left, in connected pieces. */
  readonly rest: Int32Array[];
  /** How many triangles were turned to agree with their neighbours. */
  turned: number;
  /** How many were dropped as copies. The faces between solids that touch are not counted. */
  doubled: number;
}

const openEdgeCount = (corners: Int32Array): number =>
  imbalanceOf(adjacencyOf(corners)).reduce((sum, net) => sum + Math.abs(net), 0);

/** The triangles of each group that has any. */
function split(corners: Int32Array, groupOf: Int32Array, groups: number): Int32Array[] {
  if (groups === 1) return [corners];
  const { starts, places } = grouped(groupOf, groups);
  const sorted = new Int32Array(corners.length);
  for (let at = 0; at < sorted.length; at++) sorted[at] = corners[3 * places[triangleOf(at)] + (at % 3)];
  const pieces: Int32Array[] = [];
  for (let group = 0; group < groups; group++)
    if (starts[group] < starts[group + 1])
      pieces.push(sorted.subarray(3 * starts[group], 3 * starts[group + 1]));
  return pieces;
}

/** The pieces that hang together by edges. */
function componentsOf(corners: Int32Array): Int32Array[] {
  const count = corners.length / 3;
  const sets = new UnionFind(count);
  adjacencyOf(corners).ring.forEach((other, side) => sets.join(triangleOf(side), triangleOf(other)));
  return split(
    corners,
    new Int32Array(count).map((_, triangle) => sets.find(triangle)),
    count,
  );
}

/** Each distinct triangle as it is first written, with how many more times it is written that way than the other. */
function tally(corners: Int32Array): { triangle: number[]; net: number }[] {
  const found = new Map<string, { triangle: number[]; net: number }>();
  for (let at = 0; at < corners.length; at += 3) {
    const triangle = [corners[at], corners[at + 1], corners[at + 2]];
    const key = triangle.toSorted((a, b) => a - b).join();
    const entry = found.get(key) ?? { triangle, net: 0 };
    const first = entry.triangle;
    entry.net += first[(first.indexOf(triangle[0]) + 1) % 3] === triangle[1] ? 1 : -1;
    found.set(key, entry);
  }
  return [...found.values()];
}

/**
 * A piece with each of its repeated triangles read in the way that leaves it least open. Solids that touch have a face
 * once each way, and both go; solids that overlap may have it twice one way, and both stay; otherwise one copy stays.
 */
function withoutCopies(piece: Int32Array): { corners: Int32Array; doubled: number } {
  const distinct = tally(piece);
  const copies = piece.length / 3 - distinct.length;
  if (copies === 0) return { corners: piece, doubled: 0 };
  const netted = (most: number): Int32Array =>
    Int32Array.from(
      distinct.flatMap(({ triangle, net }) =>
        Array.from({ length: Math.min(most, Math.abs(net)) }, () =>
          net > 0 ? triangle : triangle.toReversed(),
        ).flat(),
      ),
    );
  const [all, once] = [netted(Infinity), netted(1)];
  const single = Int32Array.from(distinct.flatMap(({ triangle }) => triangle));
  orient(single, adjacencyOf(single));
  const readings = [
    { corners: once, doubled: (all.length - once.length) / 3 },
    { corners: all, doubled: 0 },
    { corners: single, doubled: copies },
  ].map((each) => ({ ...each, open: each.corners.length > 0 ? openEdgeCount(each.corners) : Infinity }));
  return readings.reduce((best, each) => (each.open < best.open ? each : best));
}

/** Takes triangles of three distinct vertex numbers each. It may turn some over, in place. */
export function shellsOf(corners: Int32Array): Shells {
  const adjacency = adjacencyOf(corners);
  const given = corners.slice();
  const { patchOf, patches, hasTurned } = orient(corners, adjacency);
  const pieces = split(corners, patchOf, patches);
  if (!hasTurned && !twinsOf(adjacency).includes(-1) && pieces.every(({ length }) => length > 6))
    return { whole: pieces, rest: [], turned: 0, doubled: 0 };
  const shells: Shells = { whole: [], rest: [], turned: 0, doubled: 0 };
  for (let at = 0; at < corners.length; at += 3) if (corners[at] !== given[at]) shells.turned++;
  const left: number[] = [];
  for (const patch of pieces) {
    // Two triangles that close up are one face, written on both sides.
    if (patch.length > 6 && openEdgeCount(patch) === 0) shells.whole.push(patch);
    else for (const corner of patch) left.push(corner);
  }
  // Where more than two triangles meet, patches close up only together.
  for (const component of left.length > 0 ? componentsOf(Int32Array.from(left)) : []) {
    const { corners: kept, doubled } = withoutCopies(component);
    shells.doubled += doubled;
    for (const piece of kept === component ? [kept] : componentsOf(kept))
      (openEdgeCount(piece) === 0 ? shells.whole : shells.rest).push(piece);
  }
  return shells;
}
