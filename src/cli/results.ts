import { extname } from "node:path";
import { PlasmError } from "../fl/error.ts";
import { settle } from "../fl/pending.ts";
import { quote, show } from "../fl/show.ts";
import { isSequence, Opaque, type Value } from "../fl/value.ts";
import { csvOfValue } from "../formats/csv.ts";
import { describe } from "../program/describe.ts";
import type { Arguments } from "./arguments.ts";
import { type Content, writeAtomically } from "./files.ts";

const asJson = async (value: Value): Promise<string> =>
  `${JSON.stringify(await settle(() => describe(value)))}\n`;

/** What `-o` can write, by extension. */
const FORMATS: Readonly<Record<string, (value: Value) => Promise<Content>>> = {
  ".json": asJson,
  ".las": async (value) => (await import("./clouds.ts")).cloudContent("LAS", value),
  ".ply": async (value) => (await import("./clouds.ts")).cloudContent("PLY", value),
  ".csv": async (value) =>
    isSequence(value) ? csvOfValue(value) : (await import("./clouds.ts")).cloudContent("CSV", value),
  ".txt": async (value) => `${await settle(() => readable(value))}\n`,
};

/** Writes a result as `--json` and `-o` ask. An unknown format is refused now, before anything is computed. */
export function resultWriter(args: Arguments): (value: Value) => Promise<void> {
  const path = args.one("-o");
  const format = path === undefined ? undefined : FORMATS[extname(path).toLowerCase()];
  if (path !== undefined && !format) {
    throw new PlasmError(
      `cannot tell the format of ${path}. The extensions are: ${Object.keys(FORMATS).join(", ")}`,
    );
  }
  return async (value) => {
    if (format) await writeAtomically(path!, await format(value));
    if (args.has("--json")) process.stdout.write(await asJson(value));
    else if (!format) console.log(await settle(() => readable(value)));
  };
}

/** PLaSM notation, in which a shape or a cloud shows its size. */
function readable(value: Value): string {
  if (isSequence(value)) return `<${value.map(readable).join(", ")}>`;
  if (typeof value === "string") return quote(value);
  const description = value instanceof Opaque ? describe(value) : undefined;
  if (typeof description !== "object" || !("box" in description) || !description.box)
    return show(value, Infinity, 15);
  const [min, max] = description.box.map((corner) => show(corner, Infinity));
  const measure = "measure" in description ? ` · measure ${show(description.measure)}` : "";
  return `${(value as Opaque).kind} (${(value as Opaque).summary()} · from ${min} to ${max}${measure})`;
}
