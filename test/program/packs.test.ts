import { execFileSync, spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { catalogue as builtIn } from "../../nodes/catalogue.ts";
import * as library from "../../src/node.ts";
import { Catalogue } from "../../src/program/catalogue.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { parse } from "../../src/program/parse.ts";
import { printJavaScript } from "../../src/program/print/javascript.ts";
import { printJulia } from "../../src/program/print/julia/julia.ts";
import { printPython } from "../../src/program/print/python/python.ts";
import { run } from "../../src/program/run.ts";
import { catalogueOf, HYPOT, node } from "../packs.ts";
import { julia, python } from "./print/scripts.ts";

const { CUBE, evaluate, measure, port, type } = library;

const DIAGONAL = node("DIAGONAL", {
  plasm: "DEF square (x) = x * x; DEF DIAGONAL (a, b) = SQRT:(square:a + square:b);",
});
const ROUNDTRIP = node("ROUNDTRIP", {
  plasm: "DEF square (x) = x; DEF ROUNDTRIP (a, b) = square:a + b + DIAGONAL:<a, b>;",
  uses: [DIAGONAL],
});
const LIFTED = node("LIFTED", {
  inputs: [[port.axis("axis", 3), port.numbers("by", 1)], [port.shape("shape")]],
  output: type.shape,
  plasm: "DEF LIFTED (axis, by)(shape) = T:axis:(2 * by):shape;",
});
const WRAPPED = node("WRAPPED", { plasm: "DEF WRAPPED = HYPOT;", uses: [HYPOT] });
const BOTH = node("BOTH", { apply: (a, b) => a + b, plasm: "DEF BOTH (a, b) = b + a;" });
const nodes = [HYPOT, DIAGONAL, ROUNDTRIP, LIFTED, WRAPPED, BOTH];
const catalogue = catalogueOf({ extras: nodes });
const programOf = (code) => parse(code, catalogue).program;

describe("a pack's node", () => {
  it("is a checked function, and a name in text", async () => {
    expect([HYPOT([3, 4]), ROUNDTRIP([5, 12])]).toEqual([5, 30]);
    expect(await evaluate("AA:hypot:<<3,4>, <8,15>>", { nodes })).toEqual([5, 17]);
    await expect(evaluate("HYPOT:<3,'x'>", { nodes })).rejects.toThrow(
      /column 1: Hypot › b: expected a number/,
    );
    await expect(evaluate("HYPOT:<3,4>")).rejects.toThrow("HYPOT is not defined");
  });

  it("in PLaSM gets its arguments as they were written, not as a kernel would", () => {
    expect(library.boundingBox(LIFTED([1, 5])(CUBE(1))).min[0]).toBe(10);
    expect(() => LIFTED([0, 5])).toThrow("Lifted › axis: expected a whole number from 1 up");
  });

  it("in PLaSM fails at the user's place, under its own name", async () => {
    const RATIO = node("RATIO", { plasm: "\n\nDEF RATIO (a, b) = a / b;" });
    await expect(evaluate("1 +\n RATIO:<1,0>", { nodes: [RATIO] })).rejects.toThrow(
      /^line 2, column 2: Ratio: .*zero/,
    );
  });

  it("may recurse deeply, in PLaSM or through a function of the user's", async () => {
    const inputs = [[port.function("f"), port.number("x")]];
    const CALL = node("CALL", { inputs, apply: (f, x) => f(x) });
    const COUNT = node("COUNT", {
      plasm: "DEF COUNT (n, s) = IF:<K:(EQ:<n,0>), K:s, more>:0 WHERE more (x) = COUNT:<n - 1, s + 1> END;",
    });
    const down = "DEF down (n) = IF:<K:(EQ:<n,0>), K:0, more>:0 WHERE more (x) = 1 + CALL:<down, n - 1> END;";
    expect(await evaluate(`${down} <down:3000, COUNT:<3000,0>>`, { nodes: [CALL, COUNT] })).toEqual([
      3000, 3000,
    ]);
  });

  it.each([
    [() => undefined, "its result is undefined, but should be a number"],
    [() => NaN, "its result is NaN"],
    [() => [1, [{}]], "its result holds a JavaScript object"],
    [async () => 1, "apply cannot be async"],
    [() => "five", "does not fit its output type: expected a number, but got the text 'five'"],
    [(a) => a.b.c, "the code of FAULTY threw TypeError"],
    [() => JSON.parse("{"), "threw SyntaxError"],
  ])("that misbehaves gives an error that names it: %#", async (apply, message) => {
    const failure = await evaluate("FAULTY:<1,2>", { nodes: [node("FAULTY", { apply })] }).catch(
      (error) => error,
    );
    expect(failure).toBeInstanceOf(library.PlasmError);
    expect(failure.message).toContain("Faulty: ");
    expect(failure.message).toContain(message);
  });
});

const apply = () => 1;

it.each([
  [{ apply, title: undefined }, "title is missing"],
  [{ apply, sumary: "" }, "there is no field sumary. Did you mean summary?"],
  [{ apply, name: "Odd" }, "must be capital letters"],
  [{ apply, aliases: ["S4"] }, "S4 is a word of the language"],
  [{ apply, inputs: [port.number("a")] }, "inputs must hold an array of ports for each argument"],
  [{ apply, inputs: [[port.number("a"), port.text("a")]] }, "two ports are named a"],
  [{ apply, inputs: [[port.count("a", -1)]] }, "the initial value of the port a: expected a whole number"],
  [{ apply, inputs: [[port.optional(port.number("a")), port.number("b")]] }, "the optional port a"],
  [{ apply, output: "number" }, "output must be a type"],
  [{}, "give apply, a function, or plasm"],
  [{ apply: 3 }, "apply must be a function"],
  [{ plasm: "DEF OTHER (a, b) = a;" }, "in plasm, it has no DEF ODD"],
  [{ plasm: "DEF ODD (a, b, c) = a;" }, "bracket 1 has 3 parameters, but the node has 2 ports"],
  [{ plasm: "DEF ODD (a, b) = HYPOT:<a, b>;" }, "list it in uses"],
  [{ plasm: "DEF ODD (a, b) = (a;" }, "in plasm, line 1, column"],
])("refuses a wrong declaration: %#", (fields, message) => {
  expect(() => node("ODD", fields)).toThrow(/^defineNode of O/);
  expect(() => node("ODD", fields)).toThrow(message);
});

it.each([
  [{ a: HYPOT }, "its default export is not an array"],
  [{ a: [HYPOT, CUBE] }, "item 2 of its default export is not a node"],
  [{ a: [node("BLOCK", { apply, aliases: ["CUBE"] })] }, "the name CUBE is taken by a built-in node"],
  [{ a: [HYPOT], b: [node("HYPOT", { apply })] }, "the name HYPOT is taken by a node of the pack a"],
  [{ a: [HYPOT, HYPOT] }, "taken by another node of this pack"],
  [{ a: [ROUNDTRIP] }, "ROUNDTRIP uses DIAGONAL"],
])("refuses a wrong pack: %#", (packs, message) => expect(() => catalogueOf(packs)).toThrow(message));

it("imports a node by its name where the pack exports that, and otherwise from the default export", () => {
  const program = programOf("DEF hypot = 1; CUBE:(DIAGONAL:<hypot, ROUNDTRIP:<3,4>>)");
  const partly = catalogueOf({ extras: nodes }, { DIAGONAL });
  expect(printJavaScript(program, partly, false).split("\n").slice(0, 5)).toEqual([
    'import { CUBE, packNode } from "plasmflow";',
    'import { DIAGONAL } from "./extras.js";',
    'import $pack1 from "./extras.js";',
    "",
    'const ROUNDTRIP = packNode($pack1, "ROUNDTRIP");',
  ]);
});

describe.each([
  [julia, printJulia],
  [python, printPython],
])("the $0.language export", ({ faultsOf }, print) => {
  it("carries the nodes that are defined in PLaSM", () => {
    const text = print(
      programOf("DEF square = 2; LIFTED:<3, ROUNDTRIP:<3, BOTH:<square, 2>>>:(CUBE:1)"),
      catalogue,
    );
    expect(faultsOf(text)).toEqual([]);
  });

  it("refuses any other by name, also inside one that is", () => {
    for (const code of ["HYPOT:<3,4>", "WRAPPED:<3,4>"])
      expect(() => print(programOf(code), catalogue)).toThrow(
        /^line 1, column 1: Hypot: it cannot be exported/,
      );
  });
});

it.skipIf(spawnSync("python3", ["--version"]).error)("gives the same value from Python", () => {
  const text = printPython(programOf("DEF square = 2; ROUNDTRIP:<3, BOTH:<square, 2>> * square"), catalogue);
  expect(text).toContain("return b + a");
  // Arithmetic needs only these two names of pyplasm's.
  const names = "ISFUN=callable, ISSEQ=lambda x: isinstance(x, list)";
  const input = `import sys, types\nsys.modules["pyplasm"] = types.ModuleType("pyplasm")\nvars(sys.modules["pyplasm"]).update(${names})\n${text}`;
  expect(Number(execFileSync("python3", ["-"], { input, encoding: "utf8" }))).toBeCloseTo(
    (3 + 4 + 5) * 2,
    12,
  );
});

it("lets a built-in node be defined in PLaSM, with nothing more for any export", async () => {
  const { definitions, defineNode } = defineFamily("primitives");
  const PAVER = defineNode({
    name: "PAVER",
    title: "Paver",
    summary: "A square slab.",
    inputs: [[port.number("side", 1)]],
    output: type.shape,
    plasm: "DEF PAVER (side) = CUBOID:<side, side, 0.25>;",
    example: "PAVER:4",
  });
  const next = new Catalogue([...builtIn.definitions, ...definitions]);
  const { program } = parse("PAVER:4", next);
  expect([measure(PAVER(2)), measure(await run(program, next))]).toEqual([1, 4]);
  expect(printJavaScript(program, next, false)).toContain('import { PAVER } from "plasmflow"');
  expect([julia.faultsOf(printJulia(program, next)), python.faultsOf(printPython(program, next))]).toEqual([
    [],
    [],
  ]);
});
