import { withinStack } from "../fl/limits.ts";
import { quote } from "../fl/show.ts";
import { isSequence, type Literal } from "../fl/value.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { type Expression, literal, literalValue } from "../program/expression.ts";
import { parseLoneExpression } from "../program/parse-items.ts";
import { resolve } from "../program/resolve.ts";
import type { Source } from "./document.ts";

export type Inline = Exclude<Source, { from: string }>;

function read(code: string, catalogue: Catalogue): Expression {
  return withinStack(() => resolve(parseLoneExpression(code), catalogue));
}

/** What the user typed into a port's field. Throws a PlasmError unless it is PLaSM with only library names. */
export function readInline(text: string, catalogue: Catalogue): Inline {
  const value = literalValue(read(text, catalogue));
  return value === undefined ? { code: text.trim() } : { value };
}

export function showInline(inline: Inline): string {
  return "code" in inline ? inline.code : literalText(inline.value);
}

function literalText(value: Literal): string {
  if (isSequence(value)) return `<${value.map(literalText).join(", ")}>`;
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  return typeof value === "string" ? quote(value) : String(value);
}

export function inlineExpression(inline: Inline, catalogue: Catalogue): Expression {
  return "code" in inline ? read(inline.code, catalogue) : literal(inline.value);
}
