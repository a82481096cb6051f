import { checkLimit } from "../../fl/limits.ts";
import { subfacets } from "../hull/face-lattice.ts";
import type { Cell } from "./complex.ts";

/**
 * Splits a convex cell into simplices, by joining its vertex of least rank to the split facets that lack it.
 * How a face is split depends only on the ranks of its own vertices, so cells that share it agree.
 */
export function pullingTriangulation(
  cell: Cell,
  dim: number,
  facets: readonly Cell[],
  rank: (vertex: number) => number = (vertex) => vertex,
): Cell[] {
  const below = subfacets(facets);
  const simplices: Cell[] = [];
  function pull(face: Cell, level: number, apexes: Cell): void {
    if (face.length === level + 1) {
      checkLimit("cells", simplices.push([...apexes, ...face]));
      return;
    }
    const apex = face.reduce((least, vertex) =>
      (rank(vertex) - rank(least) || vertex - least) < 0 ? vertex : least,
    );
    for (const base of level === dim ? facets : below(face, level)) {
      if (!base.includes(apex)) pull(base, level - 1, [...apexes, apex]);
    }
  }
  pull(cell, dim, []);
  return simplices;
}
