// Hyperplane arithmetic for the hull, in floats or in exact integers. A plane [c0, c1, …] bounds the half-space c0 +
// c·x ≤ 0.
import { orthogonalize } from "../maths/affine.ts";
import { type Indices, meanPoint } from "../maths/points.ts";
import { type Span, spanOf } from "../maths/span.ts";

/** The arithmetic that a hull needs, over numbered points. */
export interface PlaneArithmetic<T> {
  /** The facet opposite each pivot of the span. */
  readonly ofSimplex: readonly (readonly T[])[];
  /** 1 outside, 0 on the plane, -1 inside; NaN if it cannot be told. */
  side(plane: readonly T[], point: number): number;
  /**
   * The plane through the intersection of two others, and through a point that is outside the first and inside the
   * second.
   */
  pivoted(visible: readonly T[], hidden: readonly T[], point: number): T[];
}

/** A point is clearly off a plane when it is this many tolerances away. */
const CLEARANCE = 1000;

export function floatPlanes(local: Float64Array, { dim, pivots, tolerance }: Span): PlaneArithmetic<number> {
  const inside = meanPoint(local, dim, pivots);
  function height(plane: readonly number[], point: number): number {
    let sum = plane[0];
    for (let axis = 0; axis < dim; axis++) sum += plane[axis + 1] * local[point * dim + axis];
    return sum;
  }
  return {
    ofSimplex: pivots.map((_, at) => planeThrough(local, dim, pivots.toSpliced(at, 1), inside)),
    side(plane, point) {
      const found = height(plane, point);
      if (Math.abs(found) <= tolerance) return 0;
      return Math.abs(found) > CLEARANCE * tolerance ? Math.sign(found) : NaN;
    },
    pivoted(visible, hidden, point) {
      const [above, below] = [height(visible, point), height(hidden, point)];
      const plane = visible.map((value, at) => above * hidden[at] - below * value);
      const length = Math.hypot(...plane.slice(1));
      return plane.map((value) => value / length);
    },
  };
}

export function exactPlanes(local: Float64Array, { dim, pivots }: Span): PlaneArithmetic<bigint> {
  const reach = local.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const unit = 2 ** (Math.ceil(Math.log2(reach)) - 52);
  const integers = Array.from(local, (value) => BigInt(Math.round(value / unit)));
  function height(plane: readonly bigint[], point: number): bigint {
    let sum = plane[0];
    for (let axis = 0; axis < dim; axis++) sum += plane[axis + 1] * integers[point * dim + axis];
    return sum;
  }
  function pivoted(visible: readonly bigint[], hidden: readonly bigint[], point: number): bigint[] {
    const [above, below] = [height(visible, point), height(hidden, point)];
    const plane = visible.map((value, at) => above * hidden[at] - below * value);
    const divisor = plane.reduce(gcd);
    return plane.map((value) => value / divisor);
  }
  // Gaussian elimination: each pivot keeps one plane that misses it, and the others are combined with that one to pass
  // through it.
  let planes = pivots.map((_, own) => pivots.map((_, at) => BigInt(at === own)));
  pivots.forEach((pivot, own) => {
    const missing = planes.findIndex((plane, at) => at >= own && height(plane, pivot) !== 0n);
    [planes[own], planes[missing]] = [planes[missing], planes[own]];
    planes = planes.map((plane, at) => (at === own ? plane : pivoted(planes[own], plane, pivot)));
  });
  return {
    ofSimplex: planes.map((plane, at) =>
      height(plane, pivots[at]) < 0n ? plane : plane.map((value) => -value),
    ),
    side: (plane, point) => Math.sign(Number(height(plane, point))),
    pivoted,
  };
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** The plane through a facet, with a unit normal that points away from `inside`. */
export function planeThrough(
  points: Float64Array,
  rn: number,
  facet: Indices,
  inside: readonly number[],
): number[] {
  const origin = points.subarray(facet[0] * rn, (facet[0] + 1) * rn);
  const { axes } = spanOf(points, rn, facet);
  const vectors = new Float64Array([...axes, ...origin.map((value, axis) => value - inside[axis])]);
  // Gram–Schmidt is done twice, since once loses accuracy on a facet much wider than the cell is thick.
  orthogonalize(vectors, rn);
  orthogonalize(vectors, rn);
  const normal = vectors.subarray(axes.length);
  return [-normal.reduce((sum, value, axis) => sum + value * origin[axis], 0), ...normal];
}
