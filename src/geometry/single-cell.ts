import type { Hpc } from "./hpc.ts";

/** How many corners a shape has if it is one convex cell; otherwise undefined. */
export function cornersOfSingleCell(shape: Hpc): number | undefined {
  if (shape.cellCount !== 1) return undefined;
  let { form } = shape;
  while (form.kind !== "leaf") form = (form.kind === "group" ? form.parts[0] : form.part).form;
  const { cells } = form.complex.convex();
  return cells.length === 1 ? cells[0].length : undefined;
}
