// Face tracing in a planar graph: sort the half-edges around each vertex, follow them into cycles, and nest the
// components by ray casting.
// Invariant: each half-edge ("side") has its region on its left, and V − E + F equals the number of components.
// Cost: O(n log n).
import { grouped, sortRange } from "../maths/typed-arrays.ts";
import { UnionFind } from "../maths/union-find.ts";
import { BoxQuery } from "../spatial/box-query.ts";
import { Bvh } from "../spatial/bvh.ts";
import { edgeBoxes } from "./edge-crossings.ts";
import type { Wireframe } from "./wireframe.ts";

export interface Regions {
  /** The bounded region on the left of each side of an edge; -1 is the unbounded one. */
  readonly regionOf: Int32Array;
  readonly count: number;
  /** For each side of an edge: 1 if it is on the outside of its connected component. */
  readonly outer: Uint8Array;
}

/** A cheap stand-in for the angle of a vector: it is monotonic in it, from 0 up to 4 for a whole turn. */
export function pseudoAngle(x: number, y: number): number {
  const share = x / (Math.abs(x) + Math.abs(y));
  return y >= 0 ? 1 - share : 3 + share;
}

/** For each side, the one before it on the way around the region on its left. */
function predecessors({ points, ends }: Wireframe): Int32Array {
  const { starts, places: outgoing } = grouped(ends, points.length / 3);
  const angles = new Float64Array(ends.length);
  const before = new Int32Array(ends.length);
  for (let vertex = 0; vertex + 1 < starts.length; vertex++) {
    const start = starts[vertex];
    const end = starts[vertex + 1];
    if (end - start > 2) {
      for (let at = start; at < end; at++) {
        const far = 3 * ends[outgoing[at] ^ 1];
        angles[outgoing[at]] = pseudoAngle(
          points[far] - points[3 * vertex],
          points[far + 1] - points[3 * vertex + 1],
        );
      }
      sortRange(outgoing, start, end, angles);
    }
    for (let at = start; at < end; at++) before[outgoing[at]] = outgoing[at + 1 < end ? at + 1 : start] ^ 1;
  }
  return before;
}

interface Cycles {
  readonly cycleOf: Int32Array;
  /** Twice the signed area of each. */
  readonly areas: number[];
  /** A leftmost vertex of each. */
  readonly leftmost: number[];
}

function cyclesOf(wireframe: Wireframe): Cycles {
  const { points, ends } = wireframe;
  const before = predecessors(wireframe);
  const cycleOf = new Int32Array(ends.length).fill(-1);
  const areas: number[] = [];
  const leftmost: number[] = [];
  for (let first = 0; first < ends.length; first++) {
    if (cycleOf[first] >= 0) continue;
    const x = points[3 * ends[first]];
    const y = points[3 * ends[first] + 1];
    let area = 0;
    let left = ends[first];
    for (let side = first; cycleOf[side] < 0; side = before[side]) {
      cycleOf[side] = areas.length;
      const a = 3 * ends[side];
      const b = 3 * ends[side ^ 1];
      area += (points[a] - x) * (points[b + 1] - y) - (points[a + 1] - y) * (points[b] - x);
      if (points[a] < points[3 * left]) left = ends[side];
    }
    areas.push(area);
    leftmost.push(left);
  }
  return { cycleOf, areas, leftmost };
}

/** Undefined if Euler's formula shows that the edges are not a planar embedding. */
export function regionsOf(wireframe: Wireframe): Regions | undefined {
  const { points, ends } = wireframe;
  const { cycleOf, areas, leftmost } = cyclesOf(wireframe);
  const components = new UnionFind(points.length / 3);
  for (let at = 0; at < ends.length; at += 2) components.join(ends[at], ends[at + 1]);
  const outerCycleOf = new Map<number, number>();
  leftmost.forEach((vertex, cycle) => {
    const component = components.find(vertex);
    const least = outerCycleOf.get(component);
    if (least === undefined || areas[cycle] < areas[least]) outerCycleOf.set(component, cycle);
  });
  const count = areas.length - outerCycleOf.size;
  if (count !== ends.length / 2 - points.length / 3 + components.count) return undefined;

  const outerCycles = [...outerCycleOf.values()].sort(
    (a, b) => points[3 * leftmost[a]] - points[3 * leftmost[b]],
  );
  const isOuterCycle = new Uint8Array(areas.length);
  for (const cycle of outerCycles) isOuterCycle[cycle] = 1;
  const regions = new Int32Array(areas.length);
  for (let cycle = 0, next = 0; cycle < areas.length; cycle++)
    regions[cycle] = isOuterCycle[cycle] ? -1 : next++;
  if (outerCycles.length > 1) {
    // A component lies in the region of the first side that a ray to its left meets. Going from left to right, that is
    // known already.
    const firstHit = leftRayCaster(wireframe, points[3 * leftmost[outerCycles[0]]], outerCycles.length);
    for (const outerCycle of outerCycles) {
      const side = firstHit(leftmost[outerCycle]);
      if (side >= 0) regions[outerCycle] = regions[cycleOf[side]];
    }
  }
  const regionOf = new Int32Array(ends.length);
  const outer = new Uint8Array(ends.length);
  for (let side = 0; side < ends.length; side++) {
    regionOf[side] = regions[cycleOf[side]];
    outer[side] = isOuterCycle[cycleOf[side]];
  }
  return { regionOf, count, outer };
}

const FEW_RAYS = 64;

/** Returns a function from a vertex to the first side that a ray meets, going left from just above it; or -1. */
function leftRayCaster(wireframe: Wireframe, leftmost: number, rays: number): (vertex: number) => number {
  const { points, ends } = wireframe;
  const bvh = new Bvh(edgeBoxes(wireframe));
  const query = new BoxQuery();
  const ray = new Float64Array(6);
  // A ray starts short, so that many rays do not each meet every edge in their row.
  const step = rays <= FEW_RAYS ? 1 : 2 / Math.sqrt(ends.length);

  /**
   * Of two descending sides with a common end, whether the first is on the right. Their hits may be too close to
   * compare.
   */
  function isRightOf(side: number, other: number): boolean {
    const [a, b, c, d] = [side, side ^ 1, other, other ^ 1].map((at) => 3 * ends[at]);
    const turn =
      (points[d] - points[c]) * (points[b + 1] - points[a + 1]) -
      (points[d + 1] - points[c + 1]) * (points[b] - points[a]);
    return a === c ? turn > 0 : turn < 0;
  }

  return (vertex) => {
    const x = (ray[3] = points[3 * vertex]);
    const y = (ray[1] = ray[4] = points[3 * vertex + 1]);
    for (let share = step; ; share *= 4) {
      ray[0] = share < 1 ? x - share * (x - leftmost) : -Infinity;
      let nearest = -1;
      let place = -Infinity;
      for (const edge of bvh.search(query.aroundBox(ray, 0, 0))) {
        const side = 2 * edge + (points[3 * ends[2 * edge] + 1] > y ? 0 : 1);
        const a = 3 * ends[side];
        const b = 3 * ends[side ^ 1];
        if (!(points[a + 1] > y) || points[b + 1] > y || Math.min(points[a], points[b]) >= x) continue;
        const hit =
          points[b] + ((y - points[b + 1]) / (points[a + 1] - points[b + 1])) * (points[a] - points[b]);
        const isJoined =
          nearest >= 0 && (ends[side] === ends[nearest] || ends[side ^ 1] === ends[nearest ^ 1]);
        if (hit > x || !(isJoined ? isRightOf(side, nearest) : hit > place)) continue;
        nearest = side;
        place = hit;
      }
      if (place >= ray[0]) return nearest;
    }
  };
}
