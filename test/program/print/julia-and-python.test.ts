import { execFileSync, spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { catalogue } from "../../../nodes/catalogue.ts";
import { toProgram } from "../../../src/graph/to-program.ts";
import { VERSION_1_NAMES } from "../../../src/graph/version1-names.ts";
import { operationName } from "../../../src/program/curry.ts";
import { apply, library, literal, sequence, variable } from "../../../src/program/expression.ts";
import { asExpression, libraryNamesIn } from "../../../src/program/traverse.ts";
import { randomGraph } from "../../graph/random-graph.ts";
import { examples } from "../../routes.ts";
import { describeShared, readShared } from "../../shared.ts";
import { julia, python } from "./scripts.ts";

const GROUPS =
  "combinators sequences numbers predicates vectors primitives transforms assembly curves surfaces properties topology".split(
    " ",
  );
/** These are all exported. A later node is exported if it has a definition in PLaSM, and otherwise refused. */
const isClassic = ({ name, group }) => VERSION_1_NAMES.has(name) && GROUPS.includes(group);
const LACKING = { julia: ["TEXTURE"], python: ["GETPROPERTY", "TOPOS"] };

const AWKWARD_TEXT = 'a "quote" \\ \\n $x $(exit()) 100% {b} #= \'\'\' """\r\n\t\0\u202e é 😀';
const LABELS = [
  "end",
  "lambda",
  "CUBE",
  "cube",
  "Cube",
  "2 sides",
  "a\n# b",
  '"); exit(); ("',
  "",
  "_",
  "lazy",
  "args",
  "µ",
  "μ",
  "高さ",
  "design",
];

/** Every label is a parameter, and the result lists their values and the awkward text. */
const AWKWARD = {
  comment: "coding: ascii\r=# exit()\u2028exit() \u202e",
  definitions: LABELS.map((label, index) => ({
    id: `p${index}`,
    label,
    value: literal(index),
    role: { kind: "parameter" },
    comment: "one\nexit()",
  })),
  statements: [],
  result: { value: sequence([...LABELS.map((_, index) => variable(`p${index}`)), literal(AWKWARD_TEXT)]) },
};

describe.each([julia, python])("the $language export", ({ language, print, faultsOf }) => {
  const expectSound = (program, title) => expect(faultsOf(print(program)), title).toEqual([]);

  it("is checked by a reader that finds faults", () => {
    expect(faultsOf("x = helper(1)\ny = (x")).toEqual(
      expect.arrayContaining(["a syntax error", "helper is not defined"]),
    );
  });

  describeShared("of the conformance cases", () => {
    it.each(["core", "language", "topology"])("writes every case of %s.json that has a value", (file) => {
      for (const each of JSON.parse(readShared(`conformance/${file}.json`))) {
        if ("expect" in each) expectSound(each.code ?? readShared(`conformance/${each.file}`), each.name);
      }
    });
  });

  it.each(examples)("writes the example $file, unless it needs more than PLaSM", ({ graph }) => {
    const program = toProgram(graph, catalogue);
    const nodes = [...libraryNamesIn(asExpression(program))].map((name) => catalogue.find(name));
    if (nodes.every((node) => node.plasm || isClassic(node))) expectSound(program);
    else expect(() => print(program)).toThrow(/node ".*cannot be exported/);
  });

  it.each(GROUPS)("writes every node of the %s, called or as a value", (group) => {
    const nodes = catalogue.definitions.filter(
      (node) => node.group === group && isClassic(node) && !LACKING[language].includes(node.name),
    );
    for (const { example } of nodes) expectSound(example, example);
    // Beside a node that makes concave cells, one that counts cells is refused unless it is plain what it gets.
    const values = nodes.filter(
      ({ name }) =>
        !/^(SUBCOMPLEX|UNION|DIFFERENCE|XOR|MKLAR|SECTION|SOLIDIFY|SELECTATOMS|ARRANGE..|.*INTERSECTION)$/.test(
          name,
        ),
    );
    expectSound(`<${values.map(({ name }) => name).join(", ")}>`);
  });

  it("writes every other node that is defined in PLaSM, and refuses the rest by name", () => {
    for (const node of catalogue.definitions.filter((each) => !isClassic(each))) {
      if (node.plasm) expectSound(node.name, node.name);
      else if (node.inputs.length > 0)
        expect(() => print(node.name), node.name).toThrow(`${operationName(node)}: it cannot be exported`);
    }
  });

  it("writes random graphs", () => {
    for (const graph of fc.sample(randomGraph, { seed: 1, numRuns: 25 }))
      expectSound(toProgram(graph, catalogue));
  });

  it("keeps awkward labels, comments and text from becoming code", () => {
    const text = print(AWKWARD);
    expect(faultsOf(text)).toEqual([]);
    expect(new Set(text.match(/^ {4}\S+(?==\d+,$)/gm)).size).toBe(LABELS.length);
    expect(text.split(/\r|\n|\u2028/).filter((line) => /^\s*(=# )?exit\(/.test(line))).toEqual([]);
  });

  it("defines nothing where the target's own names are right", () => {
    const text = print(
      "DEF width = 2; % slider 1..5 % STRUCT:<CUBOID:<width, 1, 1>, T:3:1, CUBE:(width / 2)>",
    );
    expect(text).toContain("return STRUCT([CUBOID([width, 1, 1]), T(3)(1), CUBE(width / 2)])");
    expect(text).not.toContain("does differently");
  });

  it.each([
    ["T", "T:(4 / 2):1:(CUBE:1)"],
    ["CUBOID", "CUBOID:5"],
    ["CUBE", "DEF side = 1; % slider 0..5 % CUBE:side"],
    ["CUBOID", "DEF none = 0; CUBOID:<none, 2>"],
    ["CUBOID", "CUBOID:<>"],
    ["QUOTE", "QUOTE:<-1>"],
    ["INTERVALS", "INTERVALS:-2:4"],
    ["DIM", "DIM:(S:3:0:(CUBE:1))"],
    ["MKPOL", "MKPOL:<<<0,0>,<1,0>,<0,1>>, <<1,2,3,1>>, <<1>>>"],
    ["STRUCT", "STRUCT:(##:0:<CUBE:1>)"],
    ["ISEVEN", "ISEVEN:2"],
    ["NOT", "NOT:TRUE"],
    ["ROTN", "ROTN:<1,<0,0,-1>>:(CUBE:1)"],
  ])("defines its own %s for %s", (name, code) => {
    expect(print(code)).toMatch(new RegExp(`^(def |function )?${name}\\(`, "m"));
  });

  it.each([
    ["LOADCLOUD:'scan.las'", /line 1, column 1: .*LOADCLOUD.* cannot be exported/],
    ["COUNTS:(T:1:1:(CUBE:2 - CUBE:1))", /COUNTS.* convex pieces/],
    ["SUBCOMPLEX:1:<1,2>:(CUBE:1)", /SUBCOMPLEX.* another order/],
    ...LACKING[language].map((name) => [
      `${name}:'a':(CUBE:1)`,
      new RegExp(`${name}.* cannot be exported`, "i"),
    ]),
  ])("refuses %s, naming the node", (code, message) => expect(() => print(code)).toThrow(message));
});

describe("Julia", () => {
  it("escapes what a string would interpolate or lose", () => {
    expect(julia.print(AWKWARD)).toContain(
      String.raw`"a \"quote\" \\ \\n \$x \$(exit()) 100% {b} #= ''' \"\"\"\r\n\t\u0000\u202e ` + 'é 😀"',
    );
  });

  it("keeps a truth value beside a number, and takes no integer to a negative power", () => {
    expect(julia.print("DEF n = -1; <TRUE, 2 ** n>")).toContain("Any[true, float(2)^n]");
  });

  it("pairs values by its own C and INSL only where one may be a truth value", () => {
    expect(julia.print("C:ID:TRUE:2")).toContain("f(Any[a, b])");
    expect(julia.print("INSL:S1:<TRUE, 2>")).toMatch(/^INSL\(f\) =/m);
    expect(julia.print("INSL:BIGGER:(C:ID:1:2)")).not.toContain("does differently");
  });

  it("never assigns to a name of an enclosing function", () => {
    const text = julia.print("DEF a = 1; DEF f (x) = <a, a> WHERE a = <x> END; <f:2, a>");
    expect(text.match(/^ +a = /gm)).toHaveLength(1);
  });
});

describe.skipIf(spawnSync("python3", ["-V"]).status !== 0)(
  "Python, run without pyplasm (needs python3)",
  () => {
    function result(program) {
      const runner = `import json, sys, types
sys.modules["pyplasm"] = stub = types.ModuleType("pyplasm")
stub.T = stub.R = None
scope = {"__name__": "design", "AA": lambda f: lambda items: [f(x) for x in items]}
exec(sys.stdin.buffer.read(), scope)
print(json.dumps(scope["design"]()))`;
      return JSON.parse(
        execFileSync("python3", ["-c", runner], { input: python.print(program), encoding: "utf8" }),
      );
    }

    it("gives back awkward text, and each parameter's own value", () => {
      expect(result(AWKWARD)).toEqual([...LABELS.keys(), AWKWARD_TEXT]);
    });

    it("brackets operators as PLaSM groups them", () => {
      expect(
        result("DEF a = 2; <-a ** 2, 2 ** 3 ** 2, 9 - (4 - 1), 8 / (4 / a), -(1 + a) * 2, 2 ** -1>"),
      ).toEqual([4, 64, 6, 4, -6, 0.5]);
    });

    it("moves and turns the empty shape", () => {
      expect(result("R:<1,2>:1:(T:1:2:(STRUCT:(AA:STRUCT:<>)))")).toBe(null);
    });

    it("leaves alone a definition that is never needed", () => {
      expect(result("DEF bad = 1 / 0; DEF f (x) = bad; AA:f:<>")).toEqual([]);
    });

    it("gives each function made in a loop its own item", () => {
      const fn = (id, body) => ({ kind: "function", parameters: [{ id, label: id }], body });
      const constants = apply(library("AA"), fn("x", fn("unused", variable("x"))), literal([1, 2]));
      const value = apply(library("AA"), fn("f", apply(variable("f"), literal(0))), constants);
      expect(result({ definitions: [], statements: [], result: { value } })).toEqual([1, 2]);
    });
  },
);
