import type { Hpc } from "../hpc/hpc.ts";
import { shearing, translation } from "../maths/affine-maps.ts";
import { intervals } from "../primitives/boxes.ts";
import { product } from "../transforms/product.ts";

/** Extrudes from one height to another, on a new axis. */
export function extrude(shape: Hpc, from: number, to: number): Hpc {
  return product(shape, intervals(from, to, 1));
}

/** The same, with the first coordinate moving as far as the new one does. */
export function slantedExtrude(shape: Hpc, from: number, to: number): Hpc {
  return extrude(shape, 0, to - from)
    .placed(shearing(shape.rn, [1]))
    .placed(translation([shape.rn], [from]));
}
