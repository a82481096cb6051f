import { builtBy } from "../../src/building/construction-state.ts";
import { criticalPath, durationOf, schedule, type Task } from "../../src/building/schedule.ts";
import { type Activity, activitiesOf, isQuantityTable, scheduleTable } from "../../src/building/table.ts";
import { type Grouping, GROUPINGS, type Price, takeOff, UNITS } from "../../src/building/takeoff.ts";
import { isSequence, type Value } from "../../src/fl/value.ts";
import { watchedForOverlap } from "../../src/geometry/booleans/overlap-warning.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { type KindTree, unionOf } from "../../src/program/kind-tree.ts";
import { oneOf } from "../../src/program/one-of.ts";
import { port } from "../../src/program/ports.ts";
import { convert, listOf, Mismatch, oneOrMore, refine, type Type, type } from "../../src/program/types.ts";
import { nonEmpty } from "../value-types.ts";
import { gives, SHED, table, takes, texts } from "./types.ts";

const { defineNode, definitions } = defineFamily("buildings");
export default definitions;

/** A sequence with one item of each type in turn. */
function record<T extends readonly unknown[]>(
  [wanted, several]: readonly [string, string],
  members: { readonly [At in keyof T]: Type<T[At]> },
): Type<T, "sequence"> {
  function read(value: Value): T | Mismatch {
    if (!isSequence(value) || value.length !== members.length) return new Mismatch(value);
    const items = members.map((member, at) => member.read(value[at]));
    const at = items.findIndex((item) => item instanceof Mismatch);
    return at < 0 ? (items as unknown as T) : new Mismatch(value[at], [at + 1]);
  }
  const depth = 1 + Math.max(...members.map((member) => member.depth ?? 0));
  return {
    wanted,
    several,
    kinds: ["sequence"],
    item: members.reduce<KindTree>(unionOf, { kinds: [] }),
    depth,
    read,
  };
}

const price: Type<Price, "sequence"> = convert(
  record<[string, Price["unit"], number]>(
    ["a price", "prices such as <'brick', 'm3', 420>, whose unit is 'each', 'm', 'm2' or 'm3'"],
    [type.text, oneOf(Object.keys(UNITS) as Price["unit"][]), type.number],
  ),
  ([of, unit, amount]) => ({ of, unit, amount }),
);

const DAYS = "days from 0 up, or three estimates <least, likely, most>";
const days = refine(
  type.numbers,
  [DAYS, DAYS],
  (list) => [1, 3].includes(list.length) && list.every((each, at) => each >= (list[at - 1] ?? 0)),
);
const names = convert(texts, (list) => list.filter((name) => name.trim() !== ""));

const task: Type<Task, "sequence"> = convert(
  record<[string, readonly number[], readonly string[], readonly string[]]>(
    ["a task <name, days, after, builds>", "tasks <name, days, after, builds>"],
    [type.text, days, names, names],
  ),
  ([name, estimates, after, builds]) => ({ name, days: estimates, after, builds }),
);

const timetable: Type<readonly Activity[], "sequence"> = convert(
  refine(table, ["a schedule", "schedules"], (rows) => activitiesOf(rows) !== undefined),
  (rows) => activitiesOf(rows)!,
);

const [building, schedulePort] = [takes.building, port.of("schedule", timetable)];
const TOWER = `STACKSTOREYS:<4, 3, 1>:<${SHED}>`;
const WORKS = "PERT:<<'Dig', 3, <>, <>>, <'Order', 2, <>, <>>, <'Build', <4,5,9>, <'Dig','Order'>, 'wall'>>";

export const TAKEOFF = defineNode({
  name: "TAKEOFF",
  title: "Quantities",
  summary: "Makes a table of counts, lengths, areas, volumes and costs, by kind, material, storey or name.",
  keywords: ["bill", "BOQ", "estimate", "prices", "CSV"],
  inputs: [
    [
      port.of("by", nonEmpty(oneOrMore(oneOf<Grouping>(GROUPINGS))), ["kind", "material"]),
      port.of("prices", listOf(price), [["concrete", "m3", 150]]),
    ],
    [building],
  ],
  output: table,
  apply: (by, prices, shape) =>
    takeOff(watchedForOverlap(shape, "Cut one from the other, as in walls - frame"), by, prices),
  example: `TAKEOFF:<<'kind', 'storey'>, <<'brick', 'm3', 420>>>:(${TOWER})`,
});

export const TOTALCOST = defineNode({
  name: "TOTALCOST",
  title: "Total cost",
  summary: "Gives the cost in the last row of a table of quantities.",
  inputs: [
    [
      port.of(
        "quantities",
        refine(
          table,
          ["a table of quantities", "tables of quantities"],
          (rows) => rows.length > 1 && isQuantityTable(rows),
        ),
      ),
    ],
  ],
  output: type.number,
  apply: (rows) => Number(rows.at(-1)!.at(-1)),
  example: `TOTALCOST:(TAKEOFF:<'kind', <<'brick', 'm3', 420>>>:(${SHED}))`,
});

export const MKTASK = defineNode({
  name: "MKTASK",
  title: "Task",
  summary:
    "Describes a piece of work: its days, the tasks that it comes after, and the kinds of part that it builds.",
  keywords: ["activity", "schedule"],
  inputs: [
    [
      port.text("name", "Walls"),
      port.of("days", days, 5),
      port.of("after", names, []),
      port.of("builds", names, "wall"),
    ],
  ],
  output: type.sequence,
  apply: (name, estimates, after, builds) => [
    name,
    estimates.length === 1 ? estimates[0] : estimates,
    after,
    builds,
  ],
  example: "MKTASK:<'Walls', <4,5,9>, 'Slab', <'wall', 'door'>>",
});

export const PERT = defineNode({
  name: "PERT",
  title: "Schedule tasks",
  summary: "Finds the earliest start and finish of each task, its slack, and whether it is critical.",
  keywords: ["Gantt", "CPM", "critical path", "programme"],
  inputs: [[port.many("tasks", task)]],
  output: table,
  apply: (tasks) => scheduleTable(schedule(tasks)),
  example: WORKS,
});

export const MKSCHEDULE = defineNode({
  name: "MKSCHEDULE",
  title: "Schedule building",
  summary: "Schedules tasks over a building, repeating each on every storey where it has parts to build.",
  keywords: ["Gantt", "PERT", "critical path", "programme"],
  inputs: [[port.many("tasks", task)], [building]],
  output: table,
  apply: (tasks, shape) => scheduleTable(schedule(tasks, shape)),
  example: `MKSCHEDULE:<<'Site', 4, <>, <>>, <'Walls', 5, 'Site', 'wall'>>:(${TOWER})`,
});

export const CRITICALPATH = defineNode({
  name: "CRITICALPATH",
  title: "Critical path",
  summary: "Lists, in order of time, the tasks of a schedule that cannot slip without delaying the end.",
  inputs: [[schedulePort]],
  output: listOf(type.text),
  apply: criticalPath,
  example: `CRITICALPATH:(${WORKS})`,
});

export const TOTALDAYS = defineNode({
  name: "TOTALDAYS",
  title: "Total days",
  summary: "Gives the day on which the last task of a schedule ends.",
  keywords: ["duration"],
  inputs: [[schedulePort]],
  output: type.number,
  apply: durationOf,
  example: `TOTALDAYS:(${WORKS})`,
});

export const BUILTBY = defineNode({
  name: "BUILTBY",
  title: "Construction in time",
  summary: "Gives what stands of a building when some percent of its schedule's time has passed.",
  keywords: ["4D", "play", "animate", "simulation"],
  inputs: [[port.number("percent", 50)], [schedulePort], [building]],
  output: gives.building,
  apply: (percent, activities, shape) => builtBy(shape, activities, (percent / 100) * durationOf(activities)),
  example: `BUILTBY:70:(${WORKS}):(${TOWER})`,
});
