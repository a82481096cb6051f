// Pulling triangulation of a convex cell: its vertex of least rank is joined to the triangulated facets that lack it.
// Invariant: how a face is split depends only on the ranks of its own vertices, so cells that share it agree.
// Cost: linear in the simplices, of which a d-cube has d!.
import { checkLimit } from "../../fl/limits.ts";
import { subfacets } from "../hull/face-lattice.ts";
import type { Cell } from "./complex.ts";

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
