// Pareto dominance, and the front of a set by lexicographic sorting: O(n log n) for one or two objectives, and
// O(n × front size) for more. Items with equal costs do not dominate each other, so all of them stay.
import type { Reading, Row } from "./study.ts";

/** Objective values, signed so that each is minimized. */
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
export function weaklyDominates(a: Costs, b: Costs): boolean {
  for (let axis = 0; axis < a.length; axis++) if (a[axis] > b[axis]) return false;
  return true;
}

export function dominates(a: Costs, b: Costs): boolean {
  return weaklyDominates(a, b) && !weaklyDominates(b, a);
}

export function compareCosts(a: Costs, b: Costs): number {
  for (let axis = 0; axis < a.length; axis++) if (a[axis] !== b[axis]) return a[axis] - b[axis];
  return 0;
}

/** The items that no other dominates, in order of their costs. */
export function nonDominated<T extends { readonly costs: Costs }>(items: readonly T[]): T[] {
  const front: T[] = [];
  // In lexicographic order only an earlier item can dominate. With two objectives, testing the last one kept is enough.
  for (const item of items.toSorted((a, b) => compareCosts(a.costs, b.costs))) {
    const rivals = item.costs.length <= 2 ? front.slice(-1) : front;
    if (!rivals.some(({ costs }) => dominates(costs, item.costs))) front.push(item);
  }
  return front;
}

/** The non-dominated rows, best first by the first objective. A row that failed takes no part. */
export function paretoFront(rows: readonly Row[], objectives: readonly Objective[]): Row[] {
  const scored = rows.map((row) => ({ row, costs: costsOf(row, objectives) }));
  const valid = scored.filter(({ row, costs }) => row.error === undefined && !costs.some(Number.isNaN));
  return nonDominated(valid).map(({ row }) => row);
}
