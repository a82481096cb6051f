// RANSAC plane detection, for surfaces with too few points for region growing: a distant wall, or the end of a
// thin one. A plane through three random points is kept if far more points lie on it than just beside it, by a
// likelihood-ratio test.
// The random numbers are seeded, so a cloud always gives the same planes. Cost: one k-d tree, and a fixed number
// of iterations at each of at most 4,000 seeds.
import { type Plane, planeAt } from "../../geometry/maths/plane.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { cross, dot, minus, unit, type Vector } from "../../geometry/maths/vector.ts";
import type { Chunk } from "../chunk.ts";
import { kdTreeOf } from "../neighbours.ts";
import { seeded } from "../../geometry/maths/random.ts";
import { heightOf, planeThrough } from "./plane.ts";
import { isLinear, type Patch } from "./region-growing.ts";

const MOST_SEEDS = 4000;
const NEIGHBOURS = 64;
const ITERATIONS = 24;
/** The logarithm of the odds against chance. It leaves room for every plane that is tried. */
const LEAST_LOG_LIKELIHOOD = 20;
const STRIP_ITERATIONS = 300;
const STRIP_LOG_LIKELIHOOD = 15;
const PARALLEL = Math.cos(Math.PI / 60);

/** Patches that share no point, each within `band` of its plane. */
export function ransacPatches(points: Chunk, band: number): Patch[] {
  const { x, y, z, count } = points;
  const tree = kdTreeOf(points);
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
    for (let attempt = 0; attempt < ITERATIONS; attempt++) {
      const normal = unit(cross(step(), step()));
      const inliers = on(planeAt(vector(seed), normal));
      if (inliers.length > members.length) members = inliers;
    }
    if (members.length < 8) continue;
    for (let pass = 0; pass < 2; pass++) members = on(planeThrough(points, members));
    const plane = planeThrough(points, members);
    const flank = Math.min(10 * band, Math.sqrt(tree.squares[found - 1]) / 2);
    // Any three points lie in a plane.
    const isSignificant =
      logLikelihoodRatio(members.length - 3, on(plane, flank).length - 3, band / flank) >
      LEAST_LOG_LIKELIHOOD;
    if (!isSignificant || isLinear(points, members, plane)) continue;
    for (const point of members) taken[point] = 1;
    patches.push({ plane, members });
  }
  return patches;
}

/**
 * Strips that join two parallel planes less than `widest` apart: the end of a partition, or a step in a wall.
 * Only the points between the two are searched, and only planes across them, so fewer points are enough.
 */
export function ransacStrips(points: Chunk, planes: readonly Plane[], widest: number, band: number): Patch[] {
  const random = seeded(1);
  const vector = (point: number): Vector => [points.x[point], points.y[point], points.z[point]];
  const free = new Set(upTo(points.count));
  const patches: Patch[] = [];
  for (const [a, b] of planes.flatMap((first, at) => planes.slice(0, at).map((second) => [first, second]))) {
    const cosine = dot(a.normal, b.normal);
    if (Math.abs(cosine) < PARALLEL) continue;
    const between = [...free].filter((point) => {
      const [over, under] = [heightOf(a, points, point), -Math.sign(cosine) * heightOf(b, points, point)];
      return over * under > 0 && Math.abs(over + under) < widest;
    });
    const on = (plane: Plane, reach = band): number[] =>
      between.filter((point) => Math.abs(heightOf(plane, points, point)) <= reach && free.has(point));
    const any = (): Vector => vector(between[Math.floor(random() * between.length)]);
    for (let attempt = 0; attempt < Math.min(STRIP_ITERATIONS, (between.length - 8) * 10); attempt++) {
      const start = any();
      const normal = unit(cross(minus(any(), start), a.normal));
      const plane = planeAt(start, normal);
      const members = on(plane);
      if (members.length < 10) continue;
      if (
        logLikelihoodRatio(members.length - 2, on(plane, 12 * band).length - 2, 1 / 12) < STRIP_LOG_LIKELIHOOD
      )
        continue;
      for (const point of members) free.delete(point);
      patches.push({ plane, members });
    }
  }
  return patches;
}

/** The log-likelihood ratio for so many hits in so many trials, against a given chance of each. */
function logLikelihoodRatio(hits: number, trials: number, chance: number): number {
  if (chance >= 1 || hits <= chance * trials) return 0;
  const term = (seen: number, expected: number): number => (seen > 0 ? seen * Math.log(seen / expected) : 0);
  return term(hits, chance * trials) + term(trials - hits, (1 - chance) * trials);
}
