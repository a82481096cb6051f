// Surfaces with too few points for a patch to grow on: a distant wall, or the end of a thin one. Planes through
// random triples of points are kept if far more points lie on them than just beside them.
import { cross, dot, minus, unit, type Vector } from "../../geometry/lar/vector.ts";
import type { Chunk } from "../chunk.ts";
import { KdTree } from "../neighbours.ts";
import { seeded } from "../random.ts";
import { isLinear, type Patch } from "./patches.ts";
import { heightOf, type Plane, planeThrough } from "./plane.ts";

const MOST_SEEDS = 4000;
const NEIGHBOURS = 64;
const TRIES = 24;
/** The logarithm of the odds against chance. It leaves room for every plane that is tried. */
const LEAST_EVIDENCE = 20;

/** Patches that share no point, each within `band` of its plane. */
export function faintPatches(points: Chunk, band: number): Patch[] {
  const { x, y, z, count } = points;
  const tree = new KdTree(points);
  const random = seeded(1);
  const taken = new Uint8Array(count);
  const vector = (point: number): Vector => [x[point], y[point], z[point]];
  const patches: Patch[] = [];
  for (let at = 0; at < count; at += Math.ceil(count / MOST_SEEDS)) {
    const seed = tree.order[at];
    if (taken[seed]) continue;
    const found = tree.nearest(...vector(seed), NEIGHBOURS);
    const around = Array.from(tree.found).filter((point) => !taken[point]);
    const on = (plane: Plane, reach = band): number[] =>
      around.filter((point) => Math.abs(heightOf(plane, points, point)) <= reach);
    const step = (): Vector => minus(vector(around[Math.floor(random() ** 2 * around.length)]), vector(seed));
    let members: number[] = [];
    for (let attempt = 0; attempt < TRIES; attempt++) {
      const normal = unit(cross(step(), step()));
      const met = on({ normal, offset: dot(normal, vector(seed)) });
      if (met.length > members.length) members = met;
    }
    if (members.length < 8) continue;
    for (let pass = 0; pass < 2; pass++) members = on(planeThrough(points, members));
    const plane = planeThrough(points, members);
    const flank = Math.min(10 * band, Math.sqrt(tree.squares[found - 1]) / 2);
    // Any three points lie in a plane.
    const isSure = evidence(members.length - 3, on(plane, flank).length - 3, band / flank) > LEAST_EVIDENCE;
    if (!isSure || isLinear(points, members, plane)) continue;
    for (const point of members) taken[point] = 1;
    patches.push({ plane, members });
  }
  return patches;
}

/** The log-likelihood ratio for so many hits in so many trials, against a given chance of each. */
function evidence(hits: number, trials: number, chance: number): number {
  if (chance >= 1 || hits <= chance * trials) return 0;
  const term = (seen: number, expected: number): number => (seen > 0 ? seen * Math.log(seen / expected) : 0);
  return term(hits, chance * trials) + term(trials - hits, (1 - chance) * trials);
}
