import type { Value } from "../fl/value.ts";
import { Hpc, type Properties } from "../geometry/hpc/hpc.ts";
import { box } from "../geometry/hpc/measure.ts";
import type { Box } from "../geometry/maths/points.ts";
import { KEY } from "../geometry/hpc/properties.ts";
import { ascend, withParts } from "../geometry/hpc/walk.ts";
import { drawablesIn } from "./drawables.ts";

export const paintOf = (colour: readonly number[]): Properties =>
  new Map([KEY.color, KEY.faceColor].map((key) => [key, colour]));
const HIGHLIGHT = paintOf([0.3, 0.53, 1, 1]);
const GHOST = paintOf([0.55, 0.58, 0.64, 0.1]);

export function painted(shape: Hpc, paint = HIGHLIGHT): Hpc {
  return ascend<Hpc>(shape, (part, parts) =>
    part.form.kind === "leaf" ? part.tagged(paint) : withParts(part, parts),
  );
}

/** What there is to draw in `values`, with every occurrence of the shapes in `marks` painted. */
export function highlighted(values: readonly Value[], marks: readonly Value[]): Value[] {
  const { shapes, clouds } = drawablesIn(values);
  const present = new Set<Hpc>();
  for (const shape of shapes) ascend(shape, (part) => present.add(part));
  // Placing a placed shape merges the two maps, and then only what the first one placed can be found.
  const wanted = new Set(
    drawablesIn(marks).shapes.map((mark) =>
      !present.has(mark) && mark.form.kind === "placed" ? mark.form.part : mark,
    ),
  );
  const paint = (part: Hpc, parts: readonly Hpc[]): Hpc => {
    if (wanted.has(part)) return painted(part);
    return parts.every((each, at) => each === part.parts[at]) ? part : withParts(part, parts);
  };
  return [...shapes.map((shape) => ascend(shape, paint)), ...clouds];
}

/** Shapes further apart than this many times their sizes would be too small to see in one picture. */
const MAX_GHOST_DISTANCE = 8;

function areNear(a: Box, b: Box): boolean {
  const across = (length: (axis: number) => number): number => Math.hypot(length(0), length(1), length(2));
  const sizeOf = ({ min, max }: Box): number => across((axis) => (max[axis] ?? 0) - (min[axis] ?? 0));
  const lead = (from: Box, to: Box, axis: number): number => (to.min[axis] ?? 0) - (from.max[axis] ?? 0);
  return (
    across((axis) => Math.max(0, lead(a, b, axis), lead(b, a, axis))) <=
    MAX_GHOST_DISTANCE * (sizeOf(a) + sizeOf(b))
  );
}

/** The shapes in `values` that are near those in `shown`, made translucent. A cloud alone gets none, as they would hide it. */
export function ghosts(values: readonly Value[], shown: readonly Value[]): Hpc[] {
  const { shapes } = drawablesIn(values);
  const around = shapes.length > 0 ? box(Hpc.group(drawablesIn(shown).shapes)) : undefined;
  if (!around) return [];
  return shapes.filter((shape) => areNear(around, box(shape)!)).map((shape) => painted(shape, GHOST));
}
