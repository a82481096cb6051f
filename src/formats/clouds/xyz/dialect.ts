// How a table of text separates its cells and writes its numbers.
import { parseNumber } from "../records/text-rows.ts";

export interface Dialect {
  /** A space stands for any run of spaces and tabs. */
  readonly separator: string;
  readonly decimal: "." | ",";
  /** Whether the file plainly groups thousands, so that `1,500` beside decimal points is 1500. */
  readonly isGrouped?: boolean;
}

/** A spreadsheet's error, such as #N/A, starts no comment: the row that it spoils must not go unnoticed. */
export const COMMENT = /^\s*"?(#(?!N\/A|[A-Z/0]+[!?]|#{2,}[,;\t])|\/\/|%|```)/;

// Of two that read a file equally well, the earlier is the likelier.
const DIALECTS: readonly Dialect[] = ["\t", ";", "|", " ", ","].flatMap((separator) => [
  { separator, decimal: "." },
  { separator, decimal: "," },
]);

/** The cells of a line, unquoted and trimmed, without the empty ones at its end. */
export function cellsOf(text: string, separator: string): string[] {
  const cells = text.includes('"')
    ? quotedCells(text, separator)
    : separator === " "
      ? text.trim().split(/[ \t]+/)
      : text.split(separator).map((cell) => cell.trim());
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

function quotedCells(line: string, separator: string): string[] {
  const text = separator === " " ? line.trim().replaceAll("\t", " ") : line;
  const cells: string[] = [];
  const quoted = / *=?"((?:[^"]|"")*)"/y;
  for (let at = 0; at < text.length; at++) {
    if (separator === " " && text[at] === " ") continue;
    quoted.lastIndex = at;
    const match = quoted.exec(text);
    const next = text.indexOf(separator, match ? quoted.lastIndex : at);
    const end = next < 0 ? text.length : next;
    cells.push(
      (match
        ? match[1].replaceAll('""', '"') + text.slice(quoted.lastIndex, end)
        : text.slice(at, end)
      ).trim(),
    );
    at = end;
  }
  return cells;
}

const GROUPED = {
  ".": /^[-+]?[1-9]\d{0,2}([,'’\s])\d{3}(\1\d{3})*(\.\d*)?$/,
  ",": /^[-+]?[1-9]\d{0,2}([.'’\s])\d{3}(\1\d{3})*(,\d*)?$/,
};

function plainNumber(text: string, decimal: string): number | undefined {
  if (decimal === ".") return parseNumber(text);
  return text.includes(".") ? undefined : parseNumber(text.replace(",", "."));
}

/** A cell's number, which may have its thousands grouped; undefined if it is anything else. */
export function numberOf(cell: string | undefined, { decimal, isGrouped }: Dialect): number | undefined {
  if (!cell) return undefined;
  const plain = plainNumber(cell, decimal);
  if (plain !== undefined) return plain;
  const text = cell
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .replace(/^'(.*?)'?$/, "$1");
  if (!isGrouped && /^[-+]?\d+[.,]\d+$/.test(text)) return plainNumber(text, decimal);
  const group = GROUPED[decimal].exec(text)?.[1];
  return plainNumber(group ? text.replaceAll(group, "") : text, decimal);
}

/** The dialect under which the most lines are points, then the fewest cells are words, then the fewest are grouped. */
export function dialectOf(lines: readonly string[]): Dialect {
  const scored = DIALECTS.map((dialect) => {
    let [triples, pairs, words, grouped] = [0, 0, 0, 0];
    for (const line of lines) {
      const cells = cellsOf(line, dialect.separator).filter((cell) => cell !== "");
      const numbers = cells.filter((cell) => numberOf(cell, dialect) !== undefined);
      if (numbers.length < 2) continue;
      pairs++;
      if (numbers.length > 2) triples++;
      words += cells.length - numbers.length;
      grouped += numbers.filter((cell) => plainNumber(cell, dialect.decimal) === undefined).length;
    }
    return { dialect, triples, pairs, words, grouped };
  });
  scored.sort(
    (a, b) => b.triples - a.triples || b.pairs - a.pairs || a.words - b.words || a.grouped - b.grouped,
  );
  return { ...scored[0].dialect, isGrouped: scored[0].grouped > 0 };
}
