// NSGA-II survivor selection: non-dominated sorting with crowding distance. No survivor is dominated by a candidate
// that was dropped. Each front costs one pass of `nonDominated`.
import type { Genes } from "./variation.ts";
import { compareCosts, type Costs, nonDominated } from "./pareto.ts";
import type { Row } from "./study.ts";

export interface Candidate {
  readonly genes: Genes;
  readonly row: Row;
  readonly costs: Costs;
  /** How far it is from meeting the constraints: 0 if it does, Infinity if it failed. */
  readonly violation: number;
}

/** Deb's feasibility rules for one objective: less violation wins, and of two feasible candidates the lower cost. */
export function compareCandidates(a: Candidate, b: Candidate): number {
  if (a.violation !== b.violation) return a.violation - b.violation;
  return a.violation === 0 ? compareCosts(a.costs, b.costs) : 0;
}

/** The best `count`, best first, by non-domination rank and then by crowding distance. Infeasible ones come last. */
export function selectSurvivors(candidates: readonly Candidate[], count: number): Candidate[] {
  const left = new Set(candidates.filter(({ violation }) => violation === 0));
  const chosen: Candidate[] = [];
  while (left.size > 0 && chosen.length < count) {
    for (const candidate of byCrowdingDistance(nonDominated([...left]))) {
      left.delete(candidate);
      chosen.push(candidate);
    }
  }
  const infeasible = candidates.filter(({ violation }) => violation > 0).sort(compareCandidates);
  return [...chosen, ...infeasible].slice(0, count);
}

function byCrowdingDistance(front: readonly Candidate[]): Candidate[] {
  const spaced = front.map((candidate) => ({ candidate, distance: 0 }));
  front[0].costs.forEach((_, axis) => {
    const sorted = spaced.toSorted((a, b) => a.candidate.costs[axis] - b.candidate.costs[axis]);
    const costs = sorted.map(({ candidate }) => candidate.costs[axis]);
    const span = costs.at(-1)! - costs[0] || 1;
    sorted.forEach((each, at) => {
      // A boundary point gets the greatest possible distance, so that the front's extremes survive.
      const isEnd = at === 0 || at === sorted.length - 1;
      each.distance += isEnd ? front[0].costs.length : (costs[at + 1] - costs[at - 1]) / span;
    });
  });
  return spaced.sort((a, b) => b.distance - a.distance).map(({ candidate }) => candidate);
}
