import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { placeMissing } from "../../src/graph/layout.ts";
import { examples, graphOf, operation, output, psmOf, routes } from "../routes.ts";
import { randomGraph } from "./random-graph.ts";
import {
  changedNodes,
  expectApplyMeans,
  expectOneValueChanged,
  withNumberChanged,
  withWordCopied,
} from "./text-edits.ts";

const runs = {
  seed: Number(process.env.SEED ?? 12),
  numRuns: Number(process.env.RUNS ?? 80),
  endOnFailure: true,
};
const applied = (graph, text) => graphFromText(text, graph.name, catalogue, graph);
const replaced = (graph, from, to) => {
  expect(psmOf(graph)).toMatch(from);
  return applied(graph, psmOf(graph).replace(from, to));
};
const formula = (code, inputs) => ({ type: "formula", code, inputs, group: "Table" });
const legs = { from: "legs" };

const table = placeMissing(
  graphOf({
    legs: { type: "slider", label: "leg height", value: 0.7, min: 0, max: 10, step: 0.1 },
    legSides: formula("<0.05,0.05,   h>", { h: legs }),
    leg: operation("CUBOID", { sides: "legSides" }, { preview: "hidden" }),
    top: operation("CUBOID", { sides: [1.05, 0.65, 0.04] }),
    lift: formula("<0, 0, legs>", { legs }),
    moved: operation("T", { axes: [1, 2, 3], by: "lift", shape: "top" }, { group: "Table" }),
    whole: operation("STRUCT", { items: ["leg", "moved"] }),
  }),
  catalogue,
);

describe("applying edited text changes only what the text changed:", () => {
  it("a value", () => {
    const after = replaced(table, "1.05", "1.25");
    expectOneValueChanged(table, after);
    expect(after.nodes.top.inputs.sides).toEqual({ value: [1.25, 0.65, 0.04] });
  });

  it("a Formula, which stays one and keeps its ports", () => {
    const after = replaced(table, "<0.05, 0.05,", "<0.05, 0.06, 2 *");
    expect(changedNodes(table, after)).toEqual(["legSides"]);
    expect(after.nodes.legSides).toEqual(formula("<0.05, 0.06, 2 * h>", { h: legs }));
  });

  it("a slider, whose name text must respell", () => {
    expect(replaced(table, "0.7;", "0.9;").nodes).toEqual({
      ...table.nodes,
      legs: { ...table.nodes.legs, value: 0.9 },
    });
  });

  it("the line of an Output whose name is that of the operation in it", () => {
    const size = operation("VOLUME", { shape: "cube" });
    const graph = graphOf({
      cube: operation("CUBE", { side: 2 }),
      size,
      out: output("size", { label: "volume" }),
    });
    const before = placeMissing(graph, catalogue);
    expectOneValueChanged(before, replaced(before, "CUBE:2", "CUBE:3"));
  });

  it("a name", () => {
    const after = replaced(table, /legHeight/g, "tall");
    expect(after).toEqual({
      ...table,
      nodes: { ...table.nodes, legs: { ...table.nodes.legs, label: "tall" } },
    });
  });

  it.each([
    ["an operation put around a part", /CUBOID:<1.05.*?>/, "S:1:2:($&)", "moved", 1],
    ["an item put before the others", "STRUCT:<", "STRUCT:<CUBE:1, ", "whole", 1],
    ["two items swapped", /(CUBOID:<0.05.*?>),\s*(T:.*\))/s, "$2, $1", "whole", 0],
  ])("%s", (_, from, to, user, added) => {
    const after = replaced(table, from, to);
    expect(changedNodes(table, after).filter((id) => id in table.nodes)).toEqual([user]);
    expect(Object.keys(after.nodes)).toHaveLength(Object.keys(table.nodes).length + added);
    expect(after.layout).toMatchObject(table.layout);
  });

  it("a part that gets a name of its own", () => {
    const after = applied(
      table,
      `DEF slab = CUBOID:<1.05,0.65,0.04>;\n${psmOf(table).replace(/CUBOID:<1.05.*?>/, "slab")}`,
    );
    expect(after).toEqual({
      ...table,
      nodes: { ...table.nodes, top: { ...table.nodes.top, label: "slab" } },
    });
  });

  it("another operation, which takes the place and the group of the old one", () => {
    const after = replaced(table, "T:<1,2,3>", "S:<1,2,3>");
    expect(after).toEqual({
      ...table,
      nodes: { ...table.nodes, moved: { ...table.nodes.moved, name: "S" } },
    });
  });

  it("the order of a function's parameters, though its call reads the same", async () => {
    const before = graphFromText("DEF less (a, b) = a - b; less:<5, 2>", "Test", catalogue);
    const after = replaced(before, "(a, b)", "(b, a)");
    expect([await routes.engine(after), after.layout]).toEqual([-3, before.layout]);
  });

  it("a source of unfinished work, which then waits", () => {
    const nodes = { ...table.nodes, draft: formula("x +", { x: { from: "spare" } }), out: output("whole") };
    const before = placeMissing(
      graphOf({ spare: operation("CUBE", { side: 2 }, { label: "spare" }), ...nodes }),
      catalogue,
    );
    expect(replaced(before, /DEF spare.*/, "").nodes.draft.inputs).toEqual({
      x: { code: "", waiting: "spare" },
    });
  });

  it("a wire that would close a cycle with one that a bypass hides", () => {
    const nodes = { ...table.nodes, moved: { ...table.nodes.moved, bypass: "shape", label: "slab" } };
    const after = replaced({ ...table, nodes }, "<0, 0, legHeight>", "<0, 0, VOLUME:slab>");
    expect(after.nodes.moved.inputs.by).toEqual({ code: "", waiting: "Formula" });
  });

  it.each(examples)("a number of $file", ({ graph }) => {
    for (const which of [0, 7, 19, 42]) {
      const text = withNumberChanged(psmOf(graph), which);
      expectOneValueChanged(graph, applied(graph, text));
    }
  });

  it("any number of a random graph", () => {
    const law = fc.property(randomGraph, fc.nat(), (plain, which) => {
      const graph = placeMissing(plain, catalogue);
      const text = withNumberChanged(psmOf(graph), which);
      const after = applied(graph, text);
      expectOneValueChanged(graph, after);
      expect(psmOf(after)).not.toBe(psmOf(graph));
    });
    fc.assert(law, runs);
  });
});

it("gives a graph that means the text, however unlike the graph's own it is", async () => {
  const law = fc.asyncProperty(
    randomGraph,
    randomGraph,
    fc.nat(),
    fc.nat(),
    async (plain, other, from, to) => {
      const graph = placeMissing(plain, catalogue);
      await expectApplyMeans(graph, psmOf(other));
      await expectApplyMeans(graph, withWordCopied(psmOf(graph), from, to));
    },
  );
  await fc.assert(law, runs);
});
