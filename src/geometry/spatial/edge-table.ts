import { checkLimit } from "../../fl/limits.ts";
import { grown } from "../maths/typed-arrays.ts";

/** A hash table that numbers edges as they come. An edge runs from its lower vertex to its higher. */
export class EdgeTable {
  count = 0;
  ends: Int32Array;
  /** Separate chaining: the first edge of each bucket, and the next of each edge, both plus one. */
  private heads: Int32Array;
  private next: Int32Array;

  constructor(expected: number) {
    this.ends = new Int32Array(2 * expected + 2);
    this.next = new Int32Array(expected + 1);
    this.heads = new Int32Array(2 << (31 - Math.clz32(expected + 1)));
  }

  /** The half-edge from one vertex to another. The edge is added if it is new. */
  side(from: number, to: number): number {
    const edge = this.find(from, to);
    return from < to
      ? 2 * (edge < 0 ? this.add(from, to) : edge)
      : 2 * (edge < 0 ? this.add(to, from) : edge) + 1;
  }

  /** The edge between two vertices, or -1. */
  find(from: number, to: number): number {
    const low = from < to ? from : to;
    const high = from < to ? to : from;
    const { ends, next } = this;
    let edge = this.heads[this.bucket(low, high)] - 1;
    while (edge >= 0 && (ends[2 * edge] !== low || ends[2 * edge + 1] !== high)) edge = next[edge] - 1;
    return edge;
  }

  /** Vertices with close numbers get close buckets, for cache locality. */
  private bucket(low: number, high: number): number {
    return (low + high + Math.imul(high - low, 0x9e3779b1)) & (this.heads.length - 1);
  }

  private add(low: number, high: number): number {
    if (this.count === this.next.length) {
      checkLimit("cells", this.count);
      this.ends = grown(this.ends);
      this.next = grown(this.next);
      this.heads = new Int32Array(2 * this.heads.length);
      for (let edge = 0; edge < this.count; edge++) this.link(edge);
    }
    this.ends[2 * this.count] = low;
    this.ends[2 * this.count + 1] = high;
    this.link(this.count);
    return this.count++;
  }

  private link(edge: number): void {
    const bucket = this.bucket(this.ends[2 * edge], this.ends[2 * edge + 1]);
    this.next[edge] = this.heads[bucket];
    this.heads[bucket] = edge + 1;
  }
}
