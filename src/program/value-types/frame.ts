import { lazy } from "../../fl/lazy.ts";
import { ConvexComplex } from "../../geometry/convex/convex-complex.ts";
import type { Frame } from "../../geometry/frames/frame.ts";
import { Hpc } from "../../geometry/hpc/hpc.ts";
import { KEY } from "../../geometry/hpc/properties.ts";
import { scaling } from "../../geometry/maths/affine-maps.ts";
import { length, minus } from "../../geometry/maths/vector.ts";
import { type Fact, figure } from "./facts.ts";
import { defineValueType, jsonNumbers } from "./value-type.ts";

const AXIS_COLOURS = [
  [0.87, 0.27, 0.33, 1],
  [0.2, 0.65, 0.36, 1],
  [0.23, 0.47, 0.93, 1],
];

/** The three unit axes in red, green and blue. Every frame places this one shape. */
const axes = lazy(() =>
  Hpc.group(
    AXIS_COLOURS.map((colour, axis) => {
      const points = Float64Array.from({ length: 6 }, (_, at) => Number(at === 3 + axis));
      const line = Hpc.leaf(ConvexComplex.from({ dim: 1, rn: 3, points, cells: [[0, 1]] }));
      return line.tagged(new Map([[KEY.color, colour]]));
    }),
  ),
);

/** About half the distance between neighbours, so that the axes can be seen, and told apart, in millimetres and metres. */
function axisLength(frames: readonly Frame[]): number {
  const distance = (from: number, to: number): number =>
    length(minus(frames[to].origin, frames[from].origin));
  const steps = Float64Array.from(frames.slice(1), (_, at) => distance(at, at + 1)).sort();
  // Frames that are scattered in no order are nearer to their neighbours than to the next in the sequence.
  const reach = frames.reduce((most, _, at) => Math.max(most, distance(0, at)), 0);
  return Math.min(steps[steps.length >> 1], reach / Math.sqrt(frames.length)) / 2 || 1;
}

const row = (label: string, vector: readonly number[]): Fact => [
  label,
  ...vector.map((each) => figure(each, Math.min(1, Math.hypot(...vector)))),
];

export const frameType = defineValueType({
  noun: "a frame",
  socket: { hue: "orange", path: "M1.5 1.5h3.5v5.5h5.5v3.5h-9z" },
  describe: ({ origin, x, y, z }: Frame) => ({
    type: "frame",
    origin: jsonNumbers(origin),
    x: jsonNumbers(x),
    y: jsonNumbers(y),
    z: jsonNumbers(z),
  }),
  facts: ({ origin, x, y, z }) => ({
    facts: [["", "x", "y", "z"], row("Origin", origin), row("x axis", x), row("y axis", y), row("z axis", z)],
  }),
  draw: (frame) => axes().placed(frame.map),
  drawAll(frames) {
    const size = axisLength(frames);
    const sized = axes().placed(scaling([0, 1, 2], [size, size, size]));
    return Hpc.group(frames.map((frame) => sized.placed(frame.map)));
  },
});
