// The entries of these vectors are numbers or functions, so that one formula also serves a whole curve.
import { Arithmetic } from "./arithmetic.ts";
import { PlasmError } from "./error.ts";
import { finite } from "./numbers.ts";
import { pointwise } from "./pointwise.ts";
import { transpose } from "./sequences.ts";
import { mention, show } from "./show.ts";
import type { Fn, Sequence } from "./value.ts";

export type Scalar = number | Fn;
export type Vector = readonly Scalar[];

const arithmetic = new Arithmetic();

/** The sum, or the first less the rest. */
export function combineVectors(operator: "+" | "-", vectors: readonly Vector[]): Vector {
  return vectors.length === 0 ? [] : (arithmetic.fold(operator, vectors) as Vector);
}

export function scale(factor: Scalar, entries: Sequence): Sequence {
  return arithmetic.scale(factor, entries);
}

export function scaleEitherWay(a: Scalar | Vector, b: Scalar | Vector): Sequence {
  if (typeof a !== "object" && typeof b === "object") return scale(a, b);
  if (typeof a === "object" && typeof b !== "object") return scale(b, a);
  throw new PlasmError(`expected a number and a vector, but got ${mention(a)} and ${mention(b)}`);
}

export function dot(u: Vector, v: Vector): Scalar {
  return arithmetic.inner(u, v) as Scalar;
}

export function cross(u: Vector, v: Vector): Vector {
  const minor = (i: number, j: number): Scalar =>
    arithmetic.binary("-", arithmetic.binary("*", u[i], v[j]), arithmetic.binary("*", u[j], v[i])) as Scalar;
  return [minor(1, 2), minor(2, 0), minor(0, 1)];
}

/** The Euclidean length, free of overflow and underflow in the squares. */
export function lengthOf(v: readonly number[]): number {
  let sum = 0;
  for (let index = 0; index < v.length; index++) sum += v[index] * v[index];
  if (sum > 1e-290 && sum < 1e290) return Math.sqrt(sum);
  return finite(
    v.reduce((length, entry) => Math.hypot(length, entry), 0),
    `the length of ${show(v)}`,
  );
}

export const norm = pointwise((entries) => {
  if (entries.every((entry) => typeof entry === "number")) return lengthOf(entries);
  throw new PlasmError(`expected a vector of numbers, but got ${mention(entries)}`);
}) as (v: Vector) => Scalar;

export function unit(v: Vector): Vector {
  const length = norm(v);
  if (length === 0) throw new PlasmError(`expected a vector with a direction, but ${show(v)} has length 0`);
  return v.map((entry) => arithmetic.binary("/", entry, length) as Scalar);
}

/** The part of `v` along a direction of unit length. */
export function partAlong(direction: Vector, v: Vector): Vector {
  return scale(dot(direction, v), direction) as Vector;
}

export function mean(points: readonly Vector[]): Vector {
  return arithmetic.binary("/", combineVectors("+", points), points.length) as Vector;
}

export function trace(matrix: readonly Vector[]): Scalar {
  return arithmetic.fold(
    "+",
    matrix.map((row, index) => row[index]),
  ) as Scalar;
}

/** The sum of the products of matching entries. */
export function dotMatrices(a: readonly Vector[], b: readonly Vector[]): Scalar {
  if (a.length !== b.length) {
    throw new PlasmError(`expected matrices of one size, but they have ${a.length} and ${b.length} rows`);
  }
  return arithmetic.fold(
    "+",
    a.map((row, index) => dot(row, b[index])),
  ) as Scalar;
}

/** Half the sum of a square matrix and its transpose, or half their difference. */
export function halfWithTranspose(operator: "+" | "-", matrix: readonly Vector[]): Sequence {
  return scale(0.5, arithmetic.binary(operator, matrix, transpose(matrix)) as Sequence);
}
