// Our side of the Boolean workloads. Each run parses, reads its files and evaluates afresh, so nothing is cached.
import { readFileSync } from "node:fs";
import * as built from "plasmflow";
import type { Hpc } from "../src/geometry/hpc/hpc.ts";
import { flatten } from "../src/geometry/hpc/walk.ts";
import * as source from "../src/index.ts";
import { SceneBuilder } from "../src/scene/builder.ts";
import { FILES, type PlainMesh } from "./boolean-files.ts";

let version = 0;
for (const { setFileHost, memorySource } of [built, source]) {
  setFileHost({
    open: (path) => ({ kind: "file", version: String(version++), bytes: memorySource(FILES.get(path)!) }),
    save: (_, blocks) => void Array.from(blocks),
  });
}

export const textOf = (name: string): string => readFileSync(`bench/workloads/${name}.psm`, "utf8");

/** Whether the files that a workload reads are there. */
export const canRun = (text: string): boolean =>
  [...text.matchAll(/'(.+?)'/g)].every(([, path]) => FILES.has(path));

/** The built library, as users run it: tsx adds a call to each closure of the source, to keep its name. */
export const toVolume = async (text: string): Promise<number> =>
  built.MEASURE(await built.evaluate(text)) as number;

export async function toStl(text: string): Promise<unknown> {
  const shape = await built.evaluate(text);
  return built.settle(() => built.SAVE(shape)("model.stl"));
}

/** To the buffers that the viewport is sent, with their edges. It runs the source, since the library has no such step. */
export const toTriangles = async (text: string): Promise<unknown> =>
  new SceneBuilder().build([await source.evaluate(text)]);

/** The boundary of a workload's first operand, which is all of its text before the last " - ". */
async function subjectOf(name: string): Promise<PlainMesh> {
  const text = textOf(name);
  const subject = await source.evaluate(text.slice(0, text.lastIndexOf(" - ")));
  const [{ complex }] = flatten(source.UNION([subject]) as Hpc);
  return { vertProperties: Float32Array.from(complex.points), triVerts: complex.outline().triangles };
}

export async function givenMeshes(): Promise<Record<string, PlainMesh>> {
  return { twisted: await subjectOf("twisted"), mapped: await subjectOf("mapped") };
}
