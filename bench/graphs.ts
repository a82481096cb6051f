// Each example with every node computed afresh, beside the JavaScript that it exports. Both measure the result.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { catalogue } from "../nodes/catalogue.ts";
import { Engine } from "../src/engine/engine.ts";
import { readGraph } from "../src/graph/file.ts";
import { resultNode } from "../src/graph/parameters.ts";
import { toProgram } from "../src/graph/to-program.ts";
import { describe, diskHost, setFileHost } from "../src/node.ts";
import { printJavaScript } from "../src/program/print/javascript.ts";
import { race, type Row } from "./compare.ts";

const MODULES = "node_modules/.cache/bench";

export default async function* graphs(): AsyncIterable<Row> {
  mkdirSync(MODULES, { recursive: true });
  setFileHost(diskHost("graphs"));
  for (const file of readdirSync("graphs").filter((name) => name.endsWith(".graph.json"))) {
    const { graph } = readGraph(readFileSync(`graphs/${file}`, "utf8"), catalogue);
    // Both sides run one copy of the kernel.
    const code = printJavaScript(toProgram(graph, catalogue), catalogue, false);
    const path = `${MODULES}/${file}.mjs`;
    writeFileSync(path, code.replace('"plasmflow"', JSON.stringify(pathToFileURL("src/node.ts"))));
    const { default: design, defaults, outputs } = await import(pathToFileURL(path).href);

    const engine = new Engine(catalogue);
    engine.update(graph);
    const result = resultNode(graph)!;
    const everything = [...Object.keys(graph.nodes), ...Object.keys(graph.functions)];
    async function evaluateGraph(): Promise<unknown> {
      engine.invalidate(everything);
      await engine.run();
      const state = engine.state(result);
      if (state.status !== "value") throw new Error(`${file} has no result`);
      return describe(state.value);
    }
    await design(defaults);
    const runModule = async (): Promise<unknown> => {
      if (!outputs) return describe(await design());
      // The engine computes the named outputs too, and spreading reads each.
      const all = { ...outputs() };
      return describe(all.result ?? Object.values(all)[0]);
    };
    const [ours, theirs] = await race([evaluateGraph, runModule], 200, 1500);
    yield {
      workload: `Graph: ${graph.name}`,
      peer: "its exported JavaScript",
      ours,
      theirs,
      unit: "ms",
      target: 1.2,
    };
  }
}
