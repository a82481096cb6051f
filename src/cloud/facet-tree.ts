import { orient2d } from "robust-predicates";
import { type Bounds, triple } from "./bounds.ts";
import { newChunk } from "./chunk.ts";
import { squareToFacet } from "./facets.ts";
import { KdTree } from "./neighbours.ts";

/** Boxes around halves, quarters and so on of some triangles. Node n has the children 2n and 2n + 1. */
export class FacetTree {
  readonly #facets: Float64Array;
  readonly #order: Uint32Array;
  readonly #boxes: Float64Array;

  constructor(facets: Float64Array) {
    const centres = newChunk(facets.length / 9);
    [centres.x, centres.y, centres.z].forEach((values, axis) => {
      for (let i = 0, at = axis; i < values.length; i++, at += 9)
        values[i] = facets[at] + facets[at + 3] + facets[at + 6];
    });
    this.#facets = facets;
    this.#order = new KdTree(centres).order;
    this.#boxes = new Float64Array(6 * 2 ** Math.ceil(Math.log2(centres.count + 1) + 1));
    if (centres.count > 0) this.#enclose(1, 0, centres.count);
  }

  get box(): Bounds | undefined {
    if (this.#order.length === 0) return undefined;
    return { min: triple((axis) => this.#boxes[6 + axis]), max: triple((axis) => this.#boxes[9 + axis]) };
  }

  /** The distance to the nearest triangle, or `most` if that is less. */
  distance(x: number, y: number, z: number, most = Infinity): number {
    if (this.#order.length === 0) return most;
    const square = this.#nearest(1, 0, this.#order.length, x, y, z, most * most);
    return square < most * most ? Math.sqrt(square) : most;
  }

  /** How many times closed surfaces wind around a point: by the triangles above it, those facing down taken away. */
  winding(x: number, y: number, z: number): number {
    return this.#order.length === 0 ? 0 : this.#crossings(1, 0, this.#order.length, x, y, z);
  }

  #enclose(node: number, start: number, end: number): void {
    const boxes = this.#boxes;
    const middle = (start + end) >>> 1;
    if (end - start > 1) {
      this.#enclose(2 * node, start, middle);
      this.#enclose(2 * node + 1, middle, end);
    }
    for (let axis = 0; axis < 3; axis++) {
      const values =
        end - start > 1
          ? [0, 3, 6, 9].map((step) => boxes[12 * node + axis + step])
          : [0, 3, 6].map((step) => this.#facets[9 * this.#order[start] + axis + step]);
      boxes[6 * node + axis] = Math.min(...values);
      boxes[6 * node + axis + 3] = Math.max(...values);
    }
  }

  #squareToBox(node: number, x: number, y: number, z: number): number {
    const b = this.#boxes;
    const at = 6 * node;
    const dx = Math.max(b[at] - x, x - b[at + 3], 0);
    const dy = Math.max(b[at + 1] - y, y - b[at + 4], 0);
    const dz = Math.max(b[at + 2] - z, z - b[at + 5], 0);
    return dx * dx + dy * dy + dz * dz;
  }

  #nearest(node: number, start: number, end: number, x: number, y: number, z: number, best: number): number {
    if (end - start === 1)
      return Math.min(best, squareToFacet(this.#facets, 9 * this.#order[start], x, y, z));
    const middle = (start + end) >>> 1;
    const left = this.#squareToBox(2 * node, x, y, z);
    const right = this.#squareToBox(2 * node + 1, x, y, z);
    if (right < left && right < best) best = this.#nearest(2 * node + 1, middle, end, x, y, z, best);
    if (left < best) best = this.#nearest(2 * node, start, middle, x, y, z, best);
    if (right >= left && right < best) best = this.#nearest(2 * node + 1, middle, end, x, y, z, best);
    return best;
  }

  #crossings(node: number, start: number, end: number, x: number, y: number, z: number): number {
    const b = this.#boxes;
    const at = 6 * node;
    if (x < b[at] || x > b[at + 3] || y < b[at + 1] || y > b[at + 4] || z > b[at + 5]) return 0;
    if (end - start === 1) return crossing(this.#facets, 9 * this.#order[start], x, y, z);
    const middle = (start + end) >>> 1;
    return (
      this.#crossings(2 * node, start, middle, x, y, z) + this.#crossings(2 * node + 1, middle, end, x, y, z)
    );
  }
}

/** 1 or -1 if a ray straight up meets a triangle that faces up or down, and otherwise 0. */
function crossing(f: Float64Array, at: number, x: number, y: number, z: number): number {
  let [sign, height] = [0, 0];
  for (let side = 0; side < 3; side++) {
    const from = at + 3 * side;
    const to = at + 3 * ((side + 1) % 3);
    const area = -orient2d(f[from], f[from + 1], f[to], f[to + 1], x, y);
    // A ray through an edge counts as passing just beside it, on the same side for both of its triangles.
    const turn = Math.sign(area || f[from + 1] - f[to + 1] || f[to] - f[from]);
    if (turn === 0 || turn === -sign) return 0;
    sign = turn;
    height += area * (f[at + 3 * ((side + 2) % 3) + 2] - z);
  }
  return height * sign > 0 ? sign : 0;
}
