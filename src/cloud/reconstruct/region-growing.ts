// Region growing: flat, connected patches of points, grown from the flattest seeds over the graph of nearest
// neighbours.
// No point is in two patches. Cost: O(n log n) for the neighbours; each patch is then grown twice.
import type { Plane } from "../../geometry/maths/plane.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { dot, type Vector } from "../../geometry/maths/vector.ts";
import type { Chunk } from "../chunk.ts";
import { kdTreeOf } from "../neighbours.ts";
import { heightOf, planeThrough, scatterAbout } from "./plane.ts";

const NEIGHBOURS = 18;
/** A patch spreads from a point whose own plane agrees with it this well, and most of whose neighbours lie on it. */
const LEAST_COSINE = Math.cos(Math.PI / 6);
const LEAST_SHARE = 0.7;
/** How many such points tell a surface from a chance alignment of clutter. */
const LEAST_CORE = 12;

/** Each point's nearest neighbours, itself among them, and the plane through them. */
export class Neighbourhoods {
  readonly normals: Vector[] = [];
  /** The scatter of the neighbours about their plane. */
  readonly roughness: Float64Array;
  readonly radii: Float64Array;
  readonly #size: number;
  readonly #lists: Uint32Array;

  constructor(readonly points: Chunk) {
    const { x, y, z, count } = points;
    const tree = kdTreeOf(points);
    this.#size = Math.min(NEIGHBOURS, count);
    this.#lists = new Uint32Array(this.#size * count);
    this.roughness = new Float64Array(count);
    this.radii = new Float64Array(count);
    for (let point = 0; point < count; point++) {
      tree.nearest(x[point], y[point], z[point], this.#size);
      this.#lists.set(tree.found, this.#size * point);
      const plane = planeThrough(points, tree.found);
      this.normals.push(plane.normal);
      this.roughness[point] = scatterAbout(plane, points, tree.found);
      this.radii[point] = Math.sqrt(tree.squares[this.#size - 1]);
    }
  }

  of(point: number): Uint32Array {
    return this.#lists.subarray(this.#size * point, this.#size * (point + 1));
  }
}

export interface Patch {
  readonly plane: Plane;
  readonly members: readonly number[];
}

/** How far from its plane a patch reaches. A rough or warped surface gets more room, or it would come in layers. */
export function bandOf({ plane, members }: Patch, points: Chunk, tolerance: number): number {
  return Math.min(Math.max(tolerance, 3 * scatterAbout(plane, points, members)), 2 * tolerance);
}

/** Patches that share no point. */
export function growPatches(near: Neighbourhoods, tolerance: number): Patch[] {
  const { points, roughness, radii } = near;
  const taken = new Uint8Array(points.count);
  const tried = new Uint8Array(points.count);
  const seeds = upTo(points.count)
    .filter((point) => roughness[point] < Math.min(0.6 * tolerance, 0.2 * radii[point]))
    .sort((a, b) => roughness[a] / radii[a] - roughness[b] / radii[b]);
  const patches: Patch[] = [];
  for (const seed of seeds) {
    if (taken[seed] || tried[seed]) continue;
    const first = grow(near, seed, planeThrough(points, near.of(seed)), tolerance, taken);
    for (const point of first.core) tried[point] = 1;
    if (first.core.length < LEAST_CORE) continue;
    // The plane was still settling when the first points were judged.
    const { plane, members, core } = grow(near, seed, first.plane, tolerance, taken, first.members.length);
    if (core.length < LEAST_CORE || isLinear(points, members, plane)) continue;
    for (const point of members) taken[point] = 1;
    patches.push({ plane, members });
  }
  return patches;
}

function grow(
  near: Neighbourhoods,
  seed: number,
  start: Plane,
  tolerance: number,
  taken: Uint8Array,
  refitAt = 2 * NEIGHBOURS,
): Patch & { readonly core: readonly number[] } {
  const { points, normals } = near;
  const members = [seed];
  const core: number[] = [];
  let [plane, band] = [start, tolerance];
  const isOn = (point: number): boolean => Math.abs(heightOf(plane, points, point)) <= band;
  taken[seed] = 1;
  for (const point of members) {
    if (Math.abs(dot(normals[point], plane.normal)) < LEAST_COSINE) continue;
    const around = near.of(point);
    let on = 0;
    for (const other of around) if (isOn(other)) on++;
    if (on < LEAST_SHARE * around.length) continue;
    core.push(point);
    for (const other of around) {
      if (taken[other] || !isOn(other)) continue;
      taken[other] = 1;
      members.push(other);
    }
    if (members.length < refitAt) continue;
    plane = planeThrough(points, members);
    band = bandOf({ plane, members }, points, tolerance);
    refitAt = 1.3 * members.length;
  }
  for (const point of members) taken[point] = 0;
  return { plane: planeThrough(points, members), members, core };
}

/** Whether points lie along a line, such as one sweep of a scanner, which any plane through it fits. */
export function isLinear(points: Chunk, members: readonly number[], plane: Plane): boolean {
  const { x, y, z } = points;
  const mean = [x, y, z].map((axis) => members.reduce((sum, point) => sum + axis[point], 0) / members.length);
  const moments = new Float64Array(9);
  for (const point of members) {
    const offset = [x[point] - mean[0], y[point] - mean[1], z[point] - mean[2]];
    for (let at = 0; at < 9; at++) moments[at] += (offset[at % 3] * offset[(at / 3) | 0]) / members.length;
  }
  const [xx, xy, xz, , yy, yz, , , zz] = moments;
  const trace = xx + yy + zz;
  // The pairwise products of the variances, over their sum: for a long patch, about those of its two short sides.
  const across = (xx * yy + yy * zz + zz * xx - xy * xy - yz * yz - xz * xz) / trace;
  return !(across > 4 * scatterAbout(plane, points, members) ** 2 + 1e-9 * trace);
}
