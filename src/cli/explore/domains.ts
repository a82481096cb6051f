// Reads the values that `--vary` gives a parameter.
import { itemsIn } from "../../explore/csv.ts";
import { type Domain, domainOf } from "../../explore/study.ts";
import { PlasmError } from "../../fl/error.ts";
import type { ParameterNode } from "../../graph/parameters.ts";
import type { Program } from "../../program/expression.ts";
import { checkParameter, findByRole, type ParameterValue } from "../../program/run.ts";
import { parameterValue } from "../evaluate.ts";

export function settingOf(program: Program, name: string, text: string): ParameterValue {
  const value = parameterValue(program, name, text);
  checkParameter(findByRole(program, "parameter", name), value);
  return value;
}

/** Reads `FROM..TO:STEP` or `A,B,C`. A range or a step that is left out is the slider's own. */
export function domainFrom(
  text: string | undefined,
  node: ParameterNode,
  name: string,
  program: Program,
): Domain {
  const own = domainOf(node);
  if (text === undefined) {
    if (own) return own;
    throw new PlasmError(`${name} is not a slider, so give its values: --vary ${name}=A,B,C`);
  }
  if (typeof node.value !== "number" || !text.includes("..")) {
    return { kind: "categorical", values: itemsIn(text).map((item) => settingOf(program, name, item)) };
  }
  const [, ...parts] = /^([^:]+?)\.\.([^:]+)(?::([^:]+))?$/.exec(text) ?? [];
  // 0...5 could end at 5 or at a half, and 1..3,7 could be a list or end at 3.7.
  if (parts.length === 0 || /\.{3}|,/.test(text))
    throw new PlasmError(`a range reads like ${name}=2..6:0.5, but got ${name}=${text}`);
  const [from, to, given] = parts.filter(Boolean).map((part) => settingOf(program, name, part) as number);
  const step = given ?? (own?.kind === "stepped" ? own.step : undefined);
  const [min, max] = step !== undefined && step < 0 ? [to, from] : [from, to];
  if (min > max) {
    const advice = from > to ? "count down with a negative step" : "count up with a step above 0";
    throw new PlasmError(`the range ${from}..${to} of ${name} is empty; swap its ends, or ${advice}`);
  }
  return step === undefined ? { kind: "continuous", min, max } : { kind: "stepped", min, max, step };
}
