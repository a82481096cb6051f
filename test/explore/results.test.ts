import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { csvHeader, csvLine } from "../../src/explore/csv.ts";
import { sobolIndices } from "../../src/explore/sensitivity.ts";
import { paretoFront } from "../../src/explore/pareto.ts";
import { progressMeter, showProgress } from "../../src/explore/progress.ts";
import { spaceOf } from "../../src/explore/space.ts";
import { hypervolume } from "./hypervolume.ts";

const clouds = fc
  .integer({ min: 1, max: 3 })
  .chain((size) => fc.array(fc.array(fc.nat(5), { minLength: size, maxLength: size }), { minLength: 1 }));

describe("the Pareto front", () => {
  it("is the rows that no other beats", () => {
    fc.assert(
      fc.property(clouds, (points) => {
        const rows = points.map((readings, index) => ({ index, design: [], readings }));
        const objectives = points[0].map((_, output) => ({ output, goal: "maximize" }));
        const beats = (a, b) => a.every((x, at) => x >= b[at]) && a.some((x, at) => x > b[at]);
        const unbeaten = rows.filter(({ readings }) => !points.some((other) => beats(other, readings)));
        expect(new Set(paretoFront(rows, objectives))).toEqual(new Set(unbeaten));
      }),
      { seed: 1 },
    );
  });

  it("leaves out rows that failed", () => {
    const rows = [
      { readings: [0], error: "no" },
      { readings: [null] },
      { readings: ["a"] },
      { readings: [3] },
    ];
    expect(paretoFront(rows, [{ output: 0, goal: "minimize" }])).toEqual([rows[3]]);
  });

  it("has the hypervolume that counting unit cells gives", () => {
    fc.assert(
      fc.property(clouds, (points) => {
        const cells = Array.from({ length: 4 ** points[0].length }, (_, cell) => cell);
        const covered = cells.filter((cell) =>
          points.some((point) => point.every((x, axis) => x <= ((cell >> (2 * axis)) & 3))),
        );
        expect(
          hypervolume(
            points,
            points[0].map(() => 4),
          ),
        ).toBe(covered.length);
      }),
      { seed: 1 },
    );
  });
});

describe("sobolIndices", () => {
  function sharesOf(domain, plan, f) {
    const variables = ["a", "b", "c"].map((id) => ({ id, name: id, ...domain }));
    const space = spaceOf(variables, plan);
    const rows = Array.from({ length: space.size }, (_, at) => ({
      design: space.at(at),
      readings: [f(...space.at(at))],
    }));
    return sobolIndices([...rows, { design: space.at(0), readings: [null] }], variables, 0);
  }
  const steps = { kind: "stepped", min: 0, max: 2, step: 1 };

  it("are exact on a grid, and nothing for a constant", () => {
    const shares = sharesOf(steps, { method: "grid" }, (a, b) => a + 2 * b);
    expect(shares).toEqual([0.2, 0.8, 0].map((share) => expect.closeTo(share, 9)));
    expect(sharesOf(steps, { method: "grid" }, () => 0.1)).toEqual([0, 0, 0]);
  });

  it("match the first-order indices of Ishigami's function", () => {
    const shares = sharesOf(
      { kind: "continuous", min: -Math.PI, max: Math.PI },
      { method: "sobol", count: 4096, seed: 1 },
      (a, b, c) => Math.sin(a) * (1 + 0.1 * c ** 4) + 7 * Math.sin(b) ** 2,
    );
    [0.3139, 0.4424, 0].forEach((index, at) => expect(Math.abs(shares[at] - index)).toBeLessThan(0.02));
  });
});

describe("CSV", () => {
  it("has distinct headers, whatever commas, quotes or equal names the columns have", () => {
    const [variables, outputs] = [
      ["a, b", 'the "top"', "area"],
      ["Area", "area2", "error", "x\ny", "x y"],
    ].map((names) => names.map((name) => ({ name })));
    expect(csvHeader({ variables, outputs })).toBe(
      '"a, b","the ""top""",area,Area2,area2_2,error2,x y,x y2,error\n',
    );
  });

  it("has one line a row, in which a text is never a formula and a number stays a number", () => {
    const row = { design: [-1.5, "=1+1", true], readings: [null, "a b"], error: 'one,\r\n  "two"' };
    expect(csvLine(row)).toBe(`-1.5,'=1+1,true,,a b,"one, ""two"""\n`);
  });
});

it("tells the time left by the pace of this run alone", () => {
  let time = 5000;
  const meter = progressMeter(1000, () => time);
  expect(showProgress(meter(400))).toBe("400 of 1,000 designs");
  time += 60_000;
  expect(showProgress(meter(500))).toBe("500 of 1,000 designs, 5 min left");
});
