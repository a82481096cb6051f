import { EdgeTable } from "../spatial/edge-table.ts";
import { nextSide, triangleOf } from "./mesh.ts";

/** Which sides of triangles lie along the same edge. */
export interface Adjacency {
  readonly edges: EdgeTable;
  /** For each side, 2e if it runs along edge e from its lower vertex, and 2e + 1 if it runs back. */
  readonly along: Int32Array;
  /** For each side, the next along the same edge, in a ring. */
  readonly ring: Int32Array;
  /** A side along each edge. */
  readonly firsts: Int32Array;
}

export function adjacencyOf(triangles: Int32Array): Adjacency {
  const edges = new EdgeTable((triangles.length >> 1) + 1);
  const along = new Int32Array(triangles.length);
  const ring = new Int32Array(triangles.length);
  const firsts = new Int32Array(triangles.length);
  for (let side = 0, count = 0; side < triangles.length; side++) {
    const edge = (along[side] = edges.side(triangles[side], triangles[nextSide(side)])) >> 1;
    if (edge === count) ring[side] = firsts[count++] = side;
    else {
      ring[side] = ring[firsts[edge]];
      ring[firsts[edge]] = side;
    }
  }
  return { edges, along, ring, firsts: firsts.subarray(0, edges.count) };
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
