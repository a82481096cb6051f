import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as P from "../../../nodes/library.ts";
import { face, frame, fused, menger, motions, SEEDED, square, voxels } from "./models.ts";

const alternating = (numbers) => numbers.reduce((sum, number, k) => sum + (-1) ** k * number, 0);

describe("Betti numbers", () => {
  const circle = P.CIRCUMFERENCE(1)(5);

  it.each([
    ["a torus", P.TORUS([1, 2])([8, 6]), [1, 2, 1]],
    ["a sphere", P.SPHERE(1)([5, 7]), [1, 0, 1]],
    ["a 3-sphere", P.BOUNDARY(P.SIMPLEX(4)), [1, 0, 0, 1]],
    ["a 3-torus", P.PROD([circle, circle, circle]), [1, 3, 3, 1]],
    ["the edges of a cube", P.SKELETON(1)(P.CUBE(1)), [1, 5]],
    ["the faces of a grid", P.SKELETON(2)(P.CUBOIDGRID([3, 2, 2])), [1, 0, 12]],
    ["points", P.MKPOINTS([[0], [1], [1]]), [2]],
    ["a face with two holes", face(square(0, 0, 9), square(1, 1, 1), square(4, 4, 2)), [1, 2, 0]],
    ["the skin of a pierced block", P.BOUNDARY(P.PROD([frame, P.QUOTE(1)])), [1, 2, 1]],
    [
      "a pierced block in 4-space",
      P.EMBED(1)(P.SUBCOMPLEX(3)(1)(P.PROD([frame, P.QUOTE([1, 1])]))),
      [1, 1, 0, 0],
    ],
    ["the product of two frames", P.PROD([frame, frame]), [1, 2, 1, 0, 0]],
    ["the skin of that", P.BOUNDARY(P.HPC(P.PROD([frame, frame]))), [1, 3, 3, 1]],
    ["the empty shape", P.STRUCT([]), []],
  ])("of %s", (_, shape, numbers) => {
    expect(P.BETTI(shape)).toEqual(numbers);
    expect(P.EULER(shape)).toBe(alternating(numbers));
  });

  it("are refused, not guessed, for solids with tunnels that do not fit in 3-space", () => {
    expect(() => P.BETTI(P.BOUNDARY(P.PROD([frame, frame])))).toThrow(/split first/);
  });

  it("are rational: the projective plane has those of a point", () => {
    const triangles = [
      [1, 2, 3],
      [1, 3, 4],
      [1, 4, 5],
      [1, 5, 6],
      [1, 6, 2],
      [2, 3, 5],
      [3, 4, 6],
      [4, 5, 2],
      [5, 6, 3],
      [6, 2, 4],
    ];
    expect(P.BETTI(P.MKPOL([P.IDNT(6), triangles]))).toEqual([1, 0, 0]);
  });

  it("give the Menger sponge its genus, as boxes and as one cell", () => {
    const sponge = menger(3);
    const genus = (3 * 20 ** 3) / 19 + (2 * 8 ** 3) / 7 - 59 / 133;
    expect(P.BETTI(sponge)).toEqual([1, Math.round(genus), 0, 0]);
    expect(P.BETTI(fused(menger(2)))).toEqual([1, 81, 0, 0]);
  });

  it("obey Euler and Poincaré where cells are convex", () => {
    fc.assert(
      fc.property(fc.oneof(voxels([4, 4, 3]), voxels([2, 2, 3, 2])), (shape) => {
        expect(alternating(P.BETTI(shape))).toBe(alternating(P.COUNTS(shape)));
        expect(P.BETTI(shape).at(-1)).toBe(0);
      }),
      SEEDED,
    );
  });

  it("obey Künneth", () => {
    const factors = fc.oneof(voxels([3, 3], 0.85), voxels([2, 2]).map(P.SKELETON(1)));
    fc.assert(
      fc.property(factors, voxels([2, 1]).map(P.SKELETON(1)), (a, b) => {
        const expected = new Array(a.dim + b.dim + 1).fill(0);
        P.BETTI(a).forEach((p, i) => P.BETTI(b).forEach((q, j) => (expected[i + j] += p * q)));
        expect(P.BETTI(P.PROD([P.HPC(a), P.HPC(b)]))).toEqual(expected);
        expect(P.BETTI(P.PROD([a, b]))).toEqual(expected);
      }),
      SEEDED,
    );
  });

  it.each([[[6, 6]], [[4, 4, 4]]])(
    "are the same for cells with holes, cavities and pinches as for boxes, in %j",
    (counts) => {
      fc.assert(
        fc.property(
          fc.oneof(voxels(counts, 0.5), voxels(counts, 0.85)),
          motions(counts.length),
          (boxes, move) => {
            expect(P.BETTI(move(fused(boxes)))).toEqual(P.BETTI(boxes));
          },
        ),
        SEEDED,
      );
    },
  );
});
