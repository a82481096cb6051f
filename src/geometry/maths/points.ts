import { PlasmError } from "../../fl/error.ts";
import { watchHeap } from "../../fl/heap.ts";
import { checkLimit } from "../../fl/limits.ts";
import { plural } from "../../fl/show.ts";

export type Point = readonly number[];

/** Indices of points, from 0. */
export type Indices = readonly number[];

/** Points in one array, `rn` coordinates each. */
export interface PackedPoints {
  readonly points: Float64Array;
  readonly rn: number;
}

export interface Box {
  readonly min: number[];
  readonly max: number[];
}

/** Refuses too many points, in a space of `rn` dimensions. */
export function checkVertices(count: number, rn: number): void {
  checkLimit("vertices", count);
  checkLimit("coordinates", count * rn);
}

/** Packs points, which must all lie in one space. */
export function pack(list: readonly Point[]): PackedPoints {
  const rn = list[0]?.length ?? 1;
  if (rn === 0) throw new PlasmError("expected points, but point 1 has no coordinates");
  checkLimit("dimension", rn);
  checkVertices(list.length, rn);
  const points = new Float64Array(list.length * rn);
  list.forEach((point, index) => {
    if (point.length !== rn) {
      const first = `point 1 has ${plural(rn, "coordinate")}`;
      throw new PlasmError(
        `expected points in one space, but ${first} and point ${index + 1} has ${point.length}`,
      );
    }
    for (let axis = 0; axis < rn; axis++) points[index * rn + axis] = point[axis];
  });
  return { points, rn };
}

export function pointAt(points: Float64Array, rn: number, vertex: number): number[] {
  watchHeap();
  // An array that grows by `push` takes room for seventeen numbers.
  if (rn === 3) return [points[3 * vertex], points[3 * vertex + 1], points[3 * vertex + 2]];
  if (rn === 2) return [points[2 * vertex], points[2 * vertex + 1]];
  const point: number[] = [];
  for (let axis = 0; axis < rn; axis++) point.push(points[vertex * rn + axis]);
  return point;
}

export function unpack({ points, rn }: PackedPoints): number[][] {
  return upTo(points.length / rn).map((vertex) => pointAt(points, rn, vertex));
}

/** 0, 1, … count − 1. */
export function upTo(count: number): number[] {
  const numbers: number[] = [];
  for (let next = 0; next < count; next++) numbers.push(next);
  return numbers;
}

export function concatenate(arrays: readonly Float64Array[]): Float64Array {
  if (arrays.length === 1) return arrays[0];
  const whole = new Float64Array(arrays.reduce((length, array) => length + array.length, 0));
  let at = 0;
  for (const array of arrays) {
    whole.set(array, at);
    at += array.length;
  }
  return whole;
}

export function meanPoint(points: Float64Array, rn: number, vertices: Indices): number[] {
  const first = pointAt(points, rn, vertices[0]);
  return first.map((origin, axis) => {
    let sum = 0;
    for (const vertex of vertices) sum += points[vertex * rn + axis] - origin;
    return origin + sum / vertices.length;
  });
}

export function boxOfPoints(points: Float64Array, rn: number): Box {
  const min = new Array<number>(rn).fill(Infinity);
  const max = new Array<number>(rn).fill(-Infinity);
  for (let at = 0; at < points.length; at += rn) {
    for (let axis = 0; axis < rn; axis++) {
      min[axis] = Math.min(min[axis], points[at + axis]);
      max[axis] = Math.max(max[axis], points[at + axis]);
    }
  }
  return { min, max };
}

/** The points that some cells use, in their old order, and a function that renumbers a face to match. */
export function usedPoints(
  points: Float64Array,
  rn: number,
  cells: readonly Indices[],
): { points: Float64Array; renumber: (face: Indices) => Indices } {
  const count = points.length / rn;
  // One cell of a large complex must not cost as much as all its points.
  const used = cells.length * 16 < count ? fewVertices(cells) : manyVertices(cells, count);
  if (used.length === count) return { points, renumber: (face) => face };
  const numbers = new Map<number, number>();
  const kept = new Float64Array(used.length * rn);
  used.forEach((vertex, index) => {
    numbers.set(vertex, index);
    for (let axis = 0; axis < rn; axis++) kept[index * rn + axis] = points[vertex * rn + axis];
  });
  return { points: kept, renumber: (face) => face.map((vertex) => numbers.get(vertex)!) };
}

function fewVertices(cells: readonly Indices[]): number[] {
  return [...new Set(cells.flat())].sort((a, b) => a - b);
}

function manyVertices(cells: readonly Indices[], count: number): number[] {
  const seen = new Uint8Array(count);
  for (const cell of cells) for (const vertex of cell) seen[vertex] = 1;
  return upTo(count).filter((vertex) => seen[vertex]);
}

export function pickPoints(points: Float64Array, rn: number, vertices: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(vertices.length * rn);
  for (let at = 0; at < vertices.length; at++) {
    for (let axis = 0; axis < rn; axis++) picked[at * rn + axis] = points[vertices[at] * rn + axis];
  }
  return picked;
}

export function extentOf({ min, max }: Box): number {
  return Math.max(...max.map((most, axis) => most - min[axis]));
}
