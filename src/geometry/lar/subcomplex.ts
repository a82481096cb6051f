import { PlasmError } from "../../fl/error.ts";
import { plural } from "../../fl/show.ts";
import { pickPoints } from "../maths/points.ts";
import { MatrixBuilder, type SparseMatrix } from "../maths/sparse-matrix.ts";
import { Lar } from "./lar.ts";

/** The chosen k-cells in the order given, with their faces in the order they had. It costs only their size. */
export function subcomplex(lar: Lar, k: number, cells: Iterable<number>): Lar {
  let chosen = Int32Array.from(new Set(cells));
  if (
    k === lar.dim &&
    chosen.length === lar.cellCount &&
    chosen.every((cell, at) => cell === at) &&
    isPure(lar)
  ) {
    return lar;
  }
  const boundaries: SparseMatrix[] = [];
  for (let dim = k; dim > 0; dim--) {
    const { starts, indices, values } = lar.boundary(dim);
    const numbers = new Map<number, number>();
    for (const cell of chosen) {
      for (let at = starts[cell]; at < starts[cell + 1]; at++) numbers.set(indices[at], 0);
    }
    const facets = Int32Array.from(numbers.keys()).sort();
    facets.forEach((facet, number) => numbers.set(facet, number));
    const matrix = new MatrixBuilder(facets.length);
    for (const cell of chosen) {
      for (let at = starts[cell]; at < starts[cell + 1]; at++)
        matrix.add(numbers.get(indices[at])!, values[at]);
      matrix.endColumn();
    }
    boundaries.unshift(matrix.build());
    chosen = facets;
  }
  return new Lar(lar.rn, pickPoints(lar.points, lar.rn, chosen), boundaries, undefined, lar.traitsOfParts);
}

/** The same for cells as users number them, from 1. */
export function chosenCells(lar: Lar, k: number, numbers: readonly number[]): Lar {
  const missing = numbers.find((number) => number > lar.count(k));
  if (missing !== undefined) {
    throw new PlasmError(
      `there is no cell ${missing}: the shape has ${plural(lar.count(k), "cell")} of dimension ${k}`,
    );
  }
  return numbers.length === 0
    ? Lar.empty(lar.rn)
    : subcomplex(
        lar,
        k,
        numbers.map((number) => number - 1),
      );
}

/** The k-cells that bound exactly so many cells. */
export function withCofaces(lar: Lar, k: number, count: number): number[] {
  const cofaces = new Int32Array(lar.count(k));
  for (const cell of lar.boundary(k + 1).indices) cofaces[cell]++;
  const cells: number[] = [];
  for (let cell = 0; cell < cofaces.length; cell++) if (cofaces[cell] === count) cells.push(cell);
  return cells;
}

/** Whether every cell is a face of a top cell. */
export function isPure(lar: Lar): boolean {
  return lar.boundaries.every((_, k) => withCofaces(lar, k, 0).length === 0);
}

/** The cells that bound nothing, as one pure complex for each dimension that has any, the highest first. */
export function pureParts(lar: Lar): Lar[] {
  const parts = lar.counts.map((_, k) => subcomplex(lar, k, withCofaces(lar, k, 0)));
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
  return subcomplex(lar, lar.dim - 1, facets).oriented((cell) => signs[cell]);
}
