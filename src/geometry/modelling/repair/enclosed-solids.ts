// The solids that closed shells mean. Cost: O(n log n) for n triangles, and a solid angle for each shell in another's box.
import { union } from "../../booleans/boolean.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { measure } from "../../hpc/measure.ts";
import { occurrences } from "../../hpc/walk.ts";
import { translationBy } from "../../maths/affine-maps.ts";
import { concatenate } from "../../maths/points.ts";
import { UnionFind } from "../../maths/union-find.ts";
import { cross, dot, minus, unit, type Vector } from "../../maths/vector.ts";
import { boundsOf, joinedTriangles, measureGroups, reversed, type Triangles } from "../../mesh/mesh.ts";
import { resolveSurface } from "../../mesh/resolve.ts";
import { Solid } from "../../mesh/solid.ts";
import { Bvh } from "../../spatial/bvh.ts";
import { cornerAt, crossingsOf, fusedCrossings } from "./crossings.ts";

/** What float32 or six printed digits do to a coordinate, as a share of a shell's size. */
export const NOISE = 2e-6;
/** An overlap that is less than this share of the volume is rounding, and not worth a warning. */
export const NOTICEABLE = 1e-5;

/** A part of a mesh, over points of its own. */
export interface Shell extends Triangles {
  readonly bounds: Float64Array;
  /** Negative if it faces inward. */
  readonly volume: number;
  readonly tolerance: number;
}

export function shellOf({ points, triangles }: Triangles, tolerance: number): Shell {
  const [volume] = measureGroups({ points, triangles }).volumes;
  return { points, triangles, bounds: boundsOf(points), volume, tolerance };
}

/** A place as a user would type it. `at` is where it starts in a list of coordinates about `origin`. */
export function showPlace(origin: Float64Array, coordinates: Float64Array, at = 0): string {
  return `<${Array.from(origin, (x, axis) => Number((x + coordinates[at + axis]).toPrecision(6))).join(", ")}>`;
}

/** By the solid angle that the outer shell takes up, seen from a triangle of the inner one. It may have small holes. */
export function encloses(outer: Shell, inner: Shell): boolean {
  if (!inner.bounds.every((x, side) => (side < 3 ? x >= outer.bounds[side] : x <= outer.bounds[side])))
    return false;
  const middle = (axis: number): number =>
    inner.triangles.subarray(0, 3).reduce((sum, vertex) => sum + inner.points[3 * vertex + axis] / 3, 0);
  const eye: Vector = [middle(0), middle(1), middle(2)];
  const arm = (at: number): Vector => unit(minus(cornerAt(outer, at), eye));
  let angle = 0;
  for (let at = 0; at < outer.triangles.length; at += 3) {
    const [a, b, c] = [arm(at), arm(at + 1), arm(at + 2)];
    angle += 2 * Math.atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
  }
  return Math.abs(angle) > 3 * Math.PI;
}

export interface Enclosed {
  readonly solids: Hpc[];
  /** What was done that changes a volume. */
  readonly warnings: string[];
  /** How many of the outer shells faced inward. */
  readonly insideOut: number;
}

/**
 * Each shell is a solid, whichever way it faces, unless it lies in one that faces the other way: then it is a cavity.
 * Solids that overlap are fused. Their coordinates are about `origin`.
 */
export function solidsOf(shells: readonly Shell[], origin: Float64Array): Enclosed {
  const outers: Shell[][] = [];
  const bySign: [Shell[][], Shell[][]] = [[], []];
  for (const shell of shells.toSorted((a, b) => Math.abs(b.volume) - Math.abs(a.volume))) {
    const around = bySign[Number(shell.volume < 0)].findLast(([outer]) => encloses(outer, shell));
    if (around) around.push(shell);
    else bySign[Number(shell.volume > 0)].push(outers[outers.push([shell]) - 1]);
  }
  const crossed: Float64Array[] = [];
  let isPartlyInverted = false;
  const resolved = outers.map((group) => {
    const { points, triangles } = joinedTriangles(group);
    const tolerance = group.reduce((widest, shell) => Math.max(widest, shell.tolerance), 0);
    const surface = { points, triangles: group[0].volume < 0 ? reversed(triangles) : triangles };
    const { mesh, crossings } = resolveSurface(surface, tolerance);
    const solid = new Solid(mesh, tolerance);
    const counted = Math.abs(group.reduce((sum, shell) => sum + shell.volume, 0));
    if (crossings.length > 0 && Math.abs(solid.volume - counted) > NOTICEABLE * counted) {
      crossed.push(crossings);
      isPartlyInverted ||= solid.volume > counted;
      fusedCrossings.set(solid, crossings);
    }
    return solid;
  });
  const warnings = crossed
    .slice(0, 1)
    .map(
      (crossings) =>
        `the mesh crosses itself near ${showPlace(origin, crossings)}. Where it overlaps, it is solid, and counts once` +
        (isPartlyInverted ? ". Where it is inside out, it is empty" : ""),
    );
  const { solids, fused, place } = withOverlapsFused(resolved.filter(({ isEmpty }) => !isEmpty));
  if (place)
    warnings.push(
      `shells overlap near ${showPlace(origin, place)}, so ${fused} of them were fused. The overlap counts once`,
    );
  return {
    solids: solids.map((solid) =>
      origin.some(Boolean) ? solid.placed(translationBy(Array.from(origin))) : solid,
    ),
    warnings,
    insideOut: outers.filter(([outer]) => outer.volume < 0).length,
  };
}

/** Solids whose boxes overlap are fused if that loses volume. Otherwise they stay apart, even if they touch. */
function withOverlapsFused(all: readonly Solid[]): { solids: Hpc[]; fused: number; place?: Float64Array } {
  const boxes = all.map(({ points, tolerance }) =>
    boundsOf(points).map((x, side) => x + (side < 3 ? tolerance : -tolerance)),
  );
  const sets = new UnionFind(all.length);
  if (all.length > 1) new Bvh(concatenate(boxes)).visitPairs((a, b) => void sets.join(a, b));
  const clusters = new Map(all.map((_, at): [number, Solid[]] => [sets.find(at), []]));
  all.forEach((solid, at) => clusters.get(sets.find(at))!.push(solid));
  let fused = 0;
  let place: Float64Array | undefined;
  const solids = [...clusters.values()].flatMap((cluster) => {
    const parts = cluster.map((solid) => Hpc.leaf(solid));
    if (cluster.length === 1) return parts;
    const whole = union(parts);
    const counted = cluster.reduce((sum, { volume }) => sum + volume, 0);
    if (counted - measure(whole) <= NOTICEABLE * counted) return parts;
    const tolerance = cluster.reduce((widest, solid) => Math.max(widest, solid.tolerance), 0);
    const between = crossingsOf(joinedTriangles(cluster.map(({ mesh }) => mesh)), tolerance);
    rememberCrossings(
      whole,
      concatenate([between, ...cluster.flatMap((solid) => fusedCrossings.get(solid) ?? [])]),
    );
    fused += cluster.length;
    place ??= between.length > 0 ? between : cluster.at(-1)!.points;
    return [whole];
  });
  return { solids, fused, place };
}

function rememberCrossings(fusion: Hpc, crossings: Float64Array): void {
  for (const { part, map } of occurrences(fusion)) {
    if (part.form.kind !== "leaf") continue;
    fusedCrossings.set(
      part.form.complex,
      crossings.map((x, at) => x - (map.shift[at % 3] ?? 0)),
    );
  }
}
