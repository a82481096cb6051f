import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { countSliders } from "../../src/graph/counts.ts";
import { emptyGraph } from "../../src/graph/document.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { snap } from "../../src/graph/parameters.ts";
import { newOperation } from "../../src/graph/ports.ts";
import { rowsOf } from "../../src/graph/rows.ts";
import { rangeAround, rangeHolding } from "../../src/graph/slider-range.ts";
import { nearName } from "../../src/ui/actions/names.ts";
import { Question } from "../../src/ui/typed-text/question.ts";
import { codeFor } from "../../src/ui/typed-text/field-text.ts";
import { readNumber } from "../../src/ui/typed-text/numbers.ts";

const rowOf = (name, port) =>
  rowsOf(emptyGraph(""), newOperation(catalogue.find(name)), catalogue).find((row) => row.port === port);
const graphOf = (code) => graphFromText(code, "", catalogue);

/** What `read` makes of the text or, if it asks, of each answer. */
function meanings(read, text) {
  try {
    return [read(text)];
  } catch (error) {
    if (!(error instanceof Question)) throw error;
    return error.answers.map((answer) => read(answer.text));
  }
}

describe("commas", () => {
  const number = (text) => readNumber(text, catalogue);

  it.each([
    ["7,500", [7500, 7.5]],
    ["-1,000", [-1000, -1]],
    ["2 * 12,345", [24690, 24.69]],
    ["0,500", [0.5]],
    ["7,50", [7.5]],
    ["7,5000", [7.5]],
    ["1,000,000", [1e6]],
    ["1,234.5", [1234.5]],
  ])("in the number %s mean %j", (text, expected) => {
    expect(meanings(number, text)).toEqual(expected);
  });

  it("never misread a number as the page prints it", () => {
    const printed = fc.tuple(fc.integer({ min: -1e9, max: 1e9 }), fc.constantFrom(1, 10, 100));
    const isRead = ([digits, scale]) =>
      meanings(number, (digits / scale).toLocaleString("en"))[0] === digits / scale;
    fc.assert(fc.property(printed, isRead), { seed: 1 });
  });

  it.each([
    ["CUBOID", "sides", "6,4", ["6.4", "<6, 4>"]],
    ["CUBOID", "sides", "1,500", ["1500", "1.500", "<1, 500>"]],
    ["CUBOID", "sides", "1,5, 2,5", ["<1.5, 2.5>", "<1, 5, 2, 5>"]],
    ["CUBOID", "sides", "1,500; 2", ["<1500, 2>", "<1.500, 2>"]],
    ["CUBOID", "sides", "[1,5; 2]", ["<1.5, 2>"]],
    ["CUBOID", "sides", "2 * w,3", ["<2 * w,3>"]],
    ["CUBOID", "sides", "0,5", ["0.5"]],
    ["CUBOID", "sides", "6,4,3", ["<6, 4, 3>"]],
    ["CUBOIDGRID", "counts", "6,4", ["<6, 4>"]],
    ["T", "axes", "1,2", ["<1, 2>"]],
    ["ADDDOOR", "at", "100,200", ["<100, 200>"]],
    ["CUBE", "side", "6,4", ["6.4"]],
    ["CUBE", "side", "6,400", ["6400", "6.400"]],
    ["NAMEROOMS", "which", "4,5", ["<4, 5>"]],
  ])("in %s › %s, %s is one of %j", (name, port, text, expected) => {
    expect(meanings((each) => codeFor(rowOf(name, port), each), text)).toEqual(expected);
  });
});

it.each([
  ["NAMEROOMS", "which", "Hall", "'Hall'"],
  ["PICKROOMS", "which", "living room, Bedroom 2, 3", "<'living room', 'Bedroom 2', 3>"],
  ["PICKROOMS", "which", "<Küche; 'Hall'>", "<'Küche', 'Hall'>"],
  ["PICKROOMS", "which", "Ann's room", "'Ann''s room'"],
  ["PICKROOMS", "which", "(4, 5)", "<<4, 5>>"],
  ["PICKROOMS", "which", "n - 1", "n - 1"],
  ["PICKROOMS", "which", "1..3", "1..3"],
  ["EDGESBETWEEN", "those", "outside", "'outside'"],
  ["PICKLAYERS", "layers", "A-WALL, Doors", "<'A-WALL', 'Doors'>"],
  ["COLOR", "color", "RED", "RED"],
])("reads the names in %s › %s: %s", (name, port, text, code) => {
  expect(codeFor(rowOf(name, port), text)).toBe(code);
});

describe("a slider's range", () => {
  const decimal = fc
    .tuple(fc.integer({ min: -1e7, max: 1e7 }), fc.nat(5))
    .map(([n, e]) => Number(`${n}e-${e}`));

  it("holds whatever is typed, and every value that it held before", () => {
    const steps = fc.constantFrom(0.1, 0.25, 1, 25);
    const law = fc.property(decimal, steps, fc.nat(8), (value, step, level) => {
      const before = { min: 3, max: 3 + 8 * step, step };
      const [after, held] = [rangeHolding(value, before), snap(3 + level * step, before)];
      expect([snap(value, after), snap(held, after)]).toEqual([value, held]);
    });
    fc.assert(law, { seed: 1 });
  });

  it("holds the value that the slider is made from", () => {
    fc.assert(
      fc.property(decimal, (value) => snap(value, rangeAround(value)) === value),
      { seed: 1 },
    );
  });

  it.each([
    [0.7, undefined, { min: 0, max: 10, step: 0.1 }],
    [2400, undefined, { min: 0, max: 5000, step: 1 }],
    [250000, undefined, { min: 0, max: 500000, step: 1 }],
    [636800, undefined, { min: 636300, max: 637300, step: 1 }],
    [636800, [636770.2, 636834.9], { min: 636770, max: 636835, step: 0.1 }],
  ])("around %d in %j is %j", (value, extent, range) => {
    expect(rangeAround(value, extent)).toEqual(range);
  });
});

it.each([
  ["N:a:b", "a"],
  ["N:(2 * a + 1):b", "a"],
  ["CUBOIDGRID:<a, b - 1>", "a,b"],
  ["CUBOID:<a, b>", ""],
  ["N:(FLOOR:(a / b)):1", ""],
  ["N:(a / b):1", ""],
  ["DEF f (m, x) = N:m:x; f:<b + 1, a>", "b"],
  ["DEF f (x) = N:a:x; f:b", "a"],
  ["PICKROOMS:<<a, b>>:(CUBOID:<5,5>)", ""],
])("the counts of %s are %j", (code, names) => {
  const graph = graphOf(`DEF a = 2; % slider 0..9 %\nDEF b = 3; % slider 0..9 %\n${code}`);
  expect(
    [...countSliders(graph, catalogue)]
      .map((id) => graph.nodes[id].label)
      .sort()
      .join(),
  ).toBe(names);
});

it.each([
  ["hieght", "height"],
  ["Widt", "width"],
  ["depth", undefined],
  ["stepY", undefined],
  ["width2", undefined],
  ["w", undefined],
])("%s is near %s", (name, near) => {
  const graph = graphOf("DEF height = 1; DEF width = 1; DEF stepX = 1; DEF h = 1; 0");
  expect(nearName(graph, undefined, name)).toBe(near);
});
