// Between the PLaSM that an input holds and what users type and read in its field.
import { isSequence } from "../../fl/value.ts";
import { type Inline, showInline } from "../../graph/inline.ts";
import type { Row } from "../../graph/rows.ts";
import { parseLoneExpression } from "../../program/parse-items.ts";
import { withDegrees, withRadians } from "../angles.ts";
import { withDecimalPoint } from "../numbers.ts";

const AXES = "xyz";
const BRACKETED = /^(?:\{([^{}]*)\}|\[([^[\]]*)\]|\(([^()]*)\))$/;

/** The inputs whose items are one for each axis. */
const VECTORS = new Set(["sides", "by", "at", "from", "to", "point", "vector", "axis", "factors", "corner"]);

function takesAxes({ label, type }: Row): boolean {
  return (label === "axis" || label === "axes") && /whole|axes/.test(type.wanted);
}

function parses(code: string): boolean {
  try {
    parseLoneExpression(code);
    return true;
  } catch {
    return false;
  }
}

/** A sequence as other tools write it: `1, 2`, `1 2`, `0,5; 2`, or any of those in round, square or curly brackets. */
function asSequence(text: string): string {
  const bare = text.replace(BRACKETED, "$1$2$3").trim();
  if (bare.includes(";"))
    return `<${bare
      .split(";")
      .map((item) => withDecimalPoint(item.trim()))
      .join(", ")}>`;
  return `<${/^[-\d.\s]+$/.test(bare) ? bare.split(/\s+/).join(", ") : bare}>`;
}

/** The PLaSM that is meant by what was typed into a row. */
export function codeFor(row: Row, typed: string): string {
  const { kinds } = row.type;
  const isSeveral = Boolean(row.filling?.each ?? row.filling?.spread);
  let text = typed.trim();
  if (takesAxes(row))
    text = text.replace(/\b[xyz]\b/gi, (letter) => String(AXES.indexOf(letter.toLowerCase()) + 1));
  const takesOne = kinds.includes("number") && !isSeveral && !BRACKETED.test(text);
  const plain = withRadians(takesOne ? withDecimalPoint(text) : text);
  if (!isSeveral && !kinds.includes("sequence")) return plain;
  // In PLaSM square brackets make a function.
  if (parses(plain) && (kinds.includes("function") || !plain.startsWith("["))) return plain;
  const sequence = withRadians(asSequence(text));
  return parses(sequence) ? sequence : plain;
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
