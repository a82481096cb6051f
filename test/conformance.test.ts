import { describe, expect, it } from "vitest";
import { catalogue } from "../nodes/catalogue.ts";
import { readGraph, writeGraph } from "../src/graph/file.ts";
import { graphFromText } from "../src/graph/from-text.ts";
import { describe as described, evaluate } from "../src/node.ts";
import { fold, tokenize } from "../src/program/tokens.ts";
import { javaScriptOf, loadModule, psmOf, runEngine } from "./routes.ts";
import { describeShared, readShared, sharedPath } from "./shared.ts";

const viaFile = (text) => readGraph(writeGraph(graphFromText(text, "Case", catalogue)), catalogue).graph;

function withValues(graph, set = {}) {
  const nodes = Object.entries(graph.nodes).map(([id, node]) => [
    id,
    node.type === "slider" ? { ...node, value: set[node.label] ?? node.value } : node,
  ]);
  return { ...graph, nodes: Object.fromEntries(nodes) };
}

describeShared("conformance", async () => {
  const { matches } = await import(/* @vite-ignore */ sharedPath("tools/conform.mjs"));

  describe.each(["core", "language", "topology", "modelling"])("%s", (suite) => {
    it.each(JSON.parse(readShared(`conformance/${suite}.json`)))("$name", async (test) => {
      const text = test.code ?? readShared(`conformance/${test.file}`);
      const direct = evaluate(text, { parameters: test.set });
      if (test.error) return expect(direct).rejects.toThrow(new RegExp(test.error, "i"));
      const graph = viaFile(text);
      const values = {
        direct: await direct,
        graph: await runEngine(withValues(graph, test.set)),
        psm: await evaluate(psmOf(graph), { parameters: test.set }),
        js: await loadModule(javaScriptOf(graph)).design(test.set),
      };
      for (const [route, value] of Object.entries(values)) {
        expect(
          matches(described(value), test.expect, test),
          `${route} gave ${JSON.stringify(described(value))}`,
        ).toBe(true);
      }
      expect(psmOf(viaFile(psmOf(graph)))).toBe(psmOf(graph));
    });
  });

  it.each(["refectory", "manhattan"])("leaves only arithmetic in the formulas of %s", (name) => {
    const formulas = Object.values(viaFile(readShared(`workloads/${name}.psm`)).nodes).filter(
      ({ type }) => type === "formula",
    );
    const names = formulas.flatMap(({ code, inputs = {} }) =>
      tokenize(code).filter(({ kind, text }) => kind === "name" && !(text in inputs)),
    );
    expect(formulas.length).toBeGreaterThan(0);
    expect(names.filter(({ text }) => catalogue.find(fold(text)).group !== "numbers")).toEqual([]);
  });
});
