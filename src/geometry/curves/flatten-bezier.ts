import { cross, dot, minus, step, type Xy } from "../maths/vector2.ts";

/** How many segments a Bézier curve takes, for one to each `angle`. It turns no more than its control polygon does. */
export function segmentsIn(controls: readonly Xy[], angle: number): number {
  const legs = controls
    .slice(1)
    .map((point, at) => minus(point, controls[at]))
    .filter(([x, y]) => x !== 0 || y !== 0);
  const turn = legs
    .slice(1)
    .reduce((sum, leg, at) => sum + Math.abs(Math.atan2(cross(legs[at], leg), dot(legs[at], leg))), 0);
  return Math.max(1, Math.ceil(turn / angle - 1e-6) || 1);
}

/** The points of a Bézier curve after its first, by de Casteljau's algorithm. */
export function flattenBezier(controls: readonly Xy[], angle: number): Xy[] {
  const count = segmentsIn(controls, angle);
  return Array.from({ length: count }, (_, at) => {
    if (at === count - 1) return controls.at(-1)!;
    let level = controls;
    while (level.length > 1) {
      level = level.slice(1).map((point, k) => step(level[k], minus(point, level[k]), (at + 1) / count));
    }
    return level[0];
  });
}
