import { blamed, PlasmError } from "../fl/error.ts";
import { withinStack } from "../fl/limits.ts";
import { annotated } from "./annotations.ts";
import type { Catalogue } from "./catalogue.ts";
import { type Expression, type Program, type Statement, variable } from "./expression.ts";
import { raise } from "./lowering.ts";
import type { Warning } from "./parse-expression.ts";
import { parseItems, type WrittenDefinition, type WrittenProgram } from "./parse-items.ts";
import { resolve } from "./resolve.ts";
import { fold } from "./tokens.ts";
import { mapProgram, rewrite } from "./traverse.ts";

/** Reads the file that LOADLIB names, relative to the file `from` if it stands in one that was loaded. */
export type LibraryLoader = (path: string, from?: string) => { readonly file: string; readonly text: string };

export interface Parsed {
  readonly program: Program;
  readonly warnings: readonly Warning[];
}

/** Reads PLaSM text. Throws a PlasmError, with its place, at the first fault of syntax or unknown name. */
export function parse(source: string, catalogue: Catalogue, load?: LibraryLoader): Parsed {
  // A chain of operators nests without any bracket.
  return withinStack(() => parsed(source, catalogue, load));
}

function parsed(source: string, catalogue: Catalogue, load?: LibraryLoader): Parsed {
  const warnings: Warning[] = [];
  const written = parseItems(source, warnings);
  const definitions = definitionsOf(written, warnings, load, new Set());
  const bare = written.items.filter((item) => !isDefinition(item));
  const statements = bare.filter((item) => libraryNamedBy(item) === undefined);
  const result = statements.pop() ?? lastValue(written) ?? bare.at(-1);

  const program = mapProgram({ comment: written.comment, definitions, statements, result }, (whole) => {
    const resolved = resolve(whole, catalogue, [], warnings);
    const topLevel = new Set(resolved.kind === "let" ? resolved.definitions.map(({ id }) => id) : []);
    const withRoles = (part: Expression): Expression => {
      if (part.kind !== "let") return part;
      const each = part.definitions.map((one) => annotated(one, topLevel.has(one.id), catalogue, warnings));
      return { ...part, definitions: each };
    };
    return raise(rewrite(resolved, withRoles));
  });
  return { program, warnings };
}

/** The paths of the files that a text loads. None, if it does not parse. */
export function librariesLoadedBy(source: string): string[] {
  try {
    const { items } = withinStack(() => parseItems(source, []));
    return items.flatMap((item) => (isDefinition(item) ? [] : (libraryNamedBy(item) ?? [])));
  } catch (error) {
    if (!(error instanceof PlasmError)) throw error;
    return [];
  }
}

function isDefinition(item: WrittenDefinition | Statement): item is WrittenDefinition {
  return "id" in item;
}

function lastValue({ items }: WrittenProgram): Statement | undefined {
  const last = items.filter(isDefinition).findLast(({ value }) => value.kind !== "function");
  return last && { value: { ...variable(last.id), origin: last.origin } };
}

/** The argument of a statement `LOADLIB:'…'`. */
function libraryNamedBy({ value }: Statement): string | undefined {
  if (value.kind !== "apply" || value.callee.kind !== "variable" || value.argument.kind !== "literal")
    return undefined;
  return fold(value.callee.id) === "LOADLIB" ? String(value.argument.value) : undefined;
}

/** A text's definitions, with those of each file that it loads in the place of the LOADLIB. */
function definitionsOf(
  { items }: WrittenProgram,
  warnings: Warning[],
  load: LibraryLoader | undefined,
  loaded: Set<string>,
): WrittenDefinition[] {
  return items.flatMap((item) => {
    if (isDefinition(item)) return [item];
    const path = libraryNamedBy(item);
    if (!path?.toLowerCase().endsWith(".psm")) return [];
    try {
      if (!load) throw new PlasmError(`LOADLIB cannot read ${path} from here. Paste its definitions instead`);
      const { file, text } = load(path, item.value.origin?.place?.file);
      if (loaded.has(file)) return [];
      loaded.add(file);
      return definitionsOf(parseItems(text, warnings, file), warnings, load, loaded);
    } catch (error) {
      throw blamed(error, item.value.origin ?? {});
    }
  });
}
