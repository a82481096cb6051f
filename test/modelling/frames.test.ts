import fc from "fast-check";
import { describe as group, expect, it } from "vitest";
import { chainsOf, curveOfShape, pathOf } from "../../src/geometry/curves/chains.ts";
import { flatRegionOf } from "../../src/geometry/regions/flat-region.ts";
import {
  describe,
  evaluate,
  FRAMEAXES,
  LAYFLAT,
  MEASURE,
  ORIENT,
  PRISM,
  REFLECT,
  SKELETON,
  SLICE,
  TOLOCAL,
  TRIM,
} from "../../src/index.ts";
import { near } from "../nodes/plasm.ts";
import { areaOfLoop, directions, frames, regions, runs, vectors } from "./random-shapes.ts";

const value = async (code) => describe(await evaluate(code));
const close = (numbers, digits = 8) => near(numbers, digits);

group("frames", () => {
  it("have a level x, or the world's x under a vertical normal", async () => {
    expect(await value("FRAME:<<1,2>,<0,0,-3>>")).toEqual({
      type: "frame",
      origin: [1, 2, 0],
      x: [1, 0, 0],
      y: [0, -1, 0],
      z: [0, 0, -1],
    });
    expect(await value("S2:(FRAMEAXES:(FRAME:<<0,0,0>,<3,4,12>>))")).toEqual(close([-0.8, 0.6, 0]));
    expect(await value("FRAMEAXES:<0,0,2,-6>")).toEqual([
      [0, 0, 3],
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ]);
  });

  it("refuse a normal of zero, and an x along the normal", async () => {
    await expect(evaluate("FRAME:<<0,0,0>,<0,0,0>>")).rejects.toThrow(/not zero/);
    await expect(evaluate("FRAME:<<0,0,0>,<0,0,1>,<0,0,5>>")).rejects.toThrow(/not along the normal/);
  });

  it("are undone by TOLOCAL, and reflect twice to the start", () => {
    fc.assert(
      fc.property(frames, frames, vectors(5), (f, g, p) => {
        expect(TOLOCAL(f)(ORIENT(f)(p))).toEqual(close(p));
        expect(REFLECT(f)(REFLECT(f)(p))).toEqual(close(p));
        expect(TOLOCAL(f)(REFLECT(f)(ORIENT(f)(p)))).toEqual(close([p[0], p[1], -p[2]]));
        expect(FRAMEAXES(TOLOCAL(f)(ORIENT(f)(g)))).toEqual(close(FRAMEAXES(g)));
      }),
      runs(50),
    );
  });

  it("leave what lies in the plane there, where they can", async () => {
    expect(await value("REFLECT:<1,0,0,-2>:(SQUARE:1)")).toMatchObject({
      rn: 2,
      box: [
        [3, 0],
        [4, 1],
      ],
    });
    expect(await value("ORIENT:<1,2>:<3,4>")).toEqual([4, 6]);
    expect(await value("ORIENT:<1,2,3>:<3,4>")).toEqual([4, 6, 3]);
  });
});

group("flat shapes in space", () => {
  it("lie flat with their area and their holes, filled or as outlines", () => {
    fc.assert(
      fc.property(regions, frames, ({ shape, area, holes }, f) => {
        const placed = ORIENT(f)(shape);
        expect(describe(LAYFLAT(placed))).toMatchObject({ dim: 2, rn: 2, measure: expect.closeTo(area, 7) });
        for (const given of [placed, SKELETON(1)(placed)]) {
          const { pieces } = flatRegionOf(given);
          expect(pieces.map((piece) => piece.holes.length)).toEqual([holes.length]);
          expect(areaOfLoop(pieces[0].outer)).toBeCloseTo(area + holes.length, 7);
        }
      }),
      runs(40),
    );
  });

  it("say how far from flat a shape is", async () => {
    await expect(evaluate("LAYFLAT:(POLYLINE:<<0,0,0>,<4,0,0>,<4,4,0.1>,<0,4,0>>)")).rejects.toThrow(
      /is 0.1 off the plane/,
    );
  });

  it("are what a prism is sliced into", () => {
    fc.assert(
      fc.property(regions, frames, ({ shape, area }, f) => {
        const cut = SLICE(ORIENT(f)(ORIENT([0, 0, 1])(f.constructor.WORLD)))(ORIENT(f)(PRISM(2)(shape)));
        expect(MEASURE(cut)).toBeCloseTo(area, 6);
        expect(describe(cut).box).toEqual(close(describe(shape).box, 6));
      }),
      runs(20),
    );
  });
});

group("TRIM", () => {
  it("parts a solid, a surface and a curve into two that add up", () => {
    fc.assert(
      fc.property(regions, directions, vectors(1), ({ shape }, normal, [offset]) => {
        const plane = [...normal, offset + 0.003];
        const solid = PRISM(2)(shape);
        for (const whole of [shape, solid, SKELETON(2)(solid), SKELETON(1)(solid)]) {
          const halves = [plane, plane.map((x) => -x)].map((side) => MEASURE(TRIM(side)(whole)));
          expect(halves[0] + halves[1]).toBeCloseTo(MEASURE(whole), 8);
        }
      }),
      runs(25),
    );
  });

  it("keeps each colour, and each element of a building", async () => {
    const two = "STRUCT:<COLOR:RED:(CUBE:1), T:1:2, COLOR:BLUE:(CUBE:1)>";
    expect(await value(`AA:[MEASURE, ID]:<TRIM:<0,0,0.25>:(${two})>`)).toMatchObject([
      [
        expect.closeTo(0.5),
        {
          box: [
            [0, 0, 0],
            [3, 1, 0.25],
          ],
        },
      ],
    ]);
    const walls = "MKWALLS:<0.2,0.1,3,'brick','brick'>:(CUBOID:<6,4>)";
    const rows = await value(`TAKEOFF:<'kind',<>>:(TRIM:<0,0,1>:(${walls}))`);
    expect([rows[1][0], rows[1][1], rows[1][4]]).toEqual(["wall", 4, expect.closeTo(20 * 0.2)]);
  });
});

group("arrays", () => {
  it.each([
    [
      "ARRAYLINEAR:<3,<2,0,0>>:(SQUARE:1)",
      {
        rn: 2,
        measure: 3,
        box: [
          [0, 0],
          [5, 1],
        ],
      },
    ],
    ["ARRAYLINEAR:<0,<2,0,0>>:(CUBE:1)", { dim: -1 }],
    ["ARRAYGRID:<<2,0>,<2,2>>:(CUBE:1)", { dim: -1 }],
    [
      "ARRAYGRID:<<100,100,100>,2>:(CUBE:1)",
      {
        measure: 1e6,
        box: [
          [0, 0, 0],
          [199, 199, 199],
        ],
      },
    ],
    [
      "ARRAYPOLAR:<3,PI>:(T:1:2:(SQUARE:1))",
      {
        measure: 3,
        box: [
          [-3, -1],
          [3, 3],
        ],
      },
    ],
  ])("%s", async (code, expected) => expect(await value(code)).toMatchObject(expected));

  it("meet a limit before the work", async () => {
    await expect(evaluate("ARRAYLINEAR:<1E9,<1,0>>:(CUBE:1)")).rejects.toThrow(/limit/);
  });
});

group("a curve keeps its start and direction", () => {
  it.each([
    ["POLYLINE:<<3,0>,<1,1>,<0,0>>", [3, 0], [1, 1]],
    ["POLYLINE:<<3,0>,<1,1>,<0,0>,<3,0>>", [3, 0], [1, 1]],
    ["S:1:-1:(POLYLINE:<<3,0>,<1,1>,<0,0>,<3,0>>)", [-3, 0], [-1, 1]],
    ["CIRCUMFERENCE:1:4", [1, 0], [0, 1]],
    ["MAP:[COS ~ S1, SIN ~ S1]:(INTERVALS:(2*PI):4)", [1, 0], [0, 1]],
    ["MAP:[K:4 - S1, K:0]:(INTERVALS:4:4)", [4, 0], [3, 0]],
    ["MAP:(BEZIER:S1:<<2,2>,<0,0>>):(INTERVALS:1:2)", [2, 2], [1, 1]],
    ["STRUCT:<POLYLINE:<<1,0>,<2,0>>, POLYLINE:<<0,0>,<1,0>>>", [0, 0], [1, 0]],
    ["POLYLINE:<<0,0>,<1,1>,<2,0>,<2,2>,<1,1>,<0,2>>", [0, 0], [1, 1]],
  ])("%s", async (code, first, second) => {
    expect(pathOf(curveOfShape(await evaluate(code))).slice(0, 2)).toEqual(close([first, second]));
  });

  it("but ends at a junction, where it is an error to ask for one curve", async () => {
    const edges = await evaluate("@1:(CUBE:1)");
    expect(chainsOf(edges)).toHaveLength(12);
    expect(() => curveOfShape(edges)).toThrow(/expected one curve/);
  });
});
