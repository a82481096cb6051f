import fc from "fast-check";
import { CUBOIDGRID, MKLAR, R, S, SUBCOMPLEX, T } from "../../../nodes/library.ts";
import { larOf } from "../../../src/geometry/lar/convert.ts";
import { Lar } from "../../../src/geometry/lar/lar.ts";
import { shapeOf } from "../../../src/geometry/lar/shape.ts";
import { MatrixBuilder } from "../../../src/geometry/maths/sparse-matrix.ts";
import { UnionFind } from "../../../src/geometry/maths/union-find.ts";

export const SEEDED = { seed: 4, numRuns: Number(process.env.RUNS ?? 40) };

const ring = (first, length) => Array.from({ length }, (_, at) => [first + at, first + ((at + 1) % length)]);

/** A face from its rim and its holes, each a list of points in order. */
export function face(...loops) {
  const points = loops.flat();
  const edges = loops.flatMap((loop) => ring(points.indexOf(loop[0]) + 1, loop.length));
  return MKLAR([points, edges, [points.map((_, at) => at + 1)]]);
}

export const square = (x, y, side) => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
];

/** A square of side 3 with a hole of side 1. */
export const frame = face(square(0, 0, 3), square(1, 1, 1));

/** Some of the unit boxes of a grid. */
export function voxels(counts, density = 0.7) {
  const size = counts.reduce((a, b) => a * b);
  const present = fc.integer({ min: 0, max: 99 }).map((n) => n < 100 * density);
  return fc
    .array(fc.noBias(present), { minLength: size, maxLength: size })
    .map((flags) => flags.flatMap((flag, at) => (flag ? [at + 1] : [])))
    .filter((cells) => cells.length > 0)
    .map((cells) => SUBCOMPLEX(counts.length)(cells)(CUBOIDGRID(counts)));
}

/** The same point set, with one cell for each run of cells that share facets. */
export function fused(shape) {
  const lar = larOf(shape);
  const cofaces = lar.coboundary(lar.dim - 1);
  const bodies = new UnionFind(lar.cellCount);
  for (let facet = 0; facet < cofaces.columns; facet++)
    bodies.join(cofaces.rowsOf(facet)[0], cofaces.rowsOf(facet).at(-1));
  const members = new Map();
  for (let cell = 0; cell < lar.cellCount; cell++) {
    if (!members.get(bodies.find(cell))?.push(cell)) members.set(cell, [cell]);
  }
  const { rows, starts, indices, values } = lar.boundary(lar.dim);
  const top = new MatrixBuilder(rows);
  for (const cells of members.values()) {
    for (const cell of cells)
      for (let at = starts[cell]; at < starts[cell + 1]; at++) top.add(indices[at], values[at]);
    top.endColumn();
  }
  const whole = new Lar(lar.rn, lar.points, [...lar.boundaries.slice(0, -1), top.build()]);
  return shapeOf(
    whole.subcomplex(
      lar.dim,
      Array.from({ length: members.size }, (_, cell) => cell),
    ),
  );
}

const angle = fc.integer({ min: 0, max: 628 }).map((n) => n / 100);

/** Turns, perhaps mirrors, and moves up to 5,000 units away, within 2-space or 3-space. */
export function motions(rn) {
  return fc.tuple(angle, angle, fc.constantFrom(1, -1), fc.integer({ min: -5000, max: 5000 })).map(
    ([a, b, side, far]) =>
      (shape) =>
        T([1, 2])([far, 0.37 * far])(R([1, 2])(a)(R([1, rn])(b)(S(1)(side)(shape)))),
  );
}

export function menger(level) {
  const side = 3 ** level;
  const isSolid = (at) =>
    Array.from({ length: level }, (_, k) => 3 ** k).every(
      (step) =>
        [1, side, side * side].filter((stride) => Math.floor(at / stride / step) % 3 === 1).length < 2,
    );
  const cells = Array.from({ length: side ** 3 }, (_, at) => at).filter(isSolid);
  return SUBCOMPLEX(3)(cells.map((at) => at + 1))(CUBOIDGRID([side, side, side]));
}
