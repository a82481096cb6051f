// Triangles from a file as a shape: a solid for each shell that closes, and a surface for the rest.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { placedAt } from "../../geometry/arrangements/arrange.ts";
import { naturalCells } from "../../geometry/arrangements/natural-cells.ts";
import { stitch } from "../../geometry/arrangements/stitch.ts";
import { Solid } from "../../geometry/arrangements/solid.ts";
import { PolygonSoup } from "../../geometry/polygons/polygon-soup.ts";
import { flushTolerance, localOrigin } from "../../geometry/maths/tolerance.ts";
import type { Cell } from "../../geometry/convex/complex.ts";
import { ConvexComplex } from "../../geometry/convex/convex-complex.ts";
import { Hpc } from "../../geometry/hpc/hpc.ts";
import { ComplexBuilder } from "../../geometry/lar/builder.ts";
import { Lar } from "../../geometry/lar/lar.ts";
import { faceTriangles } from "../../geometry/lar/triangulate.ts";
import { areaVector, cross, dot, minus, unit, type Vector } from "../../geometry/maths/vector.ts";
import { type Box, boxOfPoints, upTo, usedPoints } from "../../geometry/maths/points.ts";
import { gather } from "../../geometry/hpc/walk.ts";
import { weld } from "../../geometry/spatial/weld.ts";
import { type Line, lineError } from "../text/lines.ts";
import { cornerOf, signedVolume } from "./mesh.ts";
import { shellsOf } from "./shells.ts";

/** What float32 or six printed digits do to a coordinate, as a share of a shell's size. */
const NOISE = 2e-6;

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

/** The number that was probably meant by one that went through float32: 0.1, not 0.10000000149. */
function shortestDecimal(x: number): number {
  if (Math.fround(x) !== x || Number.isInteger(1024 * x)) return x;
  const short = Number(x.toPrecision(7));
  return Math.fround(short) === x ? short : x;
}

interface Closed extends Box {
  readonly triangles: number[];
  readonly volume: number;
  /** No gap between its triangles is wider. */
  readonly gap: number;
}

const sizeOf = ({ min, max }: Box): number => Math.max(...max.map((high, axis) => high - min[axis]));

function loopsOf(triangles: readonly number[]): Cell[] {
  return upTo(triangles.length / 3).map((at) => triangles.slice(3 * at, 3 * at + 3));
}

function soupOf(points: Float64Array, loops: readonly Cell[]): PolygonSoup {
  const soup = new PolygonSoup(loops.length);
  for (const loop of loops) {
    const plane = soup.addPlane(points, loop);
    if (plane >= 0) soup.addPolygon(points, loop, plane);
  }
  return soup;
}

/** Whether triangles that do not meet edge to edge still leave no gap. */
function closesUp(soup: PolygonSoup, gap: number): boolean {
  const { columns, starts, values } = stitch(soup, gap).uses;
  return upTo(columns).every(
    (edge) => values.subarray(starts[edge], starts[edge + 1]).reduce((sum, sign) => sum + sign, 0) === 0,
  );
}

/** By the solid angle that the outer shell takes up, seen from a triangle of the inner one. */
function encloses(points: Float64Array, outer: Closed, inner: Closed): boolean {
  if (!inner.min.every((low, axis) => low >= outer.min[axis] && inner.max[axis] <= outer.max[axis]))
    return false;
  const middle = (axis: number): number =>
    inner.triangles.slice(0, 3).reduce((sum, vertex) => sum + points[3 * vertex + axis] / 3, 0);
  const eye: Vector = [middle(0), middle(1), middle(2)];
  let angle = 0;
  for (const loop of loopsOf(outer.triangles)) {
    const [a, b, c] = loop.map((vertex) => unit(minus(cornerOf(points, vertex), eye)));
    angle += 2 * Math.atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
  }
  return Math.abs(angle) > 3 * Math.PI;
}

function solidOf(all: Float64Array, triangles: readonly number[], gap: number): Solid {
  const loops = loopsOf(triangles);
  const soup = soupOf(all, loops);
  return new Solid(soup, gap, () => {
    try {
      return naturalCells(soup, gap);
    } catch (error) {
      if (!(error instanceof PlasmError)) throw error;
      // A shell that passes through itself has no natural faces, but can still be drawn and measured.
      const { points, renumber } = usedPoints(all, 3, loops);
      const builder = new ComplexBuilder();
      builder.table(3).cell(loops.map((loop) => builder.polygon(renumber(loop))));
      return new Lar(3, points, builder.boundaries(points.length / 3));
    }
  });
}

/** Each shell is a solid, whichever way it faces, unless it lies in one that faces the other way: then it is a cavity. */
function solidsOf(points: Float64Array, shells: Closed[]): Solid[] {
  const outers: { shell: Closed; cavities: Closed[] }[] = [];
  const bySign: [typeof outers, typeof outers] = [[], []];
  for (const shell of shells.sort((a, b) => Math.abs(b.volume) - Math.abs(a.volume))) {
    const around = bySign[Number(shell.volume < 0)].findLast((outer) => encloses(points, outer.shell, shell));
    if (around) around.cavities.push(shell);
    else bySign[Number(shell.volume > 0)].push(outers[outers.push({ shell, cavities: [] }) - 1]);
  }
  return outers.map(({ shell, cavities }) => {
    const triangles = [shell, ...cavities].flatMap((each) => each.triangles);
    const gap = cavities.reduce((widest, cavity) => Math.max(widest, cavity.gap), shell.gap);
    return solidOf(points, shell.volume < 0 ? triangles.reverse() : triangles, gap);
  });
}

export function shapeOfTriangles(all: Float64Array, indices: Uint32Array): Hpc {
  if (indices.length === 0) return Hpc.empty(3);
  checkLimit("cells", indices.length / 3);
  const used = usedPoints(all, 3, [Array.from(indices)]);
  if (!used.points.every(Number.isFinite)) throw new PlasmError("a coordinate is not a finite number");
  const leaders = weld(used.points, 3);
  const bounds = boxOfPoints(used.points, 3);
  const origin = localOrigin(bounds.min, sizeOf(bounds));
  const points = used.points.map(
    (x, at) => (leaders[Math.floor(at / 3)] === Math.floor(at / 3) ? shortestDecimal(x) : x) - origin[at % 3],
  );
  const far = Math.max(...bounds.min.map(Math.abs), ...bounds.max.map(Math.abs));

  const closed: Closed[] = [];
  const open: number[][] = [];
  const corners = used.renumber(Array.from(indices)).map((vertex) => leaders[vertex]);
  const { whole, rest } = shellsOf(corners, leaders.length);
  function sort(triangles: number[], isSeamless: boolean): void {
    const extent = boxOfPoints(usedPoints(points, 3, [triangles]).points, 3);
    const size = sizeOf(extent);
    const gap = isSeamless ? flushTolerance(size, far) : NOISE * size;
    const volume = signedVolume(points, triangles);
    const isClosed =
      Math.abs(volume) > gap * size * size &&
      (isSeamless || closesUp(soupOf(points, loopsOf(triangles)), gap));
    if (isClosed) closed.push({ ...extent, triangles, volume, gap });
    else open.push(triangles);
  }
  for (const triangles of whole) sort(triangles, true);
  for (const triangles of rest) sort(triangles, false);
  // Faces that share no vertex may still close up together.
  if (open.length > 1) sort(open.splice(0).flat(), false);

  const hasArea = (loop: Cell): boolean =>
    areaVector(loop.map((vertex) => cornerOf(points, vertex))).some(Boolean);
  const surface = ConvexComplex.compact(2, 3, points, loopsOf(open.flat()).filter(hasArea));
  const parts = [...solidsOf(points, closed), surface].map((complex) => placedAt(complex, origin));
  return gather(
    parts.filter((part) => !part.isEmpty),
    3,
  );
}
