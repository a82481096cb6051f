import fc from "fast-check";
import { expect, it } from "vitest";
import { BSPLINE } from "../../nodes/library.ts";
import { box, measure } from "../../src/geometry/hpc/measure.ts";
import { CURVE_VALUES } from "./curve-values.ts";
import { near, valueOf } from "./plasm.ts";

it.each(CURVE_VALUES)("%s", async (code, expected) => expect(await valueOf(code)).toEqual(near(expected, 8)));

it("gives a B-spline the weights of the recursive definition, for any knots", () => {
  const ratio = (a, b) => (b === 0 ? 0 : a / b);
  const weight = (knots, i, k, t) =>
    k === 0
      ? Number(knots[i] <= t && t < knots[i + 1])
      : ratio(t - knots[i], knots[i + k] - knots[i]) * weight(knots, i, k - 1, t) +
        ratio(knots[i + k + 1] - t, knots[i + k + 1] - knots[i + 1]) * weight(knots, i + 1, k - 1, t);
  const inner = fc.array(fc.nat(5), { minLength: 4, maxLength: 8 });
  const agrees = fc.property(fc.nat(4), inner, fc.nat(19), (degree, middle, quarters) => {
    const knots = [0, ...middle.toSorted(), 5];
    const controls = knots.slice(degree + 1).map((_, i) => [3 ** i]);
    const t = quarters / 4;
    const expected = controls.reduce((sum, [x], i) => sum + x * weight(knots, i, degree, t), 0);
    expect(BSPLINE(degree)(knots)(controls)([t])).toEqual(near([expected], 8));
  });
  fc.assert(agrees, { seed: 1, numRuns: 300 });
});

it("thickens a sphere at its poles, and a spline at its ends", async () => {
  const ball = "THINSOLID:(ROTATIONALSURFACE:[SIN ~ S1, K:0, COS ~ S1])";
  expect(await valueOf(`AA:(${ball}):<<0,1,1>,<PI,1,1>>`)).toEqual(
    near(
      [
        [0, 0, 2],
        [0, 0, -2],
      ],
      4,
    ),
  );
  const wall = "THINSOLID:(CYLINDRICALSURFACE:<BSPLINE:1:<0,0,1,1>:<<0,0>,<2,0>>, <0,0,1>>)";
  expect(await valueOf(`AA:(${wall}):<<0,0,1>,<1,0,1>>`)).toEqual(
    near(
      [
        [0, -1, 0],
        [2, -1, 0],
      ],
      8,
    ),
  );
});

const ROW = "<<0,0>,<1,0>,<2,0>,<3,0>,<4,0>>";

it.each([
  [
    "NUBSPLINE:1:<0,0,1,1>:<<0,0>,<3,4>>",
    5,
    [
      [0, 0],
      [3, 4],
    ],
  ],
  [
    "NURBSPLINE:1:<0,0,1,1>:<<0,0,2>,<3,4,1>>",
    5,
    [
      [0, 0],
      [3, 4],
    ],
  ],
  [
    "CUBICUBSPLINE:(INTERVALS:1:4):<<0,6>,<6,0>,<12,0>,<18,6>>",
    undefined,
    [
      [6, 0.25],
      [12, 1],
    ],
  ],
  // At one half: the mean of the ends, plus an eighth of the difference of the tangents (0, 8) and (0, −8).
  [
    "CUBICCARDINAL:(INTERVALS:1:2):<<4,-8>,<0,0>,<4,0>,<0,-8>>",
    4 * Math.SQRT2,
    [
      [0, 0],
      [4, 2],
    ],
  ],
  [
    `SPLINE:(CUBICUBSPLINE:(INTERVALS:1:3)):${ROW}`,
    2,
    [
      [1, 0],
      [3, 0],
    ],
  ],
  [
    "BEZIERSTRIPE:<<<0,0>,<0,0>,<4,0>>, 0.5, 6>",
    2,
    [
      [0, 0],
      [4, 0.5],
    ],
  ],
  [
    "BEZIERSTRIPE:<<<0,0>,<4,0>>, -0.5, 6>",
    2,
    [
      [0, -0.5],
      [4, 0],
    ],
  ],
])("draws %s", async (code, size, corners) => {
  const shape = await valueOf(code);
  expect(Object.values(box(shape)).map((corner) => [...corner])).toEqual(near(corners));
  if (size) expect(measure(shape)).toBeCloseTo(size, 10);
});

it.each([
  [`JOINTS:CUBICCARDINAL:${ROW}`, "POLYMARKER:2:<<1,0>,<2,0>>"],
  ...[
    "DISPLAYNUBSPLINE:<1,<0,0,1,1>,<<0,0>,<3,4>>>",
    "DISPLAYNURBSPLINE:<1,<0,0,1,1>,<<0,0,1>,<6,8,2>>>",
  ].map((code) => [code, "(STRUCT ~ [POLYLINE, POLYLINE, POLYMARKER:1, POLYMARKER:2]):<<0,0>,<3,4>>"]),
])("marks %s", async (code, parts) => {
  const [shape, expected] = [await valueOf(code), await valueOf(parts)];
  expect(box(shape)).toEqual(box(expected));
  expect(measure(shape)).toBeCloseTo(measure(expected), 10);
});

it.each([
  ["BEZIER:S1:<>", /at least one/],
  ["BEZIER:S1:<<0,0>,<1>>:<0.5>", /2 coordinates each/],
  ["BEZIER:S1:<S1,S1>:<0.5>", /function to give a point/],
  ["BSPLINE:2:<0,0,1,1>:<<0>,<1>>", /expected 5 knots/],
  ["BSPLINE:1:<0,2,1,3>:<<0>,<1>>", /rising order/],
  ["BSPLINE:1:<0,0,1,1>:<<0>,<1>>:<2>", /within the knots/],
  ["RATIONALBEZIER:<<1,0>,<1,0>>:<0.5>", /weight/],
  ["BILINEARSURFACE:<<<0>,<1>>,<<0>>>", /net of 2 × 2/],
  ["COONSPATCH:<<0>,<0>,<0>,<0>>:<0.5>", /point of 2 coordinates/],
  ["THINSOLID:(K:<0,0,0>):<0,0,1>", /no normal/],
])("refuses %s", (code, message) => expect(valueOf(code)).rejects.toThrow(message));
