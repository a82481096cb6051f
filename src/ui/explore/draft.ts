// What has been chosen in the form. It names nodes by id, so that the graph can change under it.
import type { Objective } from "../../explore/pareto.ts";
import { type Column, type Domain, domainOf, outputsOf } from "../../explore/study.ts";
import type { Graph, NodeId } from "../../graph/document.ts";
import { type ParameterNode, parametersOf, snap } from "../../graph/parameters.ts";
import { nameOf } from "../../graph/ports.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { Job, Options } from "../../explore/job.ts";

export interface Varying {
  readonly isOn: boolean;
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
  /** For a text or a colour. */
  readonly values?: readonly string[];
}

export interface Recording {
  readonly isOn: boolean;
  readonly goal?: Objective["goal"];
  readonly min?: number;
  readonly max?: number;
}

export interface Draft extends Options {
  readonly parameters: Readonly<Record<NodeId, Partial<Varying>>>;
  readonly outputs: Readonly<Record<NodeId, Partial<Recording>>>;
}

export const FIRST_DRAFT: Draft = {
  method: "sobol",
  count: 128,
  levels: 5,
  seed: 1,
  seconds: 60,
  parameters: {},
  outputs: {},
};

export interface ParameterLine extends Column {
  readonly node: ParameterNode;
  readonly isOn: boolean;
  readonly domain: Domain;
}

export type OutputLine = Column & Recording;

/** A slider is only ever given values that it could be moved to. */
function domainFor(node: ParameterNode, chosen: Partial<Varying>): Domain {
  if (node.type === "toggle") return domainOf(node)!;
  if (node.type !== "slider" && node.type !== "number")
    return { kind: "categorical", values: chosen.values ?? [node.value] };
  let { min = node.value, max = node.value, step } = chosen;
  if (node.type === "slider") {
    [min, max] = [snap(chosen.min ?? node.min, node), snap(chosen.max ?? node.max, node)];
    if (node.step)
      step = Number((Math.max(1, Math.round((step ?? 0) / node.step)) * node.step).toPrecision(14));
  }
  return step === undefined ? { kind: "continuous", min, max } : { kind: "stepped", min, max, step };
}

export function parameterLines(graph: Graph, draft: Draft, catalogue: Catalogue): ParameterLine[] {
  return parametersOf(graph).map(([id, node]) => {
    const chosen = draft.parameters[id] ?? {};
    const isOn = chosen.isOn ?? domainOf(node) !== undefined;
    return { id, name: nameOf(graph, node, catalogue), node, isOn, domain: domainFor(node, chosen) };
  });
}

/** At first the named outputs that `isFigure` are recorded or, with none, the measure of the result. */
export function outputLines(graph: Graph, draft: Draft, isFigure: (id: NodeId) => boolean): OutputLine[] {
  const { named, main } = outputsOf(graph);
  const figures = named.filter(({ id }) => isFigure(id));
  const usual = figures.length > 0 ? figures : main;
  return [...named, ...main].map((each) => ({
    ...each,
    isOn: usual.includes(each),
    ...draft.outputs[each.id],
  }));
}

export function jobOf(
  graph: Graph,
  { method, count, levels, seed, seconds }: Options,
  parameters: readonly ParameterLine[],
  outputs: readonly OutputLine[],
): Job {
  const recorded = outputs.filter(({ isOn }) => isOn);
  const study = {
    graph,
    variables: parameters.flatMap(({ id, name, isOn, domain }) => (isOn ? { id, name, ...domain } : [])),
    outputs: recorded.map(({ id, name }) => ({ id, name })),
  };
  const objectives = recorded.flatMap(({ goal }, output) => (goal ? { output, goal } : []));
  const constraints = recorded.flatMap(({ min, max }, output) =>
    (min ?? max) === undefined ? [] : { output, min, max },
  );
  return { method, count, levels, seed, seconds, study, objectives, constraints };
}

/** The form as it was when a job was started from it. */
export function draftOf({ study, objectives, constraints, ...options }: Job): Draft {
  const { named, main } = outputsOf(study.graph);
  const off = (id: NodeId): [NodeId, Partial<Varying>] => [id, { isOn: false }];
  const varied = study.variables.map((variable) => [variable.id, { ...variable, isOn: true }]);
  const recorded = study.outputs.map(({ id }, at) => {
    const { min, max } = constraints.find(({ output }) => output === at) ?? {};
    return [id, { isOn: true, min, max, goal: objectives.find(({ output }) => output === at)?.goal }];
  });
  return {
    ...options,
    parameters: Object.fromEntries([...parametersOf(study.graph).map(([id]) => off(id)), ...varied]),
    outputs: Object.fromEntries([...[...named, ...main].map(({ id }) => off(id)), ...recorded]),
  };
}
