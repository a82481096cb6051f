// The curve that CAD programs draw through fit points: a cubic spline whose parameter is the length of the chords.
import { cubicSpline } from "../../geometry/curves/cubic-spline.ts";
import { vectorOf } from "../../geometry/maths/vector.ts";
import { distance, type Xy } from "../../geometry/maths/vector2.ts";

/** Without a tangent, an end is free of curvature. Each span gives `segments` straight pieces. */
export function splineThrough(
  given: readonly Xy[],
  isClosed: boolean,
  tangents: readonly (Xy | undefined)[],
  segments: number,
): Xy[] {
  const path = isClosed ? given.concat(given.slice(0, 1)) : given;
  const points = path.filter((point, at) => at === 0 || distance(point, path[at - 1]) > 0);
  if (points.length < 2) return [];
  const spans = points.slice(1).map((point, at) => distance(points[at], point));
  const [start, end] = tangents.map((tangent) => tangent && vectorOf(tangent));
  const curve = cubicSpline(points.slice(0, isClosed ? -1 : undefined).map(vectorOf), segments, {
    spans,
    start,
    end,
  });
  return curve.concat(isClosed ? [curve[0]] : []).map(([x, y]) => [x, y]);
}
