// Vertex welding by spatial hashing, in any dimension.
// Invariant: a point's representative ("leader") is an earlier point that represents itself, so no point moves by more
// than the tolerance. It is the earliest such point, so points that are equal always get the same one.
// Cost: expected O(n).
import { toleranceFor } from "../maths/tolerance.ts";

/** For each point, the number of its leader: an earlier point within `tolerance` on every axis, or else itself. */
export function weld(points: Float64Array, rn: number, tolerance = toleranceFor(points, rn)): Int32Array {
  const count = points.length / rn;
  const leaders = new Int32Array(count);
  // Points are hashed by their projection on a generic direction, which no grid follows.
  const direction = Array.from({ length: rn }, (_, axis) => 1 / Math.sqrt(1 + Math.PI * axis));
  const width = 4 * rn * Math.max(tolerance, toleranceFor(points, rn) / 16, Number.MIN_VALUE);
  const mask = 2 ** Math.ceil(Math.log2(2 * count + 2)) - 1;
  const heads = new Int32Array(mask + 1).fill(-1);
  const next = new Int32Array(count);
  const slot = (bucket: number): number => (Math.imul(bucket | 0, 0x9e3779b1) >>> 5) & mask;

  function earliest(bucket: number, vertex: number, best: number): number {
    for (let other = heads[slot(bucket)]; other >= 0; other = next[other]) {
      let axis = 0;
      while (axis < rn && Math.abs(points[other * rn + axis] - points[vertex * rn + axis]) <= tolerance)
        axis++;
      if (axis === rn && other < best) best = other;
    }
    return best;
  }

  for (let vertex = 0; vertex < count; vertex++) {
    let height = 0;
    for (let axis = 0; axis < rn; axis++)
      height += direction[axis] * (points[vertex * rn + axis] - points[axis]);
    const bucket = Math.floor(height / width);
    const share = height / width - bucket;
    let leader = earliest(bucket, vertex, vertex);
    // Near points differ by at most a quarter of a bucket.
    if (Math.abs(share - 0.5) > 0.2) leader = earliest(share < 0.5 ? bucket - 1 : bucket + 1, vertex, leader);
    if (leader === vertex) {
      next[vertex] = heads[slot(bucket)];
      heads[slot(bucket)] = vertex;
    }
    leaders[vertex] = leader;
  }
  return leaders;
}
