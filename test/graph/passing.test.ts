import { describe, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { Engine } from "../../src/engine/engine.ts";
import { lineUp, spaceEvenly } from "../../src/graph/align.ts";
import { readGraph, writeGraph } from "../../src/graph/file.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { toProgram } from "../../src/graph/to-program.ts";
import { printPsm } from "../../src/program/print/psm.ts";
import { valueOf } from "../nodes/plasm.ts";

const graphOf = (nodes) => ({
  name: "test",
  nodes,
  functions: {},
  layout: Object.fromEntries(Object.keys(nodes).map((id, at) => [id, [200 * at, 7]])),
});
const operation = (name, inputs, more = {}) => ({ type: "operation", name, inputs, ...more });
const output = (from) => ({ type: "output", main: true, inputs: { value: { from } } });
const reroute = (from) => ({ type: "reroute", inputs: { value: { from } } });
const textOf = (graph) => printPsm(toProgram(graph, catalogue), catalogue);

/** The value of the node `out`, which the engine and the exported text must agree on. */
async function resultOf(graph) {
  const engine = new Engine(catalogue);
  engine.update(graph);
  await engine.run();
  expect(await valueOf(textOf(graph))).toEqual(engine.state("out").value);
  return engine.state("out").value;
}

const scaled = (inputs) =>
  graphOf({
    cube: operation("CUBE", { side: { value: 2 } }, { group: "Parts", preview: "pinned" }),
    bend: reroute("cube"),
    scale: operation(
      "S",
      { axes: { value: 1 }, by: { value: 5 }, shape: { from: "bend" }, ...inputs },
      { bypass: "shape" },
    ),
    other: reroute("scale"),
    volume: operation("MEASURE", { shape: { from: "other" } }),
    out: output("volume"),
  });

describe("a bypassed node", () => {
  it("hands on its input", async () => {
    expect(await resultOf(scaled())).toBe(8);
  });

  it("hands on the first of many inputs, be it spread or not", async () => {
    const port = catalogue.find("SUM").inputs[0][0].name;
    for (const items of [
      [{ value: 3 }, { value: 4 }],
      [{ value: [3, 9], spread: true }, { value: 4 }],
    ]) {
      const sum = operation("SUM", { [port]: { items } }, { bypass: port });
      expect(await resultOf(graphOf({ sum, out: output("sum") }))).toBe(3);
    }
  });

  it("still gives one result for each item", async () => {
    const sum = {
      type: "formula",
      code: "a + b",
      bypass: "a",
      inputs: { a: { value: 1 }, b: { value: [5, 6], each: true } },
    };
    expect(await resultOf(graphOf({ sum, out: output("sum") }))).toEqual([1, 1]);
  });

  it("is the identity while that input is open", async () => {
    const graph = graphOf({
      move: operation("T", { axes: { value: 1 }, by: { value: 5 } }, { bypass: "shape" }),
      use: { type: "formula", code: "MAX:1:(STRUCT:<f, CUBE:2>)", inputs: { f: { from: "move" } } },
      out: output("use"),
    });
    expect(await resultOf(graph)).toBe(2);
  });
});

describe("reroutes, bypasses, groups and previews", () => {
  it("are saved", () => {
    expect(readGraph(writeGraph(scaled()), catalogue)).toEqual({ graph: scaled(), warnings: [] });
  });

  it("outlast an edit of the very line that they are in", () => {
    const before = scaled();
    const after = graphFromText(textOf(before).replace("CUBE:2", "CUBE:3"), "test", catalogue, before);
    expect(after.nodes).toEqual({
      ...before.nodes,
      cube: { ...before.nodes.cube, inputs: { side: { value: 3 } } },
    });
    expect(after.layout).toEqual(before.layout);
  });

  it("never change what applied code means", async () => {
    const graph = scaled({ by: { from: "factor" } });
    const before = graphOf({ factor: { type: "number", label: "factor", value: 5 }, ...graph.nodes });
    const after = graphFromText("MEASURE:(CUBE:3)", "test", catalogue, before);
    expect(await resultOf(after)).toBe(27);
  });

  it("go with the wire that the code takes away", () => {
    const after = graphFromText("MEASURE:(SIMPLEX:3)", "test", catalogue, scaled());
    expect(
      Object.values(after.nodes)
        .map((node) => node.name ?? node.type)
        .sort(),
    ).toEqual(["MEASURE", "SIMPLEX", "output"]);
  });

  it("leave the code as it was, even where a reroute forks", () => {
    const forked = (from, more) =>
      graphOf({
        cube: operation("CUBE", { side: { value: 2 } }),
        ...more,
        list: { type: "list", inputs: { items: { items: [{ from }, { from }] } } },
        out: output("list"),
      });
    const bent = forked("bend", { bend: reroute("cube") });
    expect(textOf(bent)).toBe(textOf(forked("cube")));
    expect(graphFromText(textOf(bent), "test", catalogue, bent).nodes).toEqual(bent.nodes);
  });
});

describe("arranging", () => {
  const one = { type: "number", value: 1 };
  const graph = {
    ...graphOf({ a: one, b: one, c: one }),
    layout: { a: [0, 30], b: [300, 10], c: [1000, 20] },
  };

  it("lines nodes up without letting them overlap", () => {
    expect(lineUp(graph, ["a", "b", "c"], 0, catalogue)).toEqual({ a: [0, 10], b: [300, 10], c: [1000, 10] });
    const { a, b, c } = lineUp(graph, ["a", "b", "c"], 1, catalogue);
    expect([a[0], b[0], c[0]]).toEqual([0, 0, 0]);
    expect(Math.min(c[1] - b[1], a[1] - c[1])).toBeGreaterThan(60);
  });

  it("spaces them evenly between the outermost", () => {
    expect(spaceEvenly(graph, ["c", "a", "b"], catalogue)).toEqual({
      a: [0, 30],
      b: [500, 10],
      c: [1000, 20],
    });
  });
});
