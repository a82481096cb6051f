import { PlasmError } from "../../fl/error.ts";
import { Hpc } from "../hpc/hpc.ts";
import { partitionPlane } from "./arrangement-2d.ts";
import { larOfPlane } from "./planar-regions.ts";
import { segmentsOf } from "./segments.ts";
import { placedAt } from "../hpc/placed-at.ts";

/** The bounded regions into which a shape's edges cut the plane. */
export function arrangePlane(shape: Hpc): Hpc {
  if (shape.isEmpty) return Hpc.empty(2);
  if (shape.rn > 2) {
    throw new PlasmError(
      `expected a shape in the plane, but it is in ${shape.rn} dimensions. PROJECT drops coordinates`,
    );
  }
  const { wireframe, origin, tolerance } = segmentsOf([shape]);
  return placedAt(larOfPlane(partitionPlane(wireframe, tolerance)), origin);
}
