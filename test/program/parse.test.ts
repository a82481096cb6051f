import { describe, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { evaluate } from "../../src/index.ts";
import { parse } from "../../src/program/parse.ts";

describe("the grammar", () => {
  it.each([
    ["1 + 2 * 3 ** 2", 19],
    ["2 ** 3 ** 2", 64],
    ["8 - 3 - 2 + 1", 4],
    ["24 / 4 / 2 * 3", 9],
    ["DEF n = 4; 1 .. n - 1", [1, 2, 3]],
    ["1..3", [1, 2, 3]],
    ["<.5, 1E-2, 2.e1>", [0.5, 0.01, 20]],
    ["2 * +:<1,2>", 6],
    ["DEF n = 5; <n-1, n -1, n - -1>", [4, 4, 6]],
    ["7 MOD -3", -2],
    ["DEF v = <1,2>; <-v, -(1 + 2), -<3>>", [[-1, -2], -3, [-3]]],
    ["-2 ** 2", 4],
    ["-:3", -3],
    ["[+,-,*,/]:<6,2>", [8, 4, 12, 3]],
    ["DEF f (a,b)(c) = a * b + c; f(2, 3)(4)", 10],
    ["<1> AR(2)", [1, 2]],
    ["2 (C:+:1 ~ *) 3", 7],
    ["S2:<5,6>", 6],
    ["MEASURE:(@1:(CUBE:1))", 12],
    ["DEF größe? = 2; GRÖßE?", 2],
    ["(SQR ∼ SQR):2 −\u00a01", 15],
    ["⟨‘a’, ’it’’s'⟩", ["a", "it's"]],
    ["<'', '50%', 'a\r\nb'>", ["", "50%", "a\nb"]],
    ["DEF class = 1; class", 1],
  ])("reads %s", async (code, value) => expect(await evaluate(code)).toEqual(value));

  it.each([
    ["<1,2", /line 1, column 5: expected a comma, or > to close the < of line 1, column 1/],
    ["1 +\r\n\r\n  ;", /line 3, column 3: expected a value/],
    ["1 % open", /column 3: this comment never ends/],
    ["'open", /no closing quote/],
    ['"text"', /single quotes/],
    ["1 $ 2", /character \$/],
    ["1E999", /too large/],
    ["DEF f (a, A) = 1; 1", /two parameters are named A/],
    ["DEF a = b WHERE b = 1; a", /a comma or END/],
    ["CLASS Table (a::IsInt) = 1", /classic CLASS form/],
    ["2 # 3", /found #/],
    ["CUBOID<1,2>", /To apply CUBOID, put a colon after it$/],
    ["CUBE 1", /To apply CUBE, put a colon/],
    ["side = 2; CUBE:side", /A definition starts with DEF/],
    ["1 == 2", /write a EQ b/],
    ["1 < 2", /write LT:b:a/],
    ["// a cube\nCUBE:1", /between percent signs/],
    ["# a unit cube\nCUBE 1", /between percent signs/],
    ["DEF width = 1;\n widht", /line 2, column 2: widht is not defined. Did you mean width\?/],
    ["DEF unused = nowhere; 1", /nowhere is not defined/],
    [`${"(".repeat(5000)}1${")".repeat(5000)}`, /nesting limit/],
    ["DEF a = 1; % slider 1-9 %", /column 12: a slider comment reads like/],
    ["DEF a = 1; % slider 9..1 %", /range 9..1 is empty/],
    ["DEF b = 1; DEF a = b; % slider 1..9 %", /plain value/],
  ])("refuses %s", async (code, error) => expect(evaluate(code)).rejects.toThrow(error));

  it("warns of a signed base, and of a definition that replaces another", () => {
    const { warnings } = parse("DEF x = 1;\nDEF X = 2; -x ** 2", catalogue);
    expect(warnings.map(({ message }) => message).join()).toMatch(/sign binds tighter.*X replaces/);
  });

  it("warns where a name in capitals may be meant for the library's, which a name of the user's hides", () => {
    const warningsOf = (code) => parse(code, catalogue).warnings.map(({ message }) => message);
    expect(warningsOf("DEF f (r) = R:<1,2>:r; 1")).toEqual([expect.stringMatching(/^R is your r here/)]);
    expect(warningsOf("DEF f (R, size) = R * Size; DEF width = 1; WIDTH")).toEqual([]);
  });

  it("reads sliders, parameters and outputs from comments", () => {
    const text = `% Title %
      DEF a = PI / 2; % slider -1..2*PI step 0.5 %
      % About b. %
      DEF b = TRUE; % parameter %
      DEF c = 2; % output % % About c. %`;
    expect(parse(text, catalogue).program).toMatchObject({
      comment: "Title",
      definitions: [
        {
          value: { value: Math.PI / 2 },
          role: { kind: "parameter", range: { min: -1, max: 2 * Math.PI, step: 0.5 } },
        },
        { comment: "About b.", role: { kind: "parameter" } },
        { comment: "About c.", role: { kind: "output" } },
      ],
    });
  });
});

describe("the meaning", () => {
  it.each([
    ["is the last bare expression", "1; 2; DEF a = 3", 2],
    ["is else the last value defined", "DEF a = 3; DEF f (x) = x; LOADLIB:'curves'", 3],
    ["takes the later of two definitions", "DEF a = 1; DEF b = a; DEF a = 2; b", 2],
    ["never evaluates what is not needed", "DEF bad = 1 / 0; DEF f (x) = x WHERE worse = bad END; f:1", 1],
    ["has lexical scope", "DEF x = 1; DEF f (y) = x; DEF g (x) = f:0; g:2", 1],
    ["lets a parameter hide a library name", "DEF f (r) = SIZE:1:(ROTATE:<1,2>:0:(CUBE:r)); f:2", 2],
    [
      "keeps symbols and shorthands for the library",
      "DEF SUM = 0; DEF SEL = 0; DEF CONS = 0; [S1, +]:<1,2>",
      [1, 3],
    ],
    ["lets a check use an earlier bracket", "DEF f (a)(b::LT:a) = a - b; f:3:1", 2],
    ["recurses 1,000 deep", "DEF f (n::IsInt) = IF:<C:EQ:0, K:0, ID + f ~ (ID - K:1)>:n; f:1000", 500500],
  ])("%s", async (_, code, value) => expect(await evaluate(code)).toEqual(value));

  it("evaluates a chain of 20,000 definitions", async () => {
    const chain = Array.from({ length: 20_000 }, (_, index) => `DEF a${index + 1} = a${index} + 1;`);
    expect(await evaluate(`DEF a0 = 0; ${chain.join("\n")}`)).toBe(20_000);
  });

  it.each([
    ["DEF a = b + 1; DEF b = c; DEF c = a; a", /a needs itself, in the cycle a → b → c → a/],
    ["DEF f (x) = a; DEF a = f:1; a", /a needs itself/],
    [
      "DEF f (count::IsIntPos) = 1;\nf:-1",
      /line 2, column 1: f › count: the number -1 does not pass ISINTPOS/,
    ],
    ["DEF f (a,b) = 1; f:<1,2,3>", /f: expected a sequence of 2 items, but got the sequence <1, 2, 3>/],
    ["1 + CUBOID:<1,'two'>", /column 5: Cuboid › sides: expected .*, but item 2 is the text 'two'/],
    ["SIN:1:2", /is not a function/],
    ["T:1:2:CUBE:1", /but got a function. Is an argument missing, or brackets/],
    ["SQRT:-1", /-1/],
    ["DEF f (x) = x", /no result/],
    ["DEF f (n) = f:(n + 1); f:0", /recursion.*limit/],
    ["DEF f (n) = AA:f:<n, n>; f:0", /recursion.*limit/],
    ["1..1E12", /sequence limit/],
  ])("refuses %s", async (code, error) => expect(evaluate(code)).rejects.toThrow(error));

  it("takes parameters and gives outputs by name", async () => {
    const code = "DEF rows = 2; % slider 1..9 % DEF seats = 4 * rows; % output % rows";
    expect(await evaluate(code, { parameters: { ROWS: 3 }, output: "seats" })).toBe(12);
    await expect(evaluate(code, { parameters: { row: 3 } })).rejects.toThrow(
      /no parameter named row. Did you mean rows/,
    );
    await expect(evaluate(code, { parameters: { rows: "x" } })).rejects.toThrow(/takes a number/);
  });
});
