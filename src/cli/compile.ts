import { extname } from "node:path";
import { catalogue } from "../../nodes/catalogue.ts";
import { PlasmError } from "../fl/error.ts";
import { writeGraph } from "../graph/file.ts";
import { graphFromProgram } from "../graph/from-text.ts";
import { type TargetName, TARGETS } from "../program/print/targets.ts";
import type { Arguments } from "./arguments.ts";
import { programOf, withDesign } from "./design.ts";
import { writeAtomically } from "./files.ts";

const BY_EXTENSION: Readonly<Record<string, string>> = { json: "graph", mjs: "js", mts: "ts" };

export async function compile(args: Arguments): Promise<void> {
  const output = args.one("-o");
  const extension = extname(output ?? "")
    .slice(1)
    .toLowerCase();
  const target = args.one("--to") ?? BY_EXTENSION[extension] ?? extension;
  if (target !== "graph" && !Object.hasOwn(TARGETS, target)) {
    const known = [...Object.keys(TARGETS), "graph"].join(", ");
    throw new PlasmError(
      `${target ? `cannot compile to ${target}` : "--to is missing"}. The targets are: ${known}`,
    );
  }
  const text = await withDesign(args.operands[0], async (design) => {
    if (target !== "graph") return TARGETS[target as TargetName].print(await programOf(design), catalogue);
    return writeGraph(
      "graph" in design ? design.graph : graphFromProgram(design.program, design.name, catalogue),
    );
  });
  if (output === undefined) process.stdout.write(text);
  else await writeAtomically(output, text);
}
