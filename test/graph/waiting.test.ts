import { describe, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { copyInto } from "../../src/graph/copy.ts";
import { emptyGraph, idSupply } from "../../src/graph/document.ts";
import { applyEdit } from "../../src/graph/edits.ts";
import { readGraph, writeGraph } from "../../src/graph/file.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { resultNode } from "../../src/graph/parameters.ts";
import { graphOf, operation, output, routes } from "../routes.ts";

const edited = (graph, ...edits) => edits.reduce((each, edit) => applyEdit(each, edit, catalogue), graph);
const read = (text) => graphFromText(text, "Test", catalogue);
const idOf = ({ nodes, functions }, label) =>
  Object.entries({ ...nodes, ...functions }).find(([, each]) => each.label === label)[0];
const without = (graph, label) => edited(graph, { type: "remove", ids: [idOf(graph, label)] });
const reopened = (graph) => readGraph(writeGraph(graph), catalogue).graph;
const slider = { type: "slider", label: "a", value: 3, min: 0, max: 9 };

async function expectWaiting(graph, message) {
  for (const route of Object.values(routes))
    await expect(async () => route(reopened(graph))).rejects.toThrow(message);
}

describe("a deleted value", () => {
  it.each([
    ["an input", "MEASURE:(CUBE:a)", 27],
    ["an item", "MEASURE:(CUBOID:<1, a, 2>)", 6],
    ["a Formula", "a * a + 1", 10],
    ["a function that refers to it", "DEF f (x) = x * a; f:2", 6],
    ["a function within a function", "DEF f (x) = g:x WHERE g (y) = y + a END; f:2", 5],
  ])("stays in %s", async (_, text, value) => {
    const graph = without(read(`DEF a = 3; % slider 0..9 %\n${text}`), "a");
    expect(await routes.engine(reopened(graph))).toBeCloseTo(value);
  });

  it("goes past reroutes, which could not show it", () => {
    const bend = { type: "reroute", inputs: { value: { from: "a" } } };
    const graph = graphOf({ a: slider, bend, cube: operation("CUBE", { side: "bend" }) });
    expect(without(graph, "a").nodes).toEqual({ cube: operation("CUBE", { side: 3 }) });
  });

  it("does not hand its place in a variant to a new slider", () => {
    const graph = { ...graphOf({ n1: slider }), variants: [{ name: "Tall", settings: { n1: 9 } }] };
    expect(idSupply(without(graph, "a"))()).toBe("n2");
  });
});

describe("an input that loses any other source waits, by every route and after saving", () => {
  it.each([
    ["that has a default", "DEF a = <1, 2, 1 + 2>; CUBOID:a", /"Cuboid".*sides is waiting.*in place of a$/],
    ["that could be open", "DEF a = CUBE:1; STRUCT:<T:1:2:a, CUBE:2>", /"Translate".*shape is waiting/],
    ["that is the first item", "DEF a = CUBE:2; DIFFERENCE:<a, CUBE:1>", /"Difference".* 1 is waiting/],
    ["in a function, from a reference", "DEF a = CUBE:1; DEF f (x) = T:1:x:a; f:2", /shape is waiting/],
    ["in a function, from its input", "DEF f (a, b) = CUBOID:<a, b>; f:<2, 3>", /items 1 is waiting/],
    ["from a function", "DEF a (x) = CUBE:x; MEASURE:(a:2)", /shape is waiting.*in place of a$/],
  ])("%s", (_, text, message) => expectWaiting(without(read(text), "a"), message));

  it("until it is filled or opened", async () => {
    const graph = without(read("DEF a = 1 + 1; DEF b = SQR:a; b"), "a");
    const [node] = [idOf(graph, "b")];
    const slot = { node, port: Object.keys(graph.nodes[node].inputs)[0] };
    expect(await routes.psm(edited(graph, { type: "fill", slot, filling: { value: 5 } }))).toBe(25);
    expect((await routes.engine(edited(graph, { type: "fill", slot })))(4)).toBe(16);
  });

  it("and stays the result of a graph with no Output", () => {
    const graph = graphOf({
      a: operation("CUBE", { side: 1 }, { label: "a" }),
      count: operation("SQR", {}),
      moved: operation("T", { axes: 1, by: 1, shape: "a" }),
      other: operation("CUBE", { side: 2 }),
    });
    expect(resultNode(without(graph, "a"))).toBe("moved");
  });

  it("as does a call whose function gains an input, unless it was open already", async () => {
    const graph = read("DEF f (x) = x + 1; DEF open = AA:f; f:2");
    const node = { type: "input", label: "y", scope: idOf(graph, "f") };
    const grown = edited(graph, { type: "add", id: "y", node, at: [0, 0] });
    await expectWaiting(grown, /y is waiting for a wire or a value$/);
    expect(Object.values(grown.nodes).filter(({ inputs }) => inputs?.y)).toHaveLength(1);
  });
});

it("unwiring by hand leaves a slider's value, and never a default or a shifted operand", () => {
  const graph = graphOf({
    a: slider,
    sum: { type: "formula", code: "1 + 1" },
    cube: operation("CUBE", { side: "a" }),
    other: operation("CUBE", { side: "sum" }),
    moved: operation("T", { axes: 1, by: 1, shape: "cube" }),
    cut: operation("DIFFERENCE", { shapes: ["cube", "other"] }),
    whole: operation("STRUCT", { items: ["cube", "other"] }),
  });
  const unwired = (node, port, index?) =>
    edited(graph, { type: "disconnect", slot: { node, port, index } }).nodes[node].inputs[port];
  expect(unwired("cube", "side")).toEqual({ value: 3 });
  expect(unwired("other", "side")).toEqual({ code: "", waiting: "Formula" });
  expect(unwired("cut", "shapes", 0).items).toEqual([{ code: "", waiting: "Cube" }, { from: "other" }]);
  expect(unwired("moved", "shape")).toBeUndefined();
  expect(unwired("whole", "items", 0).items).toEqual([{ from: "other" }]);
});

it("a copy without its sources holds their values, or waits", () => {
  const graph = graphOf({
    a: slider,
    cube: operation("CUBE", { side: 1 }),
    moved: operation("T", { axes: 1, by: "a", shape: "cube" }),
    result: output("moved"),
  });
  const copy = copyInto(graph, ["moved"], emptyGraph(""), undefined, catalogue);
  expect(copy.graph.nodes[copy.ids.get("moved")].inputs).toEqual({
    axes: { value: 1 },
    by: { value: 3 },
    shape: { code: "", waiting: "Cube" },
  });
});
