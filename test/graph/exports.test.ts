import { describe, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { parametersOf, snap } from "../../src/graph/parameters.ts";
import { toProgram } from "../../src/graph/to-program.ts";
import { describe as described, evaluate } from "../../src/index.ts";
import { parse } from "../../src/program/parse.ts";
import { printJavaScript } from "../../src/program/print/javascript.ts";
import { near } from "../nodes/plasm.ts";
import {
  examples,
  graphOf,
  javaScriptOf,
  loadModule,
  operation,
  outcome,
  output,
  psmOf,
  routes,
  runEngine,
} from "../routes.ts";
import { overlaps } from "./overlaps.ts";

const list = (ids) => ({ type: "list", inputs: { items: { items: ids.map((from) => ({ from })) } } });

async function expectEverywhere(graph, value) {
  for (const [name, route] of Object.entries(routes))
    expect(await outcome(route, graph), name).toEqual(value);
}

describe("an export", () => {
  it("has distinct, legal names where labels clash, or are keywords or library names", async () => {
    const labels = [
      "a",
      "a",
      "A",
      "END",
      "class",
      "CUBE",
      "cube",
      "MEASURE",
      "S1",
      "2 x",
      "",
      "defaults",
      "check",
      "__proto__",
      "a\n*/",
      "TRUE",
    ];
    const nodes = Object.fromEntries(
      labels.map((label, index) => [`n${index}`, { type: "slider", value: index, min: 0, max: 20, label }]),
    );
    const graph = graphOf({
      ...nodes,
      cube: operation("CUBE", { side: "n2" }, { label: "cube" }),
      volume: operation("MEASURE", { shape: "cube" }, { label: "measure" }),
      first: operation("SEL", { position: 1, items: [7] }),
      all: list([...Object.keys(nodes), "volume", "first"]),
    });
    await expectEverywhere(graph, [...labels.keys(), 8, 7]);
  });

  it.each(["it's", '"quoted"', "back\\slash\\", "100%", "a\nb\r\nc\r", "${x} `y`", "</script>", "\u2028’\0"])(
    "keeps the text %j, as a value, a parameter and a comment",
    async (value) => {
      const nodes = {
        a: { type: "text", value, comment: value },
        b: { type: "text", value, parameter: true, comment: value },
      };
      await expectEverywhere({ ...graphOf({ ...nodes, all: list(["a", "b"]) }), comment: value }, [
        value,
        value,
      ]);
    },
  );

  it.each([
    [
      [[1, 2], [], [3]],
      [2, 0, 1],
    ],
    [[], []],
  ])("agrees with its graph on each of %j", (value, lengths) =>
    expectEverywhere(graphOf({ a: operation("LEN", { items: { value, each: true } }) }), lengths),
  );

  it.each([
    [[1, 2], [10, 20], {}, [11, 22]],
    [[1, 2], [10, 20], { cross: true }, [11, 21, 12, 22]],
    [[1, 2], [10], {}, "error"],
    [[], [], {}, []],
    [[1], [], { cross: true }, []],
  ])("pairs or crosses %j and %j as its graph does", (a, b, rest, sums) => {
    const inputs = { a: { value: a, each: true }, b: { value: b, each: true } };
    return expectEverywhere(graphOf({ sum: { type: "formula", code: "a + b", inputs, ...rest } }), sums);
  });

  it.each([
    ["DEF n = 0; DEF part = 1 / n; DEF f (i) = i * part; AA:f:(1..n)", []],
    ["DEF f (n) = IF:<ISZERO, K:1, g>:n WHERE before = f:(n - 1), g (m) = m * before END; f:5", 120],
    ["DEF half (n::IsInt) = n / 2; half:(FACT:20)", 1216451004088320000],
    ["DEF even (n) = IF:<ISZERO, K:TRUE, odd ~ (ID - 1)>:n; DEF odd (n) = NOT:(even:n); even:3", false],
    ["DEF f (n::IsInt) = IF:<C:EQ:0, K:0, ID + f ~ (ID - K:1)>:n; f:1000", 500500],
  ])("is as lazy and as exact in JavaScript as %s", (text, value) => {
    expect(loadModule(printJavaScript(parse(text, catalogue).program, catalogue, false)).design()).toEqual(
      value,
    );
  });

  it("names a shared result once, and is plain calls into the library", () => {
    const graph = graphOf({
      size: { type: "slider", label: "Seat width", value: 2, min: 1, max: 5 },
      seat: operation("CUBE", { side: "size" }, { label: "seat" }),
      moved: operation("T", { axes: 1, by: "size", shape: "seat" }),
      pair: operation("STRUCT", { items: ["seat", "moved"] }),
      result: output("pair"),
    });
    expect(javaScriptOf(graph)).toBe(`import { CUBE, STRUCT, T } from "plasmflow";

export const defaults = {
  seatWidth: 2, // 1 to 5
};

export default function design(parameters = {}) {
  const { seatWidth } = { ...defaults, ...parameters };

  const seat = CUBE(seatWidth);

  return STRUCT([seat, T(1)(seatWidth)(seat)]);
}
`);
  });

  it("computes a named output only when it is read", () => {
    const text = "DEF n = 0; % slider 0..9 % DEF share = 1 / n; % output % n + 1";
    const { design, outputs } = loadModule(printJavaScript(parse(text, catalogue).program, catalogue, false));
    expect([design(), outputs({ n: 4 }).share]).toEqual([1, 0.25]);
    expect(() => outputs().share).toThrow(/zero|finite/);
  });
});

describe.each(examples)("$file", ({ graph, warnings }) => {
  const sliders = parametersOf(graph).filter(([, node]) => node.type === "slider");

  it("opens whole and tidy, with sliders and a note", () => {
    expect([warnings, overlaps(graph)]).toEqual([[], []]);
    expect(sliders.length).toBeGreaterThan(0);
    expect(Object.values(graph.nodes).map(({ type }) => type)).toContain("note");
  });

  it.each([undefined, 0.1, 0.4])(
    "agrees with its JavaScript and its text, with the sliders at %s",
    async (share) => {
      const moved = sliders.map(([id, node]) => {
        const value = share === undefined ? node.value : snap(node.min + share * (node.max - node.min), node);
        return [id, { ...node, value }];
      });
      const labelOf = (id) => toProgram(graph, catalogue).definitions.find((each) => each.id === id).label;
      const parameters = Object.fromEntries(moved.map(([id, { value }]) => [labelOf(id), value]));
      const wanted = described(
        await runEngine({ ...graph, nodes: { ...graph.nodes, ...Object.fromEntries(moved) } }),
      );
      expect(wanted.measure).toBeGreaterThan(0);
      const close = { ...wanted, box: near(wanted.box, 9), measure: near(wanted.measure, 7) };
      expect(described(await loadModule(javaScriptOf(graph)).design(parameters))).toEqual(close);
      expect(described(await evaluate(psmOf(graph), { parameters }))).toEqual(close);
    },
  );
});
