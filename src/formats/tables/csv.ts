import { type Field, isField } from "../../building/table.ts";
import { PlasmError } from "../../fl/error.ts";
import { mention } from "../../fl/show.ts";
import { isSequence, type Sequence } from "../../fl/value.ts";
import { csvText } from "../text/csv-field.ts";

function fieldText(field: Field): string {
  if (typeof field === "number") return String(Number(field.toPrecision(12)));
  if (typeof field === "boolean") return field ? "TRUE" : "FALSE";
  return csvText(field);
}

/** As RFC 4180 has it, after the byte-order mark without which Excel misreads accents. */
export function csvOf(rows: readonly (readonly Field[])[]): string {
  return `\uFEFF${rows.map((row) => `${row.map(fieldText).join(",")}\r\n`).join("")}`;
}

/** Each item is a row: a sequence of fields, or a lone one. */
export function csvOfValue(items: Sequence): string {
  return csvOf(
    items.map((item, at) => {
      const row = isSequence(item) ? item : [item];
      if (row.every(isField)) return row;
      const found = mention(row.find((field) => !isField(field))!);
      throw new PlasmError(
        `expected rows of numbers and texts to write as CSV, but row ${at + 1} has ${found}`,
      );
    }),
  );
}
