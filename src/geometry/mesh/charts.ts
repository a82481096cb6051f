// Charts: large parts of a surface that cannot cross themselves, because each is a height field along an axis
// (Volino and Magnenat-Thalmann 1994). Pairs of triangles in one chart then need no test.
// Invariant: a chart's triangles all run the same way when projected, and its projected outline winds around no point
// twice. Cost: O(n), and O(k log k) for an outline of k edges.
import { Bvh } from "../spatial/bvh.ts";
import { dominantAxis, type Mesh, nextSide, triangleOf } from "./mesh.ts";

/** A triangle joins a chart if the cosine between its normal and the axis is above this. */
const LEAST_COSINE = 0.15;
/** A smaller chart does not repay the test of its outline. */
const FEWEST_TRIANGLES = 48;
const NO_CHART = -1;
const UNSEEN = -2;

/** The chart of each triangle, as its corners are at `moved`. */
export function chartsOf(
  { triangles, faceOf, planes }: Mesh,
  moved: Float64Array,
  twins: Int32Array,
): Int32Array {
  const chartOf = new Int32Array(faceOf.length).fill(UNSEEN);
  const queue = new Int32Array(faceOf.length);
  const places = new Int32Array(moved.length / 3).fill(-1);
  for (let seed = 0; seed < chartOf.length; seed++) {
    if (chartOf[seed] !== UNSEEN) continue;
    const axis = dominantAxis(planes, 4 * faceOf[seed]);
    const sign = planes[4 * faceOf[seed] + axis] < 0 ? -1 : 1;
    const view = new Projection(moved, axis, sign);
    chartOf[(queue[0] = seed)] = seed;
    let size = view.turn(triangles[3 * seed], triangles[3 * seed + 1], triangles[3 * seed + 2]) > 0 ? 1 : 0;
    const rim: number[] = [];
    for (let head = 0; head < size; head++) {
      for (let side = 3 * queue[head], last = side + 2; side <= last; side++) {
        const other = twins[side] < 0 ? -1 : triangleOf(twins[side]);
        if (other >= 0 && chartOf[other] === seed) continue;
        const joins =
          other >= 0 &&
          chartOf[other] === UNSEEN &&
          sign * planes[4 * faceOf[other] + axis] > LEAST_COSINE &&
          view.turn(triangles[3 * other], triangles[3 * other + 1], triangles[3 * other + 2]) > 0;
        if (joins) chartOf[(queue[size++] = other)] = seed;
        else rim.push(triangles[side], triangles[nextSide(side)]);
      }
    }
    if (size >= FEWEST_TRIANGLES && windsOnce(view, rim, places)) continue;
    for (let at = 0; at < Math.max(size, 1); at++) chartOf[queue[at]] = NO_CHART;
  }
  return chartOf;
}

/** Points as they are seen against an axis. */
class Projection {
  readonly u: number;
  readonly v: number;

  constructor(
    readonly points: Float64Array,
    axis: number,
    sign: number,
  ) {
    this.u = (axis + (sign > 0 ? 1 : 2)) % 3;
    this.v = (axis + (sign > 0 ? 2 : 1)) % 3;
  }

  /** 1 if c is surely on the left of the line from a to b, -1 if surely on its right, and otherwise 0. */
  turn(a: number, b: number, c: number): number {
    const { points, u, v } = this;
    const left = (points[3 * b + u] - points[3 * a + u]) * (points[3 * c + v] - points[3 * a + v]);
    const right = (points[3 * b + v] - points[3 * a + v]) * (points[3 * c + u] - points[3 * a + u]);
    return Math.abs(left - right) <= 1e-15 * (Math.abs(left) + Math.abs(right)) ? 0 : left > right ? 1 : -1;
  }
}

/** It does if no two edges cross, and only one of the simple loops that they make runs counter-clockwise. */
function windsOnce(view: Projection, rim: readonly number[], places: Int32Array): boolean {
  const { points, u, v } = view;
  const boxes = new Float64Array(3 * rim.length);
  for (let at = 0; at < rim.length; at += 2) {
    for (let k = 0; k < 2; k++) {
      const from = points[3 * rim[at] + (k ? v : u)];
      const to = points[3 * rim[at + 1] + (k ? v : u)];
      boxes[3 * at + k] = Math.min(from, to);
      boxes[3 * at + k + 3] = Math.max(from, to);
    }
  }
  let crosses = false;
  new Bvh(boxes).visitPairs((i, j) => {
    const a = rim[2 * i];
    const b = rim[2 * i + 1];
    const c = rim[2 * j];
    const d = rim[2 * j + 1];
    if (crosses || a === c || a === d || b === c || b === d) return;
    crosses = view.turn(a, b, c) * view.turn(a, b, d) <= 0 && view.turn(c, d, a) * view.turn(c, d, b) <= 0;
  });
  return !crosses && counterClockwiseLoops(view, rim, places) === 1;
}

/** Follows the edges, and takes off a loop whenever the path meets itself. `places` is all -1, before and after. */
function counterClockwiseLoops(
  { points, u, v }: Projection,
  rim: readonly number[],
  places: Int32Array,
): number {
  const leaving = new Map<number, number[]>();
  for (let at = 0; at < rim.length; at += 2)
    if (!leaving.get(rim[at])?.push(rim[at + 1])) leaving.set(rim[at], [rim[at + 1]]);
  let count = 0;
  for (const [start, ends] of leaving) {
    const path = [start];
    places[start] = 0;
    while (path.length > 1 || ends.length > 0) {
      const next = leaving.get(path[path.length - 1])!.pop()!;
      if (places[next] < 0) {
        places[next] = path.push(next) - 1;
        continue;
      }
      let area = 0;
      for (let later = next; path.length > places[next] + 1;) {
        const vertex = path.pop()!;
        area +=
          (points[3 * vertex + u] - points[3 * next + u]) * (points[3 * later + v] - points[3 * next + v]) -
          (points[3 * vertex + v] - points[3 * next + v]) * (points[3 * later + u] - points[3 * next + u]);
        places[vertex] = -1;
        later = vertex;
      }
      if (area > 0) count++;
    }
    places[start] = -1;
  }
  return count;
}
