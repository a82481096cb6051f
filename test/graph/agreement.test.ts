import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { Engine } from "../../src/engine/engine.ts";
import { show } from "../../src/fl/show.ts";
import { collapse } from "../../src/graph/collapse.ts";
import { readGraph, writeGraph } from "../../src/graph/file.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { placeMissing } from "../../src/graph/layout.ts";
import { PlasmError } from "../../src/index.ts";
import { near } from "../nodes/plasm.ts";
import { outcome, psmOf, routes, runEngine } from "../routes.ts";
import { randomGraph } from "./random-graph.ts";

const runs = {
  seed: Number(process.env.SEED ?? 20),
  numRuns: Number(process.env.RUNS ?? 80),
  endOnFailure: true,
};

const roughly = (value) => {
  if (Array.isArray(value)) return value.map(roughly);
  return value?.type === "geometry"
    ? { ...value, box: near(value.box, 6), measure: near(value.measure, 6) }
    : value;
};

async function expectAgreement(graph, wanted) {
  for (const [name, route] of Object.entries(routes))
    expect(await outcome(route, graph), name).toEqual(roughly(wanted));
}

/** Collapses a node with some of those before it, unless that is refused. */
function collapsed(graph, picks) {
  const scopes = [...new Set(Object.values(graph.nodes).map(({ scope }) => scope))];
  const ids = Object.keys(graph.nodes).filter(
    (id) => graph.nodes[id].scope === scopes[picks[0] % scopes.length],
  );
  const last = picks[1] % ids.length;
  const selection = picks.map((pick) => ids[Math.max(0, last - (pick % 8))]);
  try {
    return collapse(placeMissing(graph, catalogue), selection, "part", catalogue).graph;
  } catch (error) {
    if (error instanceof PlasmError) return graph;
    throw error;
  }
}

const selections = fc.array(fc.array(fc.nat(99), { minLength: 2, maxLength: 7 }), {
  minLength: 1,
  maxLength: 3,
});

describe("random higher-order graphs", () => {
  it("give one value in the engine, the interpreter, exported text and exported JavaScript", async () => {
    let values = 0;
    await fc.assert(
      fc.asyncProperty(randomGraph, async (graph) => {
        const wanted = await outcome(runEngine, graph);
        if (wanted !== "error") values++;
        await expectAgreement(graph, wanted);
      }),
      runs,
    );
    expect(values).toBeGreaterThan(runs.numRuns / 2);
  });

  it("keep their value when nodes are collapsed into functions", async () => {
    let made = 0;
    await fc.assert(
      fc.asyncProperty(randomGraph, selections, async (graph, picks) => {
        const wanted = await outcome(runEngine, graph);
        fc.pre(wanted !== "error");
        const changed = picks.reduce(collapsed, graph);
        made += Object.keys(changed.functions).length;
        await expectAgreement(changed, wanted);
      }),
      runs,
    );
    expect(made).toBeGreaterThan(runs.numRuns / 2);
  });

  it("keep their value through text, and a second round changes nothing", async () => {
    await fc.assert(
      fc.asyncProperty(randomGraph, selections, async (plain, picks) => {
        const graph = picks.reduce(collapsed, plain);
        const once = graphFromText(psmOf(graph), "Test", catalogue);
        expect(await outcome(runEngine, once)).toEqual(roughly(await outcome(runEngine, graph)));
        expect(psmOf(graphFromText(psmOf(once), "Test", catalogue))).toBe(psmOf(once));
      }),
      runs,
    );
  });

  it("are untouched by applying their own text", () => {
    fc.assert(
      fc.property(randomGraph, selections, (plain, picks) => {
        const graph = placeMissing(picks.reduce(collapsed, plain), catalogue);
        const text = psmOf(graph);
        const applied = graphFromText(text, "Test", catalogue, graph);
        expect(applied).toEqual(graph);
      }),
      runs,
    );
  });

  it("mean the edited text after any number in their text is changed", async () => {
    await fc.assert(
      fc.asyncProperty(randomGraph, selections, fc.nat(), async (plain, picks, which) => {
        const graph = placeMissing(picks.reduce(collapsed, plain), catalogue);
        const text = psmOf(graph);
        const numbers = [...text.matchAll(/(?<=[ :<])[1-3](?![\w.])/g)];
        const { index } = numbers[which % numbers.length];
        const edited = `${text.slice(0, index)}2${text.slice(index + 1)}`;
        const applied = graphFromText(edited, "Test", catalogue, graph);
        expect(readGraph(writeGraph(applied), catalogue).warnings).toEqual([]);
        await expectAgreement(applied, await outcome(runEngine, graphFromText(edited, "Test", catalogue)));
      }),
      runs,
    );
  });

  it("have the same states in an engine that followed their history as in a new one", async () => {
    const step = fc.tuple(randomGraph, selections, fc.nat());
    const statesOf = (engine, { nodes }) =>
      Object.keys(nodes)
        .filter((id) => !nodes[id].scope)
        .map((id) => engine.state(id))
        .map(({ status, value }) =>
          status === "value" ? show(value) : status === "idle" ? status : "failed",
        );
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 2, maxLength: 2 }), async (steps) => {
        const follower = new Engine(catalogue);
        for (const [plain, picks, which] of steps) {
          const whole = picks.reduce(collapsed, plain);
          const ids = Object.keys(whole.nodes);
          const broken = { ...whole.nodes[ids[which % ids.length]], inputs: {} };
          const scopes = Object.keys(whole.functions);
          for (const graph of [
            plain,
            whole,
            { ...whole, nodes: { ...whole.nodes, [ids[which % ids.length]]: broken } },
            whole,
          ]) {
            const fresh = new Engine(catalogue);
            for (const engine of [follower, fresh]) {
              engine.update(graph, {
                nodes: Object.keys(graph.nodes),
                scope: scopes[which % (scopes.length + 1)],
              });
              await engine.run();
            }
            expect(statesOf(follower, graph)).toEqual(statesOf(fresh, graph));
          }
        }
      }),
      { ...runs, numRuns: runs.numRuns / 4 },
    );
  });

  it("open as they were saved", () => {
    fc.assert(
      fc.property(randomGraph, selections, (plain, picks) => {
        const graph = placeMissing(picks.reduce(collapsed, plain), catalogue);
        expect(readGraph(writeGraph(graph), catalogue)).toEqual({ graph, warnings: [] });
      }),
      runs,
    );
  });
});
