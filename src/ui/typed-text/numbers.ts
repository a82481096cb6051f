import { PlasmError } from "../../fl/error.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { interpret } from "../../program/interpret.ts";
import { parse } from "../../program/parse.ts";
import { asExpression, libraryNamesIn } from "../../program/traverse.ts";
import { expect, type } from "../../program/types.ts";
import { withRadians } from "./angles.ts";
import { withDecimalPoint } from "./commas.ts";

/** What a number field holds: a number, or arithmetic such as `PI/4`. Throws a Question if a comma is ambiguous. */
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
