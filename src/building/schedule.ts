// PERT, by the critical path method: a pass in topological order gives each task's earliest start, and a pass
// backwards its slack. Cost: linear in the tasks and their links.
import { PlasmError } from "../fl/error.ts";
import { checkLimit } from "../fl/limits.ts";
import { quote } from "../fl/show.ts";
import type { Hpc } from "../geometry/hpc/hpc.ts";
import { listed } from "./plan/drawing.ts";
import type { Activity } from "./table.ts";
import { kindsIn, storeyNames, talliesOf, warnOfUnbuilt } from "./takeoff.ts";

export interface Task {
  readonly name: string;
  /** One number, or the optimistic, the likeliest and the pessimistic. */
  readonly days: readonly number[];
  /** Names of tasks. `Slab below` is the task Slab on the storey below. */
  readonly after: readonly string[];
  readonly builds: readonly string[];
}

/** A task on one storey. */
interface Job {
  readonly task: Task;
  readonly storey: string;
  /** The storey's position from the lowest; undefined for a task that is on none. */
  readonly level?: number;
  readonly days: number;
  readonly before: Job[];
  readonly next: Job[];
  /** How many of `before` are not yet in order. */
  inDegree: number;
  start: number;
  latest: number;
}

const keyOf = (name: string): string => name.trim().toLowerCase();

export function titleOf(task: string, storey: string): string {
  return storey === "" ? task : `${task}, ${storey}`;
}

function jobsOf(tasks: readonly Task[], building?: Hpc): Map<string, Job[]> {
  const tallies = building ? talliesOf(building) : [];
  const storeys = storeyNames(tallies);
  checkLimit("parts", tasks.length * storeys.length);
  const storeysWith = new Map<string, (string | undefined)[]>();
  for (const { kind, storey } of tallies) {
    if (storeysWith.has(kind)) storeysWith.get(kind)!.push(storey);
    else storeysWith.set(kind, [storey]);
  }
  const [jobs, kinds] = [new Map<string, Job[]>(), kindsIn(tallies)];
  for (const task of tasks) {
    if (jobs.has(keyOf(task.name))) throw new PlasmError(`two tasks are named ${quote(task.name)}`);
    warnOfUnbuilt(task.name, task.builds, kinds);
    const [least, likely = least, most = least] = task.days;
    const days = task.days.length === 1 ? least : (least + 4 * likely + most) / 6;
    const job = (storey: string, level?: number): Job => ({
      task,
      storey,
      level,
      days,
      before: [],
      next: [],
      inDegree: 0,
      start: 0,
      latest: 0,
    });
    const [built, places] = [new Set(task.builds.map(keyOf)), new Set<string | undefined>()];
    for (const [kind, names] of storeysWith)
      if (built.has(kind.toLowerCase())) for (const name of names) places.add(name);
    const repeated: Job[] = [];
    storeys.forEach((storey, level) => places.has(storey) && repeated.push(job(storey, level)));
    jobs.set(
      keyOf(task.name),
      repeated.length === 0 || places.has(undefined) ? [job(""), ...repeated] : repeated,
    );
  }
  return jobs;
}

/** One crew does a task from the lowest storey up, so to wait for a job is to wait for those below it too. */
function link(jobs: ReadonlyMap<string, Job[]>): void {
  for (const list of jobs.values()) {
    const { name, after } = list[0].task;
    list.slice(1).forEach((job, at) => job.before.push(list[at]));
    for (const wanted of after) {
      const isBelow = !jobs.has(keyOf(wanted)) && keyOf(wanted).endsWith(" below");
      const others = jobs.get(keyOf(isBelow ? keyOf(wanted).slice(0, -" below".length) : wanted));
      if (!others) {
        const names = listed(Array.from(jobs.values(), ([{ task }]) => task.name));
        throw new PlasmError(
          `${quote(name)} comes after ${quote(wanted)}, but no task has that name. The tasks are ${names}`,
        );
      }
      let passed = 0;
      for (const { level, before } of list) {
        const highest = (level ?? Infinity) - Number(isBelow);
        // Both lists rise, but for a first job that is on no storey.
        if (level !== undefined)
          while (passed < others.length && (others[passed].level ?? -1) <= highest) passed++;
        const reached = level === undefined ? others.at(-1) : passed > 0 ? others[passed - 1] : undefined;
        if (isBelow && (level === undefined || reached?.level === undefined)) continue;
        before.push(reached ?? others.at(-1)!);
      }
    }
  }
}

function cycleAmong(stuck: ReadonlySet<Job>): PlasmError {
  const seen = new Map<Job, number>();
  let [job] = stuck;
  for (; !seen.has(job); job = job.before.find((other) => stuck.has(other))!) seen.set(job, seen.size);
  const titles = [...seen.keys(), job]
    .slice(seen.get(job))
    .map(({ task, storey }) => quote(titleOf(task.name, storey)));
  return new PlasmError(
    `the tasks form a cycle: ${titles[0]} waits for ${titles.slice(1).join(", which waits for ")}`,
  );
}

function topologicalOrder(jobs: readonly Job[]): Job[] {
  for (const job of jobs) {
    job.inDegree = job.before.length;
    for (const other of job.before) other.next.push(job);
  }
  const order = jobs.filter(({ before }) => before.length === 0);
  for (const { next } of order) for (const job of next) if (--job.inDegree === 0) order.push(job);
  if (order.length < jobs.length) throw cycleAmong(new Set(jobs.filter(({ inDegree }) => inDegree > 0)));
  return order;
}

/** With a building, a task is repeated on each storey that has parts of the kinds that it builds. */
export function schedule(tasks: readonly Task[], building?: Hpc): Activity[] {
  const byTask = jobsOf(tasks, building);
  link(byTask);
  const jobs: Job[] = [];
  for (const list of byTask.values()) for (const job of list) jobs.push(job);
  const order = topologicalOrder(jobs);
  let end = 0;
  for (const job of order) {
    for (const { start, days } of job.before) job.start = Math.max(job.start, start + days);
    end = Math.max(end, job.start + job.days);
  }
  for (const job of order.reverse()) {
    job.latest = job.next.reduce((least, { latest }) => Math.min(least, latest), end) - job.days;
  }
  return jobs.map(({ task, storey, start, days, latest }) => {
    const isCritical = latest - start <= 1e-9 * end;
    return {
      task: task.name,
      storey,
      start,
      finish: start + days,
      slack: isCritical ? 0 : latest - start,
      isCritical,
      deviation: (task.days.at(-1)! - task.days[0]) / 6,
      builds: task.builds,
    };
  });
}

export function durationOf(activities: readonly Activity[]): number {
  return activities.reduce((end, { finish }) => Math.max(end, finish), 0);
}

/** The activities that have no slack, in order of time. */
export function criticalPath(activities: readonly Activity[]): string[] {
  return activities
    .filter(({ isCritical }) => isCritical)
    .sort((a, b) => a.start - b.start || a.finish - b.finish)
    .map(({ task, storey }) => titleOf(task, storey));
}
