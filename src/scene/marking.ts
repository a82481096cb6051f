import type { Value } from "../fl/value.ts";
import type { Hpc, Properties } from "../geometry/hpc.ts";
import { KEY } from "../geometry/properties.ts";
import { ascend, withParts } from "../geometry/walk.ts";
import { drawablesIn } from "./drawables.ts";

const paintOf = (colour: readonly number[]): Properties =>
  new Map([KEY.color, KEY.faceColor].map((key) => [key, colour]));
const MARK = paintOf([0.3, 0.53, 1, 1]);
const GHOST = paintOf([0.55, 0.58, 0.64, 0.1]);

function painted(shape: Hpc, paint = MARK): Hpc {
  return ascend<Hpc>(shape, (part, parts) =>
    part.form.kind === "leaf" ? part.tagged(paint) : withParts(part, parts),
  );
}

/** What there is to draw in `values`, with every occurrence of the shapes in `marks` painted. */
export function marked(values: readonly Value[], marks: readonly Value[]): Value[] {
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

/** The shapes in `values`, as faint glass. */
export function ghosts(values: readonly Value[]): Hpc[] {
  return drawablesIn(values).shapes.map((shape) => painted(shape, GHOST));
}
