import { PlasmError } from "../fl/error.ts";
import { settle } from "../fl/pending.ts";
import { mention } from "../fl/show.ts";
import { kindOf, type Sequence, type Value } from "../fl/value.ts";
import type { Catalogue } from "./catalogue.ts";
import {
  type Definition,
  literal,
  literalValue,
  type Program,
  type Statement,
  variable,
} from "./expression.ts";
import { compile } from "./interpret.ts";
import { suggestion } from "./suggest.ts";
import { asExpression } from "./traverse.ts";

export type ParameterValue = number | string | boolean;

export interface RunOptions {
  /** New values for parameters, by name. */
  readonly parameters?: Readonly<Record<string, ParameterValue>>;
  /** The name of an output to give instead of the main result. */
  readonly output?: string;
}

export function withRole(program: Program, kind: "parameter" | "output"): Definition[] {
  return program.definitions.filter(({ role }) => role?.kind === kind);
}

/** Finds a parameter or output by its label, or by the name that it has in code, in any letter case. */
export function findByRole(program: Program, kind: "parameter" | "output", name: string): Definition {
  const all = withRole(program, kind);
  const bare = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, "").toUpperCase();
  const found =
    all.find(({ label }) => label === name) ?? all.find(({ label }) => bare(label) === bare(name));
  if (found) return found;
  const labels = all.map(({ label }) => label);
  const none = `This design has no ${kind}s. In text, % ${kind} % after a DEF makes one`;
  const known = labels.length > 0 ? `The ${kind}s are: ${labels.join(", ")}` : none;
  throw new PlasmError(`there is no ${kind} named ${name}.${suggestion(name, labels)} ${known}`);
}

/** Refuses a value of another kind than the parameter starts as. */
export function checkParameter(definition: Definition, value: ParameterValue): void {
  const start = literalValue(definition.value)!;
  if (typeof value !== typeof start || (typeof value === "number" && !Number.isFinite(value))) {
    const wanted = typeof start === "boolean" ? "TRUE or FALSE" : `a ${kindOf(start)}`;
    throw new PlasmError(`the parameter ${definition.label} takes ${wanted}, but got ${mention(value)}`);
  }
}

export function withParameters(program: Program, parameters: RunOptions["parameters"] = {}): Program {
  const changes = new Map<Definition, ParameterValue>();
  for (const [name, value] of Object.entries(parameters)) {
    const definition = findByRole(program, "parameter", name);
    checkParameter(definition, value);
    changes.set(definition, value);
  }
  const definitions = program.definitions.map((each) =>
    changes.has(each) ? { ...each, value: literal(changes.get(each)!) } : each,
  );
  return { ...program, definitions };
}

/** A program's main result, or a named output. */
export function resultOf(program: Program, output?: string): Statement {
  const result =
    output === undefined ? program.result : { value: variable(findByRole(program, "output", output).id) };
  if (result) return result;
  throw new PlasmError("there is no result: end with an expression, or a definition without parameters");
}

/** Runs a program's statements, and gives its main result or a named output. */
export async function run(program: Program, catalogue: Catalogue, options: RunOptions = {}): Promise<Value> {
  const { output, parameters } = options;
  const result = resultOf(program, output);
  const whole = asExpression({ ...withParameters(program, parameters), result });
  return ((await settle(compile(whole, catalogue))) as Sequence).at(-1)!;
}
