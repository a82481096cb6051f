import { showPlace } from "../../fl/error.ts";
import type { Graph } from "../../graph/document.ts";
import { type OpenedGraph, readGraph } from "../../graph/file.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { type LibraryLoader, parse } from "../../program/parse.ts";

/** The graph of PLaSM text. What remains of `previous` keeps its place. */
export async function readProgram(
  text: string,
  name: string,
  catalogue: Catalogue,
  previous?: Graph,
  load?: LibraryLoader,
): Promise<OpenedGraph> {
  const { program, warnings } = parse(text, catalogue, load);
  const { graphFromProgram } = await import("../../graph/from-text.ts");
  return {
    graph: graphFromProgram(program, name, catalogue, previous),
    warnings: warnings.map(({ place, message }) => `${showPlace(place)}: ${message}`),
  };
}

/** Reads a .graph.json or PLaSM text. No program starts with a brace. */
export async function readEither(
  text: string,
  name: string,
  catalogue: Catalogue,
  load?: LibraryLoader,
): Promise<OpenedGraph> {
  return /^\s*\{/.test(text)
    ? readGraph(text, catalogue)
    : readProgram(text, name, catalogue, undefined, load);
}
