// A drag that feeds VOLUME, beside the same drag where nothing looks for overlaps. The drag pauses often, so that the
// search starts, and a tick's time counts from when it was due, so that waiting for the search counts too.
import { setTimeout as sleep } from "node:timers/promises";
import { catalogue } from "../nodes/catalogue.ts";
import { EngineHost } from "../src/engine/host.ts";
import { patchBetween } from "../src/engine/patch.ts";
import { volume } from "../src/geometry/integrals/integrals.ts";
import { emptyGraph, type Graph } from "../src/graph/document.ts";
import { applyEdit } from "../src/graph/edits.ts";
import { graphFromText } from "../src/graph/from-text.ts";
import { Catalogue } from "../src/program/catalogue.ts";
import { defineFamily } from "../src/program/define-node.ts";
import { port } from "../src/program/ports.ts";
import { type } from "../src/program/types.ts";
import type { Row } from "./compare.ts";

/** No two wedges are alike, and each touches its neighbours, so the search needs hundreds of Booleans and finds nothing. */
const FAN = `DEF height = 1; % slider 1..9 %
  DEF base = CONVEXHULL:<<0,0>, <1,0>, <COS:(PI/100), SIN:(PI/100)>>;
  DEF wedge (i) = R:<1,2>:(i * PI/100):(PRISM:(height + i):base);
  DEF fan = STRUCT:(AA:wedge:(1..200));
  DEF size = VOLUME:fan; size`;

const DRAG = { bursts: 21, ticks: 10, frame: 16, pause: 170 };

function withoutSearch(): Catalogue {
  const { defineNode, definitions } = defineFamily("topology");
  const { name, title, summary, example } = catalogue.find("VOLUME")!;
  defineNode({
    name,
    title,
    summary,
    example,
    inputs: [[port.shape("shape")]],
    output: type.number,
    apply: volume,
  });
  return new Catalogue([...catalogue.definitions.filter((each) => each.name !== name), ...definitions]);
}

/** Gives a function that moves the slider after a delay, and gives the time from then until the scene is ready. */
function dragger(nodes: Catalogue): (delay: number, paused?: boolean) => Promise<number> {
  const graph = graphFromText(FAN, "", nodes);
  const [id, fan] = ["height", "fan"].map((name) =>
    Object.keys(graph.nodes).find((each) => graph.nodes[each].label === name)!,
  );
  let [sent, ticks, finish]: [Graph, number, () => void] = [emptyGraph(""), 0, () => {}];
  const host = new EngineHost(nodes, (reply) => reply.type === "finished" && finish());
  return async (delay, paused = false) => {
    const due = performance.now() + delay;
    await sleep(delay);
    const next = applyEdit(graph, { type: "update", id, changes: { value: 1 + ++ticks / 100 } }, nodes);
    const patch = patchBetween(sent, (sent = next));
    await new Promise<void>((resolve) => {
      finish = resolve;
      host.receive({ type: "run", patch, view: { nodes: [fan] }, paused, invalidated: [] });
    });
    return performance.now() - due;
  };
}

const median = (times: number[]): number => times.toSorted((a, b) => a - b)[times.length >> 1];

export default async function* overlaps(): AsyncIterable<Row> {
  const sides = [catalogue, withoutSearch()].map((nodes) => ({
    tick: dragger(nodes),
    during: [] as number[],
    resumed: [] as number[],
  }));
  for (let burst = 0; burst < DRAG.bursts; burst++) {
    for (const { tick, during, resumed } of sides) {
      for (let at = 0; at < DRAG.ticks; at++) during.push(await tick(DRAG.frame));
      resumed.push(await tick(DRAG.pause));
      // A paused run drops the search, which must not go on while the other side is timed.
      await tick(0, true);
    }
  }
  for (const [key, workload, target] of [
    ["during", "Volume of 200 wedges: a tick of a drag", 1.1],
    ["resumed", "The same, while the search for overlaps is under way", 1.5],
  ] as const) {
    const [ours, theirs] = sides.map((side) => median(side[key]));
    yield { workload, peer: "with no search", ours, theirs, unit: "ms", target };
  }
}
