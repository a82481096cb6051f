// Between the PLaSM that an input holds and what users type and read in its field.
import { quote } from "../../fl/show.ts";
import { isSequence, type Literal } from "../../fl/value.ts";
import { accepts } from "../../graph/arithmetic.ts";
import { type Inline, showInline } from "../../graph/inline.ts";
import type { Row } from "../../graph/rows.ts";
import { type Expression, literalValue } from "../../program/expression.ts";
import { parseLoneExpression } from "../../program/parse-items.ts";
import { withDegrees, withRadians } from "./angles.ts";
import { chooseReading, commaReadings } from "./commas.ts";
import { takesNames } from "./field-kinds.ts";

const AXES = "xyz";
const BRACKETED = /^(?:\{([^{}]*)\}|\[([^[\]]*)\]|\(([^()]*)\))$/;

/** The inputs whose items are one for each axis. */
const VECTORS = new Set([
  "sides",
  "by",
  "at",
  "from",
  "to",
  "point",
  "vector",
  "axis",
  "factors",
  "corner",
  "min",
  "max",
]);

function takesAxes({ label, type }: Row): boolean {
  return (label === "axis" || label === "axes") && /whole|axes/.test(type.wanted);
}

function parsed(code: string): Expression | undefined {
  try {
    return parseLoneExpression(code);
  } catch {
    return undefined;
  }
}

/** Whether the row holds a sequence whose items are taken one by one. */
function isSeveral({ filling }: Row): boolean {
  return Boolean(filling?.each ?? filling?.spread);
}

/** A sequence as other tools write it: `1, 2`, `1 2`, `1; 2`, or any of those in round, square or curly brackets. */
function asSequence(text: string): string {
  const bare = text.replace(BRACKETED, "$1$2$3").trim();
  if (bare.includes(";")) return `<${bare.split(/\s*;\s*/).join(", ")}>`;
  return `<${/^[-\d.\s]+$/.test(bare) ? bare.split(/\s+/).join(", ") : bare}>`;
}

/** The PLaSM for text in which every comma ends an item. */
function spelled(row: Row, text: string): string {
  const { kinds } = row.type;
  const plain = withRadians(text);
  if (!isSeveral(row) && !kinds.includes("sequence")) return plain;
  // In PLaSM square brackets make a function.
  if (parsed(plain) && (kinds.includes("function") || !plain.startsWith("["))) return plain;
  const sequence = withRadians(asSequence(text));
  return parsed(sequence) ? sequence : plain;
}

/** Whether the row can take the code, as far as that shows without running it. */
function fits(row: Row, code: string): boolean {
  const expression = parsed(code);
  if (!expression) return false;
  const value = literalValue(expression);
  if (value === undefined)
    return expression.kind === "sequence" || (!isSeveral(row) && row.type.kinds.includes("number"));
  return isSeveral(row)
    ? isSequence(value) && value.every((item) => accepts(row.type, item))
    : accepts(row.type, value);
}

/** `text` with no comma in a number. A reading that the row cannot take is none: counts of `4,4` are two. */
function withPlainNumbers(row: Row, text: string): string {
  const takesList = isSeveral(row) || row.type.kinds.includes("sequence");
  if (takesList && BRACKETED.test(text) && !text.includes(";")) return text;
  const readings = commaReadings(text.includes(";") ? text.replace(BRACKETED, "$1$2$3") : text, takesList);
  const fitting = readings.filter((reading) => fits(row, spelled(row, reading)));
  if (fitting.length > 0) return chooseReading(text, fitting);
  // `0,5` is no point, but its two numbers are.
  return takesList && fits(row, spelled(row, text)) ? text : readings[readings.length - 1];
}

/** A name as people write it: `Hall`, `Bedroom 2`, `WC/Bath`. Arithmetic has spaces around its signs. */
const WORDS = /^\p{L}[\p{L}\p{M}\d_]*(?:(?:[-/.'’]| +(?:& +)?)[\p{L}\p{M}\d_]+)*$/u;

/** Bare names in quotes: `Hall, 3` is `<'Hall', 3>`. In round brackets, two numbers are a point. */
export function quotedNames(text: string): string | undefined {
  if (/^\(\s*-?[\d.]+\s*,\s*-?[\d.]+\s*\)$/.test(text)) return `<<${text.slice(1, -1)}>>`;
  const items = text
    .replace(/^<(.*)>$/, "$1")
    .replace(BRACKETED, "$1$2$3")
    .trim()
    .split(/\s*[,;]\s*/);
  const isPlain = items.every((item) => WORDS.test(item) || /^(?:\d+|'[^']*')$/.test(item));
  if (!isPlain || !items.some((item) => WORDS.test(item))) return undefined;
  const quoted = items.map((item) => (WORDS.test(item) ? quote(item) : item));
  return quoted.length === 1 ? quoted[0] : `<${quoted.join(", ")}>`;
}

/**
 * The PLaSM that is meant by what was typed into a row. Throws a Question if that could be several things.
 * In a row for names, words are texts unless they are said to be `namesOfNodes`.
 */
export function codeFor(row: Row, typed: string, namesOfNodes = false): string {
  let text = typed.trim();
  if (takesAxes(row))
    text = text.replace(/\b[xyz]\b/gi, (letter) => String(AXES.indexOf(letter.toLowerCase()) + 1));
  const names = takesNames(row) && !namesOfNodes ? quotedNames(text) : undefined;
  return names ?? spelled(row, withPlainNumbers(row, text));
}

/** The list in text such as `1, 2, 3`, if the row cannot read that text but takes each of its items. */
export function itemsIn(row: Row, typed: string): Literal | undefined {
  if (row.index !== undefined || isSeveral(row) || parsed(codeFor(row, typed))) return undefined;
  const repeating: Row = { ...row, filling: { value: [], each: true } };
  const code = codeFor(repeating, typed);
  return fits(repeating, code) ? literalValue(parsed(code)!) : undefined;
}

export function textFor(row: Row, inline: Inline): string {
  const text = showInline(inline);
  return takesAxes(row) && "value" in inline
    ? text.replace(/(?<![\w.-])[123](?![\w.])/g, (axis) => AXES[Number(axis) - 1])
    : withDegrees(text);
}

/** What to call each item of the sequence in a row. `axes` is what the node's input of that name holds. */
export function itemNames({ label, filling }: Row, axes: unknown): string[] {
  const held = filling && "value" in filling && isSequence(filling.value) ? filling.value : [];
  const isVector = VECTORS.has(label) && held.length <= AXES.length;
  return held.map((_, at) => (isVector && AXES[Array.isArray(axes) ? axes[at] - 1 : at]) || String(at + 1));
}
