import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as P from "../../../nodes/library.ts";
import { larOf } from "../../../src/geometry/lar/convert.ts";
import { cellOutline } from "../../../src/geometry/lar/outline.ts";
import { face, frame, fused, motions, SEEDED, square, voxels } from "./models.ts";

/** The volume that triangles enclose; positive if they face out. */
function enclosed(points, { triangles }) {
  const at = (corner) => [...points.subarray(3 * triangles[corner], 3 * triangles[corner] + 3)];
  let volume = 0;
  for (let first = 0; first < triangles.length; first += 3)
    volume += P.DET([at(first), at(first + 1), at(first + 2)]) / 6;
  return volume;
}

describe("convex cells of a Lar", () => {
  it.each([[[6, 6]], [[4, 4, 3]]])("keep the measure and the points of concave cells in %j", (counts) => {
    const centres = P.CART(counts.map((count) => P.AA((n) => n - 0.5)(P.INTSTO(count))));
    fc.assert(
      fc.property(voxels(counts), motions(counts.length), (boxes, move) => {
        const pieces = P.HPC(P.LAR(move(fused(boxes))));
        expect(P.MEASURE(pieces)).toBeCloseTo(boxes.cellCount, 6);
        expect(P.MEASURE(P.MKPOL(P.UKPOL(P.LAR(pieces))))).toBeCloseTo(boxes.cellCount, 6);
        const filled = new Set(P.SPLITCELLS(boxes).map((box) => String(P.MED(P.INTSTO(counts.length))(box))));
        for (const centre of centres)
          expect(P.CONTAINS(pieces)(P.UK(move(P.MK(centre))))).toBe(filled.has(String(centre)));
      }),
      { ...SEEDED, numRuns: SEEDED.numRuns / 2 },
    );
  });

  it("meet edge to edge in a face", () => {
    fc.assert(
      fc.property(voxels([5, 5]), motions(3), (boxes, move) => {
        expect(P.MEASURE(P.BOUNDARY(P.HPC(P.LAR(move(fused(boxes))))))).toBeCloseTo(
          P.MEASURE(P.BOUNDARY(boxes)),
          6,
        );
      }),
      SEEDED,
    );
  });

  it("cut a concave solid that lies in 4-space", () => {
    const block = P.SUBCOMPLEX(3)(1)(P.R([1, 4])(2)(P.PROD([frame, P.QUOTE([2, 1])])));
    expect(P.MEASURE(P.HPC(block))).toBeCloseTo(16, 9);
  });

  it("leave a convex cell whole, though it has vertices that are no corners", () => {
    expect(P.COUNTS(P.HPC(fused(P.CUBOIDGRID([2, 2, 2]))))).toEqual([8, 12, 6, 1]);
  });
});

describe("an outline", () => {
  it("faces out and has only true edges, mirrored too", () => {
    for (const side of [1, -1]) {
      const block = P.S(2)(side)(P.PROD([frame, P.QUOTE(2)]));
      for (const lar of [larOf(block), larOf(P.BOUNDARY(block)), larOf(P.S(1)(-1)(P.BOUNDARY(block)))]) {
        expect(enclosed(lar.points, lar.outline())).toBeCloseTo(16, 9);
        expect(lar.outline().edges).toHaveLength(2 * 24);
      }
      expect(enclosed(larOf(block).points, cellOutline(larOf(block), 3, 0))).toBeCloseTo(16, 9);
    }
  });
});

describe("MKLAR", () => {
  const corners = square(0, 0, 2);
  const rim = [
    [1, 2],
    [2, 3],
    [3, 4],
    [4, 1],
  ];

  it("takes faces with holes, in any plane", () => {
    expect(P.MEASURE(frame)).toBe(8);
    const upright = face(
      ...[square(0, 0, 3), square(1, 1, 1)].map((loop) => loop.map(([x, z]) => [x, x, z])),
    );
    expect(P.MEASURE(upright)).toBeCloseTo(8 * Math.SQRT2, 12);
  });

  it("takes a hole that touches the rim, and one that other faces fill", () => {
    const touching = P.MKLAR([
      [...corners, [1, 0.5], [0.5, 1]],
      [...rim, [1, 5], [5, 6], [6, 1]],
      [[1, 2, 3, 4, 5, 6]],
    ]);
    expect(P.MEASURE(touching)).toBeCloseTo(4 - 0.375, 12);
    const edges = [...rim, [5, 6], [6, 7], [7, 8], [8, 5], [5, 7]];
    const filled = P.MKLAR([
      [...corners, ...square(0.5, 0.5, 1)],
      edges,
      [P.INTSTO(8), [5, 6, 7], [5, 7, 8]],
    ]);
    expect([P.MEASURE(filled), P.BETTI(filled)]).toEqual([4, [1, 0, 0]]);
  });

  it("keeps edges that bound no face, and does without faces or edges", () => {
    expect(P.COUNTS(P.MKLAR([[...corners, [5, 5], [9, 9]], [...rim, [3, 5]], [[1, 2, 3, 4]]]))).toEqual([
      5, 5, 1,
    ]);
    expect(P.BETTI(P.MKLAR([corners, rim]))).toEqual([1, 1]);
    expect(
      P.MEASURE(
        P.MKLAR([
          [
            [0, 0],
            [2, 0],
            [2, 2],
            [1, 1],
            [0, 2],
          ],
          [],
          [[5, 4, 3, 2, 1]],
        ]),
      ),
    ).toBe(3);
  });

  it("names a face that is open, bent, crossed or in two pieces", () => {
    expect(() => P.MKLAR([corners, rim.slice(1), [[1, 2, 3, 4]]])).toThrow(/face 1/);
    expect(() =>
      P.MKLAR([
        [
          [0, 0, 0],
          [1, 0, 0],
          [1, 1, 1],
          [0, 1, 0],
        ],
        rim,
        [[1, 2, 3, 4]],
      ]),
    ).toThrow(/face 1 does not lie in a plane/);
    expect(() =>
      P.MKLAR([
        [
          [0, 0],
          [3, 0],
          [0, 1],
          [1, 1],
        ],
        [],
        [[1, 2, 3, 4]],
      ]),
    ).toThrow(/face 1/);
    expect(() => P.MKLAR([P.CIRCLE_POINTS([1, 5]), [], [[1, 3, 5, 2, 4]]])).toThrow(/face 1/);
    expect(() => face(square(0, 0, 2), square(5, 0, 1))).toThrow(/face 1/);
    expect(() => face(square(0, 0, 9), square(1, 1, 6), square(2, 2, 1))).toThrow(/face 1/);
    expect(() => P.MKLAR([corners, [[1, 9]]])).toThrow(/vertex 9/);
  });
});

describe("grids", () => {
  it("have d! simplices to a box, which meet face to face", () => {
    const grid = P.SIMPLEXGRID([2, 1, 2, 1]);
    expect(grid.cellCount).toBe(4 * 24);
    expect(P.MEASURE(grid)).toBeCloseTo(4, 12);
    expect(P.MEASURE(P.BOUNDARY(grid))).toBeCloseTo(2 * (2 + 4 + 2 + 4), 12);
  });

  it("extrude any shape as simplices", () => {
    const solid = P.EXTRUDESIMPLICES([1, -1, 2])(frame);
    expect(P.MEASURE(solid)).toBeCloseTo(24, 12);
    expect(P.SURFACE(solid)).toBeCloseTo(4 * 8 + 3 * 16, 12);
    expect(P.BETTI(solid)).toEqual([2, 2, 0, 0]);
    expect(P.CELLS(3)(solid).every(({ length }) => length === 4)).toBe(true);
    expect(P.EXTRUDESIMPLICES([-1])(frame).isEmpty).toBe(true);
  });

  it("work on vertex lists", () => {
    expect(
      P.SIMPLEXFACETS([
        [1, 2, 3],
        [2, 10, 3],
      ]),
    ).toEqual([
      [1, 2],
      [1, 3],
      [2, 3],
      [2, 10],
      [3, 10],
    ]);
    const grid = P.CUBOIDGRID([3, 2, 1]);
    const triangles = P.MKPOL([P.VERTICES(grid), P.QUADS2TRIANGLES(P.CELLS(2)(grid))]);
    expect(P.BETTI(triangles)).toEqual([1, 0, 6]);
    expect(P.MEASURE(triangles)).toBeCloseTo(29, 12);
  });

  it("refuse a size past the limit at once", () => {
    expect(() => P.CUBOIDGRID([1e4, 1e4])).toThrow(/limit/);
    expect(() => P.SIMPLEXGRID(new Array(12).fill(1))).toThrow(/limit/);
  });
});
