// A fast path for the common case of a small convex face: it needs no local frame, and allocates only the loop.
import type { ChainComplex } from "./chain-complex.ts";

const FEW_EDGES = 16;
const froms = new Int32Array(FEW_EDGES);
const tos = new Int32Array(FEW_EDGES);

/** The vertices of a face in order around it, if it has few edges and they make one simple loop. */
export function smallLoop({ boundaries }: ChainComplex, face: number): number[] | undefined {
  const ends = boundaries[0];
  const { starts, indices, values } = boundaries[1];
  const count = starts[face + 1] - starts[face];
  if (count > FEW_EDGES || count < 3) return undefined;
  for (let edge = 0, at = starts[face]; edge < count; edge++, at++) {
    const first = ends.starts[indices[at]];
    const back = ends.values[first] * values[at] < 0 ? 0 : 1;
    froms[edge] = ends.indices[first + back];
    tos[edge] = ends.indices[first + 1 - back];
  }
  const loop = new Array<number>(count);
  // At a vertex that two edges leave, the same one is always taken, so the walk ends too soon or never.
  for (let at = 0, edge = 0; at < count; at++) {
    loop[at] = froms[edge];
    const to = tos[edge];
    for (edge = 0; edge < count && froms[edge] !== to;) edge++;
    if (edge === count || (edge === 0) !== (at === count - 1)) return undefined;
  }
  return loop;
}

/** Whether a loop in 2 or 3 dimensions is simple and turns the same way at every corner, by a sine above `leastTurn`. */
export function isStrictlyConvex(
  { points, rn }: ChainComplex,
  loop: readonly number[],
  leastTurn: number,
): boolean {
  if (rn > 3) return false;
  for (let at = 0; at < loop.length; at++) {
    if (!turnsAlike(points, rn, loop, at, (at + 1) % loop.length, (at + 2) % loop.length, leastTurn))
      return false;
  }
  // A pentagram turns one way too, but the fan from its first corner folds back, or passes the first edge.
  for (let at = 3; at < loop.length; at++) {
    if (!turnsAlike(points, rn, loop, 0, at - 1, at, 0) || !turnsAlike(points, rn, loop, 0, 1, at, 0))
      return false;
  }
  return true;
}

/** The normal of the first three corners of the loop being tested. */
const normal = new Float64Array(3);

/** Whether three corners turn as the first three do. It must be called for those first. */
function turnsAlike(
  points: Float64Array,
  rn: number,
  loop: readonly number[],
  first: number,
  second: number,
  third: number,
  leastTurn: number,
): boolean {
  const a = rn * loop[first];
  const b = rn * loop[second];
  const c = rn * loop[third];
  const ux = points[b] - points[a];
  const uy = points[b + 1] - points[a + 1];
  const uz = rn > 2 ? points[b + 2] - points[a + 2] : 0;
  const vx = points[c] - points[b];
  const vy = points[c + 1] - points[b + 1];
  const vz = rn > 2 ? points[c + 2] - points[b + 2] : 0;
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  if (third === 2) {
    const length = Math.sqrt(x * x + y * y + z * z);
    normal[0] = x / length;
    normal[1] = y / length;
    normal[2] = z / length;
  }
  const lengths = Math.sqrt((ux * ux + uy * uy + uz * uz) * (vx * vx + vy * vy + vz * vz));
  return x * normal[0] + y * normal[1] + z * normal[2] > leastTurn * lengths;
}
