import type { Hpc } from "../hpc/hpc.ts";
import { measure } from "../hpc/measure.ts";
import { flatten } from "../hpc/walk.ts";
import { join } from "./minkowski.ts";

/** How many corners a shape has if it is one convex cell; otherwise undefined. */
export function cornersOfSingleCell(shape: Hpc): number | undefined {
  if (shape.cellCount !== 1) return undefined;
  const { cells } = flatten(shape)[0].complex.convex();
  if (cells.length === 1) return cells[0].length;
  // The result of a Boolean may be held in pieces though it is convex.
  const hull = join([shape]);
  return measure(hull) - measure(shape) <= 1e-9 * measure(hull) ? cornersOfSingleCell(hull) : undefined;
}
