// Best-first searches of a BVH: along a ray, and for the item of least cost.
// Invariant: a subtree is skipped only if its box cannot beat the best so far. Cost: about O(log n) for a search.
import type { Bvh } from "../../spatial/bvh.ts";

/** The points origin + t · direction for t from `near` to `far`. A search shortens `far` as it finds hits. */
export class Ray {
  x = 0;
  y = 0;
  z = 0;
  dx = 0;
  dy = 0;
  dz = 0;
  near = 0;
  far = 0;
}

export interface RayTarget {
  /** Tests an item, and lowers the ray's `far` if it is hit. True ends the search. */
  meet(item: number, ray: Ray): boolean;
}

/** Finite, so that a ray in the plane of a box's side gives no NaN. */
const reciprocal = (x: number): number => (Math.abs(x) > 1e-200 ? 1 / x : 1e200);

/** The slab test: where a ray enters a box, or Infinity if it misses. */
function entry(boxes: Float64Array, at: number, ray: Ray, ix: number, iy: number, iz: number): number {
  const sx = ix < 0 ? 3 : 0;
  const sy = iy < 0 ? 3 : 0;
  const sz = iz < 0 ? 3 : 0;
  let from = ray.near;
  let to = ray.far;
  let t = (boxes[at + sx] - ray.x) * ix;
  if (t > from) from = t;
  t = (boxes[at + 1 + sy] - ray.y) * iy;
  if (t > from) from = t;
  t = (boxes[at + 2 + sz] - ray.z) * iz;
  if (t > from) from = t;
  t = (boxes[at + 3 - sx] - ray.x) * ix;
  if (t < to) to = t;
  t = (boxes[at + 4 - sy] - ray.y) * iy;
  if (t < to) to = t;
  t = (boxes[at + 5 - sz] - ray.z) * iz;
  if (t < to) to = t;
  return from <= to ? from : Infinity;
}

/** Nodes put off for later, each followed by where the ray enters it. A search within a search stacks on top. */
const postponed: number[] = [];

/** Shows a target the items in the leaves that a ray passes, nearer leaves first. True if the target ended the search. */
export function traceRay(bvh: Bvh, ray: Ray, target: RayTarget): boolean {
  const { nodes, bounds, order } = bvh.tree();
  const ix = reciprocal(ray.dx);
  const iy = reciprocal(ray.dy);
  const iz = reciprocal(ray.dz);
  if (order.length === 0 || entry(bounds, 0, ray, ix, iy, iz) === Infinity) return false;
  const base = postponed.length;
  for (let node = 0; ;) {
    const left = node + 1;
    if (nodes[3 * node + 2] === left) {
      for (let at = nodes[3 * node], end = nodes[3 * node + 1]; at < end; at++) {
        if (!target.meet(order[at], ray)) continue;
        while (postponed.length > base) postponed.pop();
        return true;
      }
    } else {
      const right = nodes[3 * left + 2];
      const toLeft = entry(bounds, 6 * left, ray, ix, iy, iz);
      const toRight = entry(bounds, 6 * right, ray, ix, iy, iz);
      if (toRight < toLeft) {
        if (toLeft < Infinity) postponed.push(left, toLeft);
        node = right;
        continue;
      }
      if (toLeft < Infinity) {
        if (toRight < Infinity) postponed.push(right, toRight);
        node = left;
        continue;
      }
    }
    for (let from = Infinity; !(from <= ray.far && from < Infinity); node = postponed.pop()! | 0) {
      if (postponed.length === base) return false;
      from = postponed.pop()!;
    }
  }
}

export interface Objective {
  /** No item within the box that starts at `at` costs less than this. */
  lowerBound(boxes: Float64Array, at: number): number;
  /** An item's cost. If that is not below `best`, any number from `best` up will do. */
  cost(item: number, best: number): number;
}

/** The least cost of an item, or `bound` if that is less. By branch and bound. */
export function minimise(bvh: Bvh, objective: Objective, bound: number): number {
  const { nodes, bounds, order } = bvh.tree();
  let best = bound;
  const pending = order.length > 0 ? [0, objective.lowerBound(bounds, 0)] : [];
  while (pending.length > 0) {
    const least = pending.pop()!;
    const node = pending.pop()!;
    if (least >= best) continue;
    const left = node + 1;
    if (nodes[3 * node + 2] === left) {
      for (let at = nodes[3 * node]; at < nodes[3 * node + 1]; at++) {
        if (objective.lowerBound(bvh.boxes, 6 * order[at]) < best)
          best = Math.min(best, objective.cost(order[at], best));
      }
      continue;
    }
    const right = nodes[3 * left + 2];
    const toLeft = objective.lowerBound(bounds, 6 * left);
    const toRight = objective.lowerBound(bounds, 6 * right);
    if (toLeft <= toRight) pending.push(right, toRight, left, toLeft);
    else pending.push(left, toLeft, right, toRight);
  }
  return best;
}
