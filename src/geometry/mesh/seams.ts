// Makes a surface that is closed as a point set closed edge to edge too. Cost: O(n), and O(k log k) for k open edges.
import { concatenate } from "../maths/points.ts";
import { UnionFind } from "../maths/union-find.ts";
import { weld } from "../spatial/weld.ts";
import { type Adjacency, adjacencyOf, imbalanceOf } from "./adjacency.ts";
import { nextSide, type Triangles } from "./mesh.ts";
import { type Detours, findJunctions, weldEnds } from "./snapping.ts";

export interface Stitched extends Triangles {
  /** The edges that are still open, two vertices each, as the triangles run along them. */
  readonly open: readonly number[];
}

/** The triangles with each vertex replaced by its leader, and without those that lose a corner. */
export function withLeaders(triangles: ArrayLike<number>, leaders?: Int32Array): Int32Array {
  const kept = new Int32Array(triangles.length);
  let count = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const a = (kept[count] = leaders ? leaders[triangles[at]] : triangles[at]);
    const b = (kept[count + 1] = leaders ? leaders[triangles[at + 1]] : triangles[at + 1]);
    const c = (kept[count + 2] = leaders ? leaders[triangles[at + 2]] : triangles[at + 2]);
    if (a !== b && b !== c && c !== a) count += 3;
  }
  return kept.subarray(0, count);
}

/**
 * Welds vertices, and splits open edges at the ends of others that lie on them. Unless the triangles are `oriented`,
 * an edge is open only if an odd number of them share it.
 */
export function stitched(shape: Triangles, tolerance: number, oriented = true): Stitched {
  let { points } = shape;
  let triangles = withLeaders(shape.triangles, weld(points, 3, tolerance));
  // An edge that was split may have come near further vertices, so the later rounds look a little wider.
  for (let round = 0; ; round++) {
    const adjacency = adjacencyOf(triangles);
    const { ends } = adjacency.edges;
    const net = imbalanceOf(adjacency);
    const isOpen = new Uint8Array(net.length);
    const open: number[] = [];
    for (let edge = 0; edge < net.length; edge++) {
      if (net[edge] === 0) continue;
      for (let left = oriented ? Math.abs(net[edge]) : net[edge] & 1; left > 0; left--) {
        isOpen[edge] = 1;
        open.push(ends[2 * edge + +(net[edge] < 0)], ends[2 * edge + +(net[edge] > 0)]);
      }
    }
    if (open.length === 0 || round === 4) return { points, triangles, open };
    const reach = round < 2 ? tolerance : 4 * tolerance;
    if (round === 2) triangles = withLeaders(triangles, weldEnds(points, ends, isOpen, reach));
    else
      ({ points, triangles } = splitAt(
        { points, triangles },
        adjacency,
        findJunctions(points, ends, isOpen, reach),
      ));
  }
}

/** A triangle with stops on one side becomes a fan from the opposite corner, and any other with stops a fan from its middle. */
function splitAt({ points, triangles }: Triangles, { along }: Adjacency, detours: Detours): Triangles {
  if (detours.size === 0) return { points, triangles };
  const corners: number[] = [];
  const middles: number[] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    const sides = [first, first + 1, first + 2];
    const split = sides.filter((side) => detours.has(along[side] >> 1));
    let apex = triangles[nextSide(nextSide(split[0] ?? first))];
    if (split.length > 1) {
      apex = (points.length + middles.length) / 3;
      for (let axis = 0; axis < 3; axis++)
        middles.push(sides.reduce((sum, side) => sum + points[3 * triangles[side] + axis], 0) / 3);
    }
    for (const side of split.length > 1 ? sides : [split[0] ?? first]) {
      const stops = detours.get(along[side] >> 1) ?? [];
      let from = triangles[side];
      for (const to of along[side] & 1 ? stops.toReversed() : stops) corners.push(from, (from = to), apex);
      corners.push(from, triangles[nextSide(side)], apex);
    }
  }
  return { points: concatenate([points, Float64Array.from(middles)]), triangles: withLeaders(corners) };
}

/** A closed surface: each hole gets a fan of triangles from one of its vertices. That is right for holes that are flat or thin. */
export function capped({ points, triangles, open }: Stitched): Triangles {
  if (open.length === 0) return { points, triangles };
  const holes = new UnionFind(points.length / 3);
  for (let at = 0; at < open.length; at += 2) holes.join(open[at], open[at + 1]);
  const corners = Array.from(triangles);
  for (let at = 0; at < open.length; at += 2) corners.push(open[at + 1], open[at], holes.find(open[at]));
  return { points, triangles: withLeaders(corners) };
}
