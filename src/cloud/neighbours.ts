// A k-d tree with no pointers: the middle point of each range splits it, along the range's longest side.
import type { Chunk } from "./chunk.ts";

/** A range of no more points than this is searched through. */
const LEAF = 12;

export class KdTree {
  /** The chunk's points in the tree's order. Queries in this order are the fastest. */
  readonly order: Uint32Array;
  /** After `nearest`: the points found, nearest first, and their squared distances. */
  found = new Uint32Array(0);
  squares = new Float64Array(0);
  readonly #points: Float64Array;
  readonly #axes: Uint8Array;
  readonly #query = new Float64Array(3);

  constructor({ x, y, z, count }: Pick<Chunk, "x" | "y" | "z" | "count">) {
    this.order = new Uint32Array(count);
    this.#points = new Float64Array(3 * count);
    this.#axes = new Uint8Array(count);
    for (let i = 0; i < count; i++) {
      this.order[i] = i;
      this.#points[3 * i] = x[i];
      this.#points[3 * i + 1] = y[i];
      this.#points[3 * i + 2] = z[i];
    }
    this.#split(0, count);
  }

  /** Puts the `k` points nearest to a place in `found` and `squares`, and says how many there are. */
  nearest(x: number, y: number, z: number, k: number): number {
    const count = Math.min(k, this.order.length);
    if (this.found.length !== count)
      [this.found, this.squares] = [new Uint32Array(count), new Float64Array(count)];
    this.squares.fill(Infinity);
    this.#query[0] = x;
    this.#query[1] = y;
    this.#query[2] = z;
    if (count > 0) this.#search(0, this.order.length);
    return count;
  }

  #search(start: number, end: number): void {
    if (end - start <= LEAF) return this.#consider(start, end);
    const middle = (start + end) >>> 1;
    const axis = this.#axes[middle];
    const gap = this.#query[axis] - this.#points[3 * middle + axis];
    if (gap < 0) this.#search(start, middle);
    else this.#search(middle + 1, end);
    if (gap * gap >= this.squares[this.squares.length - 1]) return;
    this.#consider(middle, middle + 1);
    if (gap < 0) this.#search(middle + 1, end);
    else this.#search(start, middle);
  }

  #consider(start: number, end: number): void {
    const { found, squares, order } = this;
    const points = this.#points;
    const query = this.#query;
    for (let i = start; i < end; i++) {
      const dx = points[3 * i] - query[0];
      const dy = points[3 * i + 1] - query[1];
      const dz = points[3 * i + 2] - query[2];
      const square = dx * dx + dy * dy + dz * dz;
      let rank = squares.length - 1;
      if (square >= squares[rank]) continue;
      for (; rank > 0 && squares[rank - 1] > square; rank--) {
        squares[rank] = squares[rank - 1];
        found[rank] = found[rank - 1];
      }
      squares[rank] = square;
      found[rank] = order[i];
    }
  }

  #split(start: number, end: number): void {
    if (end - start <= LEAF) return;
    const middle = (start + end) >>> 1;
    this.#axes[middle] = this.#longestAxis(start, end);
    this.#select(middle, start, end - 1, this.#axes[middle]);
    this.#split(start, middle);
    this.#split(middle + 1, end);
  }

  #longestAxis(start: number, end: number): number {
    const step = 3 * Math.ceil((end - start) / 64);
    let [best, longest] = [0, -1];
    for (let axis = 0; axis < 3; axis++) {
      let [least, most] = [Infinity, -Infinity];
      for (let at = 3 * start + axis; at < 3 * end; at += step) {
        least = Math.min(least, this.#points[at]);
        most = Math.max(most, this.#points[at]);
      }
      if (most - least > longest) [best, longest] = [axis, most - least];
    }
    return best;
  }

  /** Hoare's selection: the point of a given rank along an axis goes to that place. */
  #select(rank: number, low: number, high: number, axis: number): void {
    const points = this.#points;
    while (low < high) {
      const pivot = points[3 * rank + axis];
      let [i, j] = [low, high];
      while (i <= j) {
        while (points[3 * i + axis] < pivot) i++;
        while (points[3 * j + axis] > pivot) j--;
        if (i <= j) this.#swap(i++, j--);
      }
      if (j < rank) low = i;
      if (rank < i) high = j;
    }
  }

  #swap(i: number, j: number): void {
    const points = this.#points;
    const point = this.order[i];
    this.order[i] = this.order[j];
    this.order[j] = point;
    for (let axis = 0; axis < 3; axis++) {
      const value = points[3 * i + axis];
      points[3 * i + axis] = points[3 * j + axis];
      points[3 * j + axis] = value;
    }
  }
}
