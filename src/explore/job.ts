// A sweep or a search as the editor runs and keeps it.
import { type Constraint, optimize } from "./optimize.ts";
import { numberOf, type Objective } from "./pareto.ts";
import { checkCount, type Space, spaceOf } from "./space.ts";
import { checkVariables, type Column, type Evaluator, levelsOf, type Row, type Study } from "./study.ts";
import { sweep } from "./sweep.ts";
import { PlasmError } from "../fl/error.ts";
import { checkLimit } from "../fl/limits.ts";
import type { Graph, Settings } from "../graph/document.ts";
import { parametersOf } from "../graph/parameters.ts";
import { nameOf } from "../graph/ports.ts";
import { contentKeyOf, settingsOf, withSettings } from "../graph/variants.ts";
import type { Catalogue } from "../program/catalogue.ts";
import type { ParameterValue } from "../program/run.ts";

export interface Options {
  readonly method: "sobol" | "latin" | "grid" | "optimize";
  /** Of samples, or of designs that a search may try. */
  readonly count: number;
  /** How many values a grid gives a parameter that has no step. */
  readonly levels: number;
  readonly seed: number;
  /** How long one design may take. */
  readonly seconds: number;
}

export interface Job extends Options {
  readonly study: Study;
  readonly objectives: readonly Objective[];
  readonly constraints: readonly Constraint[];
}

export type Held = Column & { readonly value: ParameterValue };

function spaceFor({ study, method, count, levels, seed }: Job): Space | undefined {
  return method === "optimize" ? undefined : spaceOf(study.variables, { method, count, levels, seed });
}

/** How many designs a job has. Throws, with what to change, if it cannot be run. */
export function sizeOf(job: Job): number {
  const { variables, outputs } = job.study;
  checkVariables(variables);
  if (outputs.length === 0) throw new PlasmError("choose at least one output to record");
  if (!(job.seconds > 0)) throw new PlasmError("the time limit must be above 0");
  checkCount(job.seed, "the seed", 0);
  for (const { output, min = -Infinity, max = Infinity } of job.constraints)
    if (min > max) throw new PlasmError(`the limits ${min}..${max} of ${outputs[output].name} are empty`);
  const space = spaceFor(job);
  if (space) return space.size;
  if (job.objectives.length === 0) throw new PlasmError("choose an output to minimize or to maximize");
  checkCount(job.count, "the number of designs");
  checkLimit("designs", job.count);
  return Math.min(
    job.count,
    variables.reduce((size, variable) => size * levelsOf(variable), 1),
  );
}

/** The rows that come after `known`. A search takes the same path each time, so it is replayed up to there. */
export async function* rowsAfter(
  known: readonly Row[],
  job: Job,
  evaluator: Evaluator,
  signal: AbortSignal,
): AsyncGenerator<Row> {
  const from = known.length;
  const space = spaceFor(job);
  if (space) return yield* sweep(space, evaluator, { from, signal });
  const outcomes = new Map(
    known.map(({ index: _index, design, ...outcome }) => [JSON.stringify(design), outcome]),
  );
  const replay: Evaluator = {
    evaluate: async (design) => outcomes.get(JSON.stringify(design)) ?? evaluator.evaluate(design),
  };
  for await (const { rows } of optimize(job.study, { ...job, evaluations: job.count }, replay, signal)) {
    yield* rows.filter(({ index }) => index >= from);
    // A replay waits for no worker, and would otherwise hold the page until it had caught up.
    await new Promise((resolve) => setTimeout(resolve));
  }
}

const meets = ({ readings }: Row, { output, min = -Infinity, max = Infinity }: Constraint): boolean =>
  numberOf(readings[output]) >= min && numberOf(readings[output]) <= max;

export function meetsLimits(row: Row, { constraints }: Job): boolean {
  return row.error === undefined && constraints.every((constraint) => meets(row, constraint));
}

/** Why a design is not valid: its error, or the limits that it is past, such as `edge is above its limit of 16`. */
export function faultOf(row: Row, job: Job): string | undefined {
  if (row.error !== undefined || meetsLimits(row, job)) return row.error;
  const violations = job.constraints.filter((constraint) => !meets(row, constraint));
  const phrases = violations.map(({ output, min = -Infinity, max = Infinity }) => {
    const [{ name }, value] = [job.study.outputs[output], numberOf(row.readings[output])];
    if (value < min) return `${name} is below its limit of ${min}`;
    return value > max ? `${name} is above its limit of ${max}` : `${name} has a limit but is not a number`;
  });
  return phrases.join("; ");
}

/** The parameters that a study does not vary, with the values that all its designs share. */
export function heldIn({ graph, variables }: Study, catalogue: Catalogue): Held[] {
  return parametersOf(graph)
    .filter(([id]) => !variables.some((variable) => variable.id === id))
    .map(([id, node]) => ({ id, name: nameOf(graph, node, catalogue), value: node.value }));
}

/** The row whose design `graph` is set to, in its held parameters as well as in the varied ones. */
export function loadedRow(rows: readonly Row[], study: Study, graph: Graph): Row | undefined {
  const settings = settingsOf(graph);
  const row = rows.find(({ design }) => study.variables.every(({ id }, at) => settings[id] === design[at]));
  const isSet = ([id, value]: [string, unknown]): boolean => (settings[id] ?? value) === value;
  return row && Object.entries(settingsAt(row, study)).every(isSet) ? row : undefined;
}

/** All the parameters that gave a row, those that were held still too. */
export function settingsAt({ design }: Row, { graph, variables }: Study): Settings {
  return { ...settingsOf(graph), ...Object.fromEntries(variables.map(({ id }, at) => [id, design[at]])) };
}

/** Whether a design loaded into `graph` might no longer give the outputs of its row. */
export function isOutdated({ graph: studied }: Study, graph: Graph): boolean {
  return contentKeyOf(withSettings(graph, settingsOf(studied))) !== contentKeyOf(studied);
}
