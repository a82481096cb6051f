// How to read a table of points, worked out from its first lines.
import { PlasmError } from "../../fl/error.ts";
import { withStandardNames } from "../attribute-names.ts";
import type { ByteSource } from "../bytes.ts";
import { type Line, lineError, linesOf } from "../lines.ts";
import {
  ambiguous,
  isNumeric,
  type Names,
  namesAnAxis,
  namesFromHeadings,
  namesFromUser,
  namesFromValues,
  type Sample,
} from "./columns.ts";
import { cellsOf, type Dialect, dialectOf, numberOf } from "./dialect.ts";

export interface Plan {
  readonly dialect: Dialect;
  readonly names: Names;
  /** How many cells most rows have, up to the last column of numbers, and at most. */
  readonly filled: number;
  readonly width: number;
  /** The lines before the first point. */
  readonly skip: number;
  /** What a line before the first point gives as their number. */
  readonly count?: number;
  readonly header?: string;
}

const SAMPLE_LINES = 500;
const BINARY = /(?![\s\x7f-\x9f])\p{Cc}/u;
/** Markup, and the vertices of OBJ and STL, whose other rows would pass for points too. */
const OTHER_FORMAT = /^\s*(<[?!a-z]|(v|vertex)( +[-\d.e]+){3})/;
export const COMMENT = /^\s*"?(#|\/\/|%)/;

interface Row extends Line {
  readonly cells: readonly string[];
  readonly values: readonly (number | undefined)[];
}

const numbersIn = ({ values }: Row): number => values.filter((value) => value !== undefined).length;

/** The number on a line that holds nothing else. */
export function countIn(cells: readonly string[], dialect: Dialect): number | undefined {
  const count = cells.length === 1 ? numberOf(cells[0], dialect) : undefined;
  return Number.isInteger(count) && count! >= 0 ? count : undefined;
}

function firstLines(source: ByteSource): Line[] {
  const lines: Line[] = [];
  let left = SAMPLE_LINES;
  for (const line of linesOf(source)) {
    if (BINARY.test(line.text) || OTHER_FORMAT.test(line.text)) {
      throw new PlasmError("this is not LAS, LAZ, E57, PLY, PCD or a text file of points");
    }
    lines.push(line);
    if ((left -= COMMENT.test(line.text) ? 0.01 : 1) <= 0) break;
  }
  return lines;
}

function mostCommon(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}

function columnsOf(rows: readonly Row[]): Sample {
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  return Array.from({ length: width }, (_, column) => rows.map(({ values }) => values[column]));
}

export function planOf(source: ByteSource, columns?: string): Plan {
  const lines = firstLines(source);
  const dialect = dialectOf(lines.map(({ text }) => text).filter((text) => !COMMENT.test(text)));
  const rows = lines.map((line): Row => {
    const cells = COMMENT.test(line.text) ? [] : cellsOf(line.text, dialect.separator);
    return { ...line, cells, values: cells.map((cell) => numberOf(cell, dialect)) };
  });
  const start = firstPoint(rows, dialect);
  const above = rows.slice(0, start);
  const points = rows.slice(start).filter((row) => numbersIn(row) >= 2);
  const counts = above.flatMap(({ cells }) => countIn(cells, dialect) ?? []);
  const header = above.findLast((row) => namesAnAxis(headingsOf(row.text, dialect)));
  const base = { dialect, skip: above.at(-1)?.number ?? 0, count: counts.at(-1), header: header?.text };
  if (points.length === 0) {
    if (header || base.count !== undefined) return { ...base, names: ["x", "y", "z"], filled: 3, width: 3 };
    throw new PlasmError("this is not LAS, LAZ, E57, PLY or PCD, and as text it has no rows of numbers");
  }
  if (counts.length === 2 && !header)
    throw new PlasmError("this seems to be a PTX file, which cannot be read; export it as E57 or PTS");
  const sample = columnsOf(points);
  const filled = sample.findLastIndex(isNumeric) + 1;
  const usual = mostCommon(points.map(({ cells }) => cells.length));
  const headings = header ? headingsOf(header.text, dialect, usual) : [];
  if (header && columns === undefined) checkAligned(header, headings, points, dialect);
  const names =
    columns !== undefined
      ? namesFromUser(columns)
      : header
        ? namesFromHeadings(headings, sample)
        : namesFromValues(sample, dialect.separator === ",");
  const distinct = withStandardNames(names.map((name = "unread") => ({ name })));
  return {
    ...base,
    names: names.map((name, column) => name && distinct[column].name),
    filled,
    width: Math.max(usual, headings.length),
  };
}

/** A title may hold numbers too, but not in the same columns as the points do. */
function firstPoint(rows: readonly Row[], dialect: Dialect): number {
  const candidates = rows.filter((row) => numbersIn(row) >= 2);
  if (candidates.length === 0) return rows.length;
  const last = rows.indexOf(candidates.at(-1)!);
  const header = rows.findIndex(
    (row, at) =>
      at < last && row.cells.length > 0 && numbersIn(row) === 0 && namesAnAxis(headingsOf(row.text, dialect)),
  );
  const numeric = columnsOf(candidates).flatMap((column, place) => (isNumeric(column) ? [place] : []));
  const usual = mostCommon(candidates.map(({ cells }) => cells.length));
  // A row that is as wide as the others and mostly numbers is a point, even if it is a faulty one.
  const isPoint = (row: Row): boolean =>
    numbersIn(row) >= 2 &&
    (row.cells.length === usual ||
      numbersIn(row) === row.cells.length ||
      numeric.slice(0, 3).every((place) => row.values[place] !== undefined));
  const first = rows.findIndex(isPoint);
  // What looks like a point or two above the header is a title.
  const isTitle =
    header > first &&
    header < 8 &&
    rows.slice(first, header).every((row) => numbersIn(row) < row.cells.length);
  return isTitle ? rows.findIndex((row, at) => at > header && numbersIn(row) >= 2) : first;
}

/** The names on a line, which a comment may separate otherwise than the rows do. */
function headingsOf(line: string, { separator }: Dialect, width?: number): string[] {
  const text = line.replace(/^(\s*"?)(#+|\/\/|%) *(\w+ *: *)?/, "$1");
  const joined = text.replace(/ +(?=[([])/g, "");
  const spaced = cellsOf(joined, " ");
  const readings = [
    separator === " " ? spaced : cellsOf(text, separator),
    text.trim().split(/\t| {2,}/),
    cellsOf(
      joined.replace(
        /\b(point|pt|return|gps|scan|normal) (id|no\.?|number|name|time|angle|[xyz])(?!\S)/gi,
        "$1_$2",
      ),
      " ",
    ),
    ...[";", ","].map((other) => cellsOf(text, other)),
    spaced,
  ].filter(namesAnAxis);
  return readings.find(({ length }) => length === width) ?? readings[0] ?? [];
}

/** Headings that are fewer than the cells, or more where spaces separate them, may stand over the wrong ones. */
function checkAligned(
  header: Line,
  headings: readonly string[],
  points: readonly Row[],
  { separator }: Dialect,
): void {
  const sample = columnsOf(points);
  const filled = sample.findLastIndex(isNumeric) + 1;
  const usual = mostCommon(points.map(({ cells }) => cells.length));
  const isWhole = (column: Sample[number]): boolean => column.every((value) => Number.isInteger(value ?? 0));
  const tooFew = headings.length < filled && isWhole(sample[0]);
  const tooMany =
    separator === " " &&
    headings.length > usual &&
    !namesAnAxis(headings.slice(0, 2)) &&
    !headings.slice(usual).every((name) => /^(desc|code|note|comment|remark)/i.test(name));
  if (!tooFew && !tooMany) return;
  const hint = separator === "," ? "; if the decimals have commas too, save it with semicolons" : "";
  throw ambiguous(
    lineError(header, `the header has ${headings.length} names, but the rows have ${usual} cells${hint}`)
      .reason,
  );
}
