import { readdirSync } from "node:fs";
import { resolve, sep } from "node:path";
import type { Variable } from "../../explore/study.ts";
import { potreeFolderOf } from "../../formats/load/clouds.ts";
import { diskHost } from "../../formats/io/disk-host.ts";
import type { OpenFile } from "../../formats/io/file-host.ts";
import type { Program } from "../../program/expression.ts";
import { asExpression, partsOf } from "../../program/traverse.ts";

export interface NamedFile {
  /** As the design spells it. */
  readonly path: string;
  /** Where `path` is a folder, the file's place in it. */
  readonly inner?: string;
  readonly file: OpenFile;
}

const POTREE_DESCRIPTION = /^(metadata\.json|cloud\.js)$/;
const POTREE_DATA = /\.(bin|hrc|las|laz)$/i;

/** The files that a text of the program, or a value of a variable, is the path of. */
export function filesNamed(program: Program, variables: readonly Variable[], folder: string): NamedFile[] {
  const texts = [
    ...partsOf(asExpression(program)).map((part) => part.kind === "literal" && part.value),
    ...variables.flatMap((variable) => (variable.kind === "categorical" ? variable.values : [])),
  ].filter((value) => typeof value === "string");
  const paths = new Set(texts.flatMap((text) => [text, potreeFolderOf(text) ?? text]));
  return [...paths].flatMap((path) => {
    try {
      return filesAt(path, folder);
    } catch {
      // Most texts are not paths. If this one is, the design that opens it says what is wrong.
      return [];
    }
  });
}

/** The only folders that a node reads are Potree's, so a text such as '.' takes nothing else along. */
function filesAt(path: string, folder: string): NamedFile[] {
  const whole = resolve(folder, path);
  const entry = diskHost().open(whole);
  if (!entry) return [];
  if (entry.kind === "file") return [{ path, file: entry }];
  if (!readdirSync(whole).some((name) => POTREE_DESCRIPTION.test(name))) return [];
  return readdirSync(whole, { recursive: true, encoding: "utf8" })
    .map((name) => name.replaceAll(sep, "/"))
    .filter((inner) => POTREE_DESCRIPTION.test(inner) || POTREE_DATA.test(inner))
    .sort()
    .flatMap((inner) => {
      const file = entry.file(inner);
      return file ? [{ path, inner, file }] : [];
    });
}
