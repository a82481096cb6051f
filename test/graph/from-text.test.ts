import { describe, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { readGraph, writeGraph } from "../../src/graph/file.ts";
import { readFormula } from "../../src/graph/formula.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { graphOf, operation, output, psmOf, routes } from "../routes.ts";
import { overlaps } from "./overlaps.ts";

const convert = (text, previous?) => graphFromText(text, "Test", catalogue, previous);

const STAIR = `% A stair. %

DEF steps = 4; % slider 1..20 step 1 %

% One step, 100％ oak. %
DEF tread = CUBOID:<1, depth, 0.1>
WHERE
  % Deeper when there are few. %
  depth = 1 + 1 / steps
END;

DEF lifted (r::ISINT) = T:3:(0.2 * r):(ROTATE:<1,2>:r:tread);
DEF height = 0.2 * steps; % output %

% The whole flight. %
STRUCT:(AA:lifted:(1..steps))
`;

describe("text to graph", () => {
  it("keeps names, comments and WHERE on the way back", () => {
    expect(psmOf(convert(STAIR))).toBe(STAIR);
  });

  it("makes sliders, subgraphs and real nodes, with only arithmetic in formulas", () => {
    const graph = convert(STAIR);
    const nodes = Object.values(graph.nodes);
    expect(nodes).toContainEqual({ type: "slider", label: "steps", value: 4, min: 1, max: 20, step: 1 });
    expect(Object.values(graph.functions).map(({ label }) => label)).toEqual(["lifted"]);
    expect(nodes.flatMap(({ code }) => code ?? []).toSorted()).toEqual([
      "0.2 * r",
      "0.2 * steps",
      "1 + 1 / steps",
    ]);
  });

  it("closes no cycle of wires for a value that needs itself, and reports it when it runs", async () => {
    const graph = convert("DEF a = b + 1; DEF b = 2 * a; a");
    expect(readGraph(writeGraph(graph), catalogue).warnings).toEqual([]);
    await expect(routes.engine(graph)).rejects.toThrow(/needs itself/);
  });

  it("lays nodes out apart, with every wire running to the right", () => {
    const graph = convert(STAIR);
    expect(overlaps(graph)).toEqual([]);
    for (const [id, node] of Object.entries(graph.nodes)) {
      for (const { from } of Object.values(node.inputs ?? {}).flatMap((input) => input.items ?? input)) {
        if (from) expect(graph.layout[from][0]).toBeLessThan(graph.layout[id][0]);
      }
    }
  });

  it("brings back open ports, each ports and choices from the text that they export", () => {
    const graph = graphOf({
      list: operation("INTSTO", { to: 3 }),
      pairs: operation(
        "BIGGER",
        { a: { from: "list", each: true }, b: { value: [2, 5], each: true } },
        { cross: true },
      ),
      least: operation("ISLT", { bound: 4 }),
      all: operation("FILTER", { test: "least", items: "pairs" }),
      choice: { type: "choice", inputs: { test: { value: true }, yes: { from: "all" }, no: { value: 0 } } },
      result: output("choice"),
    });
    const back = convert(psmOf(graph));
    const sorts = ({ nodes }) =>
      Object.values(nodes)
        .map(({ type, name, cross }) => `${type} ${name} ${cross}`)
        .toSorted();
    expect([back.functions, sorts(back)]).toEqual([{}, sorts(graph)]);
  });
});

describe("applying edited text", () => {
  const tidy = convert(STAIR);
  const scattered = Object.keys(tidy.nodes).map((id, index) => [id, [index * 400, (index % 3) * 500]]);
  const before = {
    ...tidy,
    nodes: { ...tidy.nodes, note: { type: "note", text: "Check" }, draft: { type: "formula", code: "1 +" } },
    layout: { ...Object.fromEntries(scattered), note: [0, -900], draft: [900, -900] },
  };

  it.each([
    ["a number", STAIR.replace("0.1>", "0.3>")],
    ["a number in a function", STAIR.replace("0.2 * r", "0.4 * r")],
    ["a name", STAIR.replaceAll("tread", "slab")],
  ])("keeps every node in its place when %s changes", (_, text) => {
    const after = convert(text, before);
    expect([psmOf(after), after.layout]).toEqual([text, before.layout]);
  });

  it("puts a new node in a free place, and moves no other", async () => {
    const after = convert(
      STAIR.replace("STRUCT:(AA:lifted:(1..steps))", "MEASURE:(STRUCT:(AA:lifted:(1..steps)))"),
      before,
    );
    expect(after.layout).toMatchObject(before.layout);
    expect(overlaps(after)).toEqual([]);
    expect(await routes.engine(after)).toBeCloseTo(4 * 1.25 * 0.1);
  });
});

it("gives a Formula a port for each free name, and each one-letter library name that it never applies", () => {
  const ports = (code) => readFormula(code, [], catalogue).ports;
  expect(ports("PI * r * r * h")).toEqual(["r", "h"]);
  expect(ports("T:1:t2:(S:1:Width:width)")).toEqual(["t2", "Width"]);
});
