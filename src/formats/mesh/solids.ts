// Triangles from a file as a shape: a solid for each shell that closes, and a surface for the rest.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { plural } from "../../fl/show.ts";
import { warn } from "../../fl/warnings.ts";
import type { Cell } from "../../geometry/convex/complex.ts";
import { Hpc } from "../../geometry/hpc/hpc.ts";
import { gather } from "../../geometry/hpc/walk.ts";
import { ComplexBuilder } from "../../geometry/lar/builder.ts";
import { Lar } from "../../geometry/lar/lar.ts";
import { faceTriangles } from "../../geometry/lar/triangulate.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { flushTolerance, localOrigin } from "../../geometry/maths/tolerance.ts";
import { areaVector, cross, dot, minus, unit } from "../../geometry/maths/vector.ts";
import { ownPoints } from "../../geometry/mesh/loops.ts";
import { boundsOf, keepUsed } from "../../geometry/mesh/mesh.ts";
import { stitched, withLeaders } from "../../geometry/mesh/seams.ts";
import {
  encloses,
  NOISE,
  type Shell,
  shellOf,
  showPlace,
  solidsOf,
} from "../../geometry/modelling/repair/enclosed-solids.ts";
import { shellsOf } from "../../geometry/modelling/repair/shells.ts";
import { surfaceOf } from "../../geometry/modelling/repair/surfaces.ts";
import { extentAt } from "../../geometry/spatial/aabb.ts";
import { weld } from "../../geometry/spatial/weld.ts";
import { type Line, lineError } from "../text/lines.ts";
import { cornerOf } from "./mesh.ts";
import { asMeant } from "./precision.ts";

/** However few digits a file has, its tolerance is no more than this share of a shell's size. */
const COARSEST = 1e-5;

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

interface Piece extends Shell {
  /** Its triangles, over the points of the whole file. */
  readonly source: Int32Array;
  readonly isSolid: boolean;
  readonly openVertex?: number;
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

  const numbers = new Int32Array(points.length / 3).fill(-1);
  function pieceOf(source: Int32Array, isSeamless: boolean): Piece {
    const triangles = source.slice();
    const own = ownPoints(points, triangles, numbers);
    const size = extentAt(boundsOf(own), 0);
    const gap = isSeamless ? flushTolerance(size, far) : NOISE * size;
    const surface = isSeamless
      ? { points: own, triangles, open: [] }
      : stitched({ points: own, triangles }, gap);
    const shell = shellOf(surface, Math.max(gap, Math.min(rounding, COARSEST * size)));
    const isSolid = surface.open.length === 0 && Math.abs(shell.volume) > gap * size * size;
    return { ...shell, source, isSolid, openVertex: surface.open.at(0) };
  }
  const joined = (pieces: readonly Piece[]): Int32Array =>
    Int32Array.from(pieces.flatMap(({ source }) => [...source]));

  const { whole, rest, turned, doubled } = shellsOf(corners);
  const pieces = [...whole.map((each) => pieceOf(each, true)), ...rest.map((each) => pieceOf(each, false))];
  let [closed, open] = [pieces.filter(({ isSolid }) => isSolid), pieces.filter(({ isSolid }) => !isSolid)];
  // Faces that share no vertex may still close up together.
  const together = open.length > 1 ? pieceOf(joined(open), false) : undefined;
  if (together?.isSolid) [closed, open] = [[...closed, together], []];
  // The cavity of a part that is open stays with it, for REPAIR.
  const cavities = new Set(
    closed.filter(
      (shell) => shell.volume < 0 && open.some((outer) => outer.volume > 0 && encloses(outer, shell)),
    ),
  );
  const { solids, warnings } = solidsOf(
    closed.filter((shell) => !cavities.has(shell)),
    origin,
  );
  const surface = surfaceOf({ points, triangles: joined([...open, ...cavities]) }, origin);

  if (doubled > 0) warn(`dropped ${plural(doubled, "doubled face")}`);
  if (turned > 0 && solids.length > 0) warn(`turned ${plural(turned, "face")} to agree with the rest`);
  warnings.forEach(warn);
  if (solids.length > 0 && !surface.isEmpty) {
    const place = showPlace(origin, open[0].points, 3 * (open[0].openVertex ?? 0));
    warn(`a part near ${place} is not closed, so it is a surface, with no volume. REPAIR closes small holes`);
  }
  return gather(surface.isEmpty ? solids : [...solids, surface], 3);
}
