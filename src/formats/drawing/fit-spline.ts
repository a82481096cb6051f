// Cubic spline interpolation with chord-length parameters, which is the curve that CAD programs draw through fit
// points. Its curvature is continuous. Cost: linear in the points.
import { distance, minus, step, type Xy } from "../../building/xy.ts";

/** Each iteration halves the error at least, since the equations are diagonally dominant. */
const ITERATIONS = 50;

/** Without a tangent, an end is free of curvature. Each span gives `segments` straight pieces. */
export function splineThrough(
  given: readonly Xy[],
  isClosed: boolean,
  [start, end]: readonly (Xy | undefined)[],
  segments: number,
): Xy[] {
  const path = isClosed ? given.concat(given.slice(0, 1)) : given;
  const points = path.filter((point, at) => at === 0 || distance(point, path[at - 1]) > 0);
  const spans = points.length - 1;
  if (spans < 1) return [];
  const lengths = points.slice(1).map((point, at) => distance(points[at], point));
  const chords = lengths.map((length, at) => step([0, 0], minus(points[at + 1], points[at]), 1 / length));
  const slopes = points.map((): Xy => [0, 0]);

  /** The slope at a point that makes the curvature the same on both sides of it. */
  function slopeAt(at: number): Xy {
    const before = isClosed ? (at + spans - 1) % spans : at - 1;
    const after = isClosed ? at % spans : at;
    const tangent = before < 0 ? start : after === spans ? end : undefined;
    if (tangent) return tangent;
    const pulls = [
      { span: before, far: before },
      { span: after, far: after + 1 },
    ].filter(({ span }) => span >= 0 && span < spans);
    const total = pulls.reduce((sum, { span }) => sum + 2 / lengths[span], 0);
    return pulls.reduce(
      (sum: Xy, { span, far }) => step(sum, step(slopes[far], chords[span], -3), -1 / lengths[span] / total),
      [0, 0],
    );
  }
  for (let sweep = 0; sweep < ITERATIONS; sweep++) slopes.forEach((_, at) => (slopes[at] = slopeAt(at)));

  const curve = lengths.flatMap((length, at) =>
    Array.from({ length: segments }, (_, k): Xy => {
      const t = k / segments;
      const along = step(points[at], chords[at], length * t * t * (3 - 2 * t));
      return step(
        step(along, slopes[at], length * t * (1 - t) ** 2),
        slopes[at + 1],
        length * t * t * (t - 1),
      );
    }),
  );
  return [...curve, points[spans]];
}
