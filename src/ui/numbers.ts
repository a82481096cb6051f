import { PlasmError } from "../fl/error.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { interpret } from "../program/interpret.ts";
import { parse } from "../program/parse.ts";
import { asExpression, libraryNamesIn } from "../program/traverse.ts";
import { expect, type } from "../program/types.ts";
import { withRadians } from "./angles.ts";

/** Reads a decimal comma where nothing else could be meant: `0,5` and `PI * 0,5`, but not `<0,5>`. */
export function withDecimalPoint(text: string): string {
  return /[<[⟨'‘]|[\p{L})]\(/u.test(text) ? text : text.replace(/(?<![\d.,])(\d*),(\d+)(?![\d.,])/g, "$1.$2");
}

/** What a number field holds: a number, or arithmetic such as `PI/4`. */
export function readNumber(text: string, catalogue: Catalogue): number {
  const code = withRadians(withDecimalPoint(text.trim().replace(/^\+/, "")));
  const { program } = parse(code, catalogue);
  // It runs on the page's own thread, where nothing can be stopped.
  const arithmetic = [...libraryNamesIn(asExpression(program))].every(
    (name) => catalogue.find(name)?.group === "numbers",
  );
  if (!program.result || program.definitions.length > 0 || !arithmetic) {
    throw new PlasmError("expected a number, or arithmetic such as PI/4");
  }
  return expect(type.number, interpret(program.result.value, catalogue));
}
