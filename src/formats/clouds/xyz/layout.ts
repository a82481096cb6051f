// How to read a table of points, worked out from its first lines.
import { AXES } from "../../../cloud/chunk.ts";
import { PlasmError } from "../../../fl/error.ts";
import { withStandardNames } from "../records/attribute-names.ts";
import type { ByteSource } from "../../io/bytes.ts";
import { type Line, lineError, linesOf } from "../../text/lines.ts";
import {
  isNumeric,
  isWhole,
  type Names,
  namesFromHeadings,
  namesFromUser,
  namesFromValues,
  type Sample,
} from "./columns.ts";
import { cellsOf, COMMENT, type Dialect, dialectOf, numberOf } from "./dialect.ts";
import { findHeader, headingsOf } from "./header.ts";

export interface TableLayout {
  readonly dialect: Dialect;
  readonly names: Names;
  /** How many cells a row has up to the last column of numbers. */
  readonly filled: number;
  /** How many cells most rows have, or the header if that has more. */
  readonly width: number;
  /** The lines before the first point. */
  readonly skip: number;
  /** What a line before the first point gives as their number. */
  readonly count?: number;
  readonly header?: string;
}

const SAMPLE_LINES = 500;
export const LONGEST_ROW = 20_000;
/** Control characters, but for those that turn up in text too. */
// oxlint-disable-next-line no-control-regex
const BINARY = /[\x01-\x08\x0e-\x19]/;
/** Markup, JSON, and the vertices of OBJ and STL, whose other rows would pass for points too. */
const OTHER_FORMAT = /^\s*(<[?!a-z]|[[{]\s*[[{"]|(v|vertex)( +[-\d.e]+){3})/;

interface Row extends Line {
  readonly cells: readonly string[];
  readonly values: readonly (number | undefined)[];
  /** How many of its cells are numbers. */
  readonly numbers: number;
}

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
    if (line.text.length > LONGEST_ROW) throw lineError(line, "expected one point on each line");
    lines.push(line);
    if ((left -= COMMENT.test(line.text) ? 0.01 : 1) <= 0) break;
  }
  return lines;
}

function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

function columnsOf(rows: readonly Row[]): Sample {
  const width = Math.max(0, ...rows.map(({ cells }) => cells.length));
  return Array.from({ length: width }, (_, column) => rows.map(({ values }) => values[column]));
}

export function layoutOf(source: ByteSource, columns?: string): TableLayout {
  const lines = firstLines(source);
  const dialect = dialectOf(lines.map(({ text }) => text).filter((text) => !COMMENT.test(text)));
  const { separator } = dialect;
  const rows = lines.map((line): Row => {
    const cells = COMMENT.test(line.text) ? [] : cellsOf(line.text, separator);
    const values = cells.map((cell) => numberOf(cell, dialect));
    return { ...line, cells, values, numbers: values.filter((value) => value !== undefined).length };
  });
  const above = rows.slice(0, firstPoint(rows, separator));
  const points = rows.slice(above.length).filter(({ numbers }) => numbers >= 2);
  const counts = above.flatMap(({ cells }) => countIn(cells, dialect) ?? []);
  const start = { dialect, skip: above.at(-1)?.number ?? 0, count: counts.at(-1) };
  if (points.length === 0) {
    const isEmptyTable = counts.length > 0 || above.some(({ text }) => headingsOf(text, separator));
    if (isEmptyTable && rows.length < SAMPLE_LINES)
      return { ...start, names: [...AXES], filled: 3, width: 3 };
    throw new PlasmError("this is not LAS, LAZ, E57, PLY or PCD, and as text it has no rows of numbers");
  }
  if (counts.length === 2 && above.length === 2) {
    throw new PlasmError("this seems to be a PTX file, but its header is cut off or damaged");
  }
  const sample = columnsOf(points);
  const body = { separator, width: usualWidth(points), filled: sample.findLastIndex(isNumeric) + 1 };
  const header =
    columns === undefined ? findHeader(above, { ...body, startsWhole: isWhole(sample[0]) }) : undefined;
  const chosen =
    columns === undefined ? header && namesFromHeadings(header.headings, sample) : namesFromUser(columns);
  const names = chosen ?? namesFromValues(sample, separator === ",");
  const distinct = withStandardNames(names.map((name = "unread") => ({ name })));
  return {
    ...start,
    names: names.map((name, column) => name && distinct[column].name),
    filled: body.filled,
    width: Math.max(body.width, header?.headings.length ?? chosen?.length ?? 0),
    header: header?.text,
  };
}

/** A title may hold numbers too, but not in the same columns as the points do. */
function firstPoint(rows: readonly Row[], separator: string): number {
  const candidates = rows.filter(({ numbers }) => numbers >= 2);
  const leading = columnsOf(candidates)
    .flatMap((column, place) => (isNumeric(column) ? [place] : []))
    .slice(0, 3);
  const width = usualWidth(candidates);
  // A faulty row is a point too, so that its fault is told.
  const isPoint = ({ numbers, cells, values }: Row): boolean =>
    numbers < 2
      ? !Number.isInteger(values[0] ?? 0)
      : cells.length === width ||
        cells.length === numbers ||
        leading.every((place) => values[place] !== undefined);
  const isHeader = ({ numbers, cells, text }: Row): boolean =>
    numbers === 0 && cells.length >= 3 && headingsOf(text, separator) !== undefined;
  const header = rows.slice(0, 8).findIndex(isHeader);
  // Above a header, only a row of nothing but numbers is a point.
  const first = rows.findIndex(
    (row, at) => isPoint(row) && (at > header || row.numbers === row.cells.length),
  );
  return first < 0 ? rows.length : first;
}
