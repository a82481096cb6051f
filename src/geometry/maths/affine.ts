import { watchHeap } from "../../fl/heap.ts";
import { inverse } from "../../fl/matrices.ts";

/**
 * An affine map of n-space: x ↦ linear·x + shift, with `linear` row by row.
 * In a larger space it leaves the further axes alone. Axes count from 0 in the kernel.
 */
export interface Affine {
  readonly n: number;
  readonly linear: Float64Array;
  readonly shift: Float64Array;
}

export function identity(n: number): Affine {
  watchHeap(4);
  const linear = new Float64Array(n * n);
  for (let axis = 0; axis < n; axis++) linear[axis * n + axis] = 1;
  return { n, linear, shift: new Float64Array(n) };
}

/** The same map, written for a space of at least `n` dimensions. */
export function widen(map: Affine, n: number): Affine {
  if (n <= map.n) return map;
  const wide = identity(n);
  for (let row = 0; row < map.n; row++) {
    for (let column = 0; column < map.n; column++) {
      wide.linear[row * n + column] = map.linear[row * map.n + column];
    }
  }
  wide.shift.set(map.shift);
  return wide;
}

/** `outer` after `inner`. */
export function compose(outer: Affine, inner: Affine): Affine {
  watchHeap(4);
  const n = Math.max(outer.n, inner.n);
  const shift = mapPoints(outer, inner.shift, inner.n);
  // Most maps in an assembly only shift, and then the result can share the other's linear part.
  if (outer.n === n && isTranslation(inner)) return { n, linear: outer.linear, shift };
  if (inner.n === n && isTranslation(outer)) return { n, linear: inner.linear, shift };
  const linear = new Float64Array(n * n);
  for (let row = 0; row < n; row++) {
    for (let k = 0; k < n; k++) {
      const factor = entry(outer, row, k);
      if (factor === 0) continue;
      for (let column = 0; column < n; column++) linear[row * n + column] += factor * entry(inner, k, column);
    }
  }
  return { n, linear, shift };
}

export function invert(map: Affine): Affine {
  const { n } = map;
  const rowOf = (_: unknown, row: number): number[] =>
    Array.from(map.linear.subarray(row * n, (row + 1) * n));
  const linear = isTranslation(map)
    ? map.linear
    : Float64Array.from(inverse(Array.from({ length: n }, rowOf)).flat());
  return {
    n,
    linear,
    shift: mapPoints({ n, linear, shift: new Float64Array(n) }, map.shift, n).map((x) => -x),
  };
}

function entry({ n, linear }: Affine, row: number, column: number): number {
  return row < n && column < n ? linear[row * n + column] : Number(row === column);
}

/** Maps points of `rn` coordinates each. The images have as many as the larger of the two spaces. */
export function mapPoints(map: Affine, points: Float64Array, rn: number): Float64Array {
  const { n, linear, shift } = map;
  const wide = Math.max(n, rn);
  const shared = Math.min(n, rn);
  const count = points.length / rn;
  const images = new Float64Array(count * wide);
  for (let point = 0; point < count; point++) {
    for (let row = 0; row < n; row++) {
      let sum = 0;
      for (let k = 0; k < shared; k++) sum += linear[row * n + k] * points[point * rn + k];
      images[point * wide + row] = sum + shift[row];
    }
    for (let row = n; row < rn; row++) images[point * wide + row] = points[point * rn + row];
  }
  return images;
}

/** Whether the linear part is the identity. */
export function isTranslation({ n, linear }: Affine): boolean {
  for (let at = 0; at < linear.length; at++) if (linear[at] !== (at % (n + 1) === 0 ? 1 : 0)) return false;
  return true;
}

export function isIdentity(map: Affine): boolean {
  return isTranslation(map) && map.shift.every((amount) => amount === 0);
}

export function withoutShift({ n, linear }: Affine): Affine {
  return { n, linear, shift: new Float64Array(n) };
}

/** The factor by which the map scales measure in the subspace that orthonormal `axes` span, `rn` numbers each. */
export function stretch(map: Affine, rn: number, axes: Float64Array = identity(rn).linear): number {
  const images = mapPoints(withoutShift(map), axes, rn);
  return orthogonalize(images, Math.max(map.n, rn)).reduce((product, length) => product * length, 1);
}

/**
 * Whether the map is nonsingular. Rows and columns are equilibrated first, so that no choice of scales looks
 * singular.
 */
export function isInvertible({ n, linear }: Affine): boolean {
  const rows = linear.slice();
  for (const [across, along] of [
    [1, n],
    [n, 1],
  ]) {
    for (let line = 0; line < n; line++) {
      let largest = 0;
      for (let k = 0; k < n; k++) largest = Math.max(largest, Math.abs(rows[line * across + k * along]));
      if (largest === 0) return false;
      for (let k = 0; k < n; k++) rows[line * across + k * along] /= largest;
    }
  }
  return orthogonalize(rows, n).every((length) => length > 1e-14);
}

/** Modified Gram–Schmidt, in place. Returns the length of each vector's component orthogonal to those before it. */
export function orthogonalize(vectors: Float64Array, n: number): number[] {
  const lengths: number[] = [];
  for (let at = 0; at < vectors.length; at += n) {
    let length = 0;
    for (let k = 0; k < n; k++) length = Math.hypot(length, vectors[at + k]);
    lengths.push(length);
    if (length === 0) continue;
    for (let k = 0; k < n; k++) vectors[at + k] /= length;
    for (let later = at + n; later < vectors.length; later += n) {
      let along = 0;
      for (let k = 0; k < n; k++) along += vectors[at + k] * vectors[later + k];
      for (let k = 0; k < n; k++) vectors[later + k] -= along * vectors[at + k];
    }
  }
  return lengths;
}
