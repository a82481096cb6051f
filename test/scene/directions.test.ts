import { expect, it } from "vitest";
import { chainsOf } from "../../src/geometry/curves/chains.ts";
import { box } from "../../src/geometry/hpc/measure.ts";
import { evaluate } from "../../src/index.ts";
import { directionMarks } from "../../src/scene/directions.ts";

it.each([
  ["POLYLINE:<<0,0>,<10,0>>", 1, [0, 0, 0]],
  ["POLYLINE:<<10,0>,<0,0>>", -1, [10, 0, 0]],
  ["S:1:-1:(POLYLINE:<<2,0>,<10,0>>)", -1, [-2, 0, 0]],
])("marks the start of %s, and points its arrowheads along it", async (code, sign, start) => {
  const [arrows, dots] = directionMarks([await evaluate(code)]);
  expect(box(dots).min).toEqual(start);
  const heads = chainsOf(arrows);
  expect(heads).toHaveLength(3);
  for (const {
    points: [left, tip, right],
  } of heads) {
    expect([left, right].map((barb) => Math.sign(tip[0] - barb[0]))).toEqual([sign, sign]);
    expect(tip[1]).toBeCloseTo(0);
  }
});

it("marks closed and upright curves, but not a wireframe", async () => {
  for (const code of ["RECTANGLE:<4,3>", "POLYLINE:<<0,0,0>,<0,0,5>>"])
    expect(directionMarks([await evaluate(code)]), code).toHaveLength(2);
  expect(directionMarks([await evaluate("SKELETON:1:(CUBE:1)")])).toEqual([]);
});
