// The library as a caller in plain JavaScript meets it.
import { inspect } from "node:util";
import { expect, it } from "vitest";
import { CUBE, CUBOID, describe, evaluate, MEASURE, T } from "../../src/index.ts";

const SLIDER = "DEF n = 2; % slider 1..9 % n";

it.each([
  [() => CUBOID(1, 2, 3), /Cuboid: each call takes one argument/],
  [() => T(1, 2)(3, 4), /Translate \(T\): each call takes one argument/],
  [() => CUBOID(new Float64Array(2)), /got a JavaScript Float64Array/],
  [() => describe(evaluate("1")), /got a promise, which needs an await/],
  [() => evaluate(), /takes a text, but got undefined/],
  [() => evaluate(SLIDER, { n: 3 }), /no option n. Its options are parameters and output/],
  [() => evaluate(SLIDER, { parameters: { n: null } }), /takes a number, but got null/],
  [() => evaluate("DEF n = 2; n", { parameters: { n: 3 } }), /% parameter % after a DEF/],
])("refuses %s", async (call, message) => {
  await expect((async () => call())()).rejects.toMatchObject({
    name: "PlasmError",
    message: expect.stringMatching(message),
  });
});

it("lets an array map a node over its items", () => {
  expect([1, 2].map(CUBE).map(MEASURE)).toEqual([1, 8]);
});

it("logs a shape as its summary", () => {
  expect(inspect([CUBE(1)])).toBe("[ shape (1 cell · 3D) ]");
});
