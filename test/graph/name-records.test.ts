import { describe, expect, it } from "vitest";
import { catalogue as builtIn } from "../../nodes/catalogue.ts";
import { readGraph, writeGraph } from "../../src/graph/file.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { recordNames } from "../../src/graph/name-records.ts";
import { openPorts } from "../../src/graph/ports.ts";
import { toProgram } from "../../src/graph/to-program.ts";
import { Catalogue } from "../../src/program/catalogue.ts";
import { parse } from "../../src/program/parse.ts";
import { printPsm } from "../../src/program/print/psm.ts";
import { run } from "../../src/program/run.ts";
import { catalogueOf, HYPOT, node } from "../packs.ts";

const extras = catalogueOf({ extras: [HYPOT] });
const FARNESS = node("FARNESS", { apply: (a, b) => Math.abs(a - b) });
/** A later release, which has these nodes built in. */
const release = (...nodes) =>
  new Catalogue([...builtIn.definitions, ...nodes.map(({ definition }) => definition)]);

const fileOf = (nodes) => ({ format: "plasmflow-graph", version: 1, name: "Test", nodes });
const valueOf = async (graph, catalogue) => run(toProgram(graph, catalogue), catalogue);
const output = (from) => ({ type: "output", main: true, inputs: { value: { from } } });

describe.each([
  ["a node", { type: "operation", name: "HYPOT", inputs: { a: { from: "three" }, b: { value: 4 } } }],
  ["a Formula", { type: "formula", code: "HYPOT:<x, 4>", inputs: { x: { from: "three" } } }],
  ["an inline value", { type: "operation", name: "ABS", inputs: { x: { code: "HYPOT:<3, 4>" } } }],
])("a graph that calls a pack from %s", (_, caller) => {
  const written = fileOf({ three: { type: "number", value: 3 }, caller, out: output("caller") });
  const saved = writeGraph(readGraph(written, extras).graph);

  it("records the pack, and runs with it", async () => {
    expect(JSON.parse(saved)).toMatchObject({
      packs: ["extras"],
      nodes: { caller: { uses: { HYPOT: "extras" } } },
    });
    const { graph, warnings } = readGraph(saved, extras);
    expect([await valueOf(graph, extras), warnings]).toEqual([5, []]);
  });

  it.each([
    ["without the pack", builtIn],
    [
      "in a release that has taken the name",
      release(node("HYPOT", { inputs: [FARNESS.definition.inputs[0].slice(1)], apply: () => 0 })),
    ],
  ])("opens %s as a placeholder that names it, and is saved as it came", async (_title, catalogue) => {
    const { graph, warnings } = readGraph(saved, catalogue);
    expect([writeGraph(recordNames(graph, catalogue)), warnings]).toEqual([saved, []]);
    await expect(valueOf(graph, catalogue)).rejects.toThrow(
      /\(caller\): HYPOT needs the pack “extras”, which is not loaded/,
    );
  });

  it("takes the node from a pack of another name, and says so", async () => {
    const renamed = catalogueOf({ maths: [HYPOT] });
    const { graph, warnings } = readGraph(saved, renamed);
    expect(warnings).toEqual([
      "HYPOT was saved from the pack “extras”, and now comes from the pack “maths”.",
    ]);
    expect(await valueOf(graph, renamed)).toBe(5);
  });
});

it("records the packs of a graph made from text, and forgets one that is no longer called", () => {
  const graph = graphFromText("DEF side = HYPOT:<3,4>; CUBE:side", "Test", extras);
  expect(JSON.parse(writeGraph(graph)).packs).toEqual(["extras"]);
  expect(writeGraph(graphFromText("DEF side = 5; CUBE:side", "Test", extras, graph))).not.toContain("extras");
});

describe.each([
  ["a pack", catalogueOf({ extras: [FARNESS] })],
  ["a release", release(FARNESS)],
])("when %s adds FARNESS", (_, later) => {
  it.each(["farness", "FARNESS"])(
    "a stored Formula's open port %s stays a port, also in its text",
    async (name) => {
      const twice = { type: "formula", code: `2 * ${name} + pi * 0` };
      const map = { type: "formula", code: "AA:f:<1, 2>", inputs: { f: { from: "twice" } } };
      const first = readGraph(fileOf({ twice, map, out: output("map") }), later);
      const { graph, warnings } = readGraph(writeGraph(first.graph), later);
      expect([first.warnings, warnings]).toEqual([[], []]);
      expect(openPorts(graph, graph.nodes.twice, later).map((port) => port.name)).toEqual([name]);
      expect(await valueOf(graph, later)).toEqual([2, 4]);
      expect(await run(parse(printPsm(toProgram(graph, later), later), later).program, later)).toEqual([
        2, 4,
      ]);
    },
  );

  it("a Formula written afterwards calls the node, in any letter case", async () => {
    const nodes = { map: { type: "formula", code: "AA:farness:<<1, 4>>" }, out: output("map") };
    const saved = writeGraph(recordNames({ name: "Test", nodes, functions: {}, layout: {} }, later));
    expect(await valueOf(readGraph(saved, later).graph, later)).toEqual([3]);
    await expect(valueOf(readGraph(saved, builtIn).graph, builtIn)).rejects.toThrow("FARNESS");
  });
});
