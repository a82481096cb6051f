import { type Triple, triple } from "../cloud/bounds.ts";
import type { Affine } from "../geometry/maths/affine.ts";
import type { Box } from "../geometry/maths/points.ts";

/** Three rows give world coordinates, and two more give texture coordinates. */
export const SPACE_ROWS = 3;
export const TEXTURED_ROWS = 5;

/** An affine map from n-space to the world, row by row: n factors and a translation. It is overwritten in place. */
export type ModelMatrix = Float64Array;

/** Axes past the third are drawn foreshortened, each in a direction that no other shares. */
function directionOf(axis: number): Triple {
  const turn = 3.7 + 2.4 * (axis - 3);
  return [0.3 * Math.cos(turn), 0.3 * Math.sin(turn), 0.4];
}

export function projection(n: number): ModelMatrix {
  const matrix = new Float64Array(TEXTURED_ROWS * (n + 1));
  for (let axis = 0; axis < n; axis++) {
    for (let row = 0; row < SPACE_ROWS; row++) {
      matrix[row * (n + 1) + axis] = axis < 3 ? Number(row === axis) : directionOf(axis)[row];
    }
  }
  return matrix;
}

/** Writes `outer` after `map` into `target`. */
export function composeInto(
  target: ModelMatrix,
  outer: ModelMatrix,
  map: Affine,
  n: number,
  rows: number,
): void {
  const { n: size, linear, shift } = map;
  for (let start = 0; start < rows * (n + 1); start += n + 1) {
    let moved = outer[start + n];
    for (let column = 0; column < size; column++) {
      let sum = 0;
      for (let k = 0; k < size; k++) sum += outer[start + k] * linear[k * size + column];
      target[start + column] = sum;
      moved += outer[start + column] * shift[column];
    }
    for (let column = size; column < n; column++) target[start + column] = outer[start + column];
    target[start + n] = moved;
  }
}

/** Planar mapping: sets the texture rows so that an image covers a box as seen along its shortest side, upright. */
export function setPlanarUv(matrix: ModelMatrix, n: number, { min, max }: Box): void {
  const sides = [0, 1, 2].map((axis) => (max[axis] ?? 0) - (min[axis] ?? 0));
  const shortest = sides.lastIndexOf(Math.min(...sides));
  matrix.fill(0, SPACE_ROWS * (n + 1));
  for (const [row, axis] of [0, 1, 2].filter((axis) => axis !== shortest).entries()) {
    if (sides[axis] === 0) continue;
    const start = (SPACE_ROWS + row) * (n + 1);
    matrix[start + axis] = 1 / sides[axis];
    matrix[start + n] = -min[axis] / sides[axis];
  }
}

/** Where points of `rn` coordinates fall in the picture. */
export function project(matrix: ModelMatrix, n: number, points: Float64Array, rn: number): Float64Array {
  const images = new Float64Array((points.length / rn) * SPACE_ROWS);
  for (let point = 0; point * rn < points.length; point++) {
    for (let row = 0; row < SPACE_ROWS; row++) {
      let sum = matrix[row * (n + 1) + n];
      for (let axis = 0; axis < rn; axis++) sum += matrix[row * (n + 1) + axis] * points[point * rn + axis];
      images[point * SPACE_ROWS + row] = sum;
    }
  }
  return images;
}

/** The translation that takes one matrix to another, if they differ by nothing else. */
export function shiftBetween(
  from: ModelMatrix,
  to: ModelMatrix,
  n: number,
  rows: number,
): Triple | undefined {
  const width = n + 1;
  for (let at = 0; at < rows * width; at++) {
    const isShift = at % width === n && at < SPACE_ROWS * width;
    if (!isShift && from[at] !== to[at]) return undefined;
  }
  return triple((row) => to[row * width + n] - from[row * width + n]);
}
