import type { Field } from "../building/table.ts";

function fieldText(field: Field): string {
  if (typeof field === "number") return String(Number(field.toPrecision(12)));
  if (typeof field === "boolean") return field ? "TRUE" : "FALSE";
  // A spreadsheet runs a field that starts like a formula, even in quotes. After an apostrophe it is text.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(field) ? `'${field}` : field;
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** As RFC 4180 has it, after the byte-order mark without which Excel misreads accents. */
export function csvOf(rows: readonly (readonly Field[])[]): string {
  return `\uFEFF${rows.map((row) => `${row.map(fieldText).join(",")}\r\n`).join("")}`;
}
