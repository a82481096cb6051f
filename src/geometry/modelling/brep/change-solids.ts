import { changeByProperties } from "../../hpc/by-properties.ts";
import type { Hpc } from "../../hpc/hpc.ts";
import { gather, occurrences } from "../../hpc/walk.ts";
import { Polyhedron } from "./polyhedron.ts";

/**
 * Changes the solids of each colour and of each building element, fused. Curves and surfaces among them stay, and so does
 * a solid for which `change` gives nothing.
 */
export function changeSolids(shape: Hpc, change: (solid: Polyhedron) => Hpc | undefined): Hpc {
  return changeByProperties(shape, (parts) => {
    if (parts.dim < 3) return parts;
    const solid = Polyhedron.of(parts);
    const changed = solid.faces.length > 0 ? change(solid) : undefined;
    if (!changed) return parts;
    const thin = [...occurrences(parts)]
      .filter(({ part }) => part.dim < 3)
      .map(({ part, map }) => part.placed(map));
    return gather([changed, ...thin], 3);
  });
}
