import { grouped } from "../../geometry/maths/typed-arrays.ts";
import { UnionFind } from "../../geometry/maths/union-find.ts";
import { adjacencyOf, imbalanceOf, orient, twinsOf } from "../../geometry/mesh/adjacency.ts";
import { nextSide, triangleOf } from "../../geometry/mesh/mesh.ts";

export interface Shells {
  /** In each, every edge is passed as often one way as the other. */
  readonly whole: Int32Array[];
  /** What is left, in connected pieces. */
  readonly rest: Int32Array[];
}

const isBalanced = (corners: Int32Array): boolean =>
  imbalanceOf(adjacencyOf(corners)).every((net) => net === 0);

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

/** Solids that were written one by one have a face twice where they touch, once each way. Both go. */
function withoutTwins(corners: readonly number[]): number[] {
  const kept = new Map<string, number[]>();
  const from = (at: number, step: number): string => {
    const triangle = corners.slice(at, at + 3);
    const least = triangle.indexOf(Math.min(...triangle));
    return [0, 1, 2].map((k) => triangle[(least + step * k) % 3]).join();
  };
  for (let at = 0; at < corners.length; at += 3)
    if (!kept.delete(from(at, 2))) kept.set(from(at, 1), corners.slice(at, at + 3));
  return [...kept.values()].flat();
}

/** Sorts triangles, three distinct vertex numbers each, into shells. It may turn some over. */
export function shellsOf(corners: Int32Array, vertexCount: number): Shells {
  const adjacency = adjacencyOf(corners);
  const { patchOf, patches, hasTurned } = orient(corners, adjacency);
  const pieces = split(corners, patchOf, patches);
  if (!hasTurned && !twinsOf(adjacency).includes(-1)) return { whole: pieces, rest: [] };
  const whole: Int32Array[] = [];
  const left: number[] = [];
  for (const patch of pieces) {
    if (isBalanced(patch)) whole.push(patch);
    else for (const corner of patch) left.push(corner);
  }
  // Where more than two triangles meet, patches close up only together.
  const single = Int32Array.from(withoutTwins(left));
  const sets = new UnionFind(left.length > 0 ? vertexCount : 0);
  single.forEach((corner, side) => sets.join(corner, single[nextSide(side)]));
  const pieceOf = new Int32Array(single.length / 3).map((_, triangle) => sets.find(single[3 * triangle]));
  const rest: Int32Array[] = [];
  for (const piece of left.length > 0 ? split(single, pieceOf, vertexCount) : [])
    (isBalanced(piece) ? whole : rest).push(piece);
  return { whole, rest };
}
