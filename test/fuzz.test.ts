// Damages good input at random. Each result must be a value or a user's error, never a crash.
import fc from "fast-check";
import { expect, it } from "vitest";
import { catalogue } from "../nodes/catalogue.ts";
import { readGraph, writeGraph } from "../src/graph/file.ts";
import { graphFromText } from "../src/graph/from-text.ts";
import { toProgram } from "../src/graph/to-program.ts";
import { PlasmError } from "../src/index.ts";
import { tokenize } from "../src/program/tokens.ts";
import { examples, psmOf } from "./routes.ts";

const runs = {
  seed: Number(process.env.SEED ?? 11),
  numRuns: Number(process.env.RUNS ?? 200),
  endOnFailure: true,
};
const example = fc.constantFrom(...examples.map(({ graph }) => graph));
const damage = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 3 });

/** Whether it was accepted. */
function attempt(action) {
  try {
    action();
    return true;
  } catch (error) {
    if (error instanceof PlasmError) return false;
    throw error;
  }
}

function expectBothOutcomes(check) {
  const outcomes = new Set();
  fc.assert(
    fc.property(example, damage, (graph, picks) => void outcomes.add(check(graph, picks))),
    runs,
  );
  expect(outcomes).toEqual(new Set([true, false]));
}

it("reads damaged text as a sound graph, or refuses it", () => {
  expectBothOutcomes((graph, picks) => {
    const text = psmOf(graph);
    const words = tokenize(text).map(({ from, to }) => text.slice(from, to));
    for (const [at, from] of picks) words[at % words.length] = words[from % words.length];
    let read;
    if (!attempt(() => (read = graphFromText(words.join(" "), "", catalogue, graph)))) return false;
    expect(readGraph(writeGraph(read), catalogue).warnings).toEqual([]);
    return attempt(() => psmOf(read));
  });
});

it("opens a damaged graph file, or refuses it", () => {
  expectBothOutcomes((graph, picks) => {
    const json = JSON.parse(writeGraph(graph));
    const slots = [json].flatMap(function within(parent) {
      return Object.keys(parent).flatMap((key) => [
        [parent, key],
        ...(typeof parent[key] === "object" ? within(parent[key]) : []),
      ]);
    });
    const values = [
      undefined,
      null,
      "constructor",
      "",
      [],
      {},
      ...slots.map(([parent, key]) => structuredClone(parent[key])),
    ];
    for (const [at, from] of picks) {
      const [parent, key] = slots[at % slots.length];
      const alike = values.filter((value) => from % 4 === 0 || typeof value === typeof parent[key]);
      parent[key] = alike[from % alike.length];
    }
    return attempt(() => toProgram(readGraph(JSON.stringify(json), catalogue).graph, catalogue));
  });
});
