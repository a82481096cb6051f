// A header and then one line for each design, so that lines can be counted, appended and compared.
import { csvText } from "../formats/text/csv-field.ts";
import { numbered } from "../program/print/names.ts";
import type { Reading, Row, Study } from "./study.ts";

const oneLine = (text: string): string => text.replace(/\s*[\n\r\u2028\u2029]\s*/g, " ");

function line(fields: readonly Reading[]): string {
  const texts = fields.map((field) =>
    typeof field === "string" ? csvText(oneLine(field)) : String(field ?? ""),
  );
  return `${texts.join(",")}\n`;
}

/** The variables, the outputs and `error`. A name that is taken, in any letter case, gets a number. */
export function csvHeader({ variables, outputs }: Study): string {
  const keyOf = (name: string): string => csvText(name).toLowerCase();
  const taken = new Set(["error"]);
  const names = [...variables, ...outputs].map(({ name }) => {
    const distinct = numbered(oneLine(name), (each) => taken.has(keyOf(each)));
    taken.add(keyOf(distinct));
    return distinct;
  });
  return line([...names, "error"]);
}

export function csvLine({ design, readings, error }: Row): string {
  return line([...design, ...readings, error ?? null]);
}

/** The items of a list that was typed with commas. As in CSV, one in double quotes may hold commas. */
export function itemsIn(list: string): string[] {
  if (list.trim() === "") return [];
  return [...`${list},`.matchAll(/\s*"((?:[^"]|"")*)"\s*,|([^,]*),/g)].map(
    ([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain.trim(),
  );
}

/** The list that `itemsIn` reads as these. */
export function listOf(items: readonly Reading[]): string {
  return items
    .map(String)
    .map((item) => (/^$|^\s|\s$|[",]/.test(item) ? `"${item.replaceAll('"', '""')}"` : item))
    .join(", ");
}
