// How a search makes new designs from good ones. A gene is a fraction of the way through a variable's domain.
import type { Variable } from "./study.ts";

export type Genes = readonly number[];
type Random = () => number;

/** The larger, the nearer a child is to its parents. */
const CROSSOVER_INDEX = 15;
const MUTATION_INDEX = 20;

const clamp = (gene: number): number => Math.min(1, Math.max(0, gene));

/** Simulated binary crossover, then polynomial mutation. Categories have no order, so they are swapped or redrawn. */
export function crossed(mother: Genes, father: Genes, variables: readonly Variable[], random: Random): Genes {
  const rate = Math.min(0.5, 1 / variables.length);
  return variables.map(({ kind }, at) => {
    const [a, b] = [mother[at], father[at]];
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

/** Differential evolution: a step towards `leader`, plus the difference of two others, which shrinks as they gather. */
export function stepped(
  [own, leader, a, b]: readonly Genes[],
  variables: readonly Variable[],
  random: Random,
): Genes {
  const scale = 0.4 + 0.6 * random();
  // Changing most genes follows a slanted valley; changing few suits variables that act apart.
  const rate = random() < 0.7 ? 0.9 : 0.2;
  const certain = Math.floor(random() * variables.length);
  return variables.map(({ kind }, at) => {
    if (at !== certain && random() > rate) return own[at];
    if (kind === "categorical")
      return random() < 0.2 ? random() : [own, leader, a][Math.floor(3 * random())][at];
    const gene = own[at] + scale * (leader[at] - own[at] + a[at] - b[at]);
    // A bound is often the answer, but a population that all lies on one can never leave it.
    return gene === clamp(gene) || random() < 0.3 ? clamp(gene) : (own[at] + clamp(gene)) / 2;
  });
}
