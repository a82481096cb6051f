// XYZ, PTS and CSV: a table with a point on each row.
import { type Attribute, AXES } from "../../../cloud/chunk.ts";
import { Cloud } from "../../../cloud/cloud.ts";
import { quote } from "../../../fl/show.ts";
import type { ByteSource } from "../../io/bytes.ts";
import { type Line, lineError, linesOf } from "../../text/lines.ts";
import { chunksOfRows, cutShort } from "../records/text-rows.ts";
import { cellsOf, COMMENT, numberOf } from "./dialect.ts";
import { countIn, LONGEST_ROW, type TableLayout, layoutOf } from "./layout.ts";
import { isPtx, readPtx } from "./ptx.ts";

/** The label of a spreadsheet's row of sums, whose numbers would pass for a point. */
const SUMMARY = /^((grand |sub)?total[es]?|summ?e?|gesamt|average|mean):?$/i;

/** `columns` names them, where the file does not or is wrong. Columns of words are not kept. */
export function readTable(source: ByteSource, columns?: string): Cloud {
  if (isPtx(source)) return readPtx(source);
  const layout = layoutOf(source, columns);
  const { names } = layout;
  const attributes = names.flatMap((name): Attribute[] =>
    name === undefined || AXES.some((axis) => axis === name) ? [] : [{ name, type: "float64" }],
  );
  return new Cloud(
    { attributes },
    { scan: (query) => chunksOfRows(rowsOf(source, layout), names, attributes, query.attributes) },
  );
}

function* rowsOf(source: ByteSource, layout: TableLayout): Iterable<Float64Array> {
  const { dialect, names, filled } = layout;
  const axes = AXES.map((axis) => names.indexOf(axis)).filter((column) => column >= 0);
  const row = new Float64Array(names.length);
  let [found, claimed] = [0, layout.count];
  // A line of words may close the file, and a short row may be anywhere but at its end.
  let footer: Line | undefined;
  let short: Line | undefined;
  let isInQuotes = false;
  for (const line of linesOf(source, layout.skip)) {
    if (COMMENT.test(line.text)) continue;
    if (line.text.length > LONGEST_ROW) throw lineError(line, "expected one point on each line");
    const cells = cellsOf(line.text, dialect.separator);
    for (let column = 0; column < row.length; column++) row[column] = numberOf(cells[column], dialect) ?? NaN;
    if (
      !axes.every((column) => Number.isFinite(row[column]) || numberOf(cells[column], dialect) !== undefined)
    ) {
      if (isInQuotes) {
        isInQuotes = !line.text.includes('"');
        continue;
      }
      if (cells.length === 0 || line.text.trim() === layout.header?.trim()) continue;
      const count = countIn(cells, dialect);
      // PTS starts each scan with its count.
      if (count !== undefined && found === claimed) claimed += count;
      else if (count === found || isWords(cells, layout)) footer ??= line;
      else throw faultOf(line, cells, layout);
      continue;
    }
    if (SUMMARY.test(cells[0])) continue;
    if (footer) throw lineError(footer, "expected a point");
    short = cells.length < filled ? line : undefined;
    if (short && dialect.separator === " ") break;
    if (isTooLong(cells, layout))
      throw lineError(line, `expected ${layout.width} cells, but found ${cells.length}`);
    // A description in quotes may go on over the next lines.
    isInQuotes = cells.at(-1)!.startsWith('"') && !line.text.trimEnd().endsWith('"');
    found++;
    yield row;
  }
  if (short && (dialect.separator === " " || short.text.split(dialect.separator).length < filled)) {
    throw lineError(short, `the row is cut off: expected ${filled} cells`);
  }
  if (claimed !== undefined && found < claimed) throw cutShort(claimed, found);
}

function isWords(cells: readonly string[], { dialect }: TableLayout): boolean {
  return (
    /^\p{L}[^\d]*$/u.test(cells[0]) &&
    cells.filter((cell) => numberOf(cell, dialect) !== undefined).length < 2
  );
}

/** More numbers than there are columns: two rows run together, or a comma splits a number. */
function isTooLong(cells: readonly string[], { width, filled, dialect }: TableLayout): boolean {
  if (cells.length <= width) return false;
  return (
    cells
      .slice(dialect.separator === " " ? filled : width)
      .every((cell) => numberOf(cell, dialect) !== undefined) &&
    (dialect.separator !== " " || width === filled)
  );
}

function faultOf(line: Line, cells: readonly string[], { names, dialect }: TableLayout): Error {
  const axis = AXES.find((each) => numberOf(cells[names.indexOf(each)], dialect) === undefined)!;
  const cell = cells[names.indexOf(axis)];
  if (cell) return lineError(line, `expected a number for ${axis}, but found ${quote(cell.slice(0, 20))}`);
  return lineError(line, `the row ${cell === undefined ? "is cut off, and " : ""}has no ${axis}`);
}
