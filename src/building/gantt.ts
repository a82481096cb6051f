// The layout of a Gantt chart, in days and rows, for whatever draws it.
import { durationOf } from "./schedule.ts";
import type { Activity } from "./table.ts";

export interface Gantt {
  /** At least a moment, so that it can be divided by. */
  readonly days: number;
  /** Round numbers of days, from 0. */
  readonly ticks: readonly number[];
  /** A row for each task, with a bar for each storey. */
  readonly rows: readonly { readonly task: string; readonly bars: readonly Activity[] }[];
}

const MOST_TICKS = 6;

export function ganttOf(activities: readonly Activity[]): Gantt {
  const days = durationOf(activities) || 1;
  const power = 10 ** Math.floor(Math.log10(days / MOST_TICKS));
  const gap = power * ([1, 2, 5].find((factor) => days / (factor * power) <= MOST_TICKS) ?? 10);
  const rows = new Map<string, Activity[]>();
  for (const activity of activities) {
    if (!rows.has(activity.task)) rows.set(activity.task, []);
    rows.get(activity.task)!.push(activity);
  }
  return {
    days,
    ticks: Array.from({ length: Math.floor(days / gap) + 1 }, (_, at) => Number((at * gap).toPrecision(6))),
    rows: Array.from(rows, ([task, bars]) => ({ task, bars })),
  };
}
