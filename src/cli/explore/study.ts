// Reads the options that `sweep` and `optimize` share.
import { dirname, extname, resolve } from "node:path";
import { catalogue } from "../../../nodes/catalogue.ts";
import {
  checkVariables,
  type Column,
  type Domain,
  domainOf,
  outputsOf,
  type Study,
} from "../../explore/study.ts";
import { PlasmError } from "../../fl/error.ts";
import type { Graph, GraphNode } from "../../graph/document.ts";
import { graphFromProgram } from "../../graph/from-text.ts";
import type { ParameterNode } from "../../graph/parameters.ts";
import { toProgram } from "../../graph/to-program.ts";
import type { Program } from "../../program/expression.ts";
import { checkParameter, findByRole, type ParameterValue, withRole } from "../../program/run.ts";
import { type Arguments, assignment } from "../arguments.ts";
import { withDesign } from "../design.ts";
import { parameterValue } from "../evaluate.ts";
import { filesNamed, type NamedFile } from "./named-files.ts";
import { numberOption } from "./options.ts";
import type { Limits } from "./threads.ts";

/** A study, and all else that its rows depend on. */
export interface Work {
  readonly study: Study;
  /** Where its paths start. */
  readonly folder: string;
  readonly files: readonly NamedFile[];
  readonly limits: Limits;
  /** How long one design may take. */
  readonly seconds: number;
}

const DEFAULT_SECONDS = 600;

/** `columns` gives the study's output for each of `names`. With no names, the study has every named output. */
export function readWork(args: Arguments, names: readonly string[]): Promise<Work & { columns: number[] }> {
  const [path] = args.operands;
  const seconds = numberOption(args, "--timeout") ?? DEFAULT_SECONDS;
  if (seconds <= 0) throw new PlasmError(`--timeout takes seconds above 0, but got ${seconds}`);
  if (!args.has("--vary")) throw new PlasmError("say what to vary, such as --vary width=2..6:0.5");
  const limits = args.all("--limit").map((each) => assignment(each, "--limit"));

  return withDesign(path, async (design) => {
    const read = "graph" in design ? design.graph : graphFromProgram(design.program, design.name, catalogue);
    const graph = withSettings(read, args.all("--set"));
    const program = toProgram(graph, catalogue);
    const variables = args.all("--vary").map((text) => {
      const [name, values] = text.includes("=") ? assignment(text, "--vary") : [text];
      const { id, label } = findByRole(program, "parameter", name);
      return { id, name: label, ...domainFrom(values, graph.nodes[id] as ParameterNode, label, program) };
    });
    checkVariables(variables);
    const chosen = names.length > 0 ? names.map((name) => outputNamed(name, graph, program)) : [];
    const outputs =
      chosen.length > 0
        ? [...new Map(chosen.map((each) => [each.id, each])).values()]
        : everyOutput(graph, program);
    const study = { graph: { ...graph, layout: {} }, variables, outputs };
    const folder = resolve(dirname(path));
    const columns = chosen.map(({ id }) => outputs.findIndex((output) => output.id === id));
    return { study, folder, files: filesNamed(program, variables, folder), limits, seconds, columns };
  });
}

export function checkCsvPath(path: string): void {
  if (extname(path).toLowerCase() !== ".csv")
    throw new PlasmError(`-o takes a .csv file here, but got ${path}`);
}

function settingOf(program: Program, name: string, text: string): ParameterValue {
  const value = parameterValue(program, name, text);
  checkParameter(findByRole(program, "parameter", name), value);
  return value;
}

function withSettings(graph: Graph, settings: readonly string[]): Graph {
  if (settings.length === 0) return graph;
  const program = toProgram(graph, catalogue);
  const nodes = { ...graph.nodes };
  for (const [name, text] of settings.map((each) => assignment(each, "--set"))) {
    const { id } = findByRole(program, "parameter", name);
    nodes[id] = { ...nodes[id], value: settingOf(program, name, text) } as GraphNode;
  }
  return { ...graph, nodes };
}

/** Reads `FROM..TO:STEP` or `A,B,C`. A range or a step that is left out is the slider's own. */
function domainFrom(text: string | undefined, node: ParameterNode, name: string, program: Program): Domain {
  const own = domainOf(node);
  if (text === undefined) {
    if (own) return own;
    throw new PlasmError(`${name} is not a slider, so give its values: --vary ${name}=A,B,C`);
  }
  if (typeof node.value !== "number" || !text.includes("..")) {
    const items = text.trim() === "" ? [] : text.split(",");
    return { kind: "categorical", values: items.map((item) => settingOf(program, name, item.trim())) };
  }
  const [, ...parts] = /^([^:]+?)\.\.([^:]+)(?::([^:]+))?$/.exec(text) ?? [];
  if (parts.length === 0)
    throw new PlasmError(`a range reads like ${name}=2..6:0.5, but got ${name}=${text}`);
  const [min, max, given] = parts.filter(Boolean).map((part) => settingOf(program, name, part) as number);
  const step = given ?? (own?.kind === "stepped" ? own.step : undefined);
  return step === undefined ? { kind: "continuous", min, max } : { kind: "stepped", min, max, step };
}

function outputNamed(name: string, graph: Graph, program: Program): Column {
  const [main] = outputsOf(graph).main;
  const isOutput = withRole(program, "output").some(({ label }) => label.toLowerCase() === main?.name);
  if (name.toLowerCase() === main?.name && !isOutput) return main;
  const { id, label } = findByRole(program, "output", name);
  return { id, name: label };
}

function everyOutput(graph: Graph, program: Program): Column[] {
  const { named, main } = outputsOf(graph);
  // The program has told equal labels apart, by the names that --output takes.
  const labels = new Map(withRole(program, "output").map(({ id, label }) => [id, label]));
  if (named.length > 0) return named.map(({ id, name }) => ({ id, name: labels.get(id) ?? name }));
  if (main.length > 0) return main;
  throw new PlasmError("there is no output: end with an expression, or mark a definition with % output %");
}
