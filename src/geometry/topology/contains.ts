// Point membership: a BVH finds the convex cells near the point, and each is tested against its facets.
import type { Complex } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { box } from "../hpc/measure.ts";
import { pooledPoints } from "../hpc/merge.ts";
import { flatten } from "../hpc/walk.ts";
import { facetDistance } from "../hull/half-space.ts";
import { meanPoint, pickPoints, type Point, upTo } from "../maths/points.ts";
import { inSpan, spanOf } from "../maths/span.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { BoxIndex } from "../spatial/box-index.ts";

type Test = (point: Point) => boolean;

/** Returns a test of whether a point is within `tolerance` of the span of a convex cell, and behind all its facets. */
function cellTest(complex: ConvexComplex, cell: number, tolerance: number): Test {
  const { rn, points, cells } = complex;
  const corners = cells[cell];
  const span = spanOf(points, rn, corners);
  const local = inSpan(points, rn, corners, span);
  const numbers = new Map(corners.map((vertex, number) => [vertex, number]));
  const inner = meanPoint(local, span.dim, upTo(corners.length));
  const heights = complex.facets(cell).map((facet) =>
    facetDistance(
      local,
      span.dim,
      facet.map((vertex) => numbers.get(vertex)!),
      inner,
    ),
  );
  const origin = pickPoints(points, rn, [corners[0]]);
  return (point) => {
    const pair = Float64Array.of(...origin, ...point);
    if (span.dim < rn) {
      const rest = point.map((coordinate, axis) => coordinate - origin[axis]);
      for (let at = 0; at < span.axes.length; at += rn) {
        const along = rest.reduce((sum, value, axis) => sum + value * span.axes[at + axis], 0);
        for (let axis = 0; axis < rn; axis++) rest[axis] -= along * span.axes[at + axis];
      }
      if (Math.hypot(...rest) > tolerance) return false;
    }
    const projected = inSpan(pair, rn, [0, 1], span);
    return heights.every((height) => height(projected, span.dim) <= tolerance);
  };
}

/** A test of whether a point is in one of the complexes or on its boundary. All are in one space. */
export function pointTest(complexes: readonly Complex[], rn: number, tolerance: number): Test {
  const convex = complexes.map((complex) => ConvexComplex.from(complex.convex()));
  const { points, firsts } = pooledPoints(convex, rn);
  const cells = convex.flatMap((complex, part) => complex.cells.map((_, cell) => ({ part, cell })));
  const cornersOf = (at: number): number[] =>
    convex[cells[at].part].cells[cells[at].cell].map((vertex) => firsts[cells[at].part] + vertex);
  const index = new BoxIndex({ points, rn }, cells.length, cornersOf, tolerance);
  const tests = new Map<number, Test>();
  return (point) =>
    index.nearPoint(point).some((at) => {
      if (!tests.has(at)) tests.set(at, cellTest(convex[cells[at].part], cells[at].cell, tolerance));
      return tests.get(at)!(point);
    });
}

const cache = new WeakMap<Hpc, Test>();

/** Whether a point is in a shape or on its boundary. Either has zeros for the coordinates that it lacks. */
export function contains(shape: Hpc, point: Point): boolean {
  const { rn } = shape;
  if (!cache.has(shape)) {
    const { min, max } = box(shape) ?? { min: [], max: [] };
    const tolerance = toleranceFor(Float64Array.of(...min, ...max), rn);
    const test = pointTest(
      flatten(shape).map(({ complex }) => complex),
      rn,
      tolerance,
    );
    cache.set(
      shape,
      (at) =>
        at.slice(rn).every((value) => Math.abs(value) <= tolerance) &&
        test(upTo(rn).map((axis) => at[axis] ?? 0)),
    );
  }
  return cache.get(shape)!(point);
}
