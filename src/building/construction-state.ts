import { changeElements } from "../geometry/hpc/elements.ts";
import { Hpc, type Properties } from "../geometry/hpc/hpc.ts";
import { KEY } from "../geometry/hpc/properties.ts";
import { NO_KIND, textAt } from "./elements.ts";
import { durationOf } from "./schedule.ts";
import type { Activity } from "./table.ts";
import { kindsIn, talliesOf, warnOfUnbuilt } from "./takeoff.ts";

const placeOf = (kind: string, storey = ""): string => `${kind.trim().toLowerCase()}\n${storey}`;

/**
 * What stands on a day. The parts of an activity go up one after another, in the order of assembly.
 * Those that no activity builds come at the end.
 */
export function builtBy(building: Hpc, activities: readonly Activity[], day: number): Hpc {
  const kinds = kindsIn(talliesOf(building));
  for (const { task, builds } of activities) warnOfUnbuilt(task, builds, kinds);
  if (day >= durationOf(activities)) return building;
  const builders = new Map<string, Activity>();
  for (const activity of activities.toSorted((a, b) => b.start - a.start)) {
    for (const kind of activity.builds) builders.set(placeOf(kind, activity.storey), activity);
  }
  const builderOf = (kind: string, storey?: string): Activity | undefined =>
    builders.get(placeOf(kind, storey)) ?? builders.get(placeOf(kind));
  const due = new Map<Activity | undefined, number>();
  for (const { kind, storey, count } of talliesOf(building)) {
    const activity = builderOf(kind, storey);
    if (!activity) continue;
    const { start, finish } = activity;
    const share = day >= finish ? 1 : day <= start ? 0 : (day - start) / (finish - start);
    due.set(activity, (due.get(activity) ?? 0) + share * count);
  }
  const stands = (properties: Properties): boolean => {
    const activity = builderOf(textAt(properties, KEY.kind) ?? NO_KIND, textAt(properties, KEY.storey));
    const left = due.get(activity) ?? 0;
    due.set(activity, left - 1);
    return left > 1e-9;
  };
  return changeElements(building, ({ part, properties }) => (stands(properties) ? part : Hpc.empty(part.rn)));
}
