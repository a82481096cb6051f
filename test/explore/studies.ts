import { catalogue } from "../../nodes/catalogue.ts";
import { LocalEvaluator } from "../../src/explore/evaluator.ts";
import { domainOf, outputsOf } from "../../src/explore/study.ts";
import { graphFromProgram } from "../../src/graph/from-text.ts";
import { parametersOf } from "../../src/graph/parameters.ts";
import { parse } from "../../src/program/parse.ts";

/** A study of every slider and toggle of a program, and of its named outputs. */
export function studyOf(text) {
  const graph = graphFromProgram(parse(text, catalogue).program, "study", catalogue);
  const variables = parametersOf(graph).map(([id, node]) => ({ id, name: node.label, ...domainOf(node) }));
  return { graph, variables, outputs: outputsOf(graph).named };
}

export const locally = (study) => new LocalEvaluator(study, catalogue);

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}
