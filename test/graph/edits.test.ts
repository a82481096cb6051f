import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { emptyGraph, wiredInto } from "../../src/graph/document.ts";
import { applyEdit } from "../../src/graph/edits.ts";
import { readGraph, writeGraph } from "../../src/graph/file.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { record, redo, startHistory, undo } from "../../src/graph/history.ts";

const edited = (graph, ...edits) => edits.reduce((each, edit) => applyEdit(each, edit, catalogue), graph);
const graphOf = (nodes, functions = {}) => ({
  name: "test",
  nodes,
  functions,
  layout: Object.fromEntries(Object.keys(nodes).map((id) => [id, [0, 0]])),
});
const one = { type: "number", value: 1 };
const listOf = (...values) => ({
  type: "list",
  inputs: { items: { items: values.map((value) => ({ value })) } },
});
const item = (index) => ({ node: "list", port: "items", index });

describe("edits", () => {
  it("give back the same graph when they change nothing", () => {
    const graph = graphOf({ a: one, list: listOf(1, 2) });
    for (const edit of [
      { type: "update", id: "a", changes: { value: 1, label: undefined } },
      { type: "update", id: "gone", changes: { value: 2 } },
      { type: "move", positions: { a: [0, 0], gone: [5, 5] } },
      { type: "fill", slot: item(0), filling: { value: 1 } },
      { type: "reorder", slot: item(1), to: 1 },
      { type: "remove", ids: ["gone"] },
      { type: "describe", changes: { name: "test" } },
    ]) {
      expect(edited(graph, edit)).toBe(graph);
    }
  });

  it("leave the meaning untouched when a node moves", () => {
    const graph = graphOf({ a: one });
    const moved = edited(graph, { type: "move", positions: { a: [3, 4] } });
    expect(moved.layout.a).toEqual([3, 4]);
    expect(moved.nodes).toBe(graph.nodes);
  });

  it("append, replace, reorder and remove the inputs of a many-input port", () => {
    const graph = graphOf({ list: listOf(1, 2, 3) });
    const after = (edit) => edited(graph, edit).nodes.list;
    expect(after({ type: "fill", slot: item(3), filling: { value: 4 } })).toEqual(listOf(1, 2, 3, 4));
    expect(after({ type: "fill", slot: item(1), filling: { value: 9 } })).toEqual(listOf(1, 9, 3));
    expect(after({ type: "fill", slot: item(1) })).toEqual(listOf(1, 3));
    expect(after({ type: "reorder", slot: item(0), to: 2 })).toEqual(listOf(2, 3, 1));
    expect(after({ type: "reorder", slot: item(2), to: 0 })).toEqual(listOf(3, 1, 2));
  });

  it("keep a whole sequence as a spread item when another joins it", () => {
    const graph = graphOf({ a: listOf(1), list: { type: "list", inputs: { items: { from: "a" } } } });
    const { items } = edited(graph, { type: "fill", slot: item(1), filling: { value: 2 } }).nodes.list.inputs;
    expect(items).toEqual({ items: [{ from: "a", spread: true }, { value: 2 }] });
  });

  it("keep the wires of the names that stay in a formula", () => {
    const inputs = { width: { from: "a" }, depth: { value: 2 } };
    const graph = graphOf({ a: one, f: { type: "formula", code: "width * depth", inputs } });
    const next = edited(graph, { type: "update", id: "f", changes: { code: "Width + height2" } });
    expect(next.nodes.f.inputs).toEqual({ width: { from: "a" } });
  });

  it("spread a node into Assemble for as long as it runs for each item", () => {
    const items = { items: [{ from: "cube" }] };
    const graph = graphOf({
      cube: { type: "operation", name: "CUBE", inputs: { side: { value: [1, 2] } } },
      whole: { type: "operation", name: "STRUCT", inputs: { items } },
      list: { type: "list", inputs: { items } },
    });
    const fill = (flags) => ({
      type: "fill",
      slot: { node: "cube", port: "side" },
      filling: { value: [1, 2], ...flags },
    });
    const each = edited(graph, fill({ each: true }));
    expect(each.nodes.whole.inputs.items).toEqual({ items: [{ from: "cube", spread: true }] });
    expect(each.nodes.list).toEqual(graph.nodes.list);
    expect(edited(each, fill({}))).toEqual(graph);
  });

  it("allow one main output", () => {
    const graph = graphOf({ a: { type: "output", main: true }, b: { type: "output" } });
    expect(edited(graph, { type: "main", id: "b" }).nodes).toEqual({
      a: { type: "output" },
      b: { type: "output", main: true },
    });
  });

  it("keep a function's brackets and its calls in step with its inputs", () => {
    const graph = graphOf(
      {
        x: { type: "input", label: "x", scope: "f" },
        out: { type: "output", scope: "f" },
        call: { type: "call", function: "f", inputs: { x: { value: 1 } } },
      },
      { f: { label: "f", brackets: [["x"]] } },
    );
    const added = edited(graph, {
      type: "add",
      id: "y",
      node: { type: "input", label: "y", scope: "f" },
      at: [0, 0],
    });
    expect(added.functions.f.brackets).toEqual([["x", "y"]]);
    const removed = edited(added, { type: "remove", ids: ["x"] });
    expect(removed.functions.f.brackets).toEqual([["y"]]);
    expect(removed.nodes.call.inputs).toEqual({ y: { code: "", waiting: "" } });
    expect(edited(graph, { type: "remove", ids: ["f"] })).toEqual(graphOf({}));
  });

  it("leave nothing dangling, whatever is removed", () => {
    const text = `DEF size = 2; % slider 1..5 %
      DEF outer (a)(b) = inner:a * b WHERE inner (c) = CUBOID:<c, size, a>, unused = CUBE:size END;
      DEF whole = STRUCT:<part, T:1:size:part> WHERE part = outer:1:(QUOTE:<1>) END;`;
    const graph = graphFromText(text, "test", catalogue);
    const removable = Object.keys(graph.nodes).filter(
      (id) => !["input", "output"].includes(graph.nodes[id].type),
    );
    const law = fc.property(fc.subarray([...removable, ...Object.keys(graph.functions)]), (ids) => {
      const next = edited(graph, { type: "remove", ids });
      expect(readGraph(writeGraph(next), catalogue).warnings).toEqual([]);
      expect(Object.keys(next.layout).sort()).toEqual(Object.keys(next.nodes).sort());
      expect(
        Object.values(next.nodes)
          .flatMap(wiredInto)
          .filter((id) => !(id in next.nodes)),
      ).toEqual([]);
    });
    fc.assert(law, { seed: 1, numRuns: 100 });
  });
});

describe("history", () => {
  const [a, b, c, d] = ["a", "b", "c", "d"].map(emptyGraph);

  it("makes one step of a gesture, and another of the next", () => {
    const [first, second] = [Symbol(), Symbol()];
    const history = record(record(record(startHistory(a), b, first), c, first), d, second);
    expect(undo(history).present).toBe(c);
    expect(undo(undo(history)).present).toBe(a);
    expect(redo(redo(undo(undo(history)))).present).toBe(d);
  });

  it("starts a new step after an undo, and forgets what could be redone", () => {
    const drag = Symbol();
    const history = record(undo(record(record(startHistory(a), b), c, drag)), d, drag);
    expect(history).toMatchObject({ past: [a, b], present: d, future: [] });
  });

  it("stays put at either end", () => {
    const history = startHistory(a);
    expect(undo(history)).toBe(history);
    expect(redo(history)).toBe(history);
  });
});
