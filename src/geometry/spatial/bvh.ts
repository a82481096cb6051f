import { boxesOverlap, expandBox } from "./aabb.ts";
import { chooseSplit } from "./split-axis.ts";

const LEAF = 4;
/** Building the tree costs about as much as this many searches without it. */
const SCANS = 32;

export interface BvhQuery {
  /** Whether it meets the box that starts at a place. It may say so of one that it only comes near. */
  meets(boxes: Float64Array, at: number): boolean;
}

/** Finds the boxes that meet a region. */
export class Bvh {
  private readonly count: number;
  private scans = 0;
  private nodeCount = 0;
  private order = new Int32Array(0);
  /** For each node, depth first: its range of `order`, and the node that follows its subtree. */
  private nodes = new Int32Array(0);
  private bounds = new Float64Array(0);

  /** The boxes are numbered from `first`. */
  constructor(
    readonly boxes: Float64Array,
    private readonly first = 0,
  ) {
    this.count = boxes.length / 6;
  }

  /** Says that about so many searches will come. */
  expect(searches: number): void {
    if (searches > SCANS) this.scans = SCANS;
  }

  /** It may stop once it has found `enough`. */
  search(region: BvhQuery, enough = this.count): number[] {
    const { boxes, count, first } = this;
    const found: number[] = [];
    if (count <= 2 * LEAF || this.scans++ < SCANS) {
      for (let item = 0; item < count; item++) if (region.meets(boxes, 6 * item)) found.push(first + item);
      return found;
    }
    if (this.nodeCount === 0) this.build();
    const { nodes, bounds, order, nodeCount } = this;
    for (let node = 0; node < nodeCount && found.length < enough;) {
      const next = nodes[3 * node + 2];
      if (!region.meets(bounds, 6 * node)) node = next;
      else if (++node === next) {
        for (let at = nodes[3 * node - 3], end = nodes[3 * node - 2]; at < end; at++) {
          if (region.meets(boxes, 6 * order[at])) found.push(first + order[at]);
        }
      }
    }
    return found;
  }

  /** Visits each pair of boxes that meet, once. */
  visitPairs(visit: (a: number, b: number) => void): void {
    if (this.count === 0) return;
    if (this.nodeCount === 0) this.build();
    const { boxes, nodes, bounds, order, first } = this;
    const pending = [0, 0];
    while (pending.length > 0) {
      const a = pending.pop()!;
      const b = pending.pop()!;
      const sizeA = nodes[3 * a + 1] - nodes[3 * a];
      const sizeB = nodes[3 * b + 1] - nodes[3 * b];
      if (sizeA > LEAF || sizeB > LEAF) {
        const left = (sizeA > sizeB ? a : b) + 1;
        const right = nodes[3 * left + 2];
        const other = a === b ? right : sizeA > sizeB ? b : a;
        if (a === b) pending.push(left, left);
        if (boxesOverlap(bounds, 6 * left, bounds, 6 * other)) pending.push(left, other);
        if (boxesOverlap(bounds, 6 * right, bounds, 6 * other)) pending.push(right, other);
        continue;
      }
      for (let at = nodes[3 * a]; at < nodes[3 * a + 1]; at++) {
        for (let k = a === b ? at + 1 : nodes[3 * b]; k < nodes[3 * b + 1]; k++) {
          if (boxesOverlap(boxes, 6 * order[at], boxes, 6 * order[k]))
            visit(first + order[at], first + order[k]);
        }
      }
    }
  }

  private build(): void {
    const { boxes, count } = this;
    const order = (this.order = new Int32Array(count));
    const nodes = (this.nodes = new Int32Array(6 * count));
    for (let item = 0; item < count; item++) order[item] = item;
    const pending = [0, count];
    while (pending.length > 0) {
      const end = pending.pop()!;
      const start = pending.pop()!;
      nodes[3 * this.nodeCount] = start;
      nodes[3 * this.nodeCount++ + 1] = end;
      if (end - start <= LEAF) continue;
      const middle = this.halve(start, end);
      pending.push(middle, end, start, middle);
    }
    const bounds = (this.bounds = new Float64Array(6 * this.nodeCount));
    for (let node = this.nodeCount - 1; node >= 0; node--) {
      const start = nodes[3 * node];
      const end = nodes[3 * node + 1];
      if (end - start <= LEAF) {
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

  /** Parts a range of `order`, and gives where the second lot starts. */
  private halve(start: number, end: number): number {
    const { boxes, order } = this;
    const { axis, pivot } = chooseSplit(boxes, 6, order, start, end);
    let middle = start;
    for (let at = start; at < end; at++) {
      const item = order[at];
      order[at] = order[middle];
      order[middle] = item;
      middle += +(boxes[6 * item + axis] + boxes[6 * item + axis + 3] < 2 * pivot);
    }
    return middle === start || middle === end ? (start + end) >> 1 : middle;
  }
}
