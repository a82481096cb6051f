// Variation operators of the evolutionary searches. A gene is a fraction of the way through a variable's domain,
// and every operator keeps it within [0, 1]. A child costs O(variables).
import type { Variable } from "./study.ts";

export type Genes = readonly number[];
type Random = () => number;

/** Distribution indices: the larger, the nearer a child stays to its parents. */
const CROSSOVER_INDEX = 15;
const MUTATION_INDEX = 20;

const clamp = (gene: number): number => Math.min(1, Math.max(0, gene));

/** Simulated binary crossover, then polynomial mutation. Categories have no order, so they are swapped or redrawn. */
export function crossoverAndMutate(
  first: Genes,
  second: Genes,
  variables: readonly Variable[],
  random: Random,
): Genes {
  const rate = Math.min(0.5, 1 / variables.length);
  return variables.map(({ kind }, at) => {
    const [a, b] = [first[at], second[at]];
    if (kind === "categorical") return random() < rate ? random() : random() < 0.5 ? a : b;
    let gene = a;
    if (random() < 0.5) {
      const u = random();
      const spread = (u < 0.5 ? 2 * u : 1 / (2 - 2 * u)) ** (1 / (CROSSOVER_INDEX + 1));
      gene = (a + b + (random() < 0.5 ? spread : -spread) * (a - b)) / 2;
    }
    if (random() < rate) gene += (random() < 0.5 ? 1 : -1) * (1 - random() ** (1 / (MUTATION_INDEX + 1)));
    return clamp(gene);
  });
}

/**
 * A trial vector of differential evolution (current-to-pbest/1/bin): `own + F (best - own + a - b)`, with a random
 * scale F.
 */
export function trialVector(
  [own, best, a, b]: readonly Genes[],
  variables: readonly Variable[],
  random: Random,
): Genes {
  const scale = 0.4 + 0.6 * random();
  // A high crossover rate suits variables that interact, and a low one suits separable objectives.
  const rate = random() < 0.7 ? 0.9 : 0.2;
  const forced = Math.floor(random() * variables.length);
  return variables.map(({ kind }, at) => {
    if (at !== forced && random() > rate) return own[at];
    if (kind === "categorical")
      return random() < 0.2 ? random() : [own, best, a][Math.floor(3 * random())][at];
    const gene = own[at] + scale * (best[at] - own[at] + a[at] - b[at]);
    // Out of bounds: usually go halfway to the bound, to keep diversity, but sometimes clamp, as optima often lie
    // on it.
    return gene === clamp(gene) || random() < 0.3 ? clamp(gene) : (own[at] + clamp(gene)) / 2;
  });
}
