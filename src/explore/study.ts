// What a sweep or a search is about. All of it is plain JSON, so it can be stored or sent to a worker.
import { PlasmError } from "../fl/error.ts";
import { type Graph, type NodeId, nodesIn } from "../graph/document.ts";
import { type ParameterNode, resultNode, snap } from "../graph/parameters.ts";
import type { ParameterValue } from "../program/run.ts";
import type { Places } from "./source-map.ts";

export type Domain =
  | { readonly kind: "continuous"; readonly min: number; readonly max: number }
  /** Steps count up from `min` or, if they are negative, down from `max`, and do not pass the other end. */
  | { readonly kind: "stepped"; readonly min: number; readonly max: number; readonly step: number }
  | { readonly kind: "categorical"; readonly values: readonly ParameterValue[] };

/** A node of the top level, and the name of its column. */
export interface Column {
  readonly id: NodeId;
  readonly name: string;
}

export type Variable = Column & Domain;

export interface Study {
  readonly graph: Graph;
  readonly variables: readonly Variable[];
  readonly outputs: readonly Column[];
  /** If the graph was made from a text. */
  readonly places?: Places;
}

/** A value for each variable of a study. */
export type Design = readonly ParameterValue[];

/** An output's value in a table; null where it failed. */
export type Reading = ParameterValue | null;

export interface Outcome {
  /** One for each output of the study. */
  readonly readings: readonly Reading[];
  /** Why the first output that failed did so. */
  readonly error?: string;
  /** The path of the file whose absence made an output fail. */
  readonly missing?: string;
}

export interface Row extends Outcome {
  /** Its place in the sweep, or in the order of the search, from 0. */
  readonly index: number;
  readonly design: Design;
}

/** Computes the designs of one study. A design that fails is an outcome; only a broken evaluator rejects. */
export interface Evaluator {
  evaluate(design: Design): Promise<Outcome>;
}

export function failure({ outputs }: Study, error: string): Outcome {
  return { readings: outputs.map(() => null), error };
}

/** The outputs that have names, and then the main result, as `result`, if it has none. */
export function outputsOf(graph: Graph): { named: Column[]; main: Column[] } {
  const named = nodesIn(graph, undefined).flatMap(([id, { type, label }]) =>
    type === "output" && label ? [{ id, name: label }] : [],
  );
  const id = resultNode(graph);
  const isNamed = named.some((output) => output.id === id);
  return { named, main: id === undefined || isNamed ? [] : [{ id, name: "result" }] };
}

/** All that a parameter's own control can reach. A number, a text or a colour has no range. */
export function domainOf(node: ParameterNode): Domain | undefined {
  if (node.type === "toggle") return { kind: "categorical", values: [false, true] };
  if (node.type !== "slider") return undefined;
  const { min, max, step } = node;
  return step ? { kind: "stepped", min, max, step } : { kind: "continuous", min, max };
}

/** How many values a domain has. */
export function levelsOf(domain: Domain): number {
  if (domain.kind === "categorical") return domain.values.length;
  if (domain.kind === "continuous") return domain.min === domain.max ? 1 : Infinity;
  return Math.floor((domain.max - domain.min) / Math.abs(domain.step) + 1e-9) + 1;
}

/** The value at a fraction of the way through a domain. Each step or category has an equal share. */
export function valueAt(domain: Domain, fraction: number): ParameterValue {
  if (domain.kind === "continuous") {
    return Math.min(domain.max, domain.min + fraction * (domain.max - domain.min));
  }
  const levels = levelsOf(domain);
  const level = Math.min(levels - 1, Math.floor(fraction * levels));
  if (domain.kind === "categorical") return domain.values[level];
  const { min, max, step } = domain;
  if (step > 0) return snap(min + level * step, domain);
  return 0 - snap(-max - level * step, { min: -max, max: -min, step: -step });
}

export function checkVariables(variables: readonly Variable[]): void {
  if (variables.length === 0) throw new PlasmError("choose at least one parameter to vary");
  const seen = new Set<NodeId>();
  for (const variable of variables) {
    const { id, name } = variable;
    if (seen.has(id)) throw new PlasmError(`the parameter ${name} is varied twice`);
    seen.add(id);
    if (variable.kind === "categorical") {
      if (variable.values.length === 0) throw new PlasmError(`the list of values for ${name} is empty`);
      continue;
    }
    const { min, max } = variable;
    if (!Number.isFinite(max - min)) throw new PlasmError(`the range of ${name} must have finite ends`);
    if (min > max) throw new PlasmError(`the range ${min}..${max} of ${name} is empty`);
    if (variable.kind === "stepped" && (variable.step === 0 || !Number.isFinite(variable.step))) {
      throw new PlasmError(`the step of ${name} must be a number other than 0, but is ${variable.step}`);
    }
  }
}
