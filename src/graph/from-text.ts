import type { Catalogue } from "../program/catalogue.ts";
import type { Program } from "../program/expression.ts";
import { parse } from "../program/parse.ts";
import { emptyGraph, type Graph, idSupply } from "./document.ts";
import { GraphBuilder } from "./from-program.ts";
import { placeMissing } from "./layout.ts";
import { recordNames } from "./name-records.ts";
import { revise } from "./revise/revise.ts";

/** The graph of a PLaSM text. Throws a PlasmError with its place if the text does not parse. */
export function graphFromText(text: string, name: string, catalogue: Catalogue, previous?: Graph): Graph {
  return graphFromProgram(parse(text, catalogue).program, name, catalogue, previous);
}

/** The graph of a program, laid out. If it is an edit of the text of `previous`, only what the text changed changes. */
export function graphFromProgram(
  program: Program,
  name: string,
  catalogue: Catalogue,
  previous?: Graph,
): Graph {
  const graph =
    (previous && revise(previous, program, catalogue)) ??
    built(program, previous ?? emptyGraph(name), catalogue);
  return placeMissing(recordNames({ ...graph, name }, catalogue), catalogue);
}

/** The nodes of a program in the place of those of `previous`, of which only the notes and the places of names stay. */
function built(program: Program, previous: Graph, catalogue: Catalogue): Graph {
  const builder = new GraphBuilder(program, catalogue, idSupply(previous));
  builder.build();
  const olds = Object.entries(previous.nodes).filter(([, { scope }]) => scope === undefined);
  const notes = olds.filter(([, { type }]) => type === "note");
  const places = new Map(olds.map(([id, { label }]) => [label, previous.layout[id]]));
  const layout = [
    ...notes.map(([id]) => [id, previous.layout[id]]),
    ...Object.entries(builder.nodes).map(([id, { label, scope }]) => [
      id,
      label && !scope && places.get(label),
    ]),
  ];
  const { comment: _comment, ...rest } = previous;
  return {
    ...rest,
    ...(program.comment && { comment: program.comment }),
    nodes: { ...builder.nodes, ...Object.fromEntries(notes) },
    functions: builder.functions,
    layout: Object.fromEntries(layout.filter(([, position]) => position)),
  };
}
