import { basename, dirname, resolve } from "node:path";
import { PlasmError, showPlace } from "../fl/error.ts";
import { explainOverflow } from "../fl/limits.ts";
import type { Graph } from "../graph/document.ts";
import type { Catalogue } from "../program/catalogue.ts";
import type { Program } from "../program/expression.ts";
import { parse } from "../program/parse.ts";
import { readText } from "./files.ts";

/** A .psm or a .graph.json, as read from a file. */
export type Design = { readonly name: string } & ({ readonly graph: Graph } | { readonly program: Program });

/** Parses text whose LOADLIB paths start from `folder`, and prints its warnings. */
export function parseText(text: string, folder: string, catalogue: Catalogue): Program {
  const { program, warnings } = parse(text, catalogue, (path, from) => {
    const file = resolve(from ? dirname(from) : folder, path);
    return { file, text: readText(file) };
  });
  for (const { place, message } of warnings) console.error(`warning: ${showPlace(place)}: ${message}`);
  return program;
}

/** Reads a design and acts on it. An error on the way names the file. */
export async function withDesign<T>(
  path: string,
  catalogue: Catalogue,
  act: (design: Design) => Promise<T>,
): Promise<T> {
  const text = readText(path);
  const name = basename(path).replace(/(\.graph)?\.\w+$/, "");
  try {
    // No PLaSM text starts with a brace.
    if (!/^\s*\{/.test(text) && !/\.json$/i.test(path))
      return await act({ name, program: parseText(text, dirname(path), catalogue) });
    const { graph, warnings } = (await import("../graph/file.ts")).readGraph(text, catalogue);
    for (const warning of warnings) console.error(`warning: ${path}: ${warning}`);
    return await act({ name, graph });
  } catch (error) {
    const explained = explainOverflow(error);
    if (!(explained instanceof PlasmError)) throw error;
    const isForeign = /\.\w+$/.test(path) && !/\.(psm|json)$/i.test(path);
    const hint = isForeign ? "\nA design is a .psm or a .graph.json. Is this file one?" : "";
    throw new PlasmError(`${path}: ${explained.message}${hint}`);
  }
}

export async function programOf(design: Design, catalogue: Catalogue): Promise<Program> {
  return "program" in design
    ? design.program
    : (await import("../graph/to-program.ts")).toProgram(design.graph, catalogue);
}
