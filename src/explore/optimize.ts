// Evolutionary optimization: differential evolution for one objective, NSGA-II for several. The designs depend
// only on the seed and the outcomes, and none is evaluated twice. A population has at most 100 members, so
// evaluation is the cost.
import { seeded } from "../geometry/maths/random.ts";
import { PlasmError } from "../fl/error.ts";
import { checkLimit } from "../fl/limits.ts";
import { mention } from "../fl/show.ts";
import { crossoverAndMutate, type Genes, trialVector } from "./variation.ts";
import { costsOf, nonDominated, numberOf, type Objective, weaklyDominates } from "./pareto.ts";
import { type Candidate, compareCandidates, selectSurvivors } from "./selection.ts";
import { sobolAxes } from "./sampling.ts";
import { checkCount, spaceOf } from "./space.ts";
import {
  checkVariables,
  type Design,
  type Evaluator,
  levelsOf,
  type Row,
  type Study,
  valueAt,
} from "./study.ts";
import { sweep } from "./sweep.ts";

export interface Constraint {
  /** An index into the study's outputs. */
  readonly output: number;
  readonly min?: number;
  readonly max?: number;
}

export interface Search {
  readonly objectives: readonly Objective[];
  readonly constraints: readonly Constraint[];
  /** The most designs to compute. None is computed twice. */
  readonly evaluations: number;
  readonly seed: number;
}

export interface Generation {
  /** The designs that are new in it. */
  readonly rows: readonly Row[];
  /** Of all so far that meet the constraints, the best, or the Pareto front. Of equals, the first found. */
  readonly best: readonly Row[];
  /** While none meets the constraints, the one that comes nearest. */
  readonly nearest?: Row;
  readonly done: number;
  /** Less than the evaluations allowed if the space has fewer designs. */
  readonly total: number;
}

interface Proposal {
  readonly genes: Genes;
  readonly design: Design;
}

/** How many offspring may be duplicates of earlier designs before a random design is drawn instead. */
const MAX_ATTEMPTS = 20;

/**
 * Searches by differential evolution for one objective, and by NSGA-II for several. A space within the budget is
 * searched exhaustively. A generation is made only once the last is complete, so the number of workers changes nothing.
 */
export async function* optimize(
  study: Study,
  search: Search,
  evaluator: Evaluator,
  signal?: AbortSignal,
): AsyncGenerator<Generation> {
  const { variables } = study;
  checkVariables(variables);
  if (search.objectives.length === 0) throw new PlasmError("choose an output to minimize or to maximize");
  checkCount(search.evaluations, "the number of evaluations");
  checkLimit("designs", search.evaluations);
  const size = variables.reduce((product, variable) => product * levelsOf(variable), 1);
  const total = Math.min(size, search.evaluations);
  const grid = size === total ? spaceOf(variables, { method: "grid" }) : undefined;
  const population = new Population(study, search);
  let front: Candidate[] = [];
  let nearest: Candidate | undefined;

  for (let done = 0; done < total && !signal?.aborted;) {
    const proposals = Array.from({ length: Math.min(population.size, total - done) }, (_, at) =>
      grid ? { genes: [], design: grid.at(done + at) } : population.propose(at),
    );
    const batch = { size: proposals.length, at: (index: number) => proposals[index].design };
    const children: Candidate[] = [];
    for await (const row of sweep(batch, evaluator, { signal })) {
      children.push(candidateOf({ ...row, index: done++ }, proposals[row.index].genes, study, search));
    }
    population.select(children);
    front = nonDominated([...front, ...children.filter(({ violation }) => violation === 0)]).filter(
      ({ costs }, at, all) => at === 0 || !weaklyDominates(all[at - 1].costs, costs),
    );
    for (const child of children) if (!nearest || child.violation < nearest.violation) nearest = child;
    const [rows, best] = [children, front].map((some) => some.map(({ row }) => row));
    yield { rows, best, ...(best.length === 0 && { nearest: nearest?.row }), done, total };
  }
}

function candidateOf(row: Row, genes: Genes, study: Study, { objectives, constraints }: Search): Candidate {
  for (const { output } of [...objectives, ...constraints]) {
    const reading = row.readings[output];
    if (typeof reading !== "string") continue;
    const error = `the output ${study.outputs[output].name} must be a number, but is ${mention(reading)}`;
    row = { error, ...row };
  }
  // Each excess counts in proportion to its bound, so that a constraint in large units does not outweigh the rest.
  const excess = (over: number, bound: number): number => (over > 0 ? over / (Math.abs(bound) || 1) : 0);
  const violation = constraints.reduce((sum, { output, min = -Infinity, max = Infinity }) => {
    const value = numberOf(row.readings[output]);
    return sum + excess(min - value, min) + excess(value - max, max);
  }, 0);
  return {
    genes,
    row,
    costs: costsOf(row, objectives),
    violation: row.error === undefined ? violation : Infinity,
  };
}

class Population {
  readonly size: number;
  /** Best first. */
  private members: Candidate[] = [];
  private readonly seen = new Set<string>();
  private readonly random: () => number;
  private readonly first: (index: number) => Genes;
  private readonly isSingleObjective: boolean;

  constructor(
    private readonly study: Study,
    { objectives, evaluations, seed }: Search,
  ) {
    const dimensions = study.variables.length;
    const axes = sobolAxes(dimensions, seed);
    this.isSingleObjective = objectives.length === 1;
    const wanted = this.isSingleObjective ? 20 + 5 * dimensions : 100;
    // A small budget is better spent on more generations.
    this.size = Math.max(12, Math.min(wanted, 100, Math.floor(evaluations / 25)));
    this.random = seeded(seed);
    this.first = (index) => axes.map((axis) => axis(index));
  }

  /** A design that has not been proposed before. The space must have one left. */
  propose(at: number): Proposal {
    const { variables } = this.study;
    for (let attempt = 0; ; attempt++) {
      let genes: Genes;
      if (this.members.length === 0 && attempt === 0) genes = this.first(at);
      else if (this.members.length > 0 && attempt < MAX_ATTEMPTS) genes = this.offspring(at);
      else genes = variables.map(() => this.random());
      const design = variables.map((variable, axis) => valueAt(variable, genes[axis]));
      const key = JSON.stringify(design);
      // A range may be too narrow for floating point to tell its values apart, so a duplicate is accepted in the end.
      if (this.seen.has(key) && attempt < MAX_ATTEMPTS + this.seen.size) continue;
      this.seen.add(key);
      return { genes, design };
    }
  }

  select(children: readonly Candidate[]): void {
    if (!this.isSingleObjective) this.members = selectSurvivors([...this.members, ...children], this.size);
    else {
      // A child competes only with its parent, which preserves diversity.
      children.forEach((child, at) => {
        if (!this.members[at] || compareCandidates(child, this.members[at]) <= 0) this.members[at] = child;
      });
      this.members.sort(compareCandidates);
    }
  }

  private offspring(at: number): Genes {
    const { members, random, study } = this;
    const pick = (fraction: number): Genes => members[Math.floor(fraction * members.length)].genes;
    const tournament = (): Genes => pick(Math.min(random(), random()));
    if (!this.isSingleObjective)
      return crossoverAndMutate(tournament(), tournament(), study.variables, random);
    return trialVector(
      [members[at].genes, pick(0.3 * random()), pick(random()), pick(random())],
      study.variables,
      random,
    );
  }
}
