import { describe, expect, it } from "vitest";
import { optimize } from "../../src/explore/optimize.ts";
import { hypervolume } from "./hypervolume.ts";
import { collect, locally, studyOf } from "./studies.ts";

const least = (output) => ({ output, goal: "minimize" });
const most = (output) => ({ output, goal: "maximize" });

async function search(study, options, evaluator = locally(study)) {
  const generations = await collect(optimize(study, { constraints: [], seed: 1, ...options }, evaluator));
  return { ...generations.at(-1), rows: generations.flatMap(({ rows }) => rows) };
}

describe("the optimiser", { timeout: 300_000 }, () => {
  const names = Array.from({ length: 30 }, (_, at) => `x${at + 1}`);
  const zdt1 = studyOf(`
    ${names.map((name) => `DEF ${name} = 0.5; % slider 0..1 %`).join("\n")}
    DEF g = 1 + 9 * (+:<${names.slice(1)}>) / 29;
    DEF f1 = x1; % output %
    DEF f2 = g * (1 - SQRT:(x1 / g)); % output %`);

  it.each([1, 2, 3, 4, 5])(
    "comes within a fiftieth of the hypervolume of ZDT1's front, with seed %i",
    async (seed) => {
      const { best, done } = await search(zdt1, {
        objectives: [least(0), least(1)],
        evaluations: 25_000,
        seed,
      });
      // The front is f2 = 1 - √f1, which leaves an area of 1/3 under it.
      const share =
        hypervolume(
          best.map(({ readings }) => readings),
          [1.1, 1.1],
        ) /
        (1.1 ** 2 - 1 / 3);
      expect(done).toBe(25_000);
      expect(share).toBeGreaterThan(0.98);
      expect(share).toBeLessThan(1);
    },
  );

  it.each([1, 2, 3])("finds an optimum where two constraints meet, with seed %i", async (seed) => {
    // Bracken and McCormick's problem: the line meets the ellipse at x = (√7 - 1) / 2.
    const study = studyOf(`
      DEF x = 0; % slider -5..5 %
      DEF y = 0; % slider -5..5 %
      DEF cost = (x - 2) ** 2 + (y - 1) ** 2; % output %
      DEF side = x - 2 * y; % output %
      DEF oval = x * x / 4 + y * y; % output %`);
    const constraints = [
      { output: 1, max: -1 },
      { output: 2, max: 1 },
    ];
    const { best } = await search(study, { objectives: [least(0)], constraints, evaluations: 3000, seed });
    expect(best).toHaveLength(1);
    expect(best[0].design[0]).toBeCloseTo((Math.sqrt(7) - 1) / 2, 4);
    expect(best[0].design[1]).toBeCloseTo((Math.sqrt(7) + 1) / 4, 4);
  });

  it("follows Rosenbrock's curved valley to its end", async () => {
    const study = studyOf(`
      DEF x = 0; % slider -2..2 %
      DEF y = 0; % slider -2..2 %
      DEF cost = (1 - x) ** 2 + 100 * (y - x * x) ** 2; % output %`);
    const { best } = await search(study, { objectives: [least(0)], evaluations: 2000 });
    expect(best[0].readings[0]).toBeLessThan(1e-6);
  });

  const mixed = studyOf(`
    DEF x = 0; % slider -1..1 %
    DEF n = 1; % slider 1..40 step 1 %
    DEF on = FALSE; % parameter %
    DEF gain = IF:<K:on, K:5, K:0>:0 + SQRT:x - x - (n - 17) ** 2; % output %`);

  it("maximises over mixed kinds, past designs that fail, and computes none twice", async () => {
    const { best, rows } = await search(mixed, { objectives: [most(0)], evaluations: 1500 });
    expect(best[0].design).toEqual([expect.closeTo(0.25, 3), 17, true]);
    expect(rows.some(({ error }) => error)).toBe(true);
    expect(new Set(rows.map(({ design }) => String(design))).size).toBe(1500);
  });

  it("gives the same rows in whatever order the designs finish, and others for another seed", async () => {
    const inner = locally(mixed);
    let count = 0;
    const late = (outcome) => new Promise((resolve) => setTimeout(resolve, count++ % 3, outcome));
    const jumbled = { evaluate: (design) => inner.evaluate(design).then(late) };
    const options = { objectives: [most(0)], evaluations: 100 };
    const plain = await search(mixed, options);
    expect(await search(mixed, options, jumbled)).toEqual(plain);
    expect((await search(mixed, { ...options, seed: 2 })).rows).not.toEqual(plain.rows);
  });

  const small = studyOf(`
    DEF a = 1; % slider 1..6 step 1 %
    DEF b = 1; % slider 1..6 step 1 %
    DEF area = a * b; % output %
    DEF fence = a + b; % output %`);

  it("tries a small space whole, and gives its exact front", async () => {
    const { best, done } = await search(small, { objectives: [least(1), most(0)], evaluations: 1000 });
    expect(done).toBe(36);
    expect(best.map(({ readings }) => readings[0])).toEqual([1, 2, 4, 6, 9, 12, 16, 20, 25, 30, 36]);
  });

  it("gives no best design, but the nearest, when none meets the constraints", async () => {
    const constraints = [{ output: 0, min: 50 }];
    const { best, nearest } = await search(small, { objectives: [least(1)], constraints, evaluations: 99 });
    expect([best, nearest.design]).toEqual([[], [6, 6]]);
  });
});
