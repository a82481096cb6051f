import type { Indices } from "./points.ts";

export type Vector = readonly [number, number, number];

export function vectorsOf(xyz: Float64Array): Vector[] {
  return Array.from({ length: xyz.length / 3 }, (_, at) => [xyz[3 * at], xyz[3 * at + 1], xyz[3 * at + 2]]);
}

/** A point of at most three coordinates, with 0 for those that it lacks. */
export function vectorOf(point: ArrayLike<number>): Vector {
  return [point[0] ?? 0, point[1] ?? 0, point[2] ?? 0];
}

/** a + t·b. */
export function plusScaled(a: Vector, b: Vector, t: number): Vector {
  return [a[0] + t * b[0], a[1] + t * b[1], a[2] + t * b[2]];
}

export function scaled(a: Vector, t: number): Vector {
  return [t * a[0], t * a[1], t * a[2]];
}

export function length(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

export function minus(a: Vector, b: Vector): Vector {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function unit(a: Vector): Vector {
  const length = Math.sqrt(dot(a, a));
  return [a[0] / length, a[1] / length, a[2] / length];
}

/** The point at `t` of the way from a to b. */
export function lerp(a: Vector, b: Vector, t: number): Vector {
  return [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), a[2] + t * (b[2] - a[2])];
}

/** Normal to a polygon by the right-hand rule, and twice as long as its area. */
export function areaVector(polygon: readonly Vector[]): Vector {
  let [x, y, z] = [0, 0, 0];
  for (let at = 2; at < polygon.length; at++) {
    const part = cross(minus(polygon[at - 1], polygon[0]), minus(polygon[at], polygon[0]));
    x += part[0];
    y += part[1];
    z += part[2];
  }
  return [x, y, z];
}

/** By the right-hand rule, and twice as long as the triangle's area. */
export function triangleNormal(xyz: Float64Array, [a, b, c]: Indices): [number, number, number] {
  const ux = xyz[3 * b] - xyz[3 * a];
  const uy = xyz[3 * b + 1] - xyz[3 * a + 1];
  const uz = xyz[3 * b + 2] - xyz[3 * a + 2];
  const vx = xyz[3 * c] - xyz[3 * a];
  const vy = xyz[3 * c + 1] - xyz[3 * a + 1];
  const vz = xyz[3 * c + 2] - xyz[3 * a + 2];
  return [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
}
