// Reads the options that `sweep` and `optimize` share.
import { dirname, resolve } from "node:path";
import { placedGraph } from "../../explore/source-map.ts";
import { checkVariables, type Column, outputsOf, type Study } from "../../explore/study.ts";
import { PlasmError } from "../../fl/error.ts";
import type { Graph, GraphNode } from "../../graph/document.ts";
import type { ParameterNode } from "../../graph/parameters.ts";
import { toProgram } from "../../graph/to-program.ts";
import type { Catalogue, PackSource } from "../../program/catalogue.ts";
import type { Program } from "../../program/expression.ts";
import { packSources } from "../../program/packs/load-packs.ts";
import { findByRole, withRole } from "../../program/run.ts";
import { type Arguments, assignment } from "../arguments.ts";
import { withDesign } from "../design.ts";
import { packsCalled, type PackVersion } from "../packs/versions.ts";
import { domainFrom, settingOf } from "./domains.ts";
import { filesNamed, type NamedFile } from "./named-files.ts";
import { secondsOption } from "./options.ts";
import type { Limits } from "./threads.ts";

/** A study, and all else that its rows depend on. */
export interface StudyConfig {
  readonly study: Study;
  /** Where its paths start. */
  readonly folder: string;
  readonly files: readonly NamedFile[];
  readonly limits: Limits;
  /** Every pack that is loaded, for the threads to load too. */
  readonly sources: readonly PackSource[];
  /** The packs that the design calls. */
  readonly packs: readonly PackVersion[];
  /** How long one design may take. */
  readonly seconds: number;
}

const DEFAULT_SECONDS = 600;

/** `columns` gives the study's output for each of `names`. With no names, the study has every named output. */
export function readStudyConfig(
  args: Arguments,
  catalogue: Catalogue,
  names: readonly string[],
): Promise<StudyConfig & { columns: number[] }> {
  const [path] = args.operands;
  const seconds = secondsOption(args, "--timeout", DEFAULT_SECONDS);
  if (!args.has("--vary")) throw new PlasmError("say what to vary, such as --vary width=2..6:0.5");
  const limits = args.all("--limit").map((each) => assignment(each, "--limit"));

  return withDesign(path, catalogue, async (design) => {
    const read =
      "graph" in design ? { graph: design.graph } : placedGraph(design.program, design.name, catalogue);
    const graph = withSettings(read.graph, args.all("--set"), catalogue);
    const program = toProgram(graph, catalogue);
    const variables = args.all("--vary").map((text) => {
      const [name, values] = text.includes("=") ? assignment(text, "--vary") : [text];
      const { id, label } = findByRole(program, "parameter", name);
      return { id, name: label, ...domainFrom(values, graph.nodes[id] as ParameterNode, label, program) };
    });
    checkVariables(variables);
    const chosen = names.map((name) => outputNamed(name, graph, program));
    const outputs =
      chosen.length > 0
        ? [...new Map(chosen.map((each) => [each.id, each])).values()]
        : everyOutput(graph, program);
    const study = { ...read, graph: { ...graph, layout: {} }, variables, outputs };
    const folder = resolve(dirname(path));
    const columns = chosen.map(({ id }) => outputs.findIndex((output) => output.id === id));
    const [files, packs] = [filesNamed(program, variables, folder), await packsCalled(program, catalogue)];
    return { study, folder, files, limits, sources: packSources(catalogue), packs, seconds, columns };
  });
}

function withSettings(graph: Graph, settings: readonly string[], catalogue: Catalogue): Graph {
  if (settings.length === 0) return graph;
  const program = toProgram(graph, catalogue);
  const nodes = { ...graph.nodes };
  for (const [name, text] of settings.map((each) => assignment(each, "--set"))) {
    const { id } = findByRole(program, "parameter", name);
    nodes[id] = { ...nodes[id], value: settingOf(program, name, text) } as GraphNode;
  }
  return { ...graph, nodes };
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
