// The ways in which a design can be run. Tests hold that they all agree.
import { readdirSync, readFileSync } from "node:fs";
import { catalogue } from "../nodes/catalogue.ts";
import { Engine } from "../src/engine/engine.ts";
import { readGraph } from "../src/graph/file.ts";
import { resultNode } from "../src/graph/parameters.ts";
import { toProgram } from "../src/graph/to-program.ts";
import * as library from "../src/node.ts";
import { printJavaScript } from "../src/program/print/javascript.ts";
import { printPsm } from "../src/program/print/psm.ts";
import { run } from "../src/program/run.ts";

// The examples name files that lie beside them.
library.setFileHost(library.diskHost("graphs"));

export const psmOf = (graph) => printPsm(toProgram(graph, catalogue), catalogue);
export const javaScriptOf = (graph) => printJavaScript(toProgram(graph, catalogue), catalogue, false);
export const typeScriptOf = (graph) => printJavaScript(toProgram(graph, catalogue), catalogue, true);

/** Loads an exported module against the library's source, with no file in between. */
export function loadModule(code) {
  const body = code
    .replace(/^import (\{[^}]*\}) from "plasmflow";/m, "const $1 = library$;")
    .replace(/^export (default )?/gm, "")
    .replace("import.meta.url", JSON.stringify(import.meta.url));
  const exported = `{ defaults, design, outputs: typeof outputs === "function" ? outputs : undefined }`;
  return new Function("library$", `"use strict";\n${body}\nreturn ${exported};`)(library);
}

export async function runEngine(graph, id = resultNode(graph)) {
  const engine = new Engine(catalogue);
  engine.update(graph);
  await engine.run();
  const state = engine.state(id);
  if (state.status !== "value") throw state.error;
  return state.value;
}

export const routes = {
  engine: runEngine,
  interpreter: (graph) => run(toProgram(graph, catalogue), catalogue),
  psm: (graph) => library.evaluate(psmOf(graph)),
  javascript: (graph) => loadModule(javaScriptOf(graph)).design(),
};

/** The description of what a route gives, or "error" for a user's error. A bug of ours is thrown on. */
export async function outcome(route, graph) {
  try {
    return library.describe(await route(graph));
  } catch (error) {
    if (error instanceof library.PlasmError) return "error";
    throw error;
  }
}

export const graphOf = (nodes, functions = {}) => ({ name: "Test", nodes, functions, layout: {} });

/** An operation node. A string among its inputs is a wire, and an array of strings a many-input port. */
export function operation(name, inputs = {}, rest = {}) {
  const input = (each) => {
    if (typeof each === "string") return { from: each };
    if (Array.isArray(each) && typeof each[0] === "string") return { items: each.map(input) };
    return typeof each === "object" && !Array.isArray(each) ? each : { value: each };
  };
  const entries = Object.entries(inputs).map(([port, each]) => [port, input(each)]);
  return { type: "operation", name, inputs: Object.fromEntries(entries), ...rest };
}

export const output = (from, rest = {}) => ({ type: "output", inputs: { value: { from } }, ...rest });

export const examples = readdirSync("graphs")
  .filter((file) => file.endsWith(".graph.json"))
  .map((file) => ({ file, ...readGraph(readFileSync(`graphs/${file}`, "utf8"), catalogue) }));
