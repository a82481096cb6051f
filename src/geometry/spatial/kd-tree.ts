import { maxAbsCoordinate } from "../maths/tolerance.ts";
import { grown } from "../maths/typed-arrays.ts";
import { expandBox } from "./aabb.ts";
import { chooseSplit } from "./split-axis.ts";

const LEAF = 8;
/** In place of an axis, it marks a leaf. */
const NONE = 3;
/** After so many forks a segment is taken to be long, and worth trying against the box of each node. */
const FEW_FORKS = 6;

/** Finds the points near a segment. Each node parts its points along one axis, and knows the gap between the two lots. */
export class KdTree {
  /** What the last search found: the first so many. */
  readonly found: Int32Array;
  private readonly order: Int32Array;
  /** For each node, depth first: its axis and its second child; for a leaf, NONE and its range of `order`. */
  private nodes: Int32Array;
  /** For each node, the greatest coordinate in its first child and the least in its second. */
  private gaps: Float64Array;
  private nodeCount = 0;
  private bounds?: Float64Array;
  private readonly rounding: number;
  /** Nodes still to search, each with the part of the segment that can reach it. */
  private readonly pending: number[] = [];

  constructor(private readonly points: Float64Array) {
    const count = points.length / 3;
    this.rounding = 8 * Number.EPSILON * maxAbsCoordinate(points);
    this.found = new Int32Array(count);
    this.order = new Int32Array(count);
    for (let point = 0; point < count; point++) this.order[point] = point;
    this.nodes = new Int32Array(3 * ((count >> 1) + 1));
    this.gaps = new Float64Array(2 * ((count >> 1) + 1));
    for (const ranges = [0, count, -1]; ranges.length > 0;) {
      const node = this.nodeCount++;
      const parent = ranges.pop()!;
      const end = ranges.pop()!;
      const start = ranges.pop()!;
      if (3 * node === this.nodes.length) [this.nodes, this.gaps] = [grown(this.nodes), grown(this.gaps)];
      if (parent >= 0) this.nodes[3 * parent + 1] = node;
      const middle = end - start > LEAF ? this.halve(node, start, end) : start;
      if (middle > start) ranges.push(middle, end, node, start, middle, -1);
      else {
        this.nodes[3 * node] = NONE;
        this.nodes[3 * node + 1] = start;
        this.nodes[3 * node + 2] = end;
      }
    }
  }

  /** Finds all the other points within `distance` of the segment between two of them, and perhaps more. */
  search(a: number, b: number, distance: number): number {
    const { points, nodes, gaps, order, found, pending } = this;
    const margin = distance + this.rounding;
    const x0 = Math.min(points[3 * a], points[3 * b]) - margin;
    const x1 = Math.max(points[3 * a], points[3 * b]) + margin;
    const y0 = Math.min(points[3 * a + 1], points[3 * b + 1]) - margin;
    const y1 = Math.max(points[3 * a + 1], points[3 * b + 1]) + margin;
    let count = 0;
    for (let node = 0, first = 0, last = 1, top = 0, forks = 0; ;) {
      const axis = nodes[3 * node];
      if (axis === NONE) {
        for (let at = nodes[3 * node + 1], end = nodes[3 * node + 2]; at < end; at++) {
          const point = order[at];
          const x = points[3 * point];
          const y = points[3 * point + 1];
          // One branch that is seldom taken is cheaper than four that cannot be foreseen.
          if (+(x >= x0) & +(x <= x1) & +(y >= y0) & +(y <= y1) & +(point !== a) & +(point !== b))
            found[count++] = point;
        }
      } else if (forks < FEW_FORKS || this.reaches(node, a, b, margin)) {
        const from = points[3 * a + axis];
        const run = points[3 * b + axis] - from;
        const least = from + run * (run > 0 ? first : last);
        const most = from + run * (run > 0 ? last : first);
        const below = gaps[2 * node] + margin;
        const above = gaps[2 * node + 1] - margin;
        if (least <= below) {
          if (most >= above) {
            forks++;
            const enters = (above - from) / run;
            pending[top++] = nodes[3 * node + 1];
            pending[top++] = least < above && run > 0 ? enters : first;
            pending[top++] = least < above && run < 0 ? enters : last;
            if (most > below && run > 0) last = (below - from) / run;
            if (most > below && run < 0) first = (below - from) / run;
          }
          node++;
          continue;
        }
        if (most >= above) {
          node = nodes[3 * node + 1];
          continue;
        }
      }
      if (top === 0) return count;
      last = pending[--top];
      first = pending[--top];
      node = pending[--top] | 0;
    }
  }

  /** Whether a segment comes within a margin of the box of a node. */
  private reaches(node: number, a: number, b: number, margin: number): boolean {
    const { points } = this;
    const bounds = (this.bounds ??= this.boxes());
    let first = 0;
    let last = 1;
    for (let axis = 0; axis < 3; axis++) {
      const run = points[3 * b + axis] - points[3 * a + axis];
      const low = bounds[6 * node + axis] - margin - points[3 * a + axis];
      const high = bounds[6 * node + axis + 3] + margin - points[3 * a + axis];
      if (run === 0) {
        if (low > 0 || high < 0) return false;
        continue;
      }
      first = Math.max(first, (run > 0 ? low : high) / run);
      last = Math.min(last, (run > 0 ? high : low) / run);
    }
    return first <= last;
  }

  private boxes(): Float64Array {
    const { points, nodes, order } = this;
    const bounds = new Float64Array(6 * this.nodeCount);
    for (let node = this.nodeCount - 1; node >= 0; node--) {
      if (nodes[3 * node] !== NONE) {
        expandBox(bounds, node, bounds, node + 1, true);
        expandBox(bounds, node, bounds, nodes[3 * node + 1], false);
        continue;
      }
      for (let axis = 0; axis < 3; axis++) {
        let least = Infinity;
        let most = -Infinity;
        for (let at = nodes[3 * node + 1]; at < nodes[3 * node + 2]; at++) {
          least = Math.min(least, points[3 * order[at] + axis]);
          most = Math.max(most, points[3 * order[at] + axis]);
        }
        bounds[6 * node + axis] = least;
        bounds[6 * node + axis + 3] = most;
      }
    }
    return bounds;
  }

  /** Parts a range of `order`, and gives where the second lot starts. */
  private halve(node: number, start: number, end: number): number {
    const { points, order } = this;
    const { axis, pivot } = chooseSplit(points, 3, order, start, end);
    let middle = start;
    let below = -Infinity;
    let above = Infinity;
    for (let at = start; at < end; at++) {
      const point = order[at];
      const x = points[3 * point + axis];
      if (x < pivot) {
        if (x > below) below = x;
        order[at] = order[middle];
        order[middle++] = point;
      } else if (x < above) above = x;
    }
    this.nodes[3 * node] = axis;
    this.gaps[2 * node] = below;
    this.gaps[2 * node + 1] = above;
    return middle;
  }
}
