// Convex hulls of shapes, and Minkowski sums of their cells with segments and boxes.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import type { Complex } from "../convex/complex.ts";
import { hullCells, hullOfPoints } from "../hpc/from-hulls.ts";
import { Hpc } from "../hpc/hpc.ts";
import { measure } from "../hpc/measure.ts";
import { changeParts, flatten, vertexCount } from "../hpc/walk.ts";
import { planeThrough } from "../hull/facet-planes.ts";
import { hull } from "../hull/hull.ts";
import { type Affine, compose, identity, mapPoints, widen } from "../maths/affine.ts";
import { translation, translationBy } from "../maths/affine-maps.ts";
import { checkVertices, concatenate, meanPoint, pack, type Point, upTo } from "../maths/points.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { pointSet } from "../primitives/lines.ts";
import { weld } from "../spatial/weld.ts";

/** This many vectors are summed in one hull. Each doubles the points, so more would cost more than it saves. */
const SWEEPS_AT_ONCE = 3;

function verticesOf(shape: Hpc): Float64Array {
  checkVertices(vertexCount(shape), shape.rn);
  return concatenate(flatten(shape).map(({ complex }) => complex.points));
}

/** The convex hull of them all. */
export function join(shapes: readonly Hpc[]): Hpc {
  const whole = Hpc.group(shapes);
  return whole.isEmpty ? whole : hullOfPoints({ points: verticesOf(whole), rn: whole.rn });
}

/** The hull with an apex above the mean vertex, on a new axis. */
export function pyramid(base: Hpc, height: number): Hpc {
  if (base.isEmpty || height === 0) return Hpc.empty(base.rn + 1);
  checkLimit("dimension", base.rn + 1);
  const points = verticesOf(base);
  const distinct = [...new Set(weld(points, base.rn))];
  return join([base, pointSet([[...meanPoint(points, base.rn, distinct), height]])]);
}

/** The hull with the origin. */
export function finiteCone(base: Hpc): Hpc {
  return base.isEmpty ? base : join([base, pointSet([[0]])]);
}

/** For each cell, the hull of its images under several maps. */
function hullOfCopies(complex: Complex, maps: readonly Affine[]): Hpc {
  const source = complex.convex();
  const rn = Math.max(source.rn, ...maps.map(({ n }) => n));
  const count = source.points.length / source.rn;
  checkVertices(count * maps.length, rn);
  const points = concatenate(maps.map((map) => mapPoints(widen(map, rn), source.points, source.rn)));
  const cells = source.cells.map((cell) =>
    maps.flatMap((_, copy) => cell.map((vertex) => vertex + copy * count)),
  );
  return hullCells({ points, rn }, cells);
}

/** Each cell swept along each vector in turn. */
export function sweep(shape: Hpc, vectors: readonly Point[]): Hpc {
  let swept = shape;
  for (let first = 0; first < vectors.length; first += SWEEPS_AT_ONCE) {
    const shifts = vectors
      .slice(first, first + SWEEPS_AT_ONCE)
      .reduce(
        (maps, vector) => [...maps, ...maps.map((map) => compose(translationBy(vector), map))],
        [identity(1)],
      );
    swept = changeParts(swept, Math.max(swept.rn, shifts.at(-1)!.n), (complex) =>
      hullOfCopies(complex, shifts),
    );
  }
  return swept;
}

/** Each cell summed with a box from the origin. */
export function offset(shape: Hpc, sides: readonly number[]): Hpc {
  checkLimit("dimension", sides.length);
  checkVertices(2 ** sides.filter((side) => side !== 0).length, sides.length);
  return sweep(
    shape,
    sides.map((side, axis) => [...translation([axis], [side]).shift]),
  );
}

/** The points y with x·y ≤ 1 for every x of a convex solid around the origin. */
export function polar(shape: Hpc): Hpc {
  if (shape.isEmpty) return shape;
  const { dim, rn } = shape;
  if (dim < rn) throw new PlasmError(`expected a solid, but got a shape of dimension ${dim} in ${rn}D`);
  const points = verticesOf(shape);
  if (measure(shape) < measure(join([shape])) * (1 - 1e-7)) {
    throw new PlasmError(
      "expected a convex shape, but this one does not fill its hull. JOIN gives that hull",
    );
  }
  const inside = meanPoint(points, rn, upTo(points.length / rn));
  const planes = hull(points, rn).facets.map((facet) => planeThrough(points, rn, facet, inside));
  const tolerance = toleranceFor(points, rn);
  if (planes.some(([height]) => height >= -tolerance)) {
    throw new PlasmError(
      "expected a shape with the origin strictly inside it; the dual of any other is unbounded",
    );
  }
  return hullOfPoints(pack(planes.map(([height, ...normal]) => normal.map((value) => -value / height))));
}
