import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { spaceOf } from "../../src/explore/space.ts";

const named = (...domains) => domains.map((domain, at) => ({ id: `n${at}`, name: `p${at}`, ...domain }));
const unit = (count) => named(...Array(count).fill({ kind: "continuous", min: 0, max: 1 }));
const steps = (min, max, step) => ({ kind: "stepped", min, max, step });
const GRID = { method: "grid" };

function designs(variables, plan) {
  const space = spaceOf(variables, plan);
  return Array.from({ length: space.size }, (_, index) => space.at(index));
}

describe("a grid", () => {
  it("has every combination, the last variable changing fastest", () => {
    const variables = named(steps(1, 2, 1), { kind: "categorical", values: ["oak", "ash", true] });
    expect(designs(variables, GRID).join(" ")).toBe("1,oak 1,ash 1,true 2,oak 2,ash 2,true");
  });

  it("reaches the end of a range without rounding error, and never passes it", () => {
    expect(designs(named(steps(0.1, 0.7, 0.2)), GRID).flat()).toEqual([0.1, 0.3, 0.5, 0.7]);
    expect(designs(named(steps(-1, 1, 0.75)), GRID).flat()).toEqual([-1, -0.25, 0.5]);
    expect(designs(named(steps(3, 3, 1)), GRID).flat()).toEqual([3]);
    const continuous = named({ kind: "continuous", min: 0.1, max: 0.5 });
    expect(designs(continuous, { ...GRID, levels: 3 }).flat()).toEqual([0.1, 0.3, 0.5]);
  });

  it.each([
    [named(steps(5, 1, 1)), "the range 5..1 of p0 is empty"],
    [named(steps(1, 5, 0)), "the step of p0 must be a number other than 0"],
    [named({ kind: "categorical", values: [] }), "values for p0 is empty"],
    [unit(1), "a grid needs a step for p0"],
    [named(steps(1, 1e5, 1), steps(1, 1e5, 1)), "10000000000 designs"],
    [[], "at least one parameter"],
  ])("refuses %j", (variables, message) => expect(() => spaceOf(variables, GRID)).toThrow(message));
});

describe("samples", () => {
  it("of a Latin hypercube fill every slice of every axis once", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 300 }), fc.nat(), (count, seed) => {
        const points = designs(unit(3), { method: "latin", count, seed });
        for (const axis of [0, 1, 2]) {
          expect(new Set(points.map((point) => Math.floor(point[axis] * count))).size).toBe(count);
        }
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it("of a Sobol sequence fill every slice of 40 axes, and every dyadic box of the first two", () => {
    const points = designs(unit(40), { method: "sobol", count: 256, seed: 7 });
    const boxes = (cell) => new Set(points.map(cell)).size;
    for (let axis = 0; axis < 40; axis++) expect(boxes((point) => Math.floor(point[axis] * 256))).toBe(256);
    for (let across = 1; across <= 256; across *= 2) {
      expect(boxes(([x, y]) => `${Math.floor(x * across)} ${Math.floor((y * 256) / across)}`)).toBe(256);
    }
  });

  it("of a Sobol sequence integrate far better than chance, whose error would be 0.02", () => {
    const points = designs(unit(6), { method: "sobol", count: 4096, seed: 1 });
    const sum = points.reduce(
      (total, point) => total + point.reduce((product, x) => product * (x + 0.5), 3),
      0,
    );
    expect(Math.abs(sum / 4096 - 3)).toBeLessThan(0.003);
  });

  it.each(["latin", "sobol"])(
    "by %s follow the seed, share out steps evenly, and have unrelated axes",
    (method) => {
      const variables = named(steps(1, 4, 1), steps(1, 4, 1));
      const plan = { method, count: 1024, seed: 1 };
      const points = designs(variables, plan);
      expect(designs(variables, plan)).toEqual(points);
      expect(designs(variables, { ...plan, seed: 2 })).not.toEqual(points);
      expect(points.filter(([a]) => a === 4)).toHaveLength(256);
      expect(Math.abs(points.filter(([a, b]) => a === b).length - 256)).toBeLessThan(60);
    },
  );
});
