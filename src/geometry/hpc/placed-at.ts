import type { Complex } from "../convex/complex.ts";
import { Hpc } from "./hpc.ts";
import { translationBy } from "../maths/affine-maps.ts";

/**
 * A shape for a complex whose coordinates are relative to `origin`. The shift stays a placement, so no precision is
 * lost.
 */
export function placedAt(complex: Complex, origin: Float64Array): Hpc {
  const shape = Hpc.leaf(complex);
  return origin.some((x) => x !== 0) ? shape.placed(translationBy(Array.from(origin))) : shape;
}
