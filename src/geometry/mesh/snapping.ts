// Snapping of face outlines: near vertices become one, edges are split at the vertices near them and where they cross,
// and vertices in the middle of a straight edge go.
// Invariant: every face that has an edge gets the same change, so a closed surface stays closed. Cost: O(n log n).
import { sortRange } from "../maths/typed-arrays.ts";
import { Bvh } from "../spatial/bvh.ts";
import { KdTree } from "../spatial/kd-tree.ts";
import { parameterOnLine } from "../spatial/segment-query.ts";
import { weld } from "../spatial/weld.ts";
import { FaceChains, type Outlines, summed } from "./face-chains.ts";
import { dominantAxis } from "./mesh.ts";

/** For some edges, the vertices to pass on the way from the lower end to the higher. */
export type Detours = Map<number, number[]>;

function pick(points: Float64Array, vertices: readonly number[]): Float64Array {
  const picked = new Float64Array(3 * vertices.length);
  for (let at = 0; at < vertices.length; at++) {
    for (let axis = 0; axis < 3; axis++) picked[3 * at + axis] = points[3 * vertices[at] + axis];
  }
  return picked;
}

function flagged(flags: Uint8Array): number[] {
  const list: number[] = [];
  for (let at = 0; at < flags.length; at++) if (flags[at]) list.push(at);
  return list;
}

/** 1 for each edge of the chosen faces. */
export function edgesOfFaces({ edges, starts, edgeOf }: Outlines, chosen: Uint8Array): Uint8Array {
  const flags = new Uint8Array(edges.count);
  for (let face = 0; face < chosen.length; face++) {
    if (chosen[face]) for (let at = starts[face]; at < starts[face + 1]; at++) flags[edgeOf[at]] = 1;
  }
  return flags;
}

function endsOf(ends: Int32Array, chosen: Uint8Array, vertexCount: number): Uint8Array {
  const flags = new Uint8Array(vertexCount);
  for (let edge = 0; edge < chosen.length; edge++) {
    if (chosen[edge] && ends[2 * edge] >= 0) flags[ends[2 * edge]] = flags[ends[2 * edge + 1]] = 1;
  }
  return flags;
}

/**
 * What each vertex becomes, when the ends of the chosen edges that are within the tolerance become the earliest of them.
 * Those that are `unsure` count as the latest.
 */
export function weldEnds(
  points: Float64Array,
  ends: Int32Array,
  chosen: Uint8Array,
  tolerance: number,
  unsure: readonly number[] = [],
): Int32Array {
  const leaders = new Int32Array(points.length / 3);
  for (let vertex = 0; vertex < leaders.length; vertex++) leaders[vertex] = vertex;
  const flags = endsOf(ends, chosen, leaders.length);
  const latest = unsure.filter((vertex) => flags[vertex]);
  for (const vertex of latest) flags[vertex] = 0;
  const vertices = flagged(flags).concat(latest);
  const local = weld(pick(points, vertices), 3, tolerance);
  for (let at = 0; at < vertices.length; at++) leaders[vertices[at]] = vertices[local[at]];
  return leaders;
}

/** The ends of the chosen edges that lie on others of them, for each such edge that is not `fixed`. */
export function findJunctions(
  points: Float64Array,
  ends: Int32Array,
  chosen: Uint8Array,
  tolerance: number,
  fixed?: Int32Array,
): Detours {
  const vertices = flagged(endsOf(ends, chosen, points.length / 3));
  const numbers = new Int32Array(points.length / 3);
  for (let at = 0; at < vertices.length; at++) numbers[vertices[at]] = at;
  const local = pick(points, vertices);
  const tree = new KdTree(local.slice());
  const found = new Int32Array(vertices.length);
  const places = new Float64Array(vertices.length);
  const detours: Detours = new Map();
  for (let edge = 0; edge < chosen.length; edge++) {
    if (!chosen[edge] || (fixed && fixed[edge] !== 0)) continue;
    const from = numbers[ends[2 * edge]];
    const to = numbers[ends[2 * edge + 1]];
    let count = 0;
    for (let at = 0, near = tree.nearSegment(local, from, to, tolerance, found); at < near; at++) {
      const place = parameterOnLine(local, from, to, found[at], tolerance);
      if (!(place > 0 && place < 1)) continue;
      places[found[at]] = place;
      found[count++] = found[at];
    }
    if (count === 0) continue;
    sortRange(found, 0, count, places);
    const stops: number[] = [];
    for (let at = 0; at < count; at++) stops.push(vertices[found[at]]);
    detours.set(edge, stops);
  }
  return detours;
}

/** For each edge, how many more times the faces run along it one way than the other. Whole triangles make up the rest. */
export function netTimes({ edges, starts, edgeOf, times }: Outlines): Int32Array {
  const net = new Int32Array(edges.count);
  for (let at = 0; at < starts[starts.length - 1]; at++) net[edgeOf[at]] += times[at];
  return net;
}

interface Changes {
  /** New ends for each edge. One that starts at -1 is dropped. */
  readonly ends?: Int32Array;
  /** What each end becomes. */
  readonly leaders?: Int32Array;
  readonly detours?: Detours;
}

export function rerouted(outlines: Outlines, changes: Changes): Outlines {
  const { edges, starts, edgeOf, times } = outlines;
  const { ends = edges.ends, leaders, detours } = changes;
  const faces = starts.length - 1;
  const chains = new FaceChains(starts[faces] + 4 * (detours?.size ?? 0));
  const hasDetour = new Uint8Array(edges.count);
  for (const edge of detours?.keys() ?? []) hasDetour[edge] = 1;
  for (let face = 0; face < faces; face++) {
    for (let at = starts[face]; at < starts[face + 1]; at++) {
      const edge = edgeOf[at];
      if (ends[2 * edge] < 0) continue;
      let from = leaders ? leaders[ends[2 * edge]] : ends[2 * edge];
      if (hasDetour[edge])
        for (const stop of detours!.get(edge)!) chains.add(face, from, (from = stop), times[at]);
      chains.add(face, from, leaders ? leaders[ends[2 * edge + 1]] : ends[2 * edge + 1], times[at]);
    }
  }
  return summed(chains, faces);
}

/** Where the chosen edges cross each other, within the tolerance. The new points are numbered after the others. */
export function findCrossings(
  points: Float64Array,
  outlines: Outlines,
  chosen: Uint8Array,
  tolerance: number,
): { added: number[]; detours: Detours } {
  const { ends } = outlines.edges;
  const added: number[] = [];
  const stops = new Map<number, { vertex: number; place: number }[]>();
  const fixed = netTimes(outlines);
  const edges = flagged(chosen).filter((edge) => fixed[edge] === 0);
  const normal = new Float64Array(3);

  function visit(i: number, j: number): void {
    const first = edges[i];
    const second = edges[j];
    const a = 3 * ends[2 * first];
    const b = 3 * ends[2 * first + 1];
    const c = 3 * ends[2 * second];
    const d = 3 * ends[2 * second + 1];
    if (a === c || a === d || b === c || b === d) return;
    let gap = 0;
    let square = 0;
    for (let u = 1, v = 2, axis = 0; axis < 3; u = v, v = axis++) {
      normal[axis] =
        (points[b + u] - points[a + u]) * (points[d + v] - points[c + v]) -
        (points[b + v] - points[a + v]) * (points[d + u] - points[c + u]);
      gap += normal[axis] * (points[c + axis] - points[a + axis]);
      square += normal[axis] * normal[axis];
    }
    if (gap * gap >= tolerance * tolerance * square) return;
    const u = (dominantAxis(normal, 0) + 1) % 3;
    const place = placeOfCrossing(points, a, b, c, d, u, (u + 1) % 3, tolerance);
    const other = place < 0 ? -1 : placeOfCrossing(points, c, d, a, b, u, (u + 1) % 3, tolerance);
    if (other < 0) return;
    const vertex = (points.length + added.length) / 3;
    for (let axis = 0; axis < 3; axis++)
      added.push(points[a + axis] + place * (points[b + axis] - points[a + axis]));
    stops.set(first, [...(stops.get(first) ?? []), { vertex, place }]);
    stops.set(second, [...(stops.get(second) ?? []), { vertex, place: other }]);
  }

  const boxes = new Float64Array(6 * edges.length);
  for (let at = 0; at < edges.length; at++) {
    for (let axis = 0; axis < 3; axis++) {
      const from = points[3 * ends[2 * edges[at]] + axis];
      const to = points[3 * ends[2 * edges[at] + 1] + axis];
      boxes[6 * at + axis] = Math.min(from, to);
      boxes[6 * at + axis + 3] = Math.max(from, to);
    }
  }
  const bvh = new Bvh(boxes);
  bvh.visitPairsWith(bvh, tolerance, { visit });
  const detours: Detours = new Map();
  for (const [edge, list] of stops)
    detours.set(
      edge,
      list.sort((a, b) => a.place - b.place).map(({ vertex }) => vertex),
    );
  return { added, detours };
}

/** Where the segment from a to b crosses the line through c and d, seen along the axis that is neither u nor v; or -1. */
function placeOfCrossing(
  points: Float64Array,
  a: number,
  b: number,
  c: number,
  d: number,
  u: number,
  v: number,
  tolerance: number,
): number {
  const x = points[d + u] - points[c + u];
  const y = points[d + v] - points[c + v];
  const before = x * (points[a + v] - points[c + v]) - y * (points[a + u] - points[c + u]);
  const after = x * (points[b + v] - points[c + v]) - y * (points[b + u] - points[c + u]);
  const margin = (tolerance * (Math.abs(x) + Math.abs(y))) / 4;
  return Math.min(before, after) < -margin && Math.max(before, after) > margin
    ? before / (before - after)
    : -1;
}

/**
 * Makes two edges one wherever they alone meet, in a straight line, at a vertex that is not `pinned`.
 * From vertex `firstCrossing` on, any angle counts as straight, since only the perturbation can have bent it.
 * Gives the new ends of each edge. One that another has swallowed starts at -1.
 */
export function straightened(
  points: Float64Array,
  outlines: Outlines,
  pinned: Uint8Array,
  firstCrossing: number,
  tolerance: number,
): Int32Array {
  const { edges, starts, edgeOf } = outlines;
  const ends = new Int32Array(2 * edges.count).fill(-1);
  const degrees = new Int32Array(pinned.length);
  // Of each vertex, two places in `ends` that hold it.
  const places = new Int32Array(2 * pinned.length);
  for (let term = 0; term < starts[starts.length - 1]; term++) {
    for (let at = 2 * edgeOf[term], last = at + 1; at <= last && ends[at] < 0; at++) {
      const vertex = (ends[at] = edges.ends[at]);
      places[2 * vertex + (degrees[vertex]++ & 1)] = at;
    }
  }
  for (let vertex = 0; vertex < degrees.length; vertex++) {
    if (degrees[vertex] !== 2 || pinned[vertex]) continue;
    const kept = places[2 * vertex];
    const dropped = places[2 * vertex + 1];
    const beyond = ends[dropped ^ 1];
    if (beyond === ends[kept ^ 1]) continue;
    if (vertex < firstCrossing && parameterOnLine(points, ends[kept ^ 1], beyond, vertex, tolerance) === -1)
      continue;
    ends[kept] = beyond;
    ends[dropped] = ends[dropped ^ 1] = -1;
    places[2 * beyond + (places[2 * beyond] === (dropped ^ 1) ? 0 : 1)] = kept;
  }
  return ends;
}
