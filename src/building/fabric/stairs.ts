import { checkLimit } from "../../fl/limits.ts";
import { union } from "../../geometry/booleans/boolean.ts";
import { Hpc } from "../../geometry/hpc/hpc.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { along, element } from "../recipe.ts";
import { type Loop, prism, rectangle } from "../../geometry/regions/region.ts";
import { placementAt, type Xy } from "../../geometry/maths/vector2.ts";

const HIGHEST_RISER = 0.18;
/** The depth of the landing, and of a flight below the inner corners of its steps. */
const WAIST = 0.2;

export interface StairOptions {
  readonly height: number;
  readonly width: number;
  readonly going: number;
  /** Whether it turns back at a landing halfway up. */
  readonly turns: boolean;
  readonly material: string;
}

/** The side of a flight that climbs along x. The first stands on the floor; a second hangs from the landing. */
function sideOf(steps: number, going: number, riser: number, isOnFloor: boolean): Loop {
  const treads = upTo(steps).flatMap((at): Xy[] => [
    [at * going, (at + 1) * riser],
    [(at + 1) * going, (at + 1) * riser],
  ]);
  const [run, soffit] = [steps * going, steps * riser - WAIST];
  const underside: Xy[] = !isOnFloor
    ? [
        [run, soffit],
        [0, -WAIST],
      ]
    : soffit > 1e-9
      ? [
          [run, soffit],
          [(WAIST * going) / riser, 0],
          [0, 0],
        ]
      : [
          [run, 0],
          [0, 0],
        ];
  return [...treads, ...underside].reverse();
}

/** It starts at the origin and climbs along x, with y from 0 to its width. A second flight comes back on its left. */
export function stair({ height, width, going, turns, material }: StairOptions): Hpc {
  if (height * width * going === 0) return Hpc.empty(3);
  const flights = turns ? 2 : 1;
  const steps = Math.ceil(height / flights / HIGHEST_RISER - 1e-9);
  checkLimit("steps", steps);
  const [rise, run] = [height / flights, steps * going];
  const upright = {
    n: 3,
    linear: Float64Array.of(1, 0, 0, 0, 0, -1, 0, 1, 0),
    shift: Float64Array.of(0, width, 0),
  };
  const flight = (isOnFloor: boolean): Hpc =>
    prism({ outer: sideOf(steps, going, rise / steps, isOnFloor), holes: [], depth: width }).placed(upright);
  const landing = prism({ ...rectangle(run, 0, run + width, 2 * width), depth: WAIST });
  const body = turns
    ? union([
        flight(true),
        landing.placed(placementAt([0, 0], [1, 0], rise - WAIST)),
        flight(false).placed(placementAt([run, 2 * width], [-1, 0], rise)),
      ])
    : flight(true);
  const area = along(flights * width * (run + (turns ? width : 0)), 0, 1);
  return element({ kind: "stair", name: "Stair", material }, { body, area });
}
