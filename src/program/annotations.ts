import { blamed, PlasmError } from "../fl/error.ts";
import { mention } from "../fl/show.ts";
import type { Catalogue } from "./catalogue.ts";
import { type Definition, type Expression, literal, operandsOf, type SliderRange } from "./expression.ts";
import { interpret } from "./interpret.ts";
import type { Warning } from "./parse-expression.ts";
import { parseLoneExpression, type WrittenDefinition } from "./parse-items.ts";
import { resolve } from "./resolve.ts";
import { variablesIn } from "./traverse.ts";
import { expect, type } from "./types.ts";

const SLIDER_FORM = "a slider comment reads like % slider 1..10 step 0.5 %";

/** Gives a resolved definition the role that its annotation names. */
export function annotated(
  { annotation, ...definition }: WrittenDefinition,
  isTopLevel: boolean,
  catalogue: Catalogue,
  warnings: Warning[],
): Definition {
  if (!annotation) return definition;
  const [word, ...rest] = annotation.text.trim().split(/\s+/);
  const kind = word.toLowerCase();
  if (kind === "inline") return { ...definition, role: { kind } };
  if (!isTopLevel) {
    warnings.push({ message: `only a DEF at the top level can be marked as ${kind}`, place: annotation });
    return definition;
  }
  if (kind === "output") return { ...definition, role: { kind } };
  try {
    const value = startingValue(definition, catalogue);
    if (kind === "parameter") return { ...definition, value: literal(value), role: { kind } };
    const start = expect(type.number, value, `The slider ${definition.label}`);
    const range = sliderRange(rest.join(" "), catalogue);
    return { ...definition, value: literal(start), role: { kind: "parameter", range } };
  } catch (error) {
    throw blamed(error, { place: annotation });
  }
}

function startingValue({ label, value }: Definition, catalogue: Catalogue): number | string | boolean {
  if (variablesIn(value).length > 0) {
    throw new PlasmError(`the parameter ${label} must start as a plain value, and not depend on other names`);
  }
  const start = interpret(value, catalogue);
  if (typeof start === "number" || typeof start === "string" || typeof start === "boolean") return start;
  throw new PlasmError(`a parameter is a number, a truth value or a text, but ${label} is ${mention(start)}`);
}

function sliderRange(text: string, catalogue: Catalogue): SliderRange {
  const [span, stepText] = text.split(/\bstep\b/i);
  const read = (code: string): Expression => resolve(parseLoneExpression(code), catalogue);
  const number = (expression: Expression): number => expect(type.number, interpret(expression, catalogue));
  let range: SliderRange;
  try {
    const ends = operandsOf(read(span), "FROMTO");
    if (ends?.length !== 2) throw new PlasmError("it has no range");
    range = { min: number(ends[0]), max: number(ends[1]), ...(stepText && { step: number(read(stepText)) }) };
  } catch (error) {
    throw error instanceof PlasmError
      ? new PlasmError(`${SLIDER_FORM}; in this one, ${error.reason}`)
      : error;
  }
  if (range.min > range.max) throw new PlasmError(`the slider's range ${range.min}..${range.max} is empty`);
  if (range.step !== undefined && range.step <= 0) throw new PlasmError("a slider's step must be above 0");
  return range;
}
