import { expect, it } from "vitest";
import { PlasmError } from "../../src/fl/error.ts";
import { damagedInput, inputOf, TARGETS } from "./targets.ts";
import { verdictOn } from "./verdict.ts";

const RUNS = 60;
/** Only the long run judges speed, so a slow machine cannot fail this one. */
const PATIENCE = 600_000;

it.each(Object.entries(TARGETS))(
  "gives a sound value or a clear error for damaged input: %s",
  async (name, target) => {
    for (const seed of target.seeds) expect(await verdictOn(target, inputOf(seed))).toBe("read");
    const verdicts = new Set();
    for (let number = 0; number < RUNS; number++) {
      const verdict = await verdictOn(target, damagedInput(target, number)).catch((cause) => {
        throw new Error(`input ${number} of ${name}: ${cause.message}`, { cause });
      });
      verdicts.add(verdict);
    }
    expect(verdicts).toEqual(new Set(target.neverRefuses ? ["read"] : ["read", "refused"]));
  },
  PATIENCE,
);

it("refuses a chain that is short enough to read, but too long to compile", () => {
  for (let links = 1000; links <= 6000; links += 250)
    expect(() => TARGETS.number.read(Buffer.from(`${"FACT:".repeat(links)}5`))).toThrow(PlasmError);
});

it.each([
  ["psm", `${"ID:".repeat(50_000)}1`],
  ["field", `${"ID:".repeat(50_000)}1`],
  ["number", `${"1 ** ".repeat(50_000)}1`],
  ["formula", `${"a ** ".repeat(50_000)}a`],
  ["graph", `{"nodes":${"[".repeat(50_000)}`],
])("refuses what nests deeper than the stack: %s", async (name, text) => {
  await expect(async () => TARGETS[name].read(Buffer.from(text))).rejects.toMatchObject({
    name: "PlasmError",
    message: expect.stringContaining("limit"),
  });
});
