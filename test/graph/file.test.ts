import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { readGraph, writeGraph } from "../../src/graph/file.ts";
import { snap } from "../../src/graph/parameters.ts";
import { operation, output, routes } from "../routes.ts";

const file = (nodes, rest = {}) =>
  JSON.stringify({ format: "plasmflow-graph", version: 1, name: "x", nodes, ...rest });
const number = { type: "number", value: 2 };

it("opens a file with a wire to a port or from a node that is gone, and says what was dropped", () => {
  const { graph, warnings } = readGraph(
    file({ a: number, b: operation("CUBE", { side: "z", size: "a" }) }),
    catalogue,
  );
  expect(graph.nodes.b.inputs).toEqual({});
  expect(warnings.join("\n")).toMatch(/"size" of "Cube" \(b\): it has no such port.*\n.*source z is missing/);
  expect(Object.keys(graph.layout)).toEqual(["a", "b"]);
});

it("breaks a cycle in a file, and says so", () => {
  const { graph, warnings } = readGraph(
    file({ a: operation("SIN", { angle: "b" }), b: operation("COS", { angle: "a" }) }),
    catalogue,
  );
  expect(warnings).toEqual([expect.stringMatching(/cycle/)]);
  expect(graph.nodes.b.inputs).toEqual({ angle: { from: "a" } });
});

it("keeps unknown nodes and fields through saving, and runs what does not need them", async () => {
  const nodes = {
    a: { ...number, shade: "new" },
    b: { type: "hologram", depth: [1, { x: 2 }], label: "mine", inputs: { light: { from: "a" } } },
    c: operation("TELEPORT", { where: "b" }),
    d: output("a"),
  };
  const { graph } = readGraph(file(nodes, { later: true }), catalogue);
  expect(JSON.parse(writeGraph(graph))).toMatchObject({ nodes, later: true });
  expect(await routes.interpreter(graph)).toBe(2);
  expect(() => routes.interpreter({ ...graph, nodes: { ...graph.nodes, d: output("c") } })).toThrow(
    /"TELEPORT" \(c\)|"mine" \(b\)/,
  );
});

it("keeps a port whose name objects inherit", async () => {
  const nodes = {
    a: number,
    f: { type: "formula", code: "constructor + 1", inputs: { constructor: { from: "a" } } },
  };
  expect(await routes.engine(readGraph(file(nodes), catalogue).graph)).toBe(3);
});

it.each([
  [file({ a: number }).slice(0, -9), /line 1, column \d+: .*cut off/],
  ['{\n "format": x }', /line 2, column 12: .*not valid JSON/],
  ["[]", /not a PlasmFlow graph/],
  [file({}, { version: 2 }), /version 2, and needs a newer/],
  [file([]), /at nodes: expected an object/],
  [
    file({ a: { type: "slider", value: "3", min: 0, max: 1 } }),
    /at nodes.a.value: expected number, but found "3"/,
  ],
  [file({ a: { type: "formula" } }), /at nodes.a.code: it is missing/],
  [file({ a: { type: "list", inputs: { items: 3 } } }), /at nodes.a.inputs.items/],
  [file({ a: { ...number, scope: "f" } }), /there is no function f/],
  [file({}, { functions: { f: { label: "f", brackets: [], scope: "f" } } }), /inside itself/],
  [file({}, { functions: { f: { label: "f", brackets: [["a"]] } } }), /not one of its input nodes/],
])("refuses damaged file %#", (text, error) => expect(() => readGraph(text, catalogue)).toThrow(error));

it("steps a slider from its minimum, with no rounding error", () => {
  expect([0, 60, 190, 500].map((value) => snap(value, { min: 45, max: 195, step: 25 }))).toEqual([
    45, 70, 195, 195,
  ]);
  expect(snap(0.31, { min: 0, max: 1, step: 0.1 })).toBe(0.3);
  expect(snap(10, { min: 0, max: 10, step: 4 })).toBe(8);
});
