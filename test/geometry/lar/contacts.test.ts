import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { programs, valueOf } from "../shapes.ts";

const PRELUDE =
  "DEF at (p::IsSeq) = T:<1,2,3>:p; DEF turn = ROTN:<0.7,<1,2,3>>; DEF block = at:<-1,-1,-1>:(CUBE:2);";
const bettiOf = (cases) =>
  programs(Object.fromEntries(cases.map(([code, numbers]) => [`${PRELUDE} BETTI:(${code})`, numbers])));

describe("Betti numbers where cells touch or cross", () => {
  bettiOf([
    // Around each are the outside and an open cavity, and neither has a loop.
    ["turn:(block - BALL:1:<20,40>)", [1, 0, 1, 0]],
    ["at:<5E5,4E6,3>:(turn:(block - BALL:1:<8,16>))", [1, 0, 1, 0]],
    ["HPC:(turn:(block - OCTAHEDRON))", [1, 0, 1, 0]],
    ["block - T:3:-0.5:(CYLINDER:<1,1>:16)", [1, 0, 1, 0]],
    // Two convex solids that overlap, with steps a few tolerances high where they nearly coincide.
    [
      "BALL:1:<16,32> + at:<4.55E-7,-6.37E-7,4.28E-7>:(ROTN:<2.71E-8,<1,2,3>>:(BALL:1:<16,32>))",
      [1, 0, 0, 0],
    ],
    [
      "CYLINDER:<1,2>:32 + at:<-8.65E-9,-3.67E-9,1.28E-9>:(ROTN:<-8.34E-9,<1,2,3>>:(CYLINDER:<1,2>:32))",
      [1, 0, 0, 0],
    ],
    // Two spheres joined at six points.
    ["turn:(STRUCT:<SPHERE:1:<20,40>, @2:block>)", [1, 5, 2]],
    ["STRUCT:<SPHERE:1:<20,40>, T:1:1.1, turn, SPHERE:1:<20,40>>", [1, 0, 3]],
    ["STRUCT:<BALL:1:<8,16>, T:1:1.1, turn, SPHERE:1:<8,16>>", [1, 0, 1, 0]],
    ["STRUCT:<block, SPHERE:1:<8,16>, @1:OCTAHEDRON>", [1, 0, 0, 0]],
    // A sheet whose edges lie on the walls of a cavity divides it. One within the solid adds nothing.
    ["STRUCT:<S:<1,2,3>:<2,2,2>:block - block, at:<-1,-1,0>, SQUARE:2>", [1, 0, 2, 0]],
    ["STRUCT:<block, at:<-1,-1,0>, SQUARE:2>", [1, 0, 0, 0]],
    ["STRUCT:<@2:block, POLYLINE:<<0.2,0.1,-3>,<0,0,3>>>", [1, 1, 1]],
    ["STRUCT:<@2:block, MK:<0.3,0.2,1>, MK:<0,0,0>>", [2, 0, 1]],
    ["STRUCT:<SQUARE:2, POLYLINE:<<1,1>,<3,1>,<3,3>,<1,1.5>>>", [1, 1, 0]],
  ]);

  const place = fc.tuple(...[3, 3, 3].map((max) => fc.integer({ min: 0, max })));
  const solid = fc
    .tuple(place, fc.constantFrom("OCTAHEDRON", "CUBE:2", "CYLINDER:<1,2>:4", "CONE:<1,1>:4", "SIMPLEX:3"))
    .map(([at, shape]) => `at:<${at}>:(${shape})`);
  const seeded = { seed: 14, numRuns: 30 };

  it("do not change when the shape is turned", async () => {
    const part = fc
      .tuple(fc.constantFrom("ID", "@2", "@1"), solid)
      .map(([skeleton, shape]) => `${skeleton}:(${shape})`);
    await fc.assert(
      fc.asyncProperty(fc.array(part, { minLength: 2, maxLength: 5, size: "max" }), async (parts) => {
        const [square, turned] = await valueOf(`${PRELUDE} [BETTI, BETTI ~ turn]:(STRUCT:<${parts}>)`);
        expect(turned).toEqual(square);
      }),
      seeded,
    );
  });

  it("obey inclusion and exclusion: a block is what is cut from it and what is left, which meet in a surface", async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(solid, { minLength: 2, maxLength: 5, size: "max" }), async (solids) => {
        const [cut, left, surface] = await valueOf(`${PRELUDE}
          DEF tool = turn:(UNION:<${solids}>);
          AA:EULER:<tool, (turn ~ at:<-2,-2,-2>):(CUBE:9) - tool, BOUNDARY:tool>`);
        expect(cut + left - surface).toBe(1);
      }),
      seeded,
    );
  });
});
