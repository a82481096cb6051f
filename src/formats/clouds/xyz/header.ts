// Finds the header among the lines above a table's first point.
import { type Line, lineError } from "../../text/lines.ts";
import { ambiguous, axesAmong, namesAnAxis } from "./columns.ts";
import { cellsOf, COMMENT } from "./dialect.ts";

export interface Header {
  readonly text: string;
  readonly headings: readonly string[];
}

/** What is known of the rows below. */
export interface Body {
  readonly separator: string;
  /** How many cells most rows have. */
  readonly width: number;
  /** How many cells there are up to the last column of numbers. */
  readonly filled: number;
  readonly startsWhole: boolean;
}

const TWO_WORDS = /\b(point|pt|return|gps|scan|normal) (id|no\.?|number|name|time|angle|[xyz])(?!\S)/gi;

/** The names on a line that names two axes, which a comment may separate otherwise than the rows do. */
export function headingsOf(line: string, separator: string, width?: number): string[] | undefined {
  const text = line.replace(/^(\s*"?)(#+|\/\/|%) *(\w+ *: *)?/, "$1");
  const unitsJoined = text.replace(/(?<! ) +(?=[([])/g, "");
  const spaced = cellsOf(unitsJoined, " ");
  const readings = [
    separator === " " ? spaced : cellsOf(text, separator),
    text.trim().split(/\t| {2,}/),
    cellsOf(unitsJoined.replace(TWO_WORDS, "$1_$2"), " "),
    ...[";", ","].map((other) => cellsOf(text, other)),
    spaced,
  ].filter(namesAnAxis);
  return readings.find(({ length }) => length === width) ?? readings[0];
}

/** Headings that are fewer than the cells, or more where spaces separate them, may stand over the wrong ones. */
function isAligned(headings: readonly string[], { separator, width, filled, startsWhole }: Body): boolean {
  if (headings.length < filled) return !startsWhole;
  if (headings.length <= width || namesAnAxis(headings.slice(0, 2))) return true;
  const isOptional = (name: string): boolean => /^(desc|code|note|comment|remark)/i.test(name);
  return separator !== " " || headings.slice(width).every(isOptional);
}

/** Whether a line only mentions the axes, as do "North east wing" and "# coordinates are x y z". */
function isProse({ text }: Line, headings: readonly string[], body: Body): boolean {
  const [x, y, z] = axesAmong(headings);
  const isLoose = body.separator === " " || !text.includes(body.separator);
  if (z < 0)
    return isLoose && body.filled > 2 && (headings.length !== body.width || !/\bx\b|easting|lon/i.test(text));
  return COMMENT.test(text) && headings.length > body.width && x > 0 && x < y && y < z;
}

export function findHeader(above: readonly Line[], body: Body): Header | undefined {
  for (const line of above.toReversed()) {
    const headings = headingsOf(line.text, body.separator, body.width);
    if (!headings || isProse(line, headings, body)) continue;
    if (isAligned(headings, body)) return { text: line.text, headings };
    const hint = body.separator === "," ? "; if the decimals have commas too, save it with semicolons" : "";
    const counts = `the header has ${headings.length} names, but the rows have ${body.width} cells`;
    throw ambiguous(lineError(line, counts + hint).reason);
  }
  return undefined;
}
