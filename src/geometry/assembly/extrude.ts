import { warn } from "../../fl/warnings.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { shearing, translation } from "../maths/affine-maps.ts";
import { intervals, quote } from "../primitives/boxes.ts";
import { product } from "../transforms/product.ts";

/** Extrudes from one height to another, on a new axis. */
export function extrude(shape: Hpc, from: number, to: number): Hpc {
  return product(shape, intervals(from, to, 1));
}

/** From 0 to a height, which may be negative. */
export function prism(shape: Hpc, height: number): Hpc {
  if (shape.rn === 3 && (shape.dim === 1 || shape.dim === 2)) {
    warn(
      "the shape is in space already, so the new axis is a fourth. " +
        "EXTRUDEREGION extrudes a flat shape along its own normal, and SWEEP any shape along a vector",
    );
  }
  return height < 0 ? extrude(shape, height, 0) : product(shape, quote([height]));
}

/** As `extrude`, with the first coordinate moving as far as the new one does. */
export function slantedExtrude(shape: Hpc, from: number, to: number): Hpc {
  return extrude(shape, 0, to - from)
    .placed(shearing(shape.rn, [1]))
    .placed(translation([shape.rn], [from]));
}
