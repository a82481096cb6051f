// A header and then one line for each design, so that lines can be counted, appended and compared.
import { csvText } from "../formats/text/csv-field.ts";
import { numbered } from "../program/print/names.ts";
import { faultOf, type Held, type Job } from "./job.ts";
import type { Column, Reading, Row } from "./study.ts";

const oneLine = (text: string): string => text.replace(/\s*[\n\r\u2028\u2029]\s*/g, " ");

function line(fields: readonly Reading[]): string {
  const texts = fields.map((field) =>
    typeof field === "string" ? csvText(oneLine(field)) : String(field ?? ""),
  );
  return `${texts.join(",")}\n`;
}

/** The variables, the outputs and `error`. A name that is taken, in any letter case, gets a number. */
export function csvHeader({
  variables,
  outputs,
}: Readonly<Record<"variables" | "outputs", readonly Column[]>>): string {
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

/** A job's rows with all their parameters, held ones too. `error` also names the limits that a design is past. */
export function csvOfJob(job: Job, held: readonly Held[], rows: readonly Row[]): string {
  const { variables, outputs } = job.study;
  const values = held.map(({ value }) => value);
  const lines = rows.map((row) =>
    csvLine({ ...row, design: [...row.design, ...values], error: faultOf(row, job) }),
  );
  return csvHeader({ variables: [...variables, ...held], outputs }) + lines.join("");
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
