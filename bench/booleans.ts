// From text to volume. Each run parses and evaluates afresh, so nothing is cached.
import { ok } from "node:assert";
import { readFileSync } from "node:fs";
import { GCProfiler } from "node:v8";
import { measure } from "../src/geometry/measure.ts";
import type { Hpc } from "../src/geometry/hpc.ts";
import { evaluate } from "../src/index.ts";
import { jscadVolumes, manifoldVolumes, type Volumes } from "./boolean-peers.ts";
import { race, type Row } from "./compare.ts";

const textOf = (name: string): string =>
  readFileSync(new URL(`workloads/${name}.psm`, import.meta.url), "utf8");
const volumeOf = async (text: string): Promise<number> => measure((await evaluate(text)) as Hpc);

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
  const manifoldVolume = await manifoldVolumes();
  for (const name of Object.keys(manifoldVolume) as (keyof Volumes)[]) {
    const text = textOf(name);
    const tasks = [() => volumeOf(text), manifoldVolume[name], jscadVolumes[name]];
    const volume = await tasks[0]();
    for (const peer of tasks.slice(1))
      ok(Math.abs((await peer()) / volume - 1) < 1e-4, `${name}: the volumes differ`);
    const [ours, manifold, jscad] = await race(tasks, 40);
    const workload = `${name}, from text to volume`;
    yield { workload, peer: "manifold-3d", ours, theirs: manifold, unit: "ms", target: 1.25 };
    yield { workload, peer: "@jscad/modeling", ours, theirs: jscad, unit: "ms", target: 1 / 5 };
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
