import type { Hpc } from "./hpc.ts";

/** For a message: the nodes that make a solid of a shape that is not one. It starts with a full stop, or is empty. */
export function solidHint({ dim, rn }: Hpc): string {
  if (rn === 4 && dim < 4)
    return ". PRISM and * add an axis, even to a shape in space: EXTRUDEREGION extrudes a region where it lies";
  if (rn === 3 && dim === 2)
    return ". SOLIDIFY fills one that is closed, and REPAIR one with small holes. EXTRUDEREGION extrudes a flat one, and THICKEN gives any a thickness";
  if (rn === 3 && dim === 1)
    return ". PIPE makes a solid around edges, and EXTRUDEREGION one from a closed outline";
  if (rn === 2 && dim === 1) return ". SOLIDIFY fills one that is closed, and STROKE gives any a width";
  return dim === rn - 1 && dim > 0 ? ". SOLIDIFY fills one that is closed" : "";
}
