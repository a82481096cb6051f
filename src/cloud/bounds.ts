import type { Affine } from "../geometry/maths/affine.ts";
import type { Chunk } from "./chunk.ts";

export type Triple = readonly [number, number, number];

/** A box along the axes, its faces included. */
export interface Bounds {
  readonly min: Triple;
  readonly max: Triple;
}

export function triple(ofAxis: (axis: number) => number): Triple {
  return [ofAxis(0), ofAxis(1), ofAxis(2)];
}

function rangeOf(values: Float64Array): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

/** The least box that holds a chunk and `box`. */
export function extended(box: Bounds | undefined, chunk: Chunk): Bounds | undefined {
  if (chunk.count === 0) return box;
  const ranges = [chunk.x, chunk.y, chunk.z].map(rangeOf);
  return {
    min: triple((axis) => Math.min(ranges[axis][0], box?.min[axis] ?? Infinity)),
    max: triple((axis) => Math.max(ranges[axis][1], box?.max[axis] ?? -Infinity)),
  };
}

export function overlap(a: Bounds, b: Bounds): Bounds | undefined {
  const min = triple((axis) => Math.max(a.min[axis], b.min[axis]));
  const max = triple((axis) => Math.min(a.max[axis], b.max[axis]));
  return min.every((least, axis) => least <= max[axis]) ? { min, max } : undefined;
}

export function padded({ min, max }: Bounds, margin: number): Bounds {
  return { min: triple((axis) => min[axis] - margin), max: triple((axis) => max[axis] + margin) };
}

export function longestSide({ min, max }: Bounds): number {
  return Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
}

/** The cube that shares a box's least corner, and holds it. */
export function cubeAround(box: Bounds): Bounds {
  const side = longestSide(box) || 1;
  return { min: box.min, max: triple((axis) => Math.max(box.min[axis] + side, box.max[axis])) };
}

/** One eighth of a box. As in Potree, bit 4 picks the upper half in x, bit 2 in y and bit 1 in z. */
export function octant({ min, max }: Bounds, index: number): Bounds {
  const middle = triple((axis) => (min[axis] + max[axis]) / 2);
  const isUpper = (axis: number): boolean => (index & (4 >> axis)) !== 0;
  return {
    min: triple((axis) => (isUpper(axis) ? middle : min)[axis]),
    max: triple((axis) => (isUpper(axis) ? max : middle)[axis]),
  };
}

/** The least and greatest value of `a`·point over a box. */
export function rangeAlong({ min, max }: Bounds, a: ArrayLike<number>): [number, number] {
  let [least, most] = [0, 0];
  for (let axis = 0; axis < 3; axis++) {
    least += a[axis] * (a[axis] < 0 ? max : min)[axis];
    most += a[axis] * (a[axis] < 0 ? min : max)[axis];
  }
  return [least, most];
}

/** The box around the image of a box under a map of 3-space. */
export function imageOf(box: Bounds, { linear, shift }: Affine): Bounds {
  const ranges = [0, 3, 6].map((row) => rangeAlong(box, linear.subarray(row, row + 3)));
  return {
    min: triple((axis) => ranges[axis][0] + shift[axis]),
    max: triple((axis) => ranges[axis][1] + shift[axis]),
  };
}
