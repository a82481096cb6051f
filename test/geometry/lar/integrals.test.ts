import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as P from "../../../nodes/library.ts";
import { massProperties } from "../../../src/geometry/integrals/integrals.ts";
import { frame, fused, motions, SEEDED, voxels } from "./models.ts";

function expectNear(actual, expected, tolerance = 1e-11) {
  const [found, wanted] = [[actual].flat(2), [expected].flat(2)];
  const scale = Math.max(...wanted.map(Math.abs));
  expect(found).toHaveLength(wanted.length);
  found.forEach((value, at) => expect(Math.abs(value - wanted[at])).toBeLessThanOrEqual(tolerance * scale));
}

const triple = (item) => fc.tuple(item, item, item);
const exponents = triple(fc.integer({ min: 0, max: 4 }));
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));

describe("integrals", () => {
  it("of monomials over boxes, simplices and rectangles have their closed forms", () => {
    const lengths = triple(fc.integer({ min: 1, max: 5 }));
    fc.assert(
      fc.property(exponents, lengths, lengths, (powers, from, sides) => {
        const along = powers.map((n, i) => ((from[i] + sides[i]) ** (n + 1) - from[i] ** (n + 1)) / (n + 1));
        const place = P.T([1, 2, 3])(from);
        expectNear(P.INTEGRAL(powers)(place(P.CUBOID(sides))), along[0] * along[1] * along[2]);
        expectNear(
          P.INTEGRAL(powers)(place(P.S([1, 2])(sides.slice(0, 2))(P.SQUARE(1)))),
          along[0] * along[1] * from[2] ** powers[2],
        );
        expectNear(
          P.INTEGRAL(powers)(P.SIMPLEX(3)),
          P.PROD(powers.map(factorial)) / factorial(P.SUM(powers) + 3),
        );
      }),
      SEEDED,
    );
    expectNear(P.INTEGRAL([200, 0, 0])(P.CUBE(1)), 1 / 201);
    expect(P.INTEGRAL([1, 1, 1])(P.SQUARE(1))).toBe(0);
  });

  it("are the same for concave cells as for their boxes, and for their boundaries", () => {
    fc.assert(
      fc.property(
        fc.oneof(voxels([3, 3, 3]), voxels([4, 4])),
        motions(3),
        exponents,
        (boxes, move, powers) => {
          const [a, b] = [move(fused(boxes)), P.STRUCT(P.SPLITCELLS(P.HPC(move(boxes))))];
          expectNear(P.CENTROID(a), P.CENTROID(b));
          expectNear(massProperties(a).inertia, massProperties(b).inertia, 1e-9);
          expectNear(P.INTEGRAL(powers)(fused(boxes)), P.INTEGRAL(powers)(boxes));
        },
      ),
      SEEDED,
    );
  });

  it("give the moments of a box", () => {
    const box = P.CUBOID([1, 2, 3]);
    expectNear(P.FIRSTMOMENT(box), [3, 6, 9]);
    expectNear(P.SECONDMOMENT(box), [2, 8, 18]);
    expectNear(P.INERTIAPRODUCT(box), [9, 4.5, 3]);
    expectNear(P.INERTIAMOMENT(box), [26, 20, 10]);
    expectNear([P.VOLUME(box), P.SURFACE(box), P.SURFACE(frame)], [6, 22, 8]);
  });

  it("weigh the faces of a stretched surface by their new areas", () => {
    const corner = P.STRUCT([P.EMBED(1)(P.SQUARE(1)), P.R([1, 3])(Math.PI / 2), P.SQUARE(1)]);
    expectNear(P.CENTROID(P.S(1)(3)(corner)), [4.5 / 4, 0.5, 0.5 / 4]);
  });

  it("keep their digits at survey coordinates", () => {
    const far = P.T([1, 2])([500000.123, 4649776.456])(P.CUBOID([0.1, 0.2, 0.3]));
    const squares = [0.13, 0.1, 0.05].map((sum) => (0.006 * sum) / 12);
    expectNear(massProperties(far).inertia, P.VECT2MAT(squares));
    expectNear(P.CENTROID(far), [500000.173, 4649776.556, 0.15], 1e-15);
    expectNear(P.INTEGRAL([0, 0, 3])(far), (0.02 * 0.3 ** 4) / 4);
  });

  it("take a shared part once, however many copies there are", () => {
    let row = P.CUBE(1);
    for (let level = 0; level < 40; level++) row = P.STRUCT([row, P.T(1)(2 ** level), row]);
    expectNear(P.CENTROID(row), [2 ** 39, 0.5, 0.5]);
    expectNear(P.SECONDMOMENT(row)[0], 2 ** 120 / 3);
  });

  it("are zero for the empty shape, and refuse what has no volume or area", () => {
    expect([P.VOLUME(P.STRUCT([])), P.SURFACE(P.STRUCT([])), P.FIRSTMOMENT(P.STRUCT([]))]).toEqual([
      0,
      0,
      [0, 0, 0],
    ]);
    expect(() => P.VOLUME(P.SPHERE(1)([4, 4]))).toThrow(/solid.*dimension 2 in 3-space/);
    expect(() => P.SURFACE(P.QUOTE(1))).toThrow(/dimension 1/);
    expect(() => P.CENTROID(P.STRUCT([]))).toThrow(/empty/);
  });
});

describe("CONTAINS", () => {
  it.each([
    [
      frame,
      [
        [0, 0],
        [1, 1.5],
        [0.5, 2, 0],
      ],
      [
        [1.5, 1.5],
        [3.000001, 1],
        [0.5, 2, 1],
      ],
    ],
    [P.SIMPLEX(4), [[0.25, 0.25, 0.25, 0.25], [0.1]], [[0.3, 0.25, 0.25, 0.25]]],
    [P.SKELETON(2)(P.SIMPLEX(3)), [[0.2, 0.3, 0.5]], [[0.2, 0.2, 0.2]]],
    [
      P.STRUCT([
        P.LINE([
          [0, 0],
          [3, 3],
        ]),
        P.MK([5, 1]),
      ]),
      [
        [1, 1],
        [3, 3],
        [5, 1],
      ],
      [
        [1, 1.1],
        [4, 4],
      ],
    ],
    [P.STRUCT([]), [], [[0, 0]]],
  ])("tells the points of shape %# from others", (shape, inside, outside) => {
    expect(inside.map(P.CONTAINS(shape))).not.toContain(false);
    expect(outside.map(P.CONTAINS(shape))).not.toContain(true);
  });
});
