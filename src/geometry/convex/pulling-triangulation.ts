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
  if (dim === 3 && cell.length > 4) return pulledSolid(cell, facets, rank);
  const below = subfacets(facets);
  const simplices: Cell[] = [];
  function pull(face: Cell, level: number, apexes: Cell): void {
    if (face.length === level + 1) {
      checkLimit("cells", simplices.push([...apexes, ...face]));
      return;
    }
    const apex = face[leastAt(face, rank)];
    for (const base of level === dim ? facets : below(face, level)) {
      if (!base.includes(apex)) pull(base, level - 1, [...apexes, apex]);
    }
  }
  pull(cell, dim, []);
  return simplices;
}

/** The place of the vertex of least rank. */
function leastAt(face: Cell, rank: (vertex: number) => number): number {
  let least = 0;
  for (let at = 1; at < face.length; at++)
    if ((rank(face[at]) - rank(face[least]) || face[at] - face[least]) < 0) least = at;
  return least;
}

/** The same in three dimensions, where each facet is a loop, and so a fan from its own least vertex. */
function pulledSolid(cell: Cell, facets: readonly Cell[], rank: (vertex: number) => number): Cell[] {
  const apex = cell[leastAt(cell, rank)];
  const simplices: Cell[] = [];
  for (const loop of facets) {
    if (loop.includes(apex)) continue;
    const hub = loop.length === 3 ? 0 : leastAt(loop, rank);
    for (let at = 0; at < loop.length; at++) {
      const next = (at + 1) % loop.length;
      if (at !== hub && next !== hub) simplices.push([apex, loop[hub], loop[at], loop[next]]);
    }
  }
  return simplices;
}
