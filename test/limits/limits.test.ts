import { spawnSync } from "node:child_process";
import { afterEach, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { PlasmError } from "../../src/fl/error.ts";
import { adoptLimits, changedLimits, LIMITS, setLimit, USUAL_LIMITS } from "../../src/fl/limits.ts";
import { settle } from "../../src/fl/pending.ts";
import { FORMAT_NAMES, formatsFor, written } from "../../src/formats/writers.ts";
import { describe } from "../../src/program/describe.ts";
import { blowUps, evaluate } from "./blow-ups.ts";
import { BILLION, DOUBLED, REFUSED } from "./programs.ts";

afterEach(() => {
  for (const [limit, value] of Object.entries(USUAL_LIMITS)) setLimit(limit, value);
});

it("gives a value or a user's error for every node with any one argument blown up", async () => {
  // It takes less counting to pass a lower limit.
  setLimit("contents", 1e6);
  setLimit("sequence", 1e6);
  const faults = [];
  let refusals = 0;
  for (const definition of catalogue.definitions) {
    for (const { title, run } of await blowUps(definition, { numbers: [1e12], lengths: [] })) {
      await run().catch((error) => {
        if (!(error instanceof PlasmError)) faults.push(`${title}: ${error}`);
        refusals += Number(/limit.*Raise it/.test(error.message));
      });
    }
  }
  expect(faults).toEqual([]);
  expect(refusals).toBeGreaterThan(200);
}, 120_000);

it.each(REFUSED)("refuses %s", async (code) => {
  setLimit("contents", 1e6);
  setLimit("sequence", 1e6);
  setLimit("recursion", 2000);
  await expect(evaluate(code).then(describe)).rejects.toThrow(/ limit of \d+\. Raise it with --limit/);
});

it("writes a multitude in a few blocks or refuses it, in every format", async () => {
  setLimit("contents", 1e6);
  const met = new Set();
  for (const code of [BILLION, DOUBLED, "N:1E5:(N:1E5:0)", "RANDOMCLOUD:<10,0,1>:(CUBE:1)"]) {
    const value = await evaluate(code);
    for (const format of formatsFor(value)) {
      met.add(format);
      try {
        let bytes = 0;
        for (const block of await settle(() => written(value, format, { name: "Model", scale: 1 })))
          expect((bytes += block.length), format).toBeLessThan(1e7);
      } catch (error) {
        if (!(error instanceof PlasmError)) throw error;
      }
    }
  }
  expect([...met].sort()).toEqual(FORMAT_NAMES.toSorted());
}, 60_000);

it.each([
  [`${DOUBLED} EQ ${DOUBLED}`, true],
  [`LEN:(SORT:<${DOUBLED}, ${DOUBLED}>)`, 2],
  [`MEASURE:${BILLION}`, 1e9],
  ["ISPOINTSEQ:(N:1E5:(N:1E5:0))", true],
  // Neither what was there before nor what is thrown away counts as held.
  ["LEN:(AA:(K:(1..1E5)):(1..1E4))", 1e4],
  ["LEN:(AA:(LEN ~ TAIL):(N:100:(1..1E5)))", 100],
  ["SIZE:3:(COMP:(N:20000:(STRUCT ~ [T:3:1, K:(CUBE:1)])):(CUBE:1))", 20_001],
  ["LEN:(S2:(UKPOL:(@1:(CUBOID:(N:7:1)))))", 7 * 2 ** 6],
])("gives %s at once", async (code, expected) => {
  setLimit("contents", 1e6);
  expect(await evaluate(code)).toBe(expected);
});

it("refuses where small steps would together fill the heap", () => {
  const code = "DEF tree (n::ISNUM) = IF:<ISZERO, ID, [tree, tree] ~ (ID - K:1)>:n; LEN:(tree:40)";
  const command = ["--max-old-space-size=100", "--import=tsx", "src/cli/main.ts", "eval", code];
  const { status, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/memory limit.*max-old-space-size/)]);
}, 60_000);

it("takes the editor's limits from its own text, and passes over what it does not know", () => {
  adoptLimits("cells=7,unheard=3,sequence=-1,digits,__proto__=2");
  expect([LIMITS.cells.value, changedLimits()]).toEqual([7, "cells=7"]);
  adoptLimits("");
  expect(changedLimits()).toBe("");
});
