// Quantities and schedules are plain sequences, so that every operation on sequences works on them.
import { isMatrixOf } from "../fl/predicates.ts";
import { isSequence, type Sequence, type Value } from "../fl/value.ts";

export type Field = string | number | boolean;

/** A row of headings, then rows as long as it. A field that does not apply is the empty text. */
export type Table = readonly [headings: readonly string[], ...rows: (readonly Field[])[]];

/** A table of quantities has the columns that it is grouped by, then these. Its last row is the total. */
export const QUANTITY_HEADINGS = ["Count", "Length (m)", "Area (m²)", "Volume (m³)", "Cost"] as const;

export const SCHEDULE_HEADINGS = [
  "Task",
  "Storey",
  "Start",
  "Finish",
  "Slack",
  "Critical",
  "Deviation",
  "Builds",
] as const;

/** A row of a schedule. Times are days from the start of the work. */
export interface Activity {
  readonly task: string;
  /** Empty for a task that is done once. */
  readonly storey: string;
  readonly start: number;
  readonly finish: number;
  /** How late it may be without delaying the end. */
  readonly slack: number;
  readonly isCritical: boolean;
  /** The standard deviation of its duration. */
  readonly deviation: number;
  /** The kinds of element that it builds. */
  readonly builds: readonly string[];
}

/** A schedule is read by several nodes on each tick of a drag. */
const schedules = new WeakMap<Sequence, readonly Activity[]>();

export function isField(value: Value): value is Field {
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean";
}

export function isTable(value: Value): value is Table {
  if (!isSequence(value) || value.length === 0) return false;
  if (schedules.has(value)) return true;
  const [headings] = value;
  return (
    isSequence(headings) &&
    headings.length > 0 &&
    headings.every((heading) => typeof heading === "string") &&
    isMatrixOf(isField, value)
  );
}

const MOST_SHOWN_ROWS = 100_000;

/** Whether the editor shows a value as a table, rather than as a sequence of sequences. */
export function showsAsTable(value: Value): value is Table {
  const isShort = isSequence(value) && value.length > 1 && value.length <= MOST_SHOWN_ROWS;
  return isShort && isTable(value) && value[0].length > 1;
}

export function isQuantityTable([headings]: Table): boolean {
  return headings.slice(-QUANTITY_HEADINGS.length).join() === QUANTITY_HEADINGS.join();
}

export function scheduleTable(activities: readonly Activity[]): Table {
  const rows = activities.map(({ task, storey, start, finish, slack, isCritical, deviation, builds }) => [
    task,
    storey,
    start,
    finish,
    slack,
    isCritical,
    deviation,
    builds.join(", "),
  ]);
  const table: Table = [SCHEDULE_HEADINGS, ...rows];
  schedules.set(table, activities);
  return table;
}

/** The rows of a schedule; nothing if the table is not one. */
export function activitiesOf(table: Table): readonly Activity[] | undefined {
  if (schedules.has(table)) return schedules.get(table);
  const [headings, ...rows] = table;
  if (headings.join() !== SCHEDULE_HEADINGS.join()) return undefined;
  return rows.map(([task, storey, start, finish, slack, critical, deviation, builds]) => ({
    task: String(task),
    storey: String(storey),
    start: Number(start),
    finish: Number(finish),
    slack: Number(slack),
    isCritical: critical === true,
    deviation: Number(deviation),
    builds: builds === "" ? [] : String(builds).split(", "),
  }));
}
