import type { Cell } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { hull, type Hull } from "../hull/hull.ts";
import { type PackedPoints, upTo } from "../maths/points.ts";
import { Hpc } from "./hpc.ts";

/** The shape whose cells are the hulls of some lists of vertices. */
export function hullCells({ points, rn }: PackedPoints, cells: readonly Cell[]): Hpc {
  const hulls = cells.filter((cell) => cell.length > 0).map((cell) => hull(points, rn, cell));
  return shapeOfHulls({ points, rn }, hulls);
}

/** The hull of all the points, as one cell. */
export function hullOfPoints(packed: PackedPoints): Hpc {
  return hullCells(packed, [upTo(packed.points.length / packed.rn)]);
}

/** One leaf for each dimension that occurs, the highest first. */
export function shapeOfHulls({ points, rn }: PackedPoints, hulls: readonly Hull[]): Hpc {
  const dims = [...new Set(hulls.map(({ dim }) => dim))].sort((a, b) => b - a);
  const leaves = dims.map((dim) => {
    const own = hulls.filter((each) => each.dim === dim);
    const facets = (cell: number): readonly Cell[] => own[cell].facets;
    return Hpc.leaf(
      ConvexComplex.compact(
        dim,
        rn,
        points,
        own.map(({ corners }) => corners),
        { facets },
      ),
    );
  });
  if (leaves.length === 0) return Hpc.empty(rn);
  return leaves.length === 1 ? leaves[0] : Hpc.group(leaves);
}
