import type { Genes } from "./breed.ts";
import { compareCosts, type Costs, undominated } from "./pareto.ts";
import type { Row } from "./study.ts";

export interface Candidate {
  readonly genes: Genes;
  readonly row: Row;
  readonly costs: Costs;
  /** How far it is from meeting the constraints: 0 if it does, Infinity if it failed. */
  readonly violation: number;
}

/** Orders by one objective. Meeting the constraints comes before any cost. */
export function compareCandidates(a: Candidate, b: Candidate): number {
  if (a.violation !== b.violation) return a.violation - b.violation;
  return a.violation === 0 ? compareCosts(a.costs, b.costs) : 0;
}

/** The best `count`, best first, as NSGA-II has it: front by front, and within a front the loneliest first. */
export function fittest(candidates: readonly Candidate[], count: number): Candidate[] {
  const left = new Set(candidates.filter(({ violation }) => violation === 0));
  const chosen: Candidate[] = [];
  while (left.size > 0 && chosen.length < count) {
    for (const candidate of loneliestFirst(undominated([...left]))) {
      left.delete(candidate);
      chosen.push(candidate);
    }
  }
  const infeasible = candidates.filter(({ violation }) => violation > 0).sort(compareCandidates);
  return [...chosen, ...infeasible].slice(0, count);
}

function loneliestFirst(front: readonly Candidate[]): Candidate[] {
  const spaced = front.map((candidate) => ({ candidate, room: 0 }));
  front[0].costs.forEach((_, axis) => {
    const sorted = spaced.toSorted((a, b) => a.candidate.costs[axis] - b.candidate.costs[axis]);
    const costs = sorted.map(({ candidate }) => candidate.costs[axis]);
    const span = costs.at(-1)! - costs[0] || 1;
    sorted.forEach((each, at) => {
      // An end of the front has more room than any other member can gather.
      const isEnd = at === 0 || at === sorted.length - 1;
      each.room += isEnd ? front[0].costs.length : (costs[at + 1] - costs[at - 1]) / span;
    });
  });
  return spaced.sort((a, b) => b.room - a.room).map(({ candidate }) => candidate);
}
