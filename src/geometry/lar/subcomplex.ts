import { PlasmError } from "../../fl/error.ts";
import { plural } from "../../fl/show.ts";
import { withCofaces } from "./chain-complex.ts";
import { Lar } from "./lar.ts";

/** The subcomplex of some k-cells, as users number them, from 1. */
export function chosenCells(lar: Lar, k: number, numbers: readonly number[]): Lar {
  const missing = numbers.find((number) => number > lar.count(k));
  if (missing !== undefined) {
    throw new PlasmError(
      `there is no cell ${missing}: the shape has ${plural(lar.count(k), "cell")} of dimension ${k}`,
    );
  }
  return numbers.length === 0
    ? Lar.empty(lar.rn)
    : lar.subcomplex(
        k,
        numbers.map((number) => number - 1),
      );
}

/** The cells that bound nothing, as one pure complex for each dimension that has any, the highest first. */
export function pureParts(lar: Lar): Lar[] {
  const parts = lar.counts.map((_, k) => lar.subcomplex(k, withCofaces(lar, k, 0)));
  return parts.filter((part) => part.dim >= 0).reverse();
}

/** The facets that only one top cell has, facing out. */
export function outerFacets(lar: Lar): Lar {
  if (lar.dim < 1) return Lar.empty(lar.rn);
  const { columns, starts, values } = lar.coboundary(lar.dim - 1);
  const [facets, signs]: number[][] = [[], []];
  for (let facet = 0; facet < columns; facet++) {
    let sign = 0;
    for (let at = starts[facet]; at < starts[facet + 1]; at++) sign += values[at];
    // Solids that overlap may lie on the same side of a facet, which is then still an outer one.
    if (lar.dim === lar.rn ? sign === 0 : starts[facet + 1] - starts[facet] !== 1) continue;
    facets.push(facet);
    signs.push(sign);
  }
  return lar.subcomplex(lar.dim - 1, facets).oriented((cell) => signs[cell]);
}
