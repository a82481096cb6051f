import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as P from "../../../nodes/library.ts";
import { larOf } from "../../../src/geometry/lar/convert.ts";
import { signedMeasures } from "../../../src/geometry/lar/simplices.ts";
import { frame, fused, motions, SEEDED, voxels } from "./models.ts";

const coordinate = fc.integer({ min: -3, max: 3 });
const polytopes = fc
  .integer({ min: 1, max: 5 })
  .chain((rn) =>
    fc.array(fc.array(coordinate, { minLength: rn, maxLength: rn }), { minLength: 2, maxLength: 10 }),
  )
  .map(P.CONVEXHULL);
const placed = (shapes, rn) => fc.tuple(shapes, motions(rn)).map(([shape, move]) => move(shape));
const shapes = fc.oneof(
  polytopes,
  placed(voxels([3, 3, 2]).map(P.HPC), 3),
  placed(voxels([4, 4]).map(fused), 2),
  placed(
    voxels([3, 3]).map((plan) => P.PROD([fused(plan), P.QUOTE([1, 2])])),
    3,
  ),
  fc
    .array(fc.integer({ min: 1, max: 2 }), { minLength: 2, maxLength: 4 })
    .map((counts) => P.MIRROR(1)(P.SIMPLEXGRID(counts))),
);
const ones = (length) => new Array(length).fill(1);

describe("a chain complex", () => {
  it("has no boundary of a boundary", () => {
    fc.assert(
      fc.property(shapes, (shape) => {
        for (let k = 1; k <= shape.dim; k++) {
          expect(P.PROD([P.BOUNDARYMATRIX(k)(shape), P.BOUNDARYMATRIX(k + 1)(shape)]).nonzeros).toBe(0);
        }
      }),
      SEEDED,
    );
  });

  it("gives each inner facet two cofaces of opposite sign, and solids a positive measure", () => {
    fc.assert(
      fc.property(shapes, (shape) => {
        fc.pre(shape.dim === shape.rn);
        const sums = P.PROD([P.BOUNDARYMATRIX(shape.dim)(shape), ones(P.COUNTS(shape).at(-1))]);
        const cofaces = P.INCIDENCE([shape.dim - 1, shape.dim])(shape);
        expect(sums.map(Math.abs)).toEqual(cofaces.map(({ length }) => 2 - length));
        const measures = signedMeasures(larOf(shape));
        expect(measures.every((measure) => measure > 0)).toBe(true);
        expect(measures.reduce((a, b) => a + b)).toBeCloseTo(P.MEASURE(shape), 7);
      }),
      SEEDED,
    );
  });

  it.each([
    [P.CUBOID([1, 1, 1, 1]), [16, 32, 24, 8, 1]],
    [P.SIMPLEX(4), [5, 10, 10, 5, 1]],
    [P.CROSSPOLYTOPE(4), [8, 24, 32, 16, 1]],
    [P.PERMUTAHEDRON(3), [24, 36, 14, 1]],
    [P.CUBOIDGRID([3, 2, 1]), [24, 46, 29, 6]],
    [P.SIMPLEXGRID([1, 1, 1]), [8, 19, 18, 6]],
    [P.PROD([frame, P.QUOTE(1)]), [16, 24, 10, 1]],
    [P.SKELETON(2)(P.PROD([frame, P.QUOTE(1)])), [16, 24, 10]],
    [P.STRUCT([P.CUBE(1), P.CUBE(1)]), [8, 12, 6, 1]],
    [
      P.STRUCT([
        P.SQUARE(1),
        P.LINE([
          [1, 1],
          [2, 2],
        ]),
        P.MK([5, 5]),
      ]),
      [6, 5, 1],
    ],
    [P.CUBOIDGRID([2, 0]), []],
  ])("counts the cells of shape %#, as a Lar too", (shape, counts) => {
    expect(P.COUNTS(shape)).toEqual(counts);
    expect(P.COUNTS(P.T(1)(2)(P.LAR(shape)))).toEqual(counts);
    expect(P.VERTICES(shape)).toHaveLength(counts[0] ?? 0);
  });

  it.each([
    [1, [500000.123, 4649776.456]],
    [1e-9, [0, 0]],
    [1e9, [0, 0]],
  ])("welds parts of size %d at %j", (size, place) => {
    const placeAt = (x) => P.T([1, 2])(place)(P.R([1, 2])(0.3)(P.T(1)(x * size)(P.CUBE(size))));
    expect(P.COUNTS(P.STRUCT([placeAt(0), placeAt(1), placeAt(2.001)]))).toEqual([20, 32, 17, 3]);
  });

  it("keeps a tiny part of a large model", () => {
    expect(P.COUNTS(P.STRUCT([P.CUBE(1e-7), P.T(1)(1e4), P.CUBE(1)]))).toEqual([16, 24, 12, 2]);
  });

  it("refuses at once a cell with too many faces", () => {
    expect(() => P.COUNTS(P.SIMPLEX(30))).toThrow(/facets limit/);
  });

  it("orients a surface coherently", () => {
    const sphere = P.SPHERE(1)([4, 6]);
    const sums = P.PROD([P.BOUNDARYMATRIX(2)(sphere), ones(24)]);
    expect(sums.every((sum) => sum === 0)).toBe(true);
  });
});

describe("relations between cells", () => {
  const grid = P.CUBOIDGRID([2, 1]);
  const lengths = (lists) => lists.map(({ length }) => length).sort();

  it("lists faces, cofaces and neighbours", () => {
    expect(P.CELLS(2)(grid)).toEqual([
      [1, 2, 3, 4],
      [3, 4, 5, 6],
    ]);
    expect(P.INCIDENCE([2, 0])(grid)).toEqual(P.CELLS(2)(grid));
    expect(P.INCIDENCE([0, 2])(grid)).toEqual([[1], [1], [1, 2], [1, 2], [2], [2]]);
    expect(P.ADJACENCY(2)(grid)).toEqual([[2], [1]]);
    expect(lengths(P.ADJACENCY(0)(grid))).toEqual([2, 2, 2, 2, 3, 3]);
    expect(lengths(P.ADJACENCY(1)(grid))).toEqual([2, 2, 3, 3, 3, 3, 4]);
    expect(P.CELLS(3)(grid)).toEqual([]);
    expect(P.KMATRIX(2)(grid)).toMatchObject({ rows: 2, columns: 6, nonzeros: 8 });
  });

  it("does not give a concave face the edge that closes its notch", () => {
    const points = [
      [0, 0],
      [2, 0],
      [2, 2],
      [1, 1],
      [0, 2],
    ];
    const plan = P.MKLAR([
      points,
      [
        [1, 2],
        [2, 3],
        [3, 4],
        [4, 5],
        [5, 1],
        [3, 5],
      ],
      [
        [1, 3, 5, 2, 4],
        [3, 4, 5],
      ],
    ]);
    expect(P.INCIDENCE([2, 1])(plan)).toEqual([
      [1, 2, 3, 4, 5],
      [3, 4, 6],
    ]);
    expect(P.AA(P.MEASURE)(P.SPLITCELLS(plan))).toEqual([3, 1]);
  });

  it("has the second difference as the Laplacian of a path", () => {
    expect(P.PROD([P.LAPLACIAN(0)(P.CUBOIDGRID(4)), [0, 1, 4, 9, 16]])).toEqual([-1, -2, -2, -2, 7]);
    expect(P.PROD([P.COBOUNDARYMATRIX(0)(P.CUBOIDGRID(3)), [0, 1, 4, 9]])).toEqual([1, 3, 5]);
  });

  it("adds, scales, multiplies and transposes sparse matrices", () => {
    const [down, up] = [1, 2].map((k) => P.BOUNDARYMATRIX(k)(P.CUBE(1)));
    const sum = P.SUM([P.PROD([P.TRANS(down), down]), P.PROD([up, P.TRANS(up)])]);
    expect(P.DIFF([P.PROD([2, sum]), P.LAPLACIAN(1)(P.CUBE(1)), P.DIV([sum, 1])]).nonzeros).toBe(0);
    expect(P.PROD([ones(8), down])).toEqual(new Array(12).fill(0));
    expect(() => P.PROD([up, down])).toThrow(/12 × 6 and 8 × 12/);
    expect(() => P.SUM([up, down])).toThrow(/one size/);
    expect(() => P.PROD([up, [1, 2]])).toThrow(/chain of 6 numbers/);
  });

  it("says which cell is missing", () => {
    expect(() => P.SUBCOMPLEX(2)([3])(grid)).toThrow(/no cell 3.*2 cells of dimension 2/);
    expect(P.SUBCOMPLEX(2)([])(grid).isEmpty).toBe(true);
  });
});
