// From text to the viewport's buffers and to an STL file, beside manifold-3d, in CPU time.
import { ok } from "node:assert";
import { jscadVolumes, manifoldWorkloads } from "./boolean-peers.ts";
import { canRun, givenMeshes, textOf, toStl, toTriangles, toVolume } from "./boolean-tasks.ts";
import { cpuTime, race, type Row } from "./compare.ts";

export default async function* booleans(): AsyncIterable<Row> {
  // A mesh that crosses itself warns on every run.
  console.warn = () => {};
  const times: Record<string, number[][]> = { triangles: [], STL: [] };
  for (const [name, manifold] of Object.entries(await manifoldWorkloads(await givenMeshes()))) {
    const text = textOf(name);
    if (!canRun(text)) {
      console.log(`${name} is skipped: ../shared is absent`);
      continue;
    }
    const jscad = jscadVolumes[name];
    const volume = await toVolume(text);
    // The peer counts the knot's overlap twice.
    const tolerance = name === "knot" ? 1e-2 : 1e-4;
    for (const theirs of [manifold("volume"), ...(jscad ? [jscad()] : [])])
      ok(Math.abs(theirs / volume - 1) < tolerance, `${name}: the volumes differ`);
    const tasks = [
      () => toTriangles(text),
      () => manifold("triangles"),
      () => toStl(text),
      () => manifold("STL"),
    ];
    const best = await race(
      [...tasks, ...(jscad ? [() => toVolume(text), jscad] : [])],
      20,
      2000,
      5,
      cpuTime,
    );
    const row = (goal: string, at: number, peer: string, target: number): Row => ({
      workload: `${name}, from text to ${goal}`,
      peer,
      ours: best[at],
      theirs: best[at + 1],
      unit: "ms",
      target,
    });
    yield row("triangles", 0, "manifold-3d", 2);
    yield row("STL", 2, "manifold-3d", 2);
    if (jscad) yield row("volume", 4, "@jscad/modeling", 1 / 5);
    times.triangles.push(best.slice(0, 2));
    times.STL.push(best.slice(2, 4));
  }
  for (const [goal, pairs] of Object.entries(times)) {
    const [ours, theirs] = [0, 1].map((side) =>
      Math.exp(pairs.reduce((sum, pair) => sum + Math.log(pair[side]), 0) / pairs.length),
    );
    yield {
      workload: `geometric mean, to ${goal}`,
      peer: "manifold-3d",
      ours,
      theirs,
      unit: "ms",
      target: 1,
    };
  }
}
