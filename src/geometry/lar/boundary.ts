import { PlasmError } from "../../fl/error.ts";
import type { Hpc } from "../hpc.ts";
import { measure } from "../measure.ts";
import { larOf } from "./convert.ts";
import { shapeLike } from "./shape.ts";
import { outerFacets } from "./subcomplex.ts";

/** The facets that only one top cell has, facing out. */
export function boundary(shape: Hpc): Hpc {
  return shapeLike(shape, outerFacets(larOf(shape)));
}

/** The area of a surface, or of the boundary of a solid. */
export function surfaceArea(shape: Hpc): number {
  if (shape.isEmpty || shape.dim === 2) return measure(shape);
  if (shape.dim > 2) return measure(boundary(shape));
  throw new PlasmError(
    `expected a surface or a solid, but got a shape of dimension ${shape.dim}. MEASURE gives its size`,
  );
}
