import { PlasmError } from "../fl/error.ts";
import { checkLimit } from "../fl/limits.ts";
import { type Axis, latinAxes, sobolAxes } from "./sampling.ts";
import { checkVariables, type Design, levelsOf, valueAt, type Variable } from "./study.ts";

export type Plan =
  /** Every combination, the last variable changing fastest. A continuous one takes `levels` values. */
  | { readonly method: "grid"; readonly levels?: number }
  | { readonly method: "latin" | "sobol"; readonly count: number; readonly seed: number };

/** The designs of a sweep. None is stored, so a sweep can start from any index. */
export interface Space {
  readonly size: number;
  at(index: number): Design;
}

export function checkCount(count: number, what: string, least = 1): void {
  if (Number.isInteger(count) && count >= least) return;
  throw new PlasmError(`${what} must be a whole number from ${least} up, but is ${count}`);
}

/** Throws for an empty range, and for more designs than the limit. */
export function spaceOf(variables: readonly Variable[], plan: Plan): Space {
  checkVariables(variables);
  if (plan.method === "grid") return gridOf(variables, plan.levels);
  const { method, count, seed } = plan;
  checkCount(count, "the number of samples");
  checkLimit("designs", count);
  const axes: Axis[] =
    method === "latin" ? latinAxes(variables.length, count, seed) : sobolAxes(variables.length, seed);
  return { size: count, at: (index) => variables.map((each, axis) => valueAt(each, axes[axis](index))) };
}

function gridOf(variables: readonly Variable[], levels?: number): Space {
  const counts = variables.map((variable) => {
    if (variable.kind !== "continuous" || variable.min === variable.max) return levelsOf(variable);
    if (levels === undefined) {
      const { name, min, max } = variable;
      const step = Number(((max - min) / 4).toPrecision(6));
      throw new PlasmError(`a grid needs a step for ${name}, as in ${name}=${min}..${max}:${step}`);
    }
    checkCount(levels, "the number of levels", 2);
    return levels;
  });
  const size = counts.reduce((product, count) => product * count);
  checkLimit("designs", size);
  function at(index: number): Design {
    let stride = size;
    return variables.map((variable, axis) => {
      const count = counts[axis];
      const level = Math.floor(index / (stride /= count)) % count;
      if (variable.kind !== "continuous") return valueAt(variable, (level + 0.5) / count);
      return Number((valueAt(variable, level / Math.max(1, count - 1)) as number).toPrecision(15));
    });
  }
  return { size, at };
}
