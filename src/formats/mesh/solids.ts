// Triangles from a file as a shape: a solid for each shell that closes, and a surface for the rest.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { warn } from "../../fl/warnings.ts";
import { placedAt } from "../../geometry/hpc/placed-at.ts";
import { flushTolerance, localOrigin } from "../../geometry/maths/tolerance.ts";
import type { Cell } from "../../geometry/convex/complex.ts";
import { ConvexComplex } from "../../geometry/convex/convex-complex.ts";
import { Hpc } from "../../geometry/hpc/hpc.ts";
import { ComplexBuilder } from "../../geometry/lar/builder.ts";
import { Lar } from "../../geometry/lar/lar.ts";
import { faceTriangles } from "../../geometry/lar/triangulate.ts";
import { areaVector, cross, dot, minus, unit, type Vector } from "../../geometry/maths/vector.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { gather } from "../../geometry/hpc/walk.ts";
import { ownPoints } from "../../geometry/mesh/loops.ts";
import {
  boundsOf,
  joinedTriangles,
  keepUsed,
  measureGroups,
  reversed,
  type Triangles,
} from "../../geometry/mesh/mesh.ts";
import { resolveSurface } from "../../geometry/mesh/resolve.ts";
import { stitched, withLeaders } from "../../geometry/mesh/seams.ts";
import { Solid } from "../../geometry/mesh/solid.ts";
import { extentAt } from "../../geometry/spatial/aabb.ts";
import { weld } from "../../geometry/spatial/weld.ts";
import { type Line, lineError } from "../text/lines.ts";
import { cornerOf } from "./mesh.ts";
import { asMeant } from "./precision.ts";
import { shellsOf } from "./shells.ts";

/** What float32 or six printed digits do to a coordinate, as a share of a shell's size. */
const NOISE = 2e-6;
/** However few digits a file has, its tolerance is no more than this share of a shell's size. */
const COARSEST = 1e-5;
/** An overlap that is less than this share of the volume is rounding, and not worth a warning. */
const NOTICEABLE = 1e-5;

/** The first three words of a line as numbers. Some programs write the decimal comma of their locale. */
export function coordinatesIn(line: Line, words: readonly string[]): number[] {
  const numbers = words.slice(0, 3).map((word) => Number(word.replace(",", ".")));
  if (numbers.length === 3 && numbers.every(Number.isFinite)) return numbers;
  throw lineError(line, "expected three coordinates");
}

/** A polygon as triangles. It may be concave, and need not be quite flat. */
export function trianglesOf(points: Float64Array, loop: Cell): readonly number[] {
  if (loop.length === 3) return loop;
  const corners = loop.map((vertex) => cornerOf(points, vertex));
  const normal = areaVector(corners);
  const fan = upTo(loop.length - 2).map((at) => [0, at + 1, at + 2]);
  const fanned = fan.flat().map((at) => loop[at]);
  if (fan.every((each) => dot(areaVector(each.map((at) => corners[at])), normal) > 0)) return fanned;
  if (!(dot(normal, normal) > 0)) return fanned;
  const u = unit(cross(normal, Math.abs(unit(normal)[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]));
  const axes = [u, cross(unit(normal), u)];
  const distinct = [...new Set(loop)];
  const numbers = new Map(distinct.map((vertex, number) => [vertex, number]));
  const xy = distinct.flatMap((vertex) =>
    axes.map((axis) => dot(minus(cornerOf(points, vertex), corners[0]), axis)),
  );
  const builder = new ComplexBuilder();
  builder.polygon(loop.map((vertex) => numbers.get(vertex)!));
  try {
    const face = new Lar(2, Float64Array.from(xy), builder.boundaries(distinct.length));
    return faceTriangles(face, 0).map((number) => distinct[number]);
  } catch (error) {
    // An outline that crosses itself has no inside, but a fan still closes the shell around it.
    if (error instanceof PlasmError) return fanned;
    throw error;
  }
}

/** A closed part of a file, over points of its own. */
interface Closed extends Triangles {
  readonly bounds: Float64Array;
  readonly volume: number;
  readonly tolerance: number;
}

/** By the solid angle that the outer shell takes up, seen from a triangle of the inner one. */
function encloses(outer: Closed, inner: Closed): boolean {
  if (!inner.bounds.every((x, side) => (side < 3 ? x >= outer.bounds[side] : x <= outer.bounds[side])))
    return false;
  const middle = (axis: number): number =>
    inner.triangles.subarray(0, 3).reduce((sum, vertex) => sum + inner.points[3 * vertex + axis] / 3, 0);
  const eye: Vector = [middle(0), middle(1), middle(2)];
  const arm = (at: number): Vector => unit(minus(cornerOf(outer.points, outer.triangles[at]), eye));
  let angle = 0;
  for (let at = 0; at < outer.triangles.length; at += 3) {
    const [a, b, c] = [arm(at), arm(at + 1), arm(at + 2)];
    angle += 2 * Math.atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
  }
  return Math.abs(angle) > 3 * Math.PI;
}

/** Each shell is a solid, whichever way it faces, unless it lies in one that faces the other way: then it is a cavity. */
function solidsOf(shells: Closed[], origin: Float64Array): Solid[] {
  const outers: Closed[][] = [];
  const bySign: [Closed[][], Closed[][]] = [[], []];
  for (const shell of shells.sort((a, b) => Math.abs(b.volume) - Math.abs(a.volume))) {
    const around = bySign[Number(shell.volume < 0)].findLast(([outer]) => encloses(outer, shell));
    if (around) around.push(shell);
    else bySign[Number(shell.volume > 0)].push(outers[outers.push([shell]) - 1]);
  }
  return outers.map((group) => {
    const { points, triangles } = joinedTriangles(group);
    const tolerance = group.reduce((widest, shell) => Math.max(widest, shell.tolerance), 0);
    const surface = { points, triangles: group[0].volume < 0 ? reversed(triangles) : triangles };
    const { mesh, crossings } = resolveSurface(surface, tolerance);
    const solid = new Solid(mesh, tolerance);
    const counted = Math.abs(group.reduce((sum, shell) => sum + shell.volume, 0));
    if (crossings.length > 0 && Math.abs(solid.volume - counted) > NOTICEABLE * counted) {
      const place = Array.from(origin, (x, axis) => Number((x + crossings[axis]).toPrecision(6)));
      warn(
        `the mesh crosses itself near <${place.join(", ")}>. Where it overlaps, it is solid, and counts once`,
      );
    }
    return solid;
  });
}

export function shapeOfTriangles(all: Float64Array, indices: Uint32Array): Hpc {
  if (indices.length === 0) return Hpc.empty(3);
  checkLimit("cells", indices.length / 3);
  const given = Int32Array.from(indices);
  const used = keepUsed(all, 3, given);
  for (let at = 0; at < used.length; at++)
    if (!Number.isFinite(used[at])) throw new PlasmError("a coordinate is not a finite number");
  const corners = withLeaders(given, weld(used, 3));
  const written = keepUsed(used, 3, corners);
  const bounds = boundsOf(written);
  const origin = localOrigin(bounds.subarray(0, 3), extentAt(bounds, 0));
  const { points, rounding } = asMeant(written);
  for (let at = 0; at < points.length; at++) points[at] -= origin[at % 3];
  const far = Math.max(...bounds.map(Math.abs));

  const closed: Closed[] = [];
  const open: Int32Array[] = [];
  const numbers = new Int32Array(points.length / 3).fill(-1);
  function sort(piece: Int32Array, isSeamless: boolean): void {
    const triangles = piece.slice();
    const own = ownPoints(points, triangles, numbers);
    const box = boundsOf(own);
    const size = extentAt(box, 0);
    const gap = isSeamless ? flushTolerance(size, far) : NOISE * size;
    const shell = isSeamless
      ? { points: own, triangles, open: [] }
      : stitched({ points: own, triangles }, gap);
    const [volume] = measureGroups(shell).volumes;
    const tolerance = Math.max(gap, Math.min(rounding, COARSEST * size));
    if (shell.open.length > 0 || !(Math.abs(volume) > gap * size * size)) open.push(piece);
    else closed.push({ ...shell, bounds: box, volume, tolerance });
  }
  const { whole, rest } = shellsOf(corners, numbers.length);
  for (const triangles of whole) sort(triangles, true);
  for (const triangles of rest) sort(triangles, false);
  // Faces that share no vertex may still close up together.
  if (open.length > 1) sort(Int32Array.from(open.splice(0).flatMap((piece) => [...piece])), false);

  const loops = open.flatMap((piece) =>
    upTo(piece.length / 3).map((at) => Array.from(piece.subarray(3 * at, 3 * at + 3))),
  );
  const hasArea = (loop: Cell): boolean =>
    areaVector(loop.map((vertex) => cornerOf(points, vertex))).some(Boolean);
  const surfaces = loops.length > 0 ? [ConvexComplex.compact(2, 3, points, loops.filter(hasArea))] : [];
  const parts = [...solidsOf(closed, origin), ...surfaces].map((complex) => placedAt(complex, origin));
  return gather(
    parts.filter((part) => !part.isEmpty),
    3,
  );
}
