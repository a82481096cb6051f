// Douglas–Peucker simplification. Invariant: each dropped point is within the tolerance of the segment that replaces it.
// Cost: O(n log n) as a rule, and O(n²) at worst.
import type { Curve } from "../../curves/chains.ts";
import type { Vector } from "../../maths/vector.ts";
import { nearestOnSegment, squaredDistance } from "../queries/triangles.ts";

/** The point between two others that is farthest from their segment, and its squared distance. */
function farthest(path: readonly Vector[], from: number, to: number): [at: number, square: number] {
  let [found, most] = [-1, -1];
  for (let at = from + 1; at < to; at++) {
    const square = squaredDistance(path[at], nearestOnSegment(path[from], path[to], path[at]));
    if (square > most) [found, most] = [at, square];
  }
  return [found, most];
}

/** A curve through fewer of its points. A closed one keeps three at least, and may start at a corner instead. */
export function simplifyCurve(curve: Curve, tolerance: number, keepsStart = true): Curve {
  const { points, isClosed } = curve;
  const start = isClosed && !keepsStart ? farthest([...points, points[0]], 0, points.length)[0] : 0;
  const path = isClosed ? [...points.slice(start), ...points.slice(0, start + 1)] : points;
  const last = path.length - 1;
  const kept = new Set([0, last]);
  const pending = [[0, last]];
  if (isClosed) {
    const [middle] = farthest(path, 0, last);
    const [before, after] = [farthest(path, 0, middle), farthest(path, middle, last)];
    const stops = before[1] > after[1] ? [0, before[0], middle, last] : [0, middle, after[0], last];
    pending.splice(0, 1, ...[0, 1, 2].map((at) => stops.slice(at, at + 2)));
    for (const stop of stops) kept.add(stop);
  }
  for (const [from, to] of pending) {
    const [at, square] = farthest(path, from, to);
    if (square <= tolerance ** 2) continue;
    kept.add(at);
    pending.push([from, at], [at, to]);
  }
  return { ...curve, points: path.filter((_, at) => kept.has(at) && !(isClosed && at === last)) };
}
