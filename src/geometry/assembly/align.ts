import { PlasmError } from "../../fl/error.ts";
import { Hpc } from "../hpc/hpc.ts";
import { box } from "../hpc/measure.ts";
import { gather } from "../hpc/walk.ts";
import { translation } from "../maths/affine-maps.ts";
import type { Box } from "../maths/points.ts";
import { intervals, productOfAll } from "../primitives/boxes.ts";
import { pointSet } from "../primitives/lines.ts";

/** A coordinate that a shape has on each axis, such as its least. */
export type AxisMeasure = (shape: Hpc, axis: number) => number;

/** On an axis, which coordinate of the second shape moves to which of the first. */
export type Alignment = readonly [axis: number, first: AxisMeasure, second: AxisMeasure];

function boxOf(shape: Hpc): Box {
  const found = box(shape);
  if (!found) throw new PlasmError("expected a shape with a box, but got the empty shape");
  return found;
}

// Beyond the axes of its space, a shape lies at 0.
export const lowest: AxisMeasure = (shape, axis) => boxOf(shape).min[axis] ?? 0;
export const highest: AxisMeasure = (shape, axis) => boxOf(shape).max[axis] ?? 0;
export const middle: AxisMeasure = (shape, axis) => (lowest(shape, axis) + highest(shape, axis)) / 2;
export const extent: AxisMeasure = (shape, axis) =>
  shape.isEmpty ? 0 : highest(shape, axis) - lowest(shape, axis);

/** The tight box in the given axes. Where the shape is flat, so is the box. */
export function boxShape(shape: Hpc, axes: readonly number[]): Hpc {
  if (shape.isEmpty) return Hpc.empty(axes.length);
  const sides = axes.map((axis) => {
    const [low, high] = [lowest(shape, axis), highest(shape, axis)];
    return low === high ? pointSet([[low]]) : intervals(low, high, 1);
  });
  return productOfAll(sides);
}

export function align(alignments: readonly Alignment[], fixed: Hpc, moved: Hpc): Hpc {
  if (fixed.isEmpty || moved.isEmpty) return Hpc.group([fixed, moved]);
  const axes = alignments.map(([axis]) => axis);
  const amounts = alignments.map(([axis, first, second]) => first(fixed, axis) - second(moved, axis));
  return Hpc.group([fixed, moved.placed(translation(axes, amounts))]);
}

/**
 * Places a shape against the high or the low side of another. Along z it is also centred in x and y; otherwise their
 * bases are level.
 */
export function against(axis: number, side: "high" | "low", fixed: Hpc, moved: Hpc): Hpc {
  const alignments: Alignment[] = [side === "high" ? [axis, highest, lowest] : [axis, lowest, highest]];
  if (axis === 2) alignments.push([0, middle, middle], [1, middle, middle]);
  else if (Math.max(fixed.rn, moved.rn) > 2) alignments.push([2, lowest, lowest]);
  return align(alignments, fixed, moved);
}

/** A copy after each step along an axis. */
export function locate(shape: Hpc, axis: number, steps: readonly number[]): Hpc {
  let position = 0;
  return gather(
    steps.map((step) => shape.placed(translation([axis], [(position += step)]))),
    shape.rn,
  );
}
