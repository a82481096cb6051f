// Betti numbers over the rationals: bₖ = cellsₖ − rank ∂ₖ − rank ∂ₖ₊₁, and Künneth's formula for a product.
// Invariant: they describe the point set, however its cells overlap or touch.
// Cost: nearly linear in the cells, for the complexes that models have.
import { PlasmError } from "../../fl/error.ts";
import { warn } from "../../fl/warnings.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { larOf, shortestEdge } from "../lar/convert.ts";
import type { Lar } from "../lar/lar.ts";
import { upTo } from "../maths/points.ts";
import { spanOf } from "../maths/span.ts";
import { independentColumns } from "../maths/sparse-rank.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { UnionFind } from "../maths/union-find.ts";
import { bettiByDuality } from "./alexander-duality.ts";
import { boundaryComponents, faceEuler, solidEuler } from "./cell-euler.ts";
import { complexOfPointSet } from "./point-set.ts";

/** In tolerances. */
const TINY_EDGE = 100;

const cache = new WeakMap<Lar, readonly number[]>();

/** The Betti numbers of the point set, from 0 to the shape's dimension. */
export function betti(shape: Hpc): readonly number[] {
  const lar = larOf(shape);
  const numbers = bettiOf(lar);
  const isTrivial = numbers.every((number, k) => number === (k === 0 ? 1 : 0));
  if (!isTrivial && lar.dim > 1 && shortestEdge(lar) < TINY_EDGE * toleranceFor(lar.points, lar.rn))
    warn(
      "the shape has edges about as short as the tolerance, so some of its pieces, loops or cavities may come from rounding",
    );
  return numbers;
}

export function euler(shape: Hpc): number {
  return alternatingSum(betti(shape));
}

function alternatingSum(numbers: readonly number[]): number {
  return numbers.reduce((sum, number, k) => (k % 2 === 0 ? sum + number : sum - number), 0);
}

function bettiOf(lar: Lar): readonly number[] {
  if (cache.has(lar)) return cache.get(lar)!;
  const padded = (numbers: readonly number[]): number[] => lar.counts.map((_, k) => numbers[k] ?? 0);
  const { factors } = lar.traits;
  if (factors) return padded(kunneth(bettiOf(factors[0]), bettiOf(factors[1])));
  const found = complexOfPointSet(lar);
  const numbers = "solid" in found ? bettiByDuality(found) : ofComplex(found);
  if (numbers) return cache.set(lar, padded(numbers)).get(lar)!;

  const cause = "the places where its cells cross or touch are too fine to resolve";
  if (!("solid" in found) || found.others.length > 0) throw new PlasmError(cause);
  // It is not cached, so that each use gets the warning.
  warn(`${cause}, so parts of the solid count as joined only where they share a vertex or an edge`);
  return padded(ofComplex(found.solid));
}

function kunneth(a: readonly number[], b: readonly number[]): number[] {
  return upTo(a.length + b.length - 1).map((k) =>
    a.reduce((sum, number, i) => sum + number * (b[k - i] ?? 0), 0),
  );
}

/**
 * The ranks of the boundary matrices give the Betti numbers only if every cell is a ball. Holes in a face, and
 * tunnels and cavities in a solid of 3-space, spoil just the first two; those follow from the connected
 * components and the Euler characteristic.
 */
function ofComplex(lar: Lar): number[] {
  if (lar.dim < 0) return [];
  const { indices } = lar.boundary(1);
  const components = new UnionFind(lar.count(0));
  let independent = upTo(lar.count(1)).filter((edge) =>
    components.join(indices[2 * edge], indices[2 * edge + 1]),
  );
  const ranks = [0, independent.length];
  for (let k = 2; k <= lar.dim; k++) {
    independent = independentColumns(lar.boundary(k), independent);
    ranks.push(independent.length);
  }
  const numbers = lar.counts.map((count, k) => count - ranks[k] - (ranks[k + 1] ?? 0));
  if (lar.traits.convex || lar.dim < 2) return numbers;

  const faces = upTo(lar.count(2)).map((face) => faceEuler(lar, face));
  const solids = upTo(lar.count(3)).map((cell) => solidEuler(lar, cell));
  if (lar.dim > 2 && lar.rn > 3 && spanOf(lar.points, lar.rn, upTo(lar.count(0))).dim > 3) {
    const isBall = (characteristic: number, cell: number): boolean =>
      characteristic === -1 && boundaryComponents(lar, 3, cell) === 1;
    if (faces.every((characteristic) => characteristic === 1) && solids.every(isBall)) return numbers;
    throw new PlasmError(
      "beyond three dimensions, cells with holes must be split first: apply HPC to the parts that have them",
    );
  }
  for (let k = 2; k <= lar.dim; k++) {
    for (let cell = 0; cell < lar.count(k); cell++) {
      const vertices = lar.verticesOf(k, cell);
      for (const vertex of vertices) components.join(vertices[0], vertex);
    }
  }
  const characteristic = faces.concat(solids).reduce((sum, each) => sum + each, lar.count(0) - lar.count(1));
  const higher = numbers.slice(2);
  return [components.count, components.count + alternatingSum(higher) - characteristic, ...higher];
}
