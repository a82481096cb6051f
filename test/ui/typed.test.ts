import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { emptyGraph } from "../../src/graph/document.ts";
import { readInline } from "../../src/graph/inline.ts";
import { newOperation } from "../../src/graph/ports.ts";
import { rowsOf } from "../../src/graph/rows.ts";
import { codeFor, itemNames, textFor } from "../../src/ui/typed-text/field-text.ts";

const rowOf = (name, port) =>
  rowsOf(emptyGraph(""), newOperation(catalogue.find(name)), catalogue).find((row) => row.port === port);

it.each([
  ["T", "by", "1, 2, 3", [1, 2, 3]],
  ["T", "by", "1,2,3", [1, 2, 3]],
  ["T", "by", "0, 1", [0, 1]],
  ["T", "by", "0,5", 0.5],
  ["T", "by", "1 2.5 -3", [1, 2.5, -3]],
  ["T", "by", "0,5; 2", [0.5, 2]],
  ["T", "by", "{1, 2}", [1, 2]],
  ["T", "by", "(1, 2)", [1, 2]],
  ["T", "by", "(1,2)", [1, 2]],
  ["T", "by", "[1,2]", [1, 2]],
  ["T", "axes", "z", 3],
  ["R", "axes", "x, Z", [1, 3]],
  ["ROTN", "axis", "0,1", [0, 1]],
  [
    "POLYLINE",
    "points",
    "<0,0>, <1,2>",
    [
      [0, 0],
      [1, 2],
    ],
  ],
  ["CUBE", "side", "0,5", 0.5],
])("reads the %s › %s of %j", (name, port, text, value) => {
  expect(readInline(codeFor(rowOf(name, port), text), catalogue)).toEqual({ value });
});

it("leaves functions, and makes no sequence where none fits", () => {
  expect(codeFor(rowOf("MAP", "function"), "[S1, S2]")).toBe("[S1, S2]");
  expect(() => readInline(codeFor(rowOf("CUBE", "side"), "1, 2"), catalogue)).toThrow();
});

it("names axes, and the items that go with them", () => {
  expect(textFor(rowOf("T", "axes"), { value: [1, 3, 4, 12] })).toBe("<x, z, 4, 12>");
  expect(textFor(rowOf("ROTN", "axis"), { value: [0, 0, 1] })).toBe("<0, 0, 1>");
  expect(itemNames(rowOf("T", "by"), [3, 1, 4])).toEqual(["z", "x", "3"]);
  expect(itemNames(rowOf("LOCATE", "steps"), undefined)).toEqual(["1", "2", "3"]);
});
