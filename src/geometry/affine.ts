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
  const n = Math.max(outer.n, inner.n);
  const a = widen(outer, n);
  const b = widen(inner, n);
  const linear = new Float64Array(n * n);
  const shift = a.shift.slice();
  for (let row = 0; row < n; row++) {
    for (let k = 0; k < n; k++) {
      const factor = a.linear[row * n + k];
      if (factor === 0) continue;
      for (let column = 0; column < n; column++)
        linear[row * n + column] += factor * b.linear[k * n + column];
      shift[row] += factor * b.shift[k];
    }
  }
  return { n, linear, shift };
}

/** Maps points of `rn` coordinates each. The images have as many as the larger of the two spaces. */
export function mapPoints(map: Affine, points: Float64Array, rn: number): Float64Array {
  const { n, linear, shift } = widen(map, rn);
  const count = points.length / rn;
  const images = new Float64Array(count * n);
  for (let point = 0; point < count; point++) {
    for (let row = 0; row < n; row++) {
      let sum = 0;
      for (let k = 0; k < rn; k++) sum += linear[row * n + k] * points[point * rn + k];
      images[point * n + row] = sum + shift[row];
    }
  }
  return images;
}
