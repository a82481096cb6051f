import { PlasmError } from "../../fl/error.ts";
import { chainsOf, type Curve } from "../curves/chains.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { type FlatRegion, flatRegionOf, isFlat } from "../regions/flat-region.ts";
import type { Loop } from "../regions/region.ts";
import { boundary } from "../topology/boundary.ts";

/** The outer loop of each piece, then its holes, where the region is. */
export function loopsOf({ frame, pieces, rn }: FlatRegion): Curve[] {
  const placed = (loop: Loop): Curve => ({
    points: loop.map((point) => frame.toWorld(point)),
    isClosed: true,
    rn,
  });
  return pieces.flatMap(({ outer, holes }) => [outer, ...holes].map(placed));
}

/** The chains of edges, the loops of a region, or the rim of a surface that is not flat. */
export function pathsOf(shape: Hpc): Curve[] {
  if (shape.isEmpty || shape.dim === 1) return chainsOf(shape);
  if (shape.dim !== 2)
    throw new PlasmError(
      `expected curves, a region or a surface, but got ${shape.dim === 0 ? "points" : "a solid"}`,
    );
  return isFlat(shape) ? loopsOf(flatRegionOf(shape)) : chainsOf(boundary(shape));
}
