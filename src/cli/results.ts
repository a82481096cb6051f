import { extname } from "node:path";
import { checkContents } from "../fl/contents.ts";
import { messageOf, PlasmError } from "../fl/error.ts";
import { checkLimit } from "../fl/limits.ts";
import { settle } from "../fl/pending.ts";
import { quote, show } from "../fl/show.ts";
import { isSequence, Opaque, type Value } from "../fl/value.ts";
import { FORMAT_NAMES, type FormatName, formatOfPath, written } from "../formats/writers.ts";
import { cutIn, scaleIn, type WriteOptions } from "../formats/io/write-options.ts";
import { describe } from "../program/describe.ts";
import type { Arguments } from "./arguments.ts";
import { type Content, writeAtomically } from "./files.ts";

async function asJson(value: Value): Promise<string> {
  try {
    return `${JSON.stringify(await settle(() => describe(value)))}\n`;
  } catch (error) {
    if (messageOf(error).includes("call stack")) checkLimit("json", depthOf(value));
    throw error;
  }
}

function depthOf(value: Value): number {
  let depth = 0;
  for (let level = [value].filter(isSequence); level.length > 0; depth++)
    level = [...new Set(level.flatMap((items) => items.filter(isSequence)))];
  return depth;
}

/** What `-o` can write of any value, beside the formats of models. */
const TEXTS = new Map([
  ["json", asJson],
  ["txt", async (value: Value): Promise<string> => `${await settle(() => readable(value))}\n`],
]);

function formatFor(path: string, asked: string | undefined): string {
  // As JSON, a value would take the place of a graph.
  if (!asked && /\.(graph\.json|psm|m?[jt]s|jl|py)$/i.test(path))
    throw new PlasmError(
      `-o writes the result here. To write the design itself to ${path}, use plasmflow compile`,
    );
  const format = asked?.toLowerCase() ?? formatOfPath(path) ?? extname(path).slice(1).toLowerCase();
  const known = [...FORMAT_NAMES, ...TEXTS.keys()];
  if (known.includes(format)) return format;
  throw new PlasmError(
    asked
      ? `there is no format named ${asked}. The formats are: ${known.join(", ")}`
      : `cannot tell the format of ${path}. The extensions are: .${known.filter((name) => name !== "ifc4").join(", .")}`,
  );
}

export interface ResultWriter {
  /** Whether it needs the facts of the design. */
  readonly isReport: boolean;
  write(value: Value, about: Pick<WriteOptions, "name" | "design">): Promise<void>;
}

/** Writes a result as `--json` and `-o` ask. A bad option is refused now, before anything is computed. */
export function resultWriter(args: Arguments): ResultWriter {
  const [path, asked, scale, cut] = ["-o", "--format", "--scale", "--cut"].map((option) => args.one(option));
  if (path === undefined && (asked ?? scale ?? cut) !== undefined)
    throw new PlasmError("--format, --scale and --cut need a file to write: add -o OUT");
  const format = path === undefined ? undefined : formatFor(path, asked);
  const options = {
    scale: scale === undefined ? 1 : scaleIn(scale),
    cut: cut === undefined ? undefined : cutIn(cut),
    warn: (message: string): void => console.error(`warning: ${path}: ${message}`),
  };
  return {
    isReport: format === "html",
    async write(value, about) {
      if (format) {
        const content: Promise<Content> =
          TEXTS.get(format)?.(value) ??
          settle(() => written(value, format as FormatName, { ...options, ...about }));
        await writeAtomically(path!, await content);
      }
      if (args.has("--json")) process.stdout.write(await asJson(value));
      else if (!format) console.log(await settle(() => readable(value)));
    },
  };
}

/** PLaSM notation, in which a shape or a cloud shows its size. */
function readable(value: Value): string {
  checkContents(value);
  return inFull(value);
}

function inFull(value: Value): string {
  if (isSequence(value)) return `<${value.map(inFull).join(", ")}>`;
  if (typeof value === "string") return quote(value);
  const description = value instanceof Opaque ? describe(value) : undefined;
  if (typeof description !== "object" || !("box" in description) || !description.box)
    return show(value, Infinity, 15);
  const [min, max] = description.box.map((corner) => show(corner, Infinity));
  const measure = "measure" in description ? ` · measure ${show(description.measure)}` : "";
  return `${(value as Opaque).kind} (${(value as Opaque).summary()} · from ${min} to ${max}${measure})`;
}
