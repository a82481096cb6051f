// From text to volume, to natural cells and to triangles. Each run parses and evaluates afresh, so nothing is cached.
import { ok } from "node:assert";
import { readFileSync } from "node:fs";
import { GCProfiler } from "node:v8";
import * as built from "plasmflow";
import type { Hpc } from "../src/geometry/hpc/hpc.ts";
import { larOf } from "../src/geometry/lar/convert.ts";
import type { Lar } from "../src/geometry/lar/lar.ts";
import { evaluate } from "../src/index.ts";
import { jscadVolumes, manifoldWorkloads } from "./boolean-peers.ts";
import { race, type Row } from "./compare.ts";

const textOf = (name: string): string =>
  readFileSync(new URL(`workloads/${name}.psm`, import.meta.url), "utf8");
/** The built library, as users run it: tsx adds a call to each closure of the source, to keep its name. */
const volumeOf = async (text: string): Promise<number> => built.MEASURE(await built.evaluate(text)) as number;
/** The source, since the library does not export these steps. */
const cellsOf = async (text: string): Promise<Lar> => larOf((await evaluate(text)) as Hpc);

/** All that a task allocates, in megabytes, on the heap and in buffers. Its peak use can be no more. */
async function allocation(task: () => Promise<unknown>): Promise<number> {
  const profiler = new GCProfiler();
  const used = (): number => process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
  const runs: number[] = [];
  for (let run = 0; run < 9; run++) {
    profiler.start();
    const before = used();
    await task();
    let bytes = used() - before;
    for (const { beforeGC, afterGC } of profiler.stop().statistics) {
      const [from, to] = [beforeGC.heapStatistics, afterGC.heapStatistics];
      bytes += from.usedHeapSize - to.usedHeapSize + from.externalMemory - to.externalMemory;
    }
    runs.push(bytes / 2 ** 20);
  }
  return runs.sort((a, b) => a - b)[runs.length >> 1];
}

export default async function* booleans(): AsyncIterable<Row> {
  for (const [name, manifold] of Object.entries(await manifoldWorkloads())) {
    const text = textOf(name);
    const jscad = jscadVolumes[name];
    const peers = [() => manifold(false), ...(jscad ? [jscad] : [])];
    const volume = await volumeOf(text);
    for (const peer of peers) ok(Math.abs(peer() / volume - 1) < 1e-4, `${name}: the volumes differ`);
    const [toVolume, toCells, toTriangles, manifoldMesh, manifoldVolume, jscadVolume] = await race(
      [
        () => volumeOf(text),
        () => cellsOf(text),
        async () => (await cellsOf(text)).outline(),
        () => manifold(true),
        ...peers,
      ],
      20,
      2000,
      5,
    );
    const row = (goal: string, ours: number, theirs: number): Row => ({
      workload: `${name}, from text to ${goal}`,
      peer: "manifold-3d",
      ours,
      theirs,
      unit: "ms",
      target: 1,
    });
    yield row("volume", toVolume, manifoldVolume);
    if (jscad) yield { ...row("volume", toVolume, jscadVolume), peer: "@jscad/modeling", target: 1 / 5 };
    yield row("natural cells", toCells, manifoldVolume);
    yield row("triangles", toTriangles, manifoldMesh);
  }

  const short = textOf("wall");
  const long = short.replace("CUBOID:<20,", "CUBOID:<200,").replace("##:25", "##:250");
  ok(
    Math.abs((await volumeOf(long)) / (await volumeOf(short)) - 10) < 1e-9,
    "the long wall is not ten of the short",
  );
  const growth = { peer: "the wall with 100", target: 15 };
  const tasks = [() => volumeOf(long), () => volumeOf(short)];
  const [ours, theirs] = await race(tasks, 40);
  yield { ...growth, workload: "wall with 1,000 openings, time", ours, theirs, unit: "ms" };
  const [more, less] = [await allocation(tasks[0]), await allocation(tasks[1])];
  yield {
    ...growth,
    workload: "wall with 1,000 openings, memory allocated",
    ours: more,
    theirs: less,
    unit: "MB",
  };
}
