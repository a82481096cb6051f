import { expect, it } from "vitest";
import { collectWarnings } from "../../src/fl/warnings.ts";
import { evaluate, LETTERS } from "../../src/node.ts";
import { near } from "../nodes/plasm.ts";

const letters = (text, height = 10, font = "") => `(LETTERS:<${height},'${font}'>:${text})`;
const BOLD = "node_modules/@fontsource/roboto/files/roboto-latin-700-normal";

it("fills letters and leaves their counters open, in several scripts", async () => {
  expect(await evaluate(`BETTI:${letters("'B8i'")}`)).toEqual([4, 4, 0]);
  expect(await evaluate(`BETTI:${letters("'Ł Ω Я é'")}`)).toEqual([5, 2, 0]);
  expect(await evaluate(`BETTI:${letters(80)}`)).toEqual([2, 3, 0]);
});

it.each([0.002, 10, 3000])("stands capitals %d high on the baseline", async (height) => {
  const [low, high] = await evaluate(`[MIN:2, MAX:2]:${letters("'HEL'", height)}`);
  expect([low / height, high / height]).toEqual(near([0, 1]));
});

it("kerns, and puts further lines below", async () => {
  const end = (text) => evaluate(`MAX:1:${letters(`'${text}'`)}`);
  const advanceOfA = (await end("A V")) - (await end(" V"));
  expect(await end("AV")).toBeLessThan(advanceOfA + (await end("V")) - 0.2);
  const lines = letters("'H\nH'");
  const [pieces, low, right] = await evaluate(`[S1 ~ BETTI, MIN:2, MAX:1]:${lines}`);
  expect([pieces, right]).toEqual([2, await end("H")]);
  expect(low).toBeLessThan(-12);
});

it("reads a font from a path", async () => {
  const area = (font) => evaluate(`MEASURE:${letters("'Ho'", 10, font)}`);
  expect(await area(`${BOLD}.woff`)).toBeGreaterThan(1.2 * (await area("")));
  expect(await area(`${BOLD}.woff2`)).toBeCloseTo(await area(`${BOLD}.woff`), 6);
  await expect(area("package.json")).rejects.toThrow(/package.json: expected a font/);
  await expect(area("absent.ttf")).rejects.toThrow(/no such file/);
});

it("is empty for no text or no height, and names the characters that the font lacks", async () => {
  for (const code of [letters("''"), letters("' '"), letters("'A'", 0)])
    expect((await evaluate(code)).isEmpty).toBe(true);
  const heard = new Set<string>();
  collectWarnings(heard, () => LETTERS([1, ""])("a漢"));
  expect([...heard]).toEqual([expect.stringContaining("no '漢'")]);
});

it("can be engraved", async () => {
  const [left, area] = await evaluate(
    `DEF sign = ${letters("'Box 42'", 1)}; <VOLUME:(T:<1,2,3>:<-1,-1,-1>:(CUBOID:<8,3,1>) - EXTRUDEREGION:-0.25:sign), MEASURE:sign>`,
  );
  expect(left).toBeCloseTo(24 - area / 4, 8);
});
