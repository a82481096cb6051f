// Each modelling example beside the Menger example: its first slider goes one step up, until buffers are ready to draw.
import { readFileSync } from "node:fs";
import { filter, firstValueFrom } from "rxjs";
import { catalogue } from "../nodes/catalogue.ts";
import { EngineClient } from "../src/engine/client.ts";
import { EngineHost } from "../src/engine/host.ts";
import type { NodeOf } from "../src/graph/document.ts";
import { readGraph } from "../src/graph/file.ts";
import { parametersOf, resultNode, snap } from "../src/graph/parameters.ts";
import type { Row } from "./compare.ts";

const EXAMPLES = [
  "facade",
  "lampshade",
  "twisted-tower",
  "space-frame",
  "enclosure",
  "gear-and-bolt",
  "handrail",
  "gyroid",
  "gridshell",
];
const ROUNDS = 8;

/** In an engine of its own, which has no recent result for the new value. */
async function timeOfStep(name: string): Promise<number> {
  const { graph } = readGraph(readFileSync(`graphs/${name}.graph.json`, "utf8"), catalogue);
  const [id, slider] = parametersOf(graph)[0] as [string, NodeOf<"slider">];
  const engine = new EngineClient((receive) => {
    const host = new EngineHost(catalogue, receive);
    return { send: (request) => host.receive(request), terminate: () => {} };
  });
  const draw = (value: number): Promise<unknown> => {
    const scene = firstValueFrom(engine.scene$);
    engine.setGraph({ ...graph, nodes: { ...graph.nodes, [id]: { ...slider, value } } });
    return Promise.all([scene, firstValueFrom(engine.run$.pipe(filter(({ status }) => status === "ready")))]);
  };
  engine.setView({ nodes: [resultNode(graph)!] });
  await draw(slider.value);
  const start = performance.now();
  await draw(snap(slider.value + slider.step!, slider));
  return performance.now() - start;
}

export default async function* examples(): AsyncIterable<Row> {
  for (const name of EXAMPLES) {
    let [ours, theirs] = [Infinity, Infinity];
    for (let round = 0; round < ROUNDS; round++) {
      ours = Math.min(ours, await timeOfStep(name));
      theirs = Math.min(theirs, await timeOfStep("menger"));
    }
    yield {
      workload: `${name}, from a slider to buffers`,
      peer: "Menger, from level 2 to 3",
      ours,
      theirs,
      unit: "ms",
      target: 5,
    };
  }
}
