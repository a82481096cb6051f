// Exact integrals of monomials over a shape, by a closed formula on each simplex of a signed decomposition.
// Cost: linear in the simplices, times the number of monomials that divide the given one. Degrees up to two use
// `momentsOf`.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { measure } from "../hpc/measure.ts";
import { occurrences } from "../hpc/walk.ts";
import { cellsOf } from "../lar/convert.ts";
import { solidHint } from "../hpc/solid-hint.ts";
import { eachSimplex } from "../lar/simplices.ts";
import { withoutShift } from "../maths/affine.ts";
import { momentsOf } from "./moments.ts";

export interface MassProperties {
  readonly measure: number;
  readonly centroid: number[];
  /** The 3 × 3 inertia tensor about the centroid, at unit density. */
  readonly inertia: number[][];
}

const XYZ = [0, 1, 2];

export function volume(shape: Hpc): number {
  if (shape.isEmpty || shape.dim === shape.rn || shape.dim >= 3) return measure(shape);
  throw new PlasmError(
    `expected a solid, but got a shape of dimension ${shape.dim} in ${shape.rn}-space. ` +
      `MEASURE gives its own size${solidHint(shape)}`,
  );
}

export function centroid(shape: Hpc): number[] {
  if (shape.isEmpty) throw new PlasmError("expected a shape with cells, but got the empty shape");
  return Array.from(momentsOf(shape).centre.subarray(0, shape.rn));
}

export function massProperties(shape: Hpc): MassProperties {
  const { mass, centre, spread } = momentsOf(shape);
  const at = (i: number, j: number): number => spread[i * centre.length + j];
  const entry = (i: number, j: number): number =>
    i === j ? at((i + 1) % 3, (i + 1) % 3) + at((i + 2) % 3, (i + 2) % 3) : 0 - at(i, j);
  return {
    measure: mass,
    centroid: Array.from(centre.subarray(0, shape.rn)),
    inertia: XYZ.map((i) => XYZ.map((j) => entry(i, j))),
  };
}

/** The integral of a product of at most two coordinates. */
function moment(shape: Hpc, axes: readonly number[]): number {
  const { mass, centre, spread } = momentsOf(shape);
  const aboutOrigin = axes.reduce((product, axis) => product * centre[axis], mass);
  const result = aboutOrigin + (axes.length === 2 ? spread[axes[0] * centre.length + axes[1]] : 0);
  if (!Number.isFinite(result)) throw new PlasmError("the integral is too large for a number");
  return result;
}

/** x, y, z. */
export function firstMoments(shape: Hpc): number[] {
  return XYZ.map((i) => moment(shape, [i]));
}

/** x², y², z². */
export function secondMoments(shape: Hpc): number[] {
  return XYZ.map((i) => moment(shape, [i, i]));
}

/** yz, zx, xy. */
export function inertiaProducts(shape: Hpc): number[] {
  return XYZ.map((i) => moment(shape, [(i + 1) % 3, (i + 2) % 3]));
}

/** y² + z², z² + x², x² + y². */
export function inertiaMoments(shape: Hpc): number[] {
  const squares = secondMoments(shape);
  return XYZ.map((i) => squares[(i + 1) % 3] + squares[(i + 2) % 3]);
}

/**
 * The mean of a monomial over simplices of dimension `dim`. For the exponents α it is d! α! / (|α| + d)! times the
 * coefficient of t^α in the product, over the vertices v, of 1 / (1 − t·v).
 */
function monomialMean(
  exponents: readonly number[],
  dim: number,
): (points: Float64Array, simplex: Int32Array) => number {
  const rn = exponents.length;
  const size = exponents.reduce((terms, exponent) => terms * (exponent + 1), 1);
  checkLimit("sequence", size * rn);
  // Each coefficient is kept divided by its multinomial, which would overflow first.
  const shares = new Float64Array(size * rn);
  const strides = exponents.map((_, axis) =>
    exponents.slice(0, axis).reduce((stride, each) => stride * (each + 1), 1),
  );
  for (let term = 1; term < size; term++) {
    const powers = exponents.map((exponent, axis) => Math.floor(term / strides[axis]) % (exponent + 1));
    const degree = powers.reduce((sum, power) => sum + power);
    powers.forEach((power, axis) => (shares[term * rn + axis] = power / degree));
  }
  const degree = exponents.reduce((sum, exponent) => sum + exponent, 0);
  let scale = 1;
  for (let k = 1; k <= dim; k++) scale *= k / (degree + k);

  const series = new Float64Array(size);
  return (points, simplex) => {
    series.fill(0)[0] = 1;
    for (const vertex of simplex) {
      for (let term = 1; term < size; term++) {
        for (let axis = 0; axis < rn; axis++) {
          const share = shares[term * rn + axis];
          if (share > 0) series[term] += share * points[vertex * rn + axis] * series[term - strides[axis]];
        }
      }
    }
    return scale * series[size - 1];
  };
}

/** The integral of the product of the coordinates, each to its exponent, over the cells of the shape's own dimension. */
export function integral(exponents: readonly number[], shape: Hpc): number {
  const { dim, rn } = shape;
  if (shape.isEmpty || exponents.some((exponent, axis) => exponent > 0 && axis >= rn)) return 0;
  if (exponents.reduce((sum, exponent) => sum + exponent, 0) <= 2) {
    return moment(
      shape,
      exponents.flatMap((exponent, axis) => new Array<number>(exponent).fill(axis)),
    );
  }
  checkLimit("cells", shape.cellCount);
  const mean = monomialMean(
    Array.from({ length: rn }, (_, axis) => exponents[axis] ?? 0),
    dim,
  );
  let sum = 0;
  for (const { part, map } of occurrences(shape, undefined, (node) => node.dim === dim)) {
    if (part.form.kind !== "leaf") continue;
    // Measures are taken before the shift, which would round them.
    const turned = cellsOf(part.form.complex).transformed(withoutShift(map));
    const points = turned.points.map((coordinate, at) => coordinate + map.shift[at % rn]);
    eachSimplex(turned, (simplex, size) => (sum += size * mean(points, simplex)));
  }
  return sum;
}
