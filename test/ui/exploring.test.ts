import { describe, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import type { Row } from "../../src/explore/study.ts";
import { emptyGraph, type Graph } from "../../src/graph/document.ts";
import { readGraph, writeGraph } from "../../src/graph/file.ts";
import { settingsOf, withSettings } from "../../src/graph/variants.ts";
import { brushed, dimensionsOf, sorted } from "../../src/ui/explore/dimensions.ts";
import { draftOf, FIRST_DRAFT, jobOf, outputLines, parameterLines } from "../../src/ui/explore/draft.ts";
import { isOutdated, rowsAfter, sizeOf } from "../../src/explore/job.ts";

const graph: Graph = {
  ...emptyGraph("Test"),
  nodes: {
    a: { type: "slider", label: "a", value: 2, min: 0, max: 10, step: 0.5 },
    b: { type: "slider", label: "b", value: 0, min: -1, max: 1 },
    sum: { type: "output", label: "sum", inputs: { value: { from: "a" } } },
  },
};

function jobFrom(changes = {}) {
  const draft = { ...FIRST_DRAFT, ...changes };
  const outputs = outputLines(graph, draft, () => true);
  return jobOf(graph, draft, parameterLines(graph, draft, catalogue), outputs);
}

describe("a job", () => {
  it.each(["sobol", "optimize"])(
    "by %s resumes with the same rows, and computes none twice",
    async (method) => {
      const job = jobFrom({ method, count: 60, outputs: { sum: { goal: "minimize" } } });
      let computed = 0;
      const evaluator = { evaluate: async ([a, b]) => (computed++, { readings: [a + b] }) };
      const after = async (known: Row[]) => {
        const rows = [...known];
        for await (const row of rowsAfter(known, job, evaluator, new AbortController().signal))
          rows.push(row);
        return rows;
      };
      const whole = await after([]);
      computed = 0;
      expect(await after(whole.slice(0, 29))).toEqual(whole);
      expect([whole.length, computed]).toEqual([60, 31]);
    },
  );

  it("gives a slider only values that it can take, and fills the form again", () => {
    const job = jobFrom({ method: "grid", parameters: { a: { min: 1.1, max: 99, step: 2.9 } } });
    expect(job.study.variables[0]).toMatchObject({ min: 1, max: 10, step: 3 });
    expect(sizeOf(job)).toBe(4 * 5);
    expect(jobFrom(draftOf(job))).toEqual(job);
  });

  it.each([
    [{ parameters: { a: { min: 5, max: 1 } } }, "5..1 of a is empty"],
    [{ outputs: { sum: { min: 2, max: 1 } } }, "2..1 of sum are empty"],
    [{ outputs: { sum: { isOn: false } } }, "at least one output"],
    [{ method: "optimize" }, "minimize or to maximize"],
    [{ method: "grid", levels: 1e9 }, "designs"],
  ])("is refused for %j", (changes, message) => expect(() => sizeOf(jobFrom(changes))).toThrow(message));

  it("is outdated by an edit, but not by a move of a slider", () => {
    const { study } = jobFrom();
    expect(isOutdated(study, withSettings(graph, { a: 7 }))).toBe(false);
    expect(isOutdated(study, { ...graph, nodes: { ...graph.nodes, sum: { type: "output" } } })).toBe(true);
  });
});

it("sorts a failed design last, and brushes it out only on an axis that it lacks", () => {
  const rows = [3, null, 1].map((reading, index) => ({ index, design: [index, 0], readings: [reading] }));
  const dimensions = dimensionsOf(jobFrom().study, rows);
  const indices = (some: Row[]) => some.map(({ index }) => index);
  expect(indices(sorted(rows, dimensions[3], 1))).toEqual([2, 0, 1]);
  expect(indices(sorted(rows, dimensions[3], -1))).toEqual([0, 2, 1]);
  expect(indices(brushed(rows, dimensions, new Map([[3, [0, 9]]])))).toEqual([0, 2]);
  expect(indices(brushed(rows, dimensions, new Map([[1, [1, 2]]])))).toEqual([1, 2]);
});

describe("a variant", () => {
  it("is kept in the graph's file", () => {
    const variants = [{ name: "Tall", settings: settingsOf(graph) }];
    expect(readGraph(writeGraph({ ...graph, variants }), catalogue).graph.variants).toEqual(variants);
  });

  it("widens a slider to its value, and passes over parameters that have gone or changed type", () => {
    expect(withSettings(graph, { a: 12 }).nodes.a).toMatchObject({ value: 12, min: 0, max: 12 });
    expect(withSettings(graph, { gone: 1, b: "text" })).toBe(graph);
  });
});
