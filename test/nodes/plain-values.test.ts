import { describe, expect, it, vi } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { operationName } from "../../src/program/curry.ts";
import { PLAIN_VALUES } from "./plain-values.ts";
import { near, valueOf } from "./plasm.ts";

describe.each(Object.entries(PLAIN_VALUES))("%s", (_, cases) => {
  it.each(cases)("%s", async (code, expected) => expect(await valueOf(code)).toEqual(near(expected)));
});

it("knows a polytope whatever made it", async () => {
  const shapes = "<CUBE:1 + T:1:1:(CUBE:1), CUBE:2 - CUBE:1, SIMPLEX:3 & CUBE:2, LAR:(CUBE:1)>";
  expect(await valueOf(`AA:ISPOLYTOPE:${shapes}`)).toEqual([true, false, true, true]);
  expect(await valueOf(`AA:ISSIMPLEX:${shapes}`)).toEqual([false, false, true, false]);
});

it("compares sparse matrices by their entries", async () => {
  const code =
    "DEF d (k) = BOUNDARYMATRIX:k:(CUBE:1); <TRANS:(d:2) EQ COBOUNDARYMATRIX:1:(CUBE:1), d:2 EQ 2 * d:2>";
  expect(await valueOf(code)).toEqual([true, false]);
});

it("logs PRINT to standard error, and passes the value on", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  expect(await valueOf("PRINT:<1,'a'>")).toEqual([1, "a"]);
  expect(log.mock.calls).toEqual([["<1, 'a'>"]]);
  log.mockRestore();
});

it.each([
  ["SEL:3:<1,2>", /no item 3 in the sequence <1, 2>/],
  ["SEL:0:<1,2>", /no item 0 .*Items count from 1/],
  ["FIRST:<>", /at least one item/],
  ["INSL:+:<>", /at least one item/],
  ["SUBSEQ:<1,3>:<1,2>", /no item 3/],
  ["TRANS:<<1,2>,<3>>", /row 1 has 2 items and row 2 has 1/],
  ["SORT:<1,'a'>", /cannot put .* in order/],
  ["FILTER:ID:<1>", /test to give a truth value/],
  ["AS:ID:<1>:2", /make a function/],
  ["CHAR:55296", /code point/],
  ["1 / 0", /divide 1 by zero/],
  ["<1,2> / 0", /by zero/],
  ["1 MOD 0", /by zero/],
  ["<1E308> * 10", /no finite result/],
  ["-8 ** 0.5", /no finite result/],
  ["SQRT:-1", /no finite result for the number -1/],
  ["LN:0", /no finite result/],
  ["FACT:200 + 1", /too large/],
  ["1 + 'a'", /the text 'a'/],
  ["+:<'a'>", /the text 'a'/],
  ["1 + <1>", /all of one kind/],
  ["<1,2> + <1>", /equal lengths/],
  ["<<1,2>> * <<1,2>>", /columns on the left/],
  ["2 * CUBE:1", /the number 2 and a shape/],
  ["UNITVECT:<0,0>", /length 0/],
  ["INV:<<1,2,3>,<4,5,6>,<7,8,9>>", /singular/],
  ["DET:<<1,2>>", /square matrix/],
  ["VECTPROD:<<1,2>,<3,4>>", /3 entries/],
])("refuses %s", (code, message) => expect(valueOf(code)).rejects.toThrow(message));

it.each([
  ["SUM", "ID + 1"],
  ["DIFF", "ID - 1"],
  ["DIFF", "-:ID"],
  ["PROD", "ID * 1"],
  ["DIV", "ID / 1"],
  ["POWER", "ID ** 1"],
  ["CARET", "ID ^ 1"],
  ["SQRT", "SQRT:ID"],
  ["SQR", "SQR:ID"],
  ["AND", "ID AND TT"],
  ["OR", "ID OR TT"],
  ["NOT", "NOT:ID"],
  ["IF", "IF:<ID,ID,ID>"],
  ["CASE", "CASE:<<ISNUM,ID>>"],
])("blames %s, not its caller, for a fault in %s", async (name, code) => {
  const error = await valueOf(`AA:(${code}):<'a'>`).catch((thrown) => thrown);
  expect(error.blame.operation).toBe(operationName(catalogue.find(name)));
});

it.each([
  "1..1E12",
  "RANGE:<1E300,-1E300>",
  "PERMUTATIONS:(1..20)",
  "PERMUTATIONS:(1..200)",
  "CART:(#:40:<0,1>)",
  "POWERSET:(1..40)",
  "FACT:1E9",
  "CHOOSE:<1E9,5E8>",
  "PASCALTRIANGLE:1E5",
  "#:1E10:0",
  "##:1E7:<1,2>",
  "CAT:(#:1E4:(1..1E4))",
  "TRANS:(#:1E4:(1..1E4))",
  "FLATTEN:(#:2:(#:6E6:0))",
  "IDNT:1E5",
  "RANDOM:1:1E10",
])("meets a limit in %s", (code) => expect(valueOf(code)).rejects.toThrow(/limit/));

it.each([
  "DEF f (n) = IF:<LE:0, K:0, 1 + f ~ (ID - 1)>:n",
  "DEF f (n) = IF:<LE:0, K:0, + ~ [K:1, f ~ C:+:-1]>:n",
  "DEF f (n) = CASE:<<LE:0, K:0>, <TT, C:+:1 ~ f ~ - ~ [ID, K:1]>>:n",
  "DEF f (n) = IF:<LE:0, K:0, g>:n; DEF g (n) = C:h:1:(n - 1); DEF h (a, n) = a + f:n",
])("recurses 1,000 deep in %s", async (code) => expect(await valueOf(`${code}; f:1000`)).toBe(1000));
