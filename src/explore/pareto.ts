import type { Reading, Row } from "./study.ts";

/** Figures of which less is better. */
export type Costs = readonly number[];

export interface Objective {
  /** An index into the study's outputs. */
  readonly output: number;
  readonly goal: "minimize" | "maximize";
}

/** A truth value counts as 0 or 1. A text or a failure is NaN. */
export function numberOf(reading: Reading): number {
  return typeof reading === "number" || typeof reading === "boolean" ? Number(reading) : NaN;
}

export function costsOf({ readings }: Row, objectives: readonly Objective[]): Costs {
  return objectives.map(({ output, goal }) => (goal === "minimize" ? 1 : -1) * numberOf(readings[output]));
}

/** Whether `a` is nowhere worse than `b`. */
export function covers(a: Costs, b: Costs): boolean {
  for (let axis = 0; axis < a.length; axis++) if (a[axis] > b[axis]) return false;
  return true;
}

export function dominates(a: Costs, b: Costs): boolean {
  return covers(a, b) && !covers(b, a);
}

export function compareCosts(a: Costs, b: Costs): number {
  for (let axis = 0; axis < a.length; axis++) if (a[axis] !== b[axis]) return a[axis] - b[axis];
  return 0;
}

/** The items that no other dominates, in order of their costs. */
export function undominated<T extends { readonly costs: Costs }>(items: readonly T[]): T[] {
  const front: T[] = [];
  // In this order only an earlier item can dominate; of two costs, only the last that was kept.
  for (const item of items.toSorted((a, b) => compareCosts(a.costs, b.costs))) {
    const rivals = item.costs.length <= 2 ? front.slice(-1) : front;
    if (!rivals.some(({ costs }) => dominates(costs, item.costs))) front.push(item);
  }
  return front;
}

/** The rows that no other beats, best first by the first objective. A row that failed takes no part. */
export function paretoFront(rows: readonly Row[], objectives: readonly Objective[]): Row[] {
  const scored = rows.map((row) => ({ row, costs: costsOf(row, objectives) }));
  const sound = scored.filter(({ row, costs }) => row.error === undefined && !costs.some(Number.isNaN));
  return undominated(sound).map(({ row }) => row);
}
