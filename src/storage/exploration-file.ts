// An exploration as a member of a backup.
import * as v from "valibot";
import { type Job, sizeOf } from "../explore/job.ts";
import type { Row } from "../explore/study.ts";
import { PlasmError } from "../fl/error.ts";
import { parseJson } from "../formats/text/json.ts";
import { readGraph, writeGraph } from "../graph/file.ts";
import type { Catalogue } from "../program/catalogue.ts";

const index = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const value = v.union([v.number(), v.string(), v.boolean()]);
const column = { id: v.string(), name: v.string() };
const range = { ...column, min: v.number(), max: v.number() };

const explorationSchema = v.object({
  job: v.object({
    method: v.picklist(["sobol", "latin", "grid", "optimize"]),
    count: v.number(),
    levels: v.number(),
    seed: v.number(),
    seconds: v.number(),
    study: v.object({
      graph: v.string(),
      variables: v.array(
        v.variant("kind", [
          v.object({ ...range, kind: v.literal("continuous") }),
          v.object({ ...range, kind: v.literal("stepped"), step: v.number() }),
          v.object({ ...column, kind: v.literal("categorical"), values: v.array(value) }),
        ]),
      ),
      outputs: v.array(v.object(column)),
    }),
    objectives: v.array(v.object({ output: index, goal: v.picklist(["minimize", "maximize"]) })),
    constraints: v.array(
      v.object({ output: index, min: v.optional(v.number()), max: v.optional(v.number()) }),
    ),
  }),
  rows: v.array(
    v.object({
      index,
      design: v.array(value),
      readings: v.array(v.nullable(value)),
      error: v.optional(v.string()),
      missing: v.optional(v.string()),
    }),
  ),
});

export function writeExploration(job: Job, rows: readonly Row[]): string {
  return JSON.stringify({
    job: { ...job, study: { ...job.study, graph: writeGraph(job.study.graph) } },
    rows,
  });
}

/** Throws unless the rows fit the job, and the job could be run. */
export function parseExploration(text: string, catalogue: Catalogue): { job: Job; rows: Row[] } {
  const json = parseJson(text, "the exploration");
  const { success, output, issues } = v.safeParse(explorationSchema, json, { abortEarly: true });
  if (!success) throw new PlasmError(`it is damaged at ${v.getDotPath(issues[0]) ?? "its start"}`);
  const { rows, job: stored } = output;
  const { variables, outputs } = stored.study;
  const { graph } = readGraph(stored.study.graph, catalogue);
  const job = { ...stored, study: { graph, variables, outputs } };
  const fits = ({ index: place, design, readings }: Row, at: number): boolean =>
    place === at && design.length === variables.length && readings.length === outputs.length;
  const isValid =
    [...variables, ...outputs].every(({ id }) => Object.hasOwn(graph.nodes, id)) &&
    [...job.objectives, ...job.constraints].every((each) => each.output < outputs.length) &&
    rows.every(fits) &&
    rows.length <= sizeOf(job);
  if (!isValid) throw new PlasmError("its rows or its columns do not fit its graph");
  return { job, rows };
}
