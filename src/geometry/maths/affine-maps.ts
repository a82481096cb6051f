import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { plural, show } from "../../fl/show.ts";
import { type Affine, identity } from "./affine.ts";
import type { Point } from "./points.ts";

const QUARTERS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;

/** Cosine and sine, exact at multiples of π/2, so that a quarter turn keeps a box axis-aligned. */
export function cosSin(angle: number): readonly [number, number] {
  const quarters = angle / (Math.PI / 2);
  const whole = Math.round(quarters);
  const isSquare = Math.abs(quarters - whole) <= 4 * Number.EPSILON * Math.min(Math.abs(whole), 1000);
  return isSquare ? QUARTERS[((whole % 4) + 4) % 4] : [Math.cos(angle), Math.sin(angle)];
}

function spaceFor(axes: readonly number[], amounts: readonly number[]): Affine {
  if (axes.length !== amounts.length) {
    const given = `${plural(axes.length, "axis", "axes")} and ${plural(amounts.length, "number")}`;
    throw new PlasmError(`expected a number for each axis, but got ${given}`);
  }
  return identity(axes.reduce((n, axis) => Math.max(n, axis + 1), 1));
}

export function translation(axes: readonly number[], amounts: readonly number[]): Affine {
  const map = spaceFor(axes, amounts);
  axes.forEach((axis, at) => (map.shift[axis] += amounts[at]));
  return map;
}

export function translationBy(vector: Point): Affine {
  checkLimit("dimension", vector.length);
  return translation([...vector.keys()], vector);
}

export function scaling(axes: readonly number[], factors: readonly number[]): Affine {
  const map = spaceFor(axes, factors);
  axes.forEach((axis, at) => (map.linear[axis * (map.n + 1)] *= factors[at]));
  return map;
}

/** The rotation in the plane of two axes, from `from` toward `to`. */
export function rotation(from: number, to: number, angle: number): Affine {
  if (from === to) throw new PlasmError(`expected two different axes, but got ${from + 1} twice`);
  const map = identity(Math.max(from, to) + 1);
  const [cos, sin] = cosSin(angle);
  map.linear[from * map.n + from] = map.linear[to * map.n + to] = cos;
  map.linear[to * map.n + from] = sin;
  map.linear[from * map.n + to] = -sin;
  return map;
}

/** The rotation about an axis through the origin of 3-space, by the right-hand rule (Rodrigues's formula). */
export function rotationAbout(axis: Point, angle: number): Affine {
  const length = axis.length === 3 ? Math.hypot(...axis) : 0;
  if (length === 0)
    throw new PlasmError(`expected an axis of three numbers, not all zero, but got ${show(axis)}`);
  const unit = axis.map((value) => value / length);
  const [x, y, z] = unit;
  const [cos, sin] = cosSin(angle);
  const cross = [0, -z, y, z, 0, -x, -y, x, 0];
  const linear = Float64Array.from(
    cross,
    (entry, at) =>
      sin * entry + (1 - cos) * unit[Math.floor(at / 3)] * unit[at % 3] + (at % 4 === 0 ? cos : 0),
  );
  return { n: 3, linear, shift: new Float64Array(3) };
}

/** The smallest rotation that takes the z axis to a direction of 3-space. */
export function rotationOfZTo([x, y, z]: Point): Affine {
  return rotationAbout(x === 0 && y === 0 ? [1, 0, 0] : [-y, x, 0], Math.atan2(Math.hypot(x, y), z));
}

/** Adds an amount times coordinate `axis` to each other coordinate in turn. */
export function shearing(axis: number, amounts: readonly number[]): Affine {
  const n = Math.max(axis, amounts.length) + 1;
  checkLimit("dimension", n);
  const map = identity(n);
  amounts.forEach((amount, at) => (map.linear[(at < axis ? at : at + 1) * n + axis] = amount));
  return map;
}

/** The map of a square matrix whose homogeneous coordinate is first. */
export function fromHomogeneous(rows: readonly Point[]): Affine {
  const n = rows.length - 1;
  if (n < 1 || rows.some((row) => row.length !== n + 1)) {
    throw new PlasmError(`expected a square matrix of two rows or more, but got ${show(rows)}`);
  }
  checkLimit("dimension", n);
  const [weight, ...perspective] = rows[0];
  // An inverse leaves rounding where there should be zeros.
  if (weight === 0 || perspective.some((value) => Math.abs(value) > 1e-12 * Math.abs(weight))) {
    throw new PlasmError(
      `expected a first row of 1 and zeros (the translation is in the first column), but got ${show(rows[0])}`,
    );
  }
  const rest = rows.slice(1).map((row) => row.map((value) => value / weight));
  return {
    n,
    linear: new Float64Array(rest.flatMap((row) => row.slice(1))),
    shift: Float64Array.from(rest, (row) => row[0]),
  };
}
