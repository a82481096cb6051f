// Arrays: placed copies of one shared part, the first where the part is.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { plural } from "../../fl/show.ts";
import { warn } from "../../fl/warnings.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { gather } from "../hpc/walk.ts";
import type { Affine } from "../maths/affine.ts";
import { rotation, translation, translationBy } from "../maths/affine-maps.ts";
import { type Point, upTo } from "../maths/points.ts";

function copies(shape: Hpc, count: number, placement: (copy: number) => Affine): Hpc {
  checkLimit("cells", count);
  return gather(
    upTo(count).map((copy) => shape.placed(placement(copy))),
    Math.max(shape.rn, placement(0).n),
  );
}

function warnOfCoincidence(count: number, step: number): void {
  if (count > 1 && step === 0) warn(`the step is 0, so ${count} copies lie in one place`);
}

export function linearArray(shape: Hpc, count: number, step: Point): Hpc {
  warnOfCoincidence(count, Math.hypot(...step));
  // A step of <2,0,0> leaves a shape of the plane in the plane.
  const used = step.slice(0, Math.max(1, step.findLastIndex((amount) => amount !== 0) + 1));
  return copies(shape, count, (copy) => translationBy(used.map((amount) => copy * amount)));
}

/** A row along x is shared by the rows along y, and so on. One step serves for all the axes. */
export function gridArray(shape: Hpc, counts: readonly number[], steps: readonly number[]): Hpc {
  if (steps.length !== 1 && steps.length !== counts.length) {
    const got = `${plural(counts.length, "count")} and ${plural(steps.length, "step")}`;
    throw new PlasmError(`expected a step for each count, but got ${got}`);
  }
  checkLimit("dimension", counts.length);
  return counts.reduce((row, count, axis) => {
    const step = steps[axis] ?? steps[0];
    warnOfCoincidence(count, step);
    return count === 1 ? row : copies(row, count, (copy) => translation([axis], [copy * step]));
  }, shape);
}

/** About z. The last copy is at `angle`, unless that is a full turn, where it would lie on the first. */
export function polarArray(shape: Hpc, count: number, angle: number): Hpc {
  // A full turn may have been typed as 6.283.
  const isFullTurn = Math.abs(Math.abs(angle) - 2 * Math.PI) < 1e-3;
  const step = angle / Math.max(1, isFullTurn ? count : count - 1);
  warnOfCoincidence(count, step);
  return copies(shape, count, (copy) => rotation(0, 1, copy * step));
}
