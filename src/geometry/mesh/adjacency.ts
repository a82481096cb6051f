import { grown } from "../maths/typed-arrays.ts";
import { triangleOf } from "./mesh.ts";

/** Which sides of triangles lie along the same edge. */
export interface Adjacency {
  /** The lower and the higher vertex of each. */
  readonly edges: { readonly count: number; readonly ends: Int32Array };
  /** For each side, 2e if it runs along edge e from its lower vertex, and 2e + 1 if it runs back. */
  readonly along: Int32Array;
  /** For each side, the next along the same edge, in a ring. */
  readonly ring: Int32Array;
  /** A side along each edge. */
  readonly firsts: Int32Array;
}

/** Each edge is looked for in a list at the end that has fewer triangles, so lists are short and near in memory. */
export function adjacencyOf(triangles: Int32Array): Adjacency {
  let last = 0;
  for (let side = 0; side < triangles.length; side++) if (triangles[side] > last) last = triangles[side];
  if (last > 64 * triangles.length) return ofScattered(triangles);
  const degrees = new Int32Array(last + 1);
  for (let side = 0; side < triangles.length; side++) degrees[triangles[side]]++;
  const heads = new Int32Array(last + 1).fill(-1);
  const along = new Int32Array(triangles.length);
  const ring = new Int32Array(triangles.length);
  let firsts = new Int32Array((triangles.length >> 1) + 1);
  let next = new Int32Array(firsts.length);
  let ends = new Int32Array(2 * firsts.length);
  let count = 0;
  for (let side = 0, corner = 0; side < triangles.length; side++, corner = corner === 2 ? 0 : corner + 1) {
    const from = triangles[side];
    const to = triangles[corner === 2 ? side - 2 : side + 1];
    const low = from < to ? from : to;
    const high = from < to ? to : from;
    const owner = degrees[high] < degrees[low] ? high : low;
    let edge = heads[owner];
    while (edge >= 0 && (ends[2 * edge] !== low || ends[2 * edge + 1] !== high)) edge = next[edge];
    if (edge >= 0) {
      ring[side] = ring[firsts[edge]];
      ring[firsts[edge]] = side;
    } else {
      if (count === firsts.length) [firsts, next, ends] = [grown(firsts), grown(next), grown(ends)];
      edge = count++;
      next[edge] = heads[owner];
      heads[owner] = edge;
      ends[2 * edge] = low;
      ends[2 * edge + 1] = high;
      ring[side] = firsts[edge] = side;
    }
    along[side] = 2 * edge + +(from > to);
  }
  return { edges: { count, ends }, along, ring, firsts: firsts.subarray(0, count) };
}

/** A few triangles of a large mesh must not cost as much as all its vertices. */
function ofScattered(triangles: Int32Array): Adjacency {
  const vertices = Int32Array.from(new Set(triangles)).sort();
  const numbers = new Map(Array.from(vertices, (vertex, number) => [vertex, number]));
  const adjacency = adjacencyOf(triangles.map((vertex) => numbers.get(vertex)!));
  const { count, ends } = adjacency.edges;
  for (let at = 0; at < 2 * count; at++) ends[at] = vertices[ends[at]];
  return adjacency;
}

/** For each side, the one other along its edge, if that runs back; otherwise -1. */
export function twinsOf({ along, ring }: Adjacency): Int32Array {
  const twins = new Int32Array(ring.length);
  for (let side = 0; side < ring.length; side++) {
    const other = ring[side];
    twins[side] = ring[other] === side && along[other] !== along[side] ? other : -1;
  }
  return twins;
}

/** For each edge, how many more sides run along it from its lower vertex than back. All are 0 if the surface is closed. */
export function imbalanceOf({ edges, along }: Adjacency): Int32Array {
  const net = new Int32Array(edges.count);
  for (let side = 0; side < along.length; side++) net[along[side] >> 1] += 1 - 2 * (along[side] & 1);
  return net;
}

/**
 * Turns triangles, in place, to agree with their neighbours across edges that only two share, the way that most
 * already face. Gives the number of each one's patch. If any has turned, the adjacency is out of date.
 */
export function orient(
  triangles: Int32Array,
  { along, ring }: Adjacency,
): { patchOf: Int32Array; patches: number; hasTurned: boolean } {
  const patchOf = new Int32Array(triangles.length / 3).fill(-1);
  const turns = new Uint8Array(patchOf.length);
  const queue = new Int32Array(patchOf.length);
  let [patches, hasTurned] = [0, false];
  for (let seed = 0; seed < patchOf.length; seed++) {
    if (patchOf[seed] >= 0) continue;
    patchOf[(queue[0] = seed)] = patches;
    let size = 1;
    let turned = 0;
    for (let head = 0; head < size; head++) {
      for (let side = 3 * queue[head], last = side + 2; side <= last; side++) {
        const other = triangleOf(ring[side]);
        if (ring[ring[side]] !== side || patchOf[other] >= 0) continue;
        patchOf[(queue[size++] = other)] = patches;
        turned += turns[other] = turns[queue[head]] ^ +(along[ring[side]] === along[side]);
      }
    }
    for (let at = 0; turned > 0 && at < size; at++) {
      if (turns[queue[at]] !== +(2 * turned > size))
        triangles.subarray(3 * queue[at], 3 * queue[at] + 2).reverse();
    }
    hasTurned ||= turned > 0;
    patches++;
  }
  return { patchOf, patches, hasTurned };
}
