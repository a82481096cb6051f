// Convex hull in the plane, by Andrew's monotone chain with an exact orientation test.
// Invariant: each half of the chain turns strictly left.
// Cost: O(n log n).
import { orient2d } from "robust-predicates";
import { type Indices, upTo } from "../maths/points.ts";

/** The corners of the hull of points in the plane, running the way that the points themselves do. */
export function polygonHull(xy: Float64Array, tolerance: number): Indices {
  const count = xy.length / 2;
  const order = upTo(count).sort((a, b) => xy[2 * a] - xy[2 * b] || xy[2 * a + 1] - xy[2 * b + 1]);
  const loop = withoutCollinear(xy, [...halfHull(xy, order), ...halfHull(xy, order.toReversed())], tolerance);
  let area = 0;
  for (let at = 2; at < count; at++) area += orientation(xy, 0, at - 1, at);
  return area < 0 ? loop.reverse() : loop;
}

/** Twice the area of a triangle, with an exact sign: positive if it runs anticlockwise. */
function orientation(xy: Float64Array, a: number, b: number, c: number): number {
  return -orient2d(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1]);
}

function halfHull(xy: Float64Array, order: Indices): number[] {
  const chain: number[] = [];
  for (const next of order) {
    while (chain.length > 1 && orientation(xy, chain.at(-2)!, chain.at(-1)!, next) <= 0) chain.pop();
    chain.push(next);
  }
  chain.pop();
  return chain;
}

/** The tolerance is applied only to the exact hull: during the sweep it would drop true corners. */
function withoutCollinear(xy: Float64Array, loop: Indices, tolerance: number): number[] {
  const kept: number[] = [];
  loop.forEach((vertex, at) => {
    const before = kept.at(-1) ?? loop.at(-1)!;
    const after = loop[at + 1] ?? kept[0];
    const needed = kept.length + loop.length - at <= 3;
    if (needed || distanceToSegment(xy, vertex, before, after) > tolerance) kept.push(vertex);
  });
  return kept;
}

function distanceToSegment(xy: Float64Array, point: number, from: number, to: number): number {
  const [x, y] = [xy[2 * point] - xy[2 * from], xy[2 * point + 1] - xy[2 * from + 1]];
  const [dx, dy] = [xy[2 * to] - xy[2 * from], xy[2 * to + 1] - xy[2 * from + 1]];
  const along = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy)));
  return Math.hypot(x - along * dx, y - along * dy);
}
