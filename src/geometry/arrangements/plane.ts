import { checkLimit } from "../../fl/limits.ts";
import { DisjointSets } from "../lar/disjoint-sets.ts";
import { boxOfPoints, concatenate } from "../points.ts";
import { BoxTree } from "./box-tree.ts";
import { Probe } from "./probe.ts";
import { extentOf } from "./segments.ts";
import { firstValid, giveUp, retries } from "./tolerance.ts";
import { conform, segmentInto, type Wireframe } from "./wireframe.ts";

/** The plane z = 0 cut into regions by edges that meet only at their ends. */
export interface PlanePartition {
  readonly wireframe: Wireframe;
  /**
   * The bounded region on the left of edge e is at 2e, and that on its right at 2e + 1; -1 is the
   * unbounded one.
   */
  readonly regionOf: Int32Array;
  readonly count: number;
  /** For each side of an edge, as above: 1 if it is on the outside of its connected component. */
  readonly outer: Uint8Array;
  readonly tolerance: number;
}

/** Moving an edge onto a point near it can make it cross another, but seldom twice. */
const ROUNDS = 12;

export function partitionPlane(segments: Wireframe, flush: number): PlanePartition {
  const size = extentOf(boxOfPoints(segments.points, 3));
  return firstValid(retries(flush, size), (tolerance) => attempt(segments, tolerance)) ?? giveUp();
}

function attempt(segments: Wireframe, tolerance: number): PlanePartition | undefined {
  let wireframe = conform(segments, tolerance);
  for (let round = 0; round < ROUNDS; round++) {
    const { points, ends, chains } = wireframe;
    const tree = new BoxTree(edgeBoxes(wireframe));
    const { crossings, touches } = meetings(wireframe, tree, tolerance);
    if (crossings.length === 0 && !touches) return regionsOf(wireframe, tree, tolerance);
    wireframe = conform(
      { points: concatenate([points, Float64Array.from(crossings)]), ends, chains },
      tolerance,
    );
  }
  return undefined;
}

function edgeBoxes({ points, ends }: Wireframe): Float64Array {
  const boxes = new Float64Array(3 * ends.length);
  for (let at = 0; at < ends.length; at += 2) {
    for (let axis = 0; axis < 2; axis++) {
      const [a, b] = [points[3 * ends[at] + axis], points[3 * ends[at + 1] + axis]];
      boxes[3 * at + axis] = Math.min(a, b);
      boxes[3 * at + axis + 3] = Math.max(a, b);
    }
  }
  return boxes;
}

/** The points where edges cross, and whether an edge ends on the middle of another. */
function meetings(
  { points, ends }: Wireframe,
  tree: BoxTree,
  tolerance: number,
): { crossings: number[]; touches: boolean } {
  const probe = new Probe();
  const segment = new Float64Array(6);
  const crossings: number[] = [];
  let touches = false;

  /** The signed distance of a vertex from the line of an edge; 0 if that is too near to tell. */
  function offset(a: number, b: number, vertex: number): number {
    if (vertex === a || vertex === b) return 0;
    const ux = points[3 * b] - points[3 * a];
    const uy = points[3 * b + 1] - points[3 * a + 1];
    const x = points[3 * vertex] - points[3 * a];
    const y = points[3 * vertex + 1] - points[3 * a + 1];
    const square = ux * ux + uy * uy;
    const distance = (ux * y - uy * x) / Math.sqrt(square);
    if (Math.abs(distance) > tolerance / 4) return distance;
    touches ||= x * ux + y * uy > 0 && x * ux + y * uy < square;
    return 0;
  }

  for (let edge = 0; 2 * edge < ends.length; edge++) {
    const [a, b] = [ends[2 * edge], ends[2 * edge + 1]];
    for (const other of tree.search(probe.aroundSegment(segmentInto(segment, points, a, b), tolerance))) {
      if (other <= edge) continue;
      const [c, d] = [ends[2 * other], ends[2 * other + 1]];
      const [from, to] = [offset(c, d, a), offset(c, d, b)];
      if (offset(a, b, c) * offset(a, b, d) >= 0 || from * to >= 0) continue;
      for (let axis = 0; axis < 2; axis++) {
        const along = segment[axis] + (from / (from - to)) * (segment[axis + 3] - segment[axis]);
        // Crossing an edge that is square to an axis gives its coordinate exactly.
        crossings.push(points[3 * c + axis] === points[3 * d + axis] ? points[3 * c + axis] : along);
      }
      crossings.push(0);
    }
    checkLimit("cells", crossings.length / 3);
  }
  return { crossings, touches };
}

/** Joins the sides of edges into the cycles that run around regions. Side s starts at `ends[s]`. */
function cyclesOf({ points, ends }: Wireframe): DisjointSets {
  const starts = new Int32Array(points.length / 3 + 1);
  for (const vertex of ends) starts[vertex + 1]++;
  for (let vertex = 1; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
  const free = starts.slice();
  const fans = new Int32Array(ends.length);
  const angles = new Float64Array(ends.length);
  ends.forEach((a, side) => {
    const b = ends[side ^ 1];
    fans[free[a]++] = side;
    angles[side] = Math.atan2(points[3 * b + 1] - points[3 * a + 1], points[3 * b] - points[3 * a]);
  });
  const cycles = new DisjointSets(ends.length);
  for (let vertex = 0; vertex + 1 < starts.length; vertex++) {
    const [start, end] = [starts[vertex], starts[vertex + 1]];
    if (end - start > 2) fans.subarray(start, end).sort((s, t) => angles[s] - angles[t]);
    for (let at = start; at < end; at++) cycles.join(fans[at], fans[at + 1 < end ? at + 1 : start] ^ 1);
  }
  return cycles;
}

/** Nothing, if Euler's formula shows that the edges do not lie flat in the plane. */
function regionsOf(wireframe: Wireframe, tree: BoxTree, tolerance: number): PlanePartition | undefined {
  const { points, ends } = wireframe;
  const cycles = cyclesOf(wireframe);
  const cycleOf = ends.map((_, side) => cycles.find(side));
  const components = new DisjointSets(points.length / 3);
  for (let at = 0; at < ends.length; at += 2) components.join(ends[at], ends[at + 1]);
  const areas = new Float64Array(ends.length);
  cycleOf.forEach((cycle, side) => {
    const [o, a, b] = [3 * ends[cycle], 3 * ends[side], 3 * ends[side ^ 1]];
    areas[cycle] +=
      (points[a] - points[o]) * (points[b + 1] - points[o + 1]) -
      (points[a + 1] - points[o + 1]) * (points[b] - points[o]);
  });
  const outlines = new Map<number, number>();
  cycleOf.forEach((cycle, side) => {
    if (cycle !== side) return;
    const component = components.find(ends[side]);
    const least = outlines.get(component);
    if (least === undefined || areas[cycle] < areas[least]) outlines.set(component, cycle);
  });
  const count = cycles.count - outlines.size;
  if (count !== ends.length / 2 - points.length / 3 + components.count) return undefined;

  const isOutline = new Uint8Array(ends.length);
  for (const cycle of outlines.values()) isOutline[cycle] = 1;
  let next = 0;
  const regions = cycleOf.map((cycle, side) => (cycle === side && !isOutline[cycle] ? next++ : -1));
  const probe = new Probe();
  for (const [component, outline] of outlines.size > 1 ? outlines : []) {
    // A ray to the left crosses each cycle around the component an odd number of times.
    const [x, y] = points.subarray(3 * ends[outline]);
    const around = new Set<number>();
    for (const edge of tree.search(probe.aroundBox(Float64Array.of(-Infinity, y, 0, x, y, 0), 0, 0))) {
      const [a, b] = [3 * ends[2 * edge], 3 * ends[2 * edge + 1]];
      if (points[a + 1] > y === points[b + 1] > y || components.find(a / 3) === component) continue;
      if (points[a] + ((y - points[a + 1]) / (points[b + 1] - points[a + 1])) * (points[b] - points[a]) > x)
        continue;
      for (const cycle of [cycleOf[2 * edge], cycleOf[2 * edge + 1]]) {
        if (!around.delete(cycle) && !isOutline[cycle]) around.add(cycle);
      }
    }
    let least = Infinity;
    for (const cycle of around)
      if (areas[cycle] < least) [least, regions[outline]] = [areas[cycle], regions[cycle]];
  }
  const outer = Uint8Array.from(cycleOf, (cycle) => isOutline[cycle]);
  return { wireframe, regionOf: cycleOf.map((cycle) => regions[cycle]), count, outer, tolerance };
}
