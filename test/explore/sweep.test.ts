import { afterEach, describe, expect, it, vi } from "vitest";
import { Pool } from "../../src/explore/pool.ts";
import { spaceOf } from "../../src/explore/space.ts";
import { sweep } from "../../src/explore/sweep.ts";
import { collect, locally, studyOf } from "./studies.ts";

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

describe("evaluating designs", () => {
  const rowsOf = (study) => collect(sweep(spaceOf(study.variables, { method: "grid" }), locally(study)));

  it("computes a part only when its inputs change, and never one that no output needs", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => undefined);
    const rows = await rowsOf(
      studyOf(`
        DEF a = 1; % slider 1..2 step 1 %
        DEF b = 1; % slider 1..3 step 1 %
        DEF fixed = PRINT:100;
        DEF slow = PRINT:(10 * a);
        DEF plus (x::ISNUM) = x + b;
        DEF total = plus:(fixed + slow); % output %
        PRINT:(0 - b)`),
    );
    expect(rows.map(({ readings }) => readings[0])).toEqual([111, 112, 113, 121, 122, 123]);
    expect(log.mock.calls.flat().sort()).toEqual(["10", "100", "20"]);
  });

  it("measures shapes, and keeps the other outputs of a design that fails", async () => {
    const rows = await rowsOf(
      studyOf(`
        DEF a = 1; % slider -1..1 step 1 %
        DEF inverse = 1 / a; % output %
        DEF box = CUBOID:<a + 2, 3>; % output %
        DEF both = <box, a>; % output %`),
    );
    expect(rows.map(({ readings }) => readings)).toEqual([
      [-1, 3, "[3,-1]"],
      [null, 6, "[6,0]"],
      [1, 9, "[9,1]"],
    ]);
    expect(rows.map(({ error }) => error)).toEqual([undefined, expect.stringMatching(/zero/), undefined]);
  });
});

describe("a pool", () => {
  const study = { outputs: [{}] };
  const spaceTo = (size) => ({ size, at: (index) => [index] });

  /** Workers that double a number, taking as long over it as `behave` says. */
  function poolOf(behave, options) {
    vi.useFakeTimers();
    const alive = new Set();
    function spawn(hear) {
      const worker = {
        async postMessage({ type, designs = [] }) {
          await Promise.resolve();
          if (type === "open") hear({ type: "ready" });
          for (const [x] of designs) {
            if (behave(x) === "hang") return;
            if (behave(x) === "crash") return hear({ type: "crashed", message: "out of memory" });
            await new Promise((resolve) => setTimeout(resolve, behave(x)));
            hear({ type: "outcome", outcome: { readings: [2 * x] } });
          }
        },
        terminate: () => alive.delete(worker),
      };
      alive.add(worker);
      return worker;
    }
    return { pool: new Pool(study, spawn, options), alive };
  }

  it("gives rows in order, and loses only the designs that hang or crash", async () => {
    const { pool, alive } = poolOf((x) => ({ 40: "hang", 700: "crash" })[x] ?? x % 3, {
      size: 3,
      seconds: 2,
    });
    const [rows] = await Promise.all([
      collect(sweep(spaceTo(900), pool, { from: 5 })),
      vi.runAllTimersAsync(),
    ]);
    const expected = Array.from({ length: 900 }, (_, x) => (x === 40 || x === 700 ? null : 2 * x));
    expect(rows.map(({ readings }) => readings[0])).toEqual(expected.slice(5));
    expect(rows.flatMap(({ error }) => error ?? [])).toEqual([
      "it ran past the time limit of 2 s",
      "its worker failed: out of memory",
    ]);
    expect(alive.size).toBe(3);
    pool.close();
    expect(alive.size).toBe(0);
  });

  it("stops in the midst of a design, having looked only a little way into a huge space", async () => {
    const { pool } = poolOf((x) => (x < 3 ? 1 : "hang"), { size: 1 });
    const [controller, at] = [new AbortController(), vi.fn((index) => [index])];
    const rows = collect(sweep({ size: 1e9, at }, pool, { signal: controller.signal }));
    await vi.runAllTimersAsync();
    controller.abort();
    pool.close();
    expect(await rows).toHaveLength(3);
    expect(at.mock.calls.length).toBeLessThan(1000);
  });

  it("fails, rather than failing every design, if no worker can start", async () => {
    const spawn = (hear) => ({
      postMessage: () => queueMicrotask(() => hear({ type: "crashed", message: "no script" })),
      terminate() {},
    });
    await expect(collect(sweep(spaceTo(9), new Pool(study, spawn, { size: 2 })))).rejects.toThrow(
      "could not start: no script",
    );
  });
});
