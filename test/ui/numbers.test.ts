import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { withDecimalPoint } from "../../src/ui/typed-text/commas.ts";
import { readNumber } from "../../src/ui/typed-text/numbers.ts";

it.each([
  ["0,5", 0.5],
  [",5", 0.5],
  [" -1,25 ", -1.25],
  ["+3", 3],
  ["1e-3", 0.001],
  ["PI/4", Math.PI / 4],
  ["2 * (0,5 + 1)", 3],
  ["sqrt(16)", 4],
])("reads %j in a number field", (text, value) => {
  expect(readNumber(text, catalogue)).toBe(value);
});

it.each(["", "two", "1,2,3", "1 +", "1/0", "<1>", "'1'", "CUBE:1", "DEF f (x) = f:x; f:1"])(
  "refuses %j",
  (text) => {
    expect(() => readNumber(text, catalogue)).toThrow();
  },
);

it.each(["<0,5>", "mod(7,2)", "'0,5'", "1,2,3"])("leaves the commas of %s alone", (text) => {
  expect(withDecimalPoint(text)).toBe(text);
});
