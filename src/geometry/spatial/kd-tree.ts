// k-d tree over points of 3-space, split at midpoints, for k-nearest-neighbour and segment queries.
// Invariant: along a node's axis, no point of its first child is above `gaps[2n]`, nor of its second below `gaps[2n + 1]`.
// Cost: O(n log n) to build; about O(log n) for a query, plus what it finds.
import { maxAbsCoordinate } from "../maths/tolerance.ts";
import { grown } from "../maths/typed-arrays.ts";
import { expandBox } from "./aabb.ts";

const LEAF_SIZE = 8;
/** Stored in place of an axis, it marks a leaf. */
const LEAF = 3;
/** A segment that has descended into both children this often is long, and worth testing against each node's box. */
const FORKS_BEFORE_BOX_TESTS = 6;

export class KdTree {
  /** The indices of the points, leaf by leaf. Queries made in this order use the cache best. */
  readonly order: Int32Array;
  /** After `nearest`: the indices of the points found, and their squared distances. */
  found = new Int32Array(0);
  squares = new Float64Array(0);
  /** For each node, depth first: its axis and its second child; for a leaf, `LEAF` and its range of `order`. */
  private nodes: Int32Array;
  private gaps: Float64Array;
  private nodeCount = 0;
  private bounds?: Float64Array;
  private rounding?: number;
  /** Nodes still to search, each with the parameter interval of the segment that can reach it. */
  private readonly pending: number[] = [];
  private readonly query = new Float64Array(3);

  /** The tree takes `points` for its own, and permutes them into `order`. */
  constructor(private readonly points: Float64Array) {
    const count = points.length / 3;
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
      if (end - start > LEAF_SIZE) {
        const middle = this.split(node, start, end);
        ranges.push(middle, end, node, start, middle, -1);
      } else {
        this.nodes[3 * node] = LEAF;
        this.nodes[3 * node + 1] = start;
        this.nodes[3 * node + 2] = end;
      }
    }
  }

  /** Puts the `k` points nearest to a place in `found` and `squares`, nearest first, and returns how many there are. */
  nearest(x: number, y: number, z: number, k: number): number {
    const count = Math.min(k, this.order.length);
    if (this.found.length !== count)
      [this.found, this.squares] = [new Int32Array(count), new Float64Array(count)];
    this.squares.fill(Infinity);
    this.query[0] = x;
    this.query[1] = y;
    this.query[2] = z;
    if (count > 0) this.searchNearest(0);
    return count;
  }

  /**
   * Puts in `found` the candidates within `distance` of the segment from point `a` to point `b`, other than those two,
   * and returns how many there are. Some may be farther. `source` has the points in their original order.
   */
  nearSegment(source: Float64Array, a: number, b: number, distance: number, found: Int32Array): number {
    const { points, nodes, gaps, order, pending } = this;
    const margin = distance + (this.rounding ??= 8 * Number.EPSILON * maxAbsCoordinate(points));
    const x0 = Math.min(source[3 * a], source[3 * b]) - margin;
    const x1 = Math.max(source[3 * a], source[3 * b]) + margin;
    const y0 = Math.min(source[3 * a + 1], source[3 * b + 1]) - margin;
    const y1 = Math.max(source[3 * a + 1], source[3 * b + 1]) + margin;
    let count = 0;
    for (let node = 0, first = 0, last = 1, top = 0, forks = 0; ;) {
      const axis = nodes[3 * node];
      if (axis === LEAF) {
        for (let at = nodes[3 * node + 1], end = nodes[3 * node + 2]; at < end; at++) {
          const point = order[at];
          const x = points[3 * at];
          const y = points[3 * at + 1];
          // One rarely taken branch is cheaper than several unpredictable ones.
          if (+(x >= x0) & +(x <= x1) & +(y >= y0) & +(y <= y1) & +(point !== a) & +(point !== b))
            found[count++] = point;
        }
      } else if (forks < FORKS_BEFORE_BOX_TESTS || this.segmentMeetsNode(node, source, a, b, margin)) {
        const from = source[3 * a + axis];
        const run = source[3 * b + axis] - from;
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

  private searchNearest(node: number): void {
    const { nodes, gaps, squares } = this;
    const axis = nodes[3 * node];
    if (axis === LEAF) return this.scanLeaf(nodes[3 * node + 1], nodes[3 * node + 2]);
    const toFirst = this.query[axis] - gaps[2 * node];
    const toSecond = gaps[2 * node + 1] - this.query[axis];
    const isFirstNearer = toFirst < toSecond;
    this.searchNearest(isFirstNearer ? node + 1 : nodes[3 * node + 1]);
    const gap = isFirstNearer ? toSecond : toFirst;
    if (gap * gap < squares[squares.length - 1])
      this.searchNearest(isFirstNearer ? nodes[3 * node + 1] : node + 1);
  }

  /** Inserts each point of a leaf into the sorted list of the nearest so far. */
  private scanLeaf(start: number, end: number): void {
    const { found, squares, order, points, query } = this;
    for (let at = start; at < end; at++) {
      const dx = points[3 * at] - query[0];
      const dy = points[3 * at + 1] - query[1];
      const dz = points[3 * at + 2] - query[2];
      const square = dx * dx + dy * dy + dz * dz;
      let rank = squares.length - 1;
      if (square >= squares[rank]) continue;
      for (; rank > 0 && squares[rank - 1] > square; rank--) {
        squares[rank] = squares[rank - 1];
        found[rank] = found[rank - 1];
      }
      squares[rank] = square;
      found[rank] = order[at];
    }
  }

  /** The slab test of a segment against a node's box, grown by a margin. */
  private segmentMeetsNode(
    node: number,
    source: Float64Array,
    a: number,
    b: number,
    margin: number,
  ): boolean {
    const bounds = (this.bounds ??= this.nodeBoxes());
    let first = 0;
    let last = 1;
    for (let axis = 0; axis < 3; axis++) {
      const run = source[3 * b + axis] - source[3 * a + axis];
      const low = bounds[6 * node + axis] - margin - source[3 * a + axis];
      const high = bounds[6 * node + axis + 3] + margin - source[3 * a + axis];
      if (run === 0) {
        if (low > 0 || high < 0) return false;
        continue;
      }
      first = Math.max(first, (run > 0 ? low : high) / run);
      last = Math.min(last, (run > 0 ? high : low) / run);
    }
    return first <= last;
  }

  private nodeBoxes(): Float64Array {
    const { points, nodes } = this;
    const bounds = new Float64Array(6 * this.nodeCount);
    for (let node = this.nodeCount - 1; node >= 0; node--) {
      if (nodes[3 * node] !== LEAF) {
        expandBox(bounds, node, bounds, node + 1, true);
        expandBox(bounds, node, bounds, nodes[3 * node + 1], false);
        continue;
      }
      for (let axis = 0; axis < 3; axis++) {
        let least = Infinity;
        let most = -Infinity;
        for (let at = nodes[3 * node + 1]; at < nodes[3 * node + 2]; at++) {
          least = Math.min(least, points[3 * at + axis]);
          most = Math.max(most, points[3 * at + axis]);
        }
        bounds[6 * node + axis] = least;
        bounds[6 * node + axis + 3] = most;
      }
    }
    return bounds;
  }

  /** Partitions a range into two that are not empty, and returns where the second starts. */
  private split(node: number, start: number, end: number): number {
    // A sample can miss the spread of a range that is mostly one repeated point.
    for (let step = 1 + ((end - start) >> 3); ; step = 1) {
      const middle = this.partition(node, start, end, step);
      if (middle > start) return middle;
      if (step > 1) continue;
      this.gaps[2 * node] = this.gaps[2 * node + 1];
      return (start + end) >> 1;
    }
  }

  /** At the midpoint of the axis along which every `step`th point spreads most. */
  private partition(node: number, start: number, end: number, step: number): number {
    const { points, order } = this;
    let axis = 0;
    let pivot = 0;
    for (let candidate = 0, widest = -1; candidate < 3; candidate++) {
      let least = Infinity;
      let most = -Infinity;
      for (let at = 3 * start + candidate; at < 3 * end; at += 3 * step) {
        if (points[at] < least) least = points[at];
        if (points[at] > most) most = points[at];
      }
      if (most - least <= widest) continue;
      widest = most - least;
      axis = candidate;
      // The midpoint of two adjacent floats may round down, and would then separate nothing.
      pivot = least / 2 + most / 2 > least ? Math.min(least / 2 + most / 2, most) : most;
    }
    let low = start;
    let below = -Infinity;
    let above = Infinity;
    for (let high = end - 1; ;) {
      for (; low <= high && points[3 * low + axis] < pivot; low++)
        if (points[3 * low + axis] > below) below = points[3 * low + axis];
      for (; low <= high && !(points[3 * high + axis] < pivot); high--)
        if (points[3 * high + axis] < above) above = points[3 * high + axis];
      if (low > high) break;
      const point = order[low];
      order[low] = order[high];
      order[high] = point;
      for (let k = 0; k < 3; k++) {
        const value = points[3 * low + k];
        points[3 * low + k] = points[3 * high + k];
        points[3 * high + k] = value;
      }
    }
    this.nodes[3 * node] = axis;
    this.gaps[2 * node] = below;
    this.gaps[2 * node + 1] = above;
    return low;
  }
}
