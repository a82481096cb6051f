// A node with both a kernel and a text in PLaSM has two implementations. Julia and Python get the text.
import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { describe, evaluate } from "../../src/index.ts";
import { variable } from "../../src/program/expression.ts";
import { interpret } from "../../src/program/interpret.ts";

const rounded = (value) =>
  JSON.parse(
    JSON.stringify(describe(value), (_, x) => (typeof x === "number" ? Number(x.toFixed(8)) + 0 : x)),
  );

function byText(name) {
  const { definitions, id } = catalogue.find(name).plasm.read();
  return interpret({ kind: "let", definitions, body: variable(id) }, catalogue);
}

it.each([
  ["ARRAYLINEAR", "<3, <1,0,0.5>>", "CUBOID:<1,2,0.2>"],
  ["ARRAYLINEAR", "<4, <2,0,0>>", "SQUARE:1"],
  ["ARRAYLINEAR", "<2, -3>", "CUBE:1"],
  ["ARRAYGRID", "<<3,2>, <2,-5>>", "CUBE:1"],
  ["ARRAYGRID", "<<2,3,1>, 4>", "SQUARE:1"],
  ["ARRAYGRID", "<3, 2>", "SQUARE:1"],
  ["ARRAYPOLAR", "<5, 2*PI>", "T:1:3:(CUBE:1)"],
  ["ARRAYPOLAR", "<3, -PI/2>", "T:1:3:(SQUARE:1)"],
  ["ARRAYPOLAR", "<1, 1>", "T:1:3:(SQUARE:1)"],
  ["RECTANGLE", "<4, 3>"],
  ["HEXGRID", "<2, 3, 4>"],
  ["ARCTHROUGH", "<<0,0>, <2,1>, <4,0>>", "7"],
  ["ARCTHROUGH", "<<1,0>, <0,-1,2>, <1,1>>", "9"],
  ["ARCTHROUGH", "<<0,0>, <1,0>, <4,0>>", "4"],
  ["HELIX", "<2, 0.5, 2.25>", "12"],
  ["HELIX", "<1, 1, -1.3>", "7"],
])("%s:%s gives the same by its text as by its kernel", async (name, ...args) => {
  const values = await Promise.all(args.map((each) => evaluate(each)));
  const called = (f) => values.reduce((result, value) => result(value), f);
  expect(rounded(called(byText(name)))).toEqual(rounded(called(catalogue.find(name).value)));
});

it("gives the empty shape for a size or a count of 0", async () => {
  const cube = await evaluate("CUBE:1");
  expect(byText("RECTANGLE")([0, 3]).isEmpty).toBe(true);
  expect(byText("HELIX")([1, 1, 0])(12).isEmpty).toBe(true);
  expect(byText("ARRAYLINEAR")([0, 1])(cube).isEmpty).toBe(true);
  expect(byText("ARRAYGRID")([[2, 0], 1])(cube).isEmpty).toBe(true);
  expect(byText("ARRAYPOLAR")([0, 1])(cube).isEmpty).toBe(true);
});
