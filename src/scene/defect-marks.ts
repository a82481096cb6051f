// Shows where a mesh is open or crosses itself.
import { isSequence, type Value } from "../fl/value.ts";
import { Hpc, type Properties } from "../geometry/hpc/hpc.ts";
import { KEY } from "../geometry/hpc/properties.ts";
import { defectsIn } from "../program/value-types/mesh-facts.ts";
import type { Path } from "./details.ts";
import { painted, paintOf } from "./highlight.ts";

const penOf = (colour: readonly number[]): Properties =>
  new Map<string, Value>([
    [KEY.lineColor, colour],
    [KEY.lineWidth, 4],
  ]);
const OPEN = penOf([0.93, 0.1, 0.16]);
const CROSSING = penOf([0.7, 0.2, 0.95]);
const FADED = paintOf([0.55, 0.58, 0.64, 0.18]);

/** The shape at a path, made translucent, with its defects as coloured lines. Undefined if it has none. It may throw `Pending`. */
export function withDefectsMarked(whole: Value | undefined, path: Path): Hpc[] | undefined {
  const shape = path.reduce(
    (value, at) => (value !== undefined && isSequence(value) ? value[at] : undefined),
    whole,
  );
  const defects = shape instanceof Hpc && defectsIn(shape);
  if (!defects) return undefined;
  const lines = [
    painted(defects.open, OPEN),
    painted(Hpc.group([defects.crossings, defects.fused]), CROSSING),
  ];
  return lines.every(({ isEmpty }) => isEmpty) ? undefined : [painted(shape, FADED), ...lines];
}
