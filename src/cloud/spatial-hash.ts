// A spatial hash: a table of grid cells with open addressing and linear probing. It is never more than half
// full, so a lookup takes O(1) on average.
import { PlasmError } from "../fl/error.ts";
import { checkLimit } from "../fl/limits.ts";

/** Numbers the cells of a grid in the order in which they are met. A Map of keys is far slower, and stops at 2^24. */
export class SpatialHash {
  size = 0;
  /** Three indices for each numbered cell. */
  cells = new Float64Array(3 * 256);
  #slots = new Int32Array(512).fill(-1);

  /** The number of a cell, or -1. */
  find(i: number, j: number, k: number): number {
    return this.#slots[this.#slotOf(i, j, k)];
  }

  /** The number of a cell, which is `size - 1` if the cell is new. */
  add(i: number, j: number, k: number): number {
    const slot = this.#slotOf(i, j, k);
    if (this.#slots[slot] >= 0) return this.#slots[slot];
    if (!(Math.abs(i) + Math.abs(j) + Math.abs(k) < 2 ** 52)) {
      throw new PlasmError("the size is too small for coordinates this large");
    }
    const number = this.size++;
    checkLimit("points", this.size);
    this.#slots[slot] = number;
    this.cells[3 * number] = i;
    this.cells[3 * number + 1] = j;
    this.cells[3 * number + 2] = k;
    if (3 * this.size === this.cells.length) this.#grow();
    return number;
  }

  #slotOf(i: number, j: number, k: number): number {
    const { cells } = this;
    const slots = this.#slots;
    const mixed = Math.imul(Math.imul(Math.imul(i, 0x9e3779b1) + j, 0x85ebca6b) + k, 0xc2b2ae35);
    for (let slot = mixed ^ (mixed >>> 15); ; slot++) {
      slot &= slots.length - 1;
      const at = 3 * slots[slot];
      if (at < 0 || (cells[at] === i && cells[at + 1] === j && cells[at + 2] === k)) return slot;
    }
  }

  #grow(): void {
    const cells = (this.cells = doubled(this.cells));
    this.#slots = new Int32Array(2 * this.#slots.length).fill(-1);
    for (let n = 0; n < this.size; n++)
      this.#slots[this.#slotOf(cells[3 * n], cells[3 * n + 1], cells[3 * n + 2])] = n;
  }
}

export function doubled(values: Float64Array): Float64Array<ArrayBuffer> {
  const larger = new Float64Array(2 * values.length);
  larger.set(values);
  return larger;
}
