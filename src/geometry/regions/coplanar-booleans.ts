// The Booleans of programs. Regions that lie in one plane in space are laid flat, combined there, and put back.
import * as solid from "../booleans/by-element.ts";
import { Hpc } from "../hpc/hpc.ts";
import { isFlat, layFlat, planeOf } from "./flat-region.ts";

type Operation = (shapes: readonly Hpc[]) => Hpc;

function inTheirPlane(operation: Operation, shapes: readonly Hpc[]): Hpc {
  const all = Hpc.group(shapes.filter(({ isEmpty }) => !isEmpty));
  if (all.rn !== 3 || all.parts.some(({ dim }) => dim !== 2) || !isFlat(all)) return operation(shapes);
  const frame = planeOf(all);
  return operation(shapes.map((shape) => (shape.isEmpty ? Hpc.empty(2) : layFlat(shape, frame)))).placed(
    frame.map,
  );
}

export const union: Operation = (shapes) => inTheirPlane(solid.union, shapes);
export const difference: Operation = (shapes) => inTheirPlane(solid.difference, shapes);
export const intersection: Operation = (shapes) => inTheirPlane(solid.intersection, shapes);
export const xor: Operation = (shapes) => inTheirPlane(solid.xor, shapes);
