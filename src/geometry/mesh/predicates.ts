// Exact orientation tests: a floating-point filter, then Shewchuk's adaptive arithmetic where the filter cannot decide.
import { orient3d } from "robust-predicates";

/** A segment meets a triangle on the rim of one of them, so that it neither crosses nor misses. */
export const TIE = 2;

/** Six times the volume of a tetrahedron: positive if d is in front of the triangle a, b, c. Its sign is exact. */
export function orientedVolume(points: Float64Array, a: number, b: number, c: number, d: number): number {
  const p = points;
  const [i, j, k, l] = [3 * a, 3 * b, 3 * c, 3 * d];
  // oxfmt-ignore
  return -orient3d(
    p[i], p[i + 1], p[i + 2], p[j], p[j + 1], p[j + 2], p[k], p[k + 1], p[k + 2], p[l], p[l + 1], p[l + 2],
  );
}

/** 1 if d is in front of the triangle a, b, c; -1 if it is behind; 0 if it is in its plane. */
export function orientation(points: Float64Array, a: number, b: number, c: number, d: number): number {
  const ux = points[3 * b] - points[3 * a];
  const uy = points[3 * b + 1] - points[3 * a + 1];
  const uz = points[3 * b + 2] - points[3 * a + 2];
  const vx = points[3 * c] - points[3 * a];
  const vy = points[3 * c + 1] - points[3 * a + 1];
  const vz = points[3 * c + 2] - points[3 * a + 2];
  const wx = points[3 * d] - points[3 * a];
  const wy = points[3 * d + 1] - points[3 * a + 1];
  const wz = points[3 * d + 2] - points[3 * a + 2];
  const volume = wx * (uy * vz - uz * vy) + wy * (uz * vx - ux * vz) + wz * (ux * vy - uy * vx);
  const error =
    8e-16 *
    (Math.abs(wx) * (Math.abs(uy * vz) + Math.abs(uz * vy)) +
      Math.abs(wy) * (Math.abs(uz * vx) + Math.abs(ux * vz)) +
      Math.abs(wz) * (Math.abs(ux * vy) + Math.abs(uy * vx)));
  if (volume > error) return 1;
  if (volume < -error) return -1;
  const exact = orientedVolume(points, a, b, c, d);
  return exact > 0 ? 1 : exact < 0 ? -1 : 0;
}

/** 1 if the line from p to q passes through the triangle a, b, c from back to front, -1 if the other way, 0 if it misses, or TIE. */
export function lineThrough(
  points: Float64Array,
  p: number,
  q: number,
  a: number,
  b: number,
  c: number,
): number {
  const first = orientation(points, p, q, a, b);
  const second = orientation(points, p, q, b, c);
  if (first * second < 0) return 0;
  const third = orientation(points, p, q, c, a);
  if (first * third < 0 || second * third < 0) return 0;
  return first === second && second === third ? first : TIE;
}

/** As `lineThrough`, for the segment alone. One that lies in the triangle's plane misses it. */
export function segmentThrough(
  points: Float64Array,
  p: number,
  q: number,
  a: number,
  b: number,
  c: number,
): number {
  const passage = lineThrough(points, p, q, a, b, c);
  if (passage === 0) return 0;
  const start = orientation(points, a, b, c, p);
  const end = orientation(points, a, b, c, q);
  return start === end ? 0 : start === 0 || end === 0 ? TIE : passage;
}
