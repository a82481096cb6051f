import fc from "fast-check";
import Module from "manifold-3d";
import { describe as group, expect, it } from "vitest";
import { collectWarnings } from "../../src/fl/warnings.ts";
import {
  ARCTHROUGH,
  CURVEFRAMES,
  CURVETHROUGH,
  describe,
  DIVIDECURVE,
  evaluate,
  FILLETCORNERS,
  MEASURE,
  OFFSET2D,
  ORIENT,
  PATHS,
  S,
  STROKE,
  TOLOCAL,
} from "../../src/index.ts";
import { near } from "../nodes/plasm.ts";
import { areaOfLoop, between, frames, lengthOfPath, regions, runs, vectors } from "./random-shapes.ts";

const value = async (code) => describe(await evaluate(code));
const apart = (a, b) => Math.hypot(...a.map((x, k) => x - b[k]));
const dot = (a, b) => a.reduce((sum, x, k) => sum + x * b[k], 0);

function quietly(compute) {
  const heard = new Set<string>();
  return { result: collectWarnings(heard, compute), heard: [...heard] };
}

function distanceToLoops(loops, p) {
  const toSegment = (a, b) => {
    const side = b.map((x, k) => x - a[k]);
    const t = Math.min(
      1,
      Math.max(
        0,
        dot(
          side,
          p.map((x, k) => x - a[k]),
        ) / dot(side, side),
      ),
    );
    return apart(
      p,
      a.map((x, k) => x + t * side[k]),
    );
  };
  return Math.min(...loops.flatMap((loop) => loop.map((a, at) => toSegment(a, loop.at(at - 1)))));
}

group("curves", () => {
  it("put an arc's vertices on its circle, evenly, in any plane", () => {
    fc.assert(
      fc.property(frames, between(0.1, 3), between(0.1, 3), (f, first, second) => {
        const on = (angle) => ORIENT(f)([2 * Math.cos(angle), 2 * Math.sin(angle), 0]);
        const [path] = PATHS(ARCTHROUGH([0, first, first + second].map(on))(5));
        expect(path).toEqual(
          near(
            [0, 1, 2, 3, 4, 5].map((k) => on(((first + second) * k) / 5)),
            6,
          ),
        );
      }),
      runs(40),
    );
  });

  it("interpolate a closed curve with no kink at its seam", () => {
    const [path] = PATHS(
      CURVETHROUGH([
        [1, 0],
        [0, 1],
        [-1, 0],
        [0, -1],
        [1, 0],
      ])(2),
    );
    // The periodic cubic spline has the slope 3/2 there, so the middle of a span is at 1/2 + 3/16.
    expect(path.slice(0, 2)).toEqual(
      near([
        [1, 0],
        [11 / 16, 11 / 16],
      ]),
    );
    expect(path.slice(-2)).toEqual(
      near([
        [11 / 16, -11 / 16],
        [1, 0],
      ]),
    );
  });

  it.each([
    ["LEN:(DIVIDECURVE:4:(RECTANGLE:<2,2>))", 4],
    ["DIVIDECURVE:0:(RECTANGLE:<2,2>)", []],
    ["DIVIDECURVE:3:(RECTANGLE:<0,2>)", []],
    ["POINTAT:0.5:(RECTANGLE:<4,2>)", [2, 1]],
    ["POINTAT:1:(HELIX:<2,3,1.25>:8)", [0, 2, 3.75]],
    ["MEASURE:(CHAMFERCORNERS:1:(CUBOID:<6,4>))", 22],
    ["MEASURE:(FILLETCORNERS:<1,1>:<<0,0,0>,<0,0,1>,<0,0,3>,<3,0,3>>)", 4 + Math.SQRT2],
    ["MEASURE:(STROKE:<1,'mitre'>:(RECTANGLE:<4,4>))", 16],
    ["MEASURE:(STROKE:<1,'bevel'>:(RECTANGLE:<4,4>))", 15.5],
    ["MEASURE:(STROKE:<1,'mitre'>:(STRUCT:<POLYLINE:<<-2,0>,<0,0>,<2,0>>, POLYLINE:<<0,0>,<0,2>>>))", 5.5],
    ["MEASURE:(OFFSET2D:<1,'bevel'>:(RECTANGLE:<2,2>))", 14],
  ])("%s", async (code, expected) => expect(await value(code)).toEqual(near(expected)));

  it("are divided into pieces of equal length", () => {
    fc.assert(
      fc.property(
        fc.array(between(0.1, 3), { minLength: 1, maxLength: 8 }),
        fc.integer({ min: 1, max: 9 }),
        (steps, count) => {
          let total = 0;
          // A staircase, on which x + y is the length so far.
          const path = [[0, 0]];
          steps.forEach(
            (step, at) => ((total += step), path.push(path[at].with(at % 2, path[at][at % 2] + step))),
          );
          const lengths = DIVIDECURVE(count)(path).map(([x, y]) => x + y);
          expect(lengths).toEqual(near(Array.from({ length: count + 1 }, (_, k) => (total * k) / count)));
        },
      ),
      runs(50),
    );
  });

  it("carry frames that do not twist on a flat curve, and that close up on any other", async () => {
    for (const { y } of await evaluate("CURVEFRAMES:7:(CURVETHROUGH:<<0,0>,<2,1>,<1,3>,<4,4>>:9)"))
      expect(y).toEqual(near([0, 0, 1]));
    fc.assert(
      fc.property(fc.array(vectors(1), { minLength: 5, maxLength: 5 }), (noise) => {
        const points = noise.map(([x, y, z], k) => [
          4 * Math.cos(1.25 * k) + x,
          4 * Math.sin(1.25 * k) + y,
          3 * z,
        ]);
        const all = CURVEFRAMES(400)(CURVETHROUGH([...points, points[0]])(400));
        const twists = all.map(
          (a, k) => (dot(a.y, all[(k + 1) % 400].x) - dot(a.x, all[(k + 1) % 400].y)) / 2,
        );
        expect(Math.max(...twists) - Math.min(...twists)).toBeLessThan(2e-4);
      }),
      runs(8),
    );
  });

  it("give a corner what fits, and say so", async () => {
    const plate = await evaluate("CUBOID:<6,4>");
    const { result, heard } = quietly(() => FILLETCORNERS([5, 8])(plate));
    expect(MEASURE(result)).toBeCloseTo(8 + 16 * 4 * Math.sin(Math.PI / 16));
    expect(heard).toEqual([expect.stringMatching(/too little room at 4 corners/)]);
  });
});

group("offsets", () => {
  it("have their boundary at the distance asked, anywhere and at any scale", () => {
    fc.assert(
      fc.property(
        regions,
        frames,
        between(-1, 2),
        fc.constantFrom(1e-3, 1, 1e3),
        ({ shape, outer, holes }, f, distance, scale) => {
          const placed = ORIENT(f)(S([1, 2])([scale, scale])(shape));
          const { result } = quietly(() => OFFSET2D([distance * scale, "round"])(placed));
          for (const point of PATHS(result).flat()) {
            const found = distanceToLoops(
              [outer, ...holes],
              TOLOCAL(f)(point)
                .slice(0, 2)
                .map((x) => x / scale),
            );
            expect(Math.abs(found - Math.abs(distance))).toBeLessThan(0.002 * Math.abs(distance) + 1e-6);
          }
        },
      ),
      runs(60),
    );
  });

  it("obey Steiner's formula", () => {
    fc.assert(
      fc.property(between(1, 5), between(-3, 3), between(0.5, 4), between(0.1, 3), (base, x, y, distance) => {
        const path = [
          [0, 0],
          [base, 0],
          [x, y],
          [0, 0],
        ];
        const disc =
          MEASURE(OFFSET2D([distance, "round"])(path)) - areaOfLoop(path) - distance * lengthOfPath(path);
        expect(disc / (Math.PI * distance ** 2)).toBeCloseTo(0.998, 2);
        expect(MEASURE(STROKE([2 * distance, "round"])(path.slice(0, 2))) / distance).toBeCloseTo(
          2 * base + 0.9976 * Math.PI * distance,
          3,
        );
      }),
      runs(30),
    );
  });

  it("agree with manifold-3d on mitres", async () => {
    const wasm = await Module();
    wasm.setup();
    fc.assert(
      fc.property(regions, between(-1, 1), ({ shape, outer, holes }, distance) => {
        const expected = new wasm.CrossSection([outer, ...holes]).offset(distance, "Miter", 1000).area();
        expect(MEASURE(quietly(() => OFFSET2D([distance, "mitre"])(shape)).result)).toBeCloseTo(expected, 4);
      }),
      runs(60),
    );
  });

  it("name the joins that there are", async () => {
    await expect(evaluate("OFFSET2D:<1,'sharp'>:(SQUARE:1)")).rejects.toThrow(/'mitre', 'round', 'bevel'/);
  });
});
