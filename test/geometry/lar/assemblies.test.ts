import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as P from "../../../nodes/library.ts";
import { frame, fused, motions, SEEDED, voxels } from "./models.ts";

const at = (place, sides) => P.T(P.INTSTO(place.length))(place)(P.CUBOID(sides));

/** Boxes on a lattice, and the unit boxes that they cover. */
function heaps(rn) {
  const vector = (min, max) => fc.array(fc.integer({ min, max }), { minLength: rn, maxLength: rn });
  return fc.array(fc.tuple(vector(0, 3), vector(1, 3)), { minLength: 2, maxLength: 7 }).map((boxes) => ({
    parts: P.STRUCT(boxes.map(([place, sides]) => at(place, sides))),
    units: P.LAR(P.STRUCT(boxes.map(([place, sides]) => P.T(P.INTSTO(rn))(place)(P.CUBOIDGRID(sides))))),
  }));
}

describe("parts that overlap or meet in T-junctions", () => {
  it.each([2, 3])("have the Betti numbers of their point set, in %i dimensions", (rn) => {
    fc.assert(
      fc.property(heaps(rn), motions(3), ({ parts, units }, move) => {
        expect(P.BETTI(move(parts))).toEqual(P.BETTI(units));
      }),
      SEEDED,
    );
  });

  it("are joined where curves cross or touch", () => {
    const lines = [-1, 1].flatMap((c) => [
      P.LINE([
        [c, -2],
        [c, 2],
      ]),
      P.LINE([
        [-2, c],
        [2, c],
      ]),
    ]);
    expect(
      P.BETTI(
        P.STRUCT([
          ...lines,
          P.LINE([
            [-1, -1],
            [1, 1],
          ]),
          P.LINE([
            [0, 1],
            [3, 1],
          ]),
        ]),
      ),
    ).toEqual([1, 2]);
    expect(P.BETTI(P.STRUCT([lines[0], P.T(3)(1e-6), lines[1]]))).toEqual([2, 0]);
  });

  it("are joined where faces cross, and where cells of different dimensions meet", () => {
    const slab = fc.tuple(...[3, 3, 3, 3, 3, 3].map((max) => fc.integer({ min: 0, max })));
    fc.assert(
      fc.property(fc.array(slab, { minLength: 2, maxLength: 9 }), motions(3), (boxes, move) => {
        const place = (make) =>
          P.STRUCT(
            boxes.map((box) =>
              P.T([1, 2, 3])(box.slice(0, 3))(
                P.PROD(box.slice(3).map((side) => (side === 0 ? P.MK([0]) : make(side)))),
              ),
            ),
          );
        expect(P.BETTI(move(place(P.QUOTE)))).toEqual(P.BETTI(place(P.CUBOIDGRID)));
      }),
      SEEDED,
    );
    const sphere = P.SPHERE(1)([6, 8]);
    expect(P.BETTI(P.STRUCT([sphere, P.T(1)(1.1), sphere]))).toEqual([1, 0, 3]);
  });

  it("are joined where a corner or an edge touches the middle of a face, in a union too", () => {
    for (const guest of [
      P.T([1, 2, 3])([1, 1, 4])(P.OCTAHEDRON),
      P.T([1, 2, 3])([1, 1, 3])(P.R([1, 3])(0.7)(P.CUBE(1))),
    ]) {
      expect(P.BETTI(P.STRUCT([P.CUBE(3), guest]))).toEqual([1, 0, 0, 0]);
      expect(P.BETTI(P.UNION([P.CUBE(3), guest]))).toEqual([1, 0, 0, 0]);
    }
  });

  it("tell a part within another from one within its cavity", () => {
    expect(P.BETTI(P.STRUCT([P.CUBE(5), at([2, 2, 2], [1, 1, 1])]))).toEqual([1, 0, 0, 0]);
    const hollow = P.DIFFERENCE([P.CUBE(5), at([1, 1, 1], [3, 3, 3])]);
    expect(P.BETTI(P.STRUCT([hollow, at([2, 2, 2], [1, 1, 1])]))).toEqual([2, 0, 1, 0]);
  });

  it("have no boundary where they lie against each other", () => {
    const stack = P.TOP([P.CUBE(2), P.CUBE(1)]);
    expect(P.SURFACE(stack)).toBeCloseTo(28, 12);
    expect(P.COUNTS(P.BOUNDARY(stack))).toEqual([16, 24, 11]);
    expect(P.BETTI(P.BOUNDARY(stack))).toEqual([1, 0, 1]);
    expect(P.MEASURE(P.BOUNDARY(P.STRUCT([P.SQUARE(3), at([3, 1], [1, 1])])))).toBeCloseTo(14, 12);
  });

  it("count twice where they overlap", () => {
    const pair = P.STRUCT([P.CUBE(2), at([1, 1, 1], [2, 2, 2])]);
    expect([P.VOLUME(pair), P.SURFACE(pair)]).toEqual([16, 48]);
    expect(P.COUNTS(pair)).toEqual([16, 24, 12, 2]);
  });

  it("leave the convex pieces of a solid with its surface and its topology", () => {
    fc.assert(
      fc.property(voxels([4, 3, 3]), motions(3), (boxes, move) => {
        const pieces = move(P.HPC(fused(boxes)));
        expect(P.SURFACE(pieces)).toBeCloseTo(P.SURFACE(boxes), 6);
        expect(P.BETTI(pieces)).toEqual(P.BETTI(boxes));
        expect(P.BETTI(P.BOUNDARY(pieces))).toEqual(P.BETTI(P.BOUNDARY(boxes)));
      }),
      { ...SEEDED, numRuns: SEEDED.numRuns / 2 },
    );
  });
});

describe("GLUE", () => {
  it("closes gaps up to its tolerance, and no wider", () => {
    const pair = P.STRUCT([P.CUBE(1), at([1.03, 0.04, 0], [1, 1, 1])]);
    expect(P.COUNTS(P.GLUE(0.05)(pair))).toEqual([12, 20, 11, 2]);
    expect(P.MEASURE(P.GLUE(0.05)(pair))).toBeCloseTo(2.03, 12);
    expect(P.COUNTS(P.GLUE(0.045)(pair))).toEqual([16, 24, 12, 2]);
    expect(
      P.BETTI(
        P.GLUE(0.1)(
          P.POLYLINE([
            [0, 0],
            [1, 0],
            [0, 1],
            [0, 0.01],
          ]),
        ),
      ),
    ).toEqual([1, 1]);
  });

  it("splits the faces that it bends", () => {
    const glued = P.GLUE(0.2)(P.STRUCT([P.CUBE(1), at([1.1, 1.1, 1.1], [1, 1, 1])]));
    expect(P.COUNTS(glued)).toEqual([15, 27, 15, 2]);
    expect(P.MEASURE(P.HPC(glued))).toBeCloseTo(P.MEASURE(glued), 12);
  });

  it("drops cells that collapse, and keeps holes", () => {
    expect(P.COUNTS(P.GLUE(0.1)(P.CUBOID([1, 1, 0.01])))).toEqual([4, 4, 1]);
    expect(P.COUNTS(P.GLUE(9)(frame))).toEqual([1]);
    expect(P.COUNTS(P.GLUE(0.1)(P.STRUCT([frame, P.T(1)(3.01), frame])))).toEqual([14, 15, 2]);
  });
});
