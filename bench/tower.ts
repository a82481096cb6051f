// From a change of `storeys` to buffers that are ready to draw, with the quantities and the schedule up to date.
import { deepStrictEqual, ok } from "node:assert";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { filter, firstValueFrom } from "rxjs";
import { catalogue } from "../nodes/catalogue.ts";
import { EngineClient } from "../src/engine/client.ts";
import { EngineHost } from "../src/engine/host.ts";
import { diskHost } from "../src/formats/io/disk-host.ts";
import { setFileHost } from "../src/formats/io/file-host.ts";
import { readGraph } from "../src/graph/file.ts";
import { parametersOf, resultNode } from "../src/graph/parameters.ts";
import { race, type Row } from "./compare.ts";

export default async function* tower(): AsyncIterable<Row> {
  const folder = fileURLToPath(new URL("../graphs", import.meta.url));
  setFileHost(diskHost(folder));
  const { graph } = readGraph(readFileSync(`${folder}/tower.graph.json`, "utf8"), catalogue);
  const [id, slider] = parametersOf(graph).find(([, node]) => node.label === "storeys")!;
  const typical = Object.keys(graph.nodes).find((each) => graph.nodes[each].label === "typical")!;
  const engine = new EngineClient((receive) => {
    const host = new EngineHost(catalogue, receive);
    return { send: (request) => host.receive(request), terminate: () => {} };
  });
  const isReady = () => firstValueFrom(engine.run$.pipe(filter(({ status }) => status === "ready")));
  const setStoreys = async (value: number) => {
    const scene = firstValueFrom(engine.scene$);
    engine.setGraph({ ...graph, nodes: { ...graph.nodes, [id]: { ...slider, value } as typeof slider } });
    return (await Promise.all([scene, isReady()]))[0];
  };
  engine.setGraph(graph);
  engine.setView({ nodes: [resultNode(graph)!] });
  await isReady();
  const reports: string[] = [];
  engine.report(typical).subscribe(({ status }) => reports.push(status));

  // Each timed step starts from 4 storeys, so no step may sit out a round.
  const [, five, , forty] = await race(
    [4, 5, 4, 40].map((count) => () => setStoreys(count)),
    100,
    Infinity,
  );
  deepStrictEqual(reports, ["value"], "the typical floor was recomputed");
  await setStoreys(4);
  ok((await setStoreys(40)).batches.some(({ copies }) => copies === 40));
  yield {
    workload: "tower, from 4 to 40 storeys",
    peer: "the same, from 4 to 5",
    ours: forty,
    theirs: five,
    unit: "ms",
    target: 2,
  };
}
