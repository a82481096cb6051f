// Bounding volume hierarchy (BVH) over axis-aligned boxes, split at midpoints and stored depth first with skip links.
// Invariant: a node's box holds the boxes of all the items in its range of `order`.
// Cost: O(n log n) to build, which is put off until enough searches have come to repay it; about O(log n) for a search.
import { expandBox, squaredDistanceToBox } from "./aabb.ts";
import { mortonOrder, mortonSplit } from "./morton.ts";

const LEAF_SIZE = 4;
/** So many boxes are sorted along a Morton curve, which finds the same kind of midpoints without moving them at each level. */
const FEWEST_TO_SORT = 512;
/** Building the tree costs about as much as this many linear scans. */
const SCANS_BEFORE_BUILD = 32;

export interface BvhQuery {
  /** Whether the query overlaps the box that starts at index `at`. A false positive is allowed, a false negative is not. */
  overlaps(boxes: Float64Array, at: number): boolean;
}

/** The squared distance from a point to an item. */
export type SquaredDistance = (item: number, x: number, y: number, z: number) => number;

export interface PairVisitor {
  visit(a: number, b: number): void;
}

function boxesWithin(
  boxes: Float64Array,
  a: number,
  others: Float64Array,
  b: number,
  margin: number,
): boolean {
  // One branch is cheaper than six that cannot be predicted.
  const onX = +(boxes[a] - margin <= others[b + 3]) & +(others[b] - margin <= boxes[a + 3]);
  const onY = +(boxes[a + 1] - margin <= others[b + 4]) & +(others[b + 1] - margin <= boxes[a + 4]);
  return (
    (onX & onY & +(boxes[a + 2] - margin <= others[b + 5]) & +(others[b + 2] - margin <= boxes[a + 5])) === 1
  );
}

function girth(bounds: Float64Array, node: number): number {
  const at = 6 * node;
  return bounds[at + 3] - bounds[at] + (bounds[at + 4] - bounds[at + 1]) + (bounds[at + 5] - bounds[at + 2]);
}

/** The built tree, for a search of another kind. Node k's first child is k + 1, and it is a leaf if that also follows it. */
export interface BvhTree {
  readonly order: Int32Array;
  /** For each node, depth first: its range of `order`, and the node that follows its subtree. */
  readonly nodes: Int32Array;
  readonly bounds: Float64Array;
}

export class Bvh {
  private readonly count: number;
  private scans = 0;
  private nodeCount = 0;
  private built?: BvhTree;
  private order: Int32Array = new Int32Array(0);
  /** For each node, depth first: its range of `order`, and the node that follows its subtree. */
  private nodes = new Int32Array(0);
  private bounds = new Float64Array(0);

  /** The items are numbered from `first`. */
  constructor(
    readonly boxes: Float64Array,
    private readonly first = 0,
  ) {
    this.count = boxes.length / 6;
  }

  tree(): BvhTree {
    if (this.nodeCount === 0) this.build();
    this.scans = SCANS_BEFORE_BUILD;
    return (this.built ??= { order: this.order, nodes: this.nodes, bounds: this.bounds });
  }

  /** Skips the linear scans, if so many searches will repay the build anyway. */
  expectSearches(searches: number): void {
    if (searches > SCANS_BEFORE_BUILD) this.scans = SCANS_BEFORE_BUILD;
  }

  /** The items whose boxes the query overlaps. It may stop once it has found `enough`. */
  search(query: BvhQuery, enough = this.count): number[] {
    const { boxes, count, first } = this;
    const found: number[] = [];
    if (count <= 2 * LEAF_SIZE || this.scans++ < SCANS_BEFORE_BUILD) {
      for (let item = 0; item < count; item++) if (query.overlaps(boxes, 6 * item)) found.push(first + item);
      return found;
    }
    if (this.nodeCount === 0) this.build();
    const { nodes, bounds, order, nodeCount } = this;
    for (let node = 0; node < nodeCount && found.length < enough;) {
      const next = nodes[3 * node + 2];
      if (!query.overlaps(bounds, 6 * node)) node = next;
      else if (++node === next) {
        for (let at = nodes[3 * node - 3], end = nodes[3 * node - 2]; at < end; at++) {
          if (query.overlaps(boxes, 6 * order[at])) found.push(first + order[at]);
        }
      }
    }
    return found;
  }

  /** The squared distance from a point to the nearest item, or `bound` if that is less. By branch and bound. */
  nearest(x: number, y: number, z: number, squareTo: SquaredDistance, bound = Infinity): number {
    if (this.count === 0) return bound;
    if (this.nodeCount === 0) this.build();
    return this.nearestBelow(0, x, y, z, squareTo, bound);
  }

  /** Visits each pair of items whose boxes overlap, once. */
  visitPairs(visit: (a: number, b: number) => void): void {
    this.visitPairsWith(this, 0, { visit });
  }

  /**
   * Visits each item of this tree with each of another whose box is within `margin`. A tree with itself gives each pair
   * once, and leaves out those whose items have the same one of `labels`, unless that is negative.
   */
  visitPairsWith(other: Bvh, margin: number, visitor: PairVisitor, labels?: Int32Array): void {
    if (this.count === 0 || other.count === 0) return;
    if (this.nodeCount === 0) this.build();
    if (other.nodeCount === 0) other.build();
    const { nodes, bounds } = this;
    const { nodes: otherNodes, bounds: otherBounds } = other;
    const common = labels && this.commonLabels(labels);
    const pending = [0, 0];
    while (pending.length > 0) {
      const b = pending.pop()!;
      const a = pending.pop()!;
      if (common && common[a] === common[b] && common[a] >= 0) continue;
      const sizeA = nodes[3 * a + 1] - nodes[3 * a];
      const sizeB = otherNodes[3 * b + 1] - otherNodes[3 * b];
      if (sizeA <= LEAF_SIZE && sizeB <= LEAF_SIZE) this.visitLeaves(a, other, b, margin, visitor, labels);
      else if (other === this && a === b) {
        const right = nodes[3 * a + 5];
        pending.push(right, right, a + 1, a + 1);
        if (boxesWithin(bounds, 6 * a + 6, bounds, 6 * right, margin)) pending.push(a + 1, right);
      } else if (sizeB <= LEAF_SIZE || (sizeA > LEAF_SIZE && girth(bounds, a) > girth(otherBounds, b))) {
        const right = nodes[3 * a + 5];
        if (boxesWithin(bounds, 6 * right, otherBounds, 6 * b, margin)) pending.push(right, b);
        if (boxesWithin(bounds, 6 * a + 6, otherBounds, 6 * b, margin)) pending.push(a + 1, b);
      } else {
        const right = otherNodes[3 * b + 5];
        if (boxesWithin(bounds, 6 * a, otherBounds, 6 * right, margin)) pending.push(a, right);
        if (boxesWithin(bounds, 6 * a, otherBounds, 6 * b + 6, margin)) pending.push(a, b + 1);
      }
    }
    this.scans = other.scans = SCANS_BEFORE_BUILD;
  }

  /** For each node, the label that all its items have, or -1. */
  private commonLabels(labels: Int32Array): Int32Array {
    const { nodes, order } = this;
    const common = new Int32Array(this.nodeCount);
    for (let node = this.nodeCount - 1; node >= 0; node--) {
      if (nodes[3 * node + 2] > node + 1) {
        common[node] = common[node + 1] === common[nodes[3 * node + 5]] ? common[node + 1] : -1;
        continue;
      }
      common[node] = labels[order[nodes[3 * node]]];
      for (let at = nodes[3 * node] + 1; at < nodes[3 * node + 1]; at++)
        if (labels[order[at]] !== common[node]) common[node] = -1;
    }
    return common;
  }

  private visitLeaves(
    a: number,
    other: Bvh,
    b: number,
    margin: number,
    visitor: PairVisitor,
    labels?: Int32Array,
  ): void {
    const { boxes, nodes, order, first } = this;
    const isSame = other === this && a === b;
    for (let at = nodes[3 * a], end = nodes[3 * a + 1]; at < end; at++) {
      const item = order[at];
      if (!isSame && !boxesWithin(boxes, 6 * item, other.bounds, 6 * b, margin)) continue;
      for (let k = isSame ? at + 1 : other.nodes[3 * b], stop = other.nodes[3 * b + 1]; k < stop; k++) {
        if (labels && labels[item] === labels[order[k]] && labels[item] >= 0) continue;
        if (boxesWithin(boxes, 6 * item, other.boxes, 6 * other.order[k], margin))
          visitor.visit(first + item, other.first + other.order[k]);
      }
    }
  }

  private nearestBelow(
    node: number,
    x: number,
    y: number,
    z: number,
    squareTo: SquaredDistance,
    best: number,
  ): number {
    const { boxes, nodes, bounds, order } = this;
    const left = node + 1;
    if (nodes[3 * node + 2] === left) {
      for (let at = nodes[3 * node]; at < nodes[3 * node + 1]; at++) {
        if (squaredDistanceToBox(boxes, 6 * order[at], x, y, z) < best)
          best = Math.min(best, squareTo(this.first + order[at], x, y, z));
      }
      return best;
    }
    const right = nodes[3 * left + 2];
    const toLeft = squaredDistanceToBox(bounds, 6 * left, x, y, z);
    const toRight = squaredDistanceToBox(bounds, 6 * right, x, y, z);
    if (toRight < toLeft && toRight < best) best = this.nearestBelow(right, x, y, z, squareTo, best);
    if (toLeft < best) best = this.nearestBelow(left, x, y, z, squareTo, best);
    if (toRight >= toLeft && toRight < best) best = this.nearestBelow(right, x, y, z, squareTo, best);
    return best;
  }

  private build(): void {
    const { boxes, count } = this;
    const sorted = count >= FEWEST_TO_SORT ? mortonOrder(boxes) : undefined;
    const order = (this.order = sorted?.order ?? new Int32Array(count));
    const nodes = (this.nodes = new Int32Array(6 * count));
    if (!sorted) for (let item = 0; item < count; item++) order[item] = item;
    const pending = [0, count];
    while (pending.length > 0) {
      const end = pending.pop()!;
      const start = pending.pop()!;
      nodes[3 * this.nodeCount] = start;
      nodes[3 * this.nodeCount++ + 1] = end;
      if (end - start <= LEAF_SIZE) continue;
      const isSorted = sorted && sorted.codes[start] !== sorted.codes[end - 1];
      const middle = isSorted ? mortonSplit(sorted.codes, start, end) : this.split(start, end);
      pending.push(middle, end, start, middle);
    }
    const bounds = (this.bounds = new Float64Array(6 * this.nodeCount));
    for (let node = this.nodeCount - 1; node >= 0; node--) {
      const start = nodes[3 * node];
      const end = nodes[3 * node + 1];
      if (end - start <= LEAF_SIZE) {
        nodes[3 * node + 2] = node + 1;
        for (let at = start; at < end; at++) expandBox(bounds, node, boxes, order[at], at === start);
      } else {
        const right = nodes[3 * node + 5];
        nodes[3 * node + 2] = nodes[3 * right + 2];
        expandBox(bounds, node, bounds, node + 1, true);
        expandBox(bounds, node, bounds, right, false);
      }
    }
  }

  /**
   * Partitions a range of `order` at the midpoint of the axis along which a sample of the centres spreads most,
   * and returns where the second part starts. Centres are kept doubled.
   */
  private split(start: number, end: number): number {
    const { boxes, order } = this;
    const step = 1 + ((end - start) >> 3);
    let axis = 0;
    let pivot = 0;
    for (let candidate = 0, widest = -1; candidate < 3; candidate++) {
      let least = Infinity;
      let most = -Infinity;
      for (let at = start; at < end; at += step) {
        const centre = boxes[6 * order[at] + candidate] + boxes[6 * order[at] + candidate + 3];
        if (centre < least) least = centre;
        if (centre > most) most = centre;
      }
      if (most - least <= widest) continue;
      widest = most - least;
      axis = candidate;
      pivot = (least + most) / 2;
    }
    let middle = start;
    for (let at = start; at < end; at++) {
      const item = order[at];
      order[at] = order[middle];
      order[middle] = item;
      middle += +(boxes[6 * item + axis] + boxes[6 * item + axis + 3] < pivot);
    }
    return middle === start || middle === end ? (start + end) >> 1 : middle;
  }
}
