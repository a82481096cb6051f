import { dirname, extname } from "node:path";
import { PlasmError } from "../fl/error.ts";
import { writeGraph } from "../graph/file.ts";
import { graphFromProgram } from "../graph/from-text.ts";
import { Catalogue } from "../program/catalogue.ts";
import { type TargetName, TARGETS } from "../program/print/targets.ts";
import type { Arguments } from "./arguments.ts";
import { programOf, withDesign } from "./design.ts";
import { writeAtomically } from "./files.ts";
import { specifierFrom } from "./packs/locate.ts";

/** Other extensions of the targets, and their full names. */
const ALIASES = new Map([
  ["json", "graph"],
  ["mjs", "js"],
  ["mts", "ts"],
  ...Object.entries(TARGETS).map(([name, { title }]) => [title.toLowerCase(), name] as const),
]);

export async function compile(args: Arguments, loaded: Catalogue): Promise<void> {
  const output = args.one("-o");
  const asked = (args.one("--to") ?? extname(output ?? "").slice(1)).toLowerCase();
  const target = ALIASES.get(asked) ?? asked;
  if (target !== "graph" && !Object.hasOwn(TARGETS, target)) {
    const known = [...Object.keys(TARGETS), "graph"].join(", ");
    const fault = target ? `cannot compile to ${target}` : "--to is missing";
    throw new PlasmError(`${fault}. The targets are: ${known}. For a model, use plasmflow run FILE -o OUT`);
  }
  // An exported module imports a pack by its path from where the module is written.
  const packs = loaded.packs.map((pack) => ({
    ...pack,
    specifier: specifierFrom(dirname(output ?? "."), pack),
  }));
  const catalogue = new Catalogue(loaded.definitions, packs);
  const text = await withDesign(args.operands[0], catalogue, async (design) => {
    if (target !== "graph")
      return TARGETS[target as TargetName].print(await programOf(design, catalogue), catalogue);
    return writeGraph(
      "graph" in design ? design.graph : graphFromProgram(design.program, design.name, catalogue),
    );
  });
  if (output === undefined) process.stdout.write(text);
  else await writeAtomically(output, text);
}
