// The part of a shape within a solid or a region, and the rest. Each edge or face is cut where the container's boundary
// crosses it, and each piece is classified by one of its points.
// Invariant: the boundary counts as inside, so the two parts add up to the whole.
// Cost: a BVH search for each edge or face, and a planar arrangement for each face that is cut.
import { PlasmError } from "../../../fl/error.ts";
import { warn } from "../../../fl/warnings.ts";
import { arrangePlane } from "../../arrangements/arrange-plane.ts";
import { difference, intersection } from "../../booleans/boolean.ts";
import type { Complex } from "../../convex/complex.ts";
import { edgeGraphOf, requireSpace } from "../../curves/chains.ts";
import type { Frame } from "../../frames/frame.ts";
import { changeByProperties } from "../../hpc/by-properties.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { flatten, gather } from "../../hpc/walk.ts";
import { ComplexBuilder } from "../../lar/builder.ts";
import { cellsOf, larOf } from "../../lar/convert.ts";
import { Lar } from "../../lar/lar.ts";
import { facePolygons } from "../../lar/triangulate.ts";
import { pack, type Point, upTo } from "../../maths/points.ts";
import { toleranceFor } from "../../maths/tolerance.ts";
import {
  areaVector,
  length,
  lerp,
  minus,
  plusScaled,
  unit,
  type Vector,
  vectorOf,
} from "../../maths/vector.ts";
import { polylines } from "../../primitives/lines.ts";
import { flatRegionOf, inPlaceOf, isFlat } from "../../regions/flat-region.ts";
import { weld } from "../../spatial/weld.ts";
import { frameOfFace, type Side, sidesOfFace, vertexOf } from "../faces.ts";
import { wallsOf } from "./proximity.ts";
import { boxAround, ShapeIndex } from "./shape-index.ts";
import type { Triangle } from "./triangles.ts";

interface Container {
  /** Filled. */
  readonly shape: Hpc;
  /** The faces at which a curve or a surface can pass in or out. */
  readonly walls: ShapeIndex;
  readonly tolerance: number;
  /** Of a region. */
  readonly plane?: Frame;
  holds(point: Vector): boolean;
}

const containers = new WeakMap<Hpc, Container>();

function containerOf(given: Hpc): Container {
  if (containers.has(given)) return containers.get(given)!;
  if (given.dim === 2 && !isFlat(given))
    throw new PlasmError(
      "expected a solid or a flat region, but got a curved surface. SOLIDIFY fills one that is closed",
    );
  const region = given.isEmpty || given.dim >= 3 ? undefined : flatRegionOf(given);
  const shape = region ? inPlaceOf(region, region.shape) : given;
  const index = ShapeIndex.of(shape);
  const walls = region ? ShapeIndex.of(wallsOf(region.shape).placed(region.frame.map)) : index;
  const tolerance = 4 * index.tolerance;
  containers.set(given, {
    shape,
    walls,
    tolerance,
    plane: region?.frame,
    holds: (point) => index.holds(point, tolerance),
  });
  return containers.get(given)!;
}

function warnIfOffPlane({ plane, tolerance }: Container, points: () => readonly Vector[]): void {
  const all = plane ? points() : [];
  if (all.length > 0 && all.every((point) => Math.abs(plane!.toLocal(point)[2]) > tolerance))
    warn(
      "nothing here lies in the region's plane, so nothing is inside it. To cut through, extrude the region",
    );
}

/** The points that are inside a container, or those that are not. */
export function pointsBySide(given: Hpc, points: readonly Point[], isInside: boolean): Point[] {
  const container = containerOf(given);
  warnIfOffPlane(container, () => points.map(vectorOf));
  return points.filter((point) => container.holds(vectorOf(point)) === isInside);
}

function cutEdges(container: Container, complex: Complex, isInside: boolean): Hpc {
  const { walls, tolerance } = container;
  const { vertices, edges } = edgeGraphOf(Hpc.leaf(complex));
  const kept: Vector[][] = [];
  for (const [from, to] of edges) {
    const [a, b] = [vertices[from], vertices[to]];
    const [whole, direction] = [length(minus(b, a)), unit(minus(b, a))];
    let isKept = false;
    for (let at = 0; at < whole;) {
      const next = walls.anyHit(a, direction, at + tolerance, whole - tolerance)
        ? walls.firstHit(a, direction, at + tolerance)!.distance
        : whole;
      const [wasKept, end] = [isKept, next === whole ? b : plusScaled(a, direction, next)];
      isKept = container.holds(lerp(a, b, (at + next) / 2 / whole)) === isInside;
      if (isKept && wasKept) kept.at(-1)![1] = end;
      else if (isKept) kept.push([plusScaled(a, direction, at), end]);
      at = next;
    }
  }
  return polylines(kept.map((ends) => ends.map((end) => end.slice(0, complex.rn))));
}

/** Where a triangle meets a frame's xy plane, in that frame, if that is a segment. */
function traceOf(triangle: Triangle, frame: Frame, tolerance: number): Vector[] | undefined {
  const corners = triangle.map((corner) => frame.toLocal(corner));
  const heights = corners.map(([, , z]) => (Math.abs(z) <= tolerance ? 0 : z));
  const ends = corners.flatMap((corner, at) => {
    const [from, to] = [heights[at], heights[(at + 1) % 3]];
    return from === 0
      ? [corner]
      : from * to < 0
        ? [lerp(corner, corners[(at + 1) % 3], from / (from - to))]
        : [];
  });
  return ends.length === 2 ? ends : undefined;
}

/** The mean corner of the largest convex piece of a face. */
function pointWithin(lar: Lar, face: number): Vector {
  const largest = facePolygons(lar, face)
    .map((polygon) => polygon.map((vertex) => vertexOf(lar, vertex)))
    .reduce((a, b) => (length(areaVector(b)) > length(areaVector(a)) ? b : a));
  return largest.reduce((mean, corner, at) => lerp(mean, corner, 1 / (at + 1)));
}

function encircles(sides: readonly (readonly Vector[])[], [x, y]: Vector): boolean {
  const isCrossed = ([a, b]: readonly Vector[]): boolean =>
    a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]);
  return sides.filter(isCrossed).length % 2 === 1;
}

/** The pieces of one face that are on the wanted side. */
function cutFace(container: Container, lar: Lar, face: number, isInside: boolean): Side[][] {
  const { walls, tolerance } = container;
  const sides = sidesOfFace(lar, face);
  const near = walls.trianglesNear(
    sides.map(([from]) => from),
    tolerance,
  );
  const frame = near.length > 0 ? frameOfFace(sides) : undefined;
  const outline = frame ? sides.map((side) => side.map((end) => frame.toLocal(end))) : [];
  const box = boxAround(outline.flat());
  const isBeside = ([a, b]: readonly Vector[]): boolean =>
    [0, 1].some((k) => Math.max(a[k], b[k]) < box[k] || Math.min(a[k], b[k]) > box[k + 3]);
  const traces = near
    .map((triangle) => traceOf(triangle, frame!, tolerance / 4))
    .filter((trace): trace is Vector[] => trace !== undefined && !isBeside(trace));
  if (!frame || traces.length === 0)
    return container.holds(pointWithin(lar, face)) === isInside ? [sides] : [];

  // Near the origin the arrangement would be more exact than what was brought there, and leave gaps open.
  const ends = pack([...outline, ...traces].flat().map(([x, y]) => [x, y]));
  const leaders = weld(ends.points, 2, tolerance);
  const endAt = (at: number): number[] => [ends.points[2 * leaders[at]], ends.points[2 * leaders[at] + 1]];
  const segments = upTo(leaders.length / 2).map((at) => [endAt(2 * at), endAt(2 * at + 1)]);
  const pieces = larOf(arrangePlane(polylines(segments)));
  return upTo(pieces.dim === 2 ? pieces.count(2) : 0)
    .filter((piece) => {
      const point = pointWithin(pieces, piece);
      return encircles(outline, point) && container.holds(frame.toWorld(point)) === isInside;
    })
    .map((piece) => sidesOfFace(pieces, piece).map(([from, to]) => [frame.toWorld(from), frame.toWorld(to)]));
}

function cutFaces(container: Container, complex: Complex, isInside: boolean): Hpc {
  const { rn } = complex;
  const lar = cellsOf(complex);
  const faces = upTo(lar.count(2)).flatMap((face) => cutFace(container, lar, face, isInside));
  if (faces.length === 0) return Hpc.empty(rn);
  const { points } = pack(faces.flat(2).map((point) => point.slice(0, rn)));
  const leaders = weld(points, rn, 4 * toleranceFor(lar.points, rn));
  const builder = new ComplexBuilder();
  let next = 0;
  for (const sides of faces)
    builder.table(2).cell(sides.map(() => builder.edge(leaders[next++], leaders[next++])));
  const all = new Lar(rn, points, builder.boundaries(leaders.length));
  return Hpc.leaf(all.subcomplex(2, upTo(all.count(2))));
}

function cutLeaf(container: Container, complex: Complex, isInside: boolean): Hpc {
  if (complex.dim === 1) return cutEdges(container, complex, isInside);
  if (complex.dim === 2) return cutFaces(container, complex, isInside);
  if (complex.dim === 3) {
    if (container.plane) warn("a flat region holds no part of a solid. To cut through, extrude the region");
    if (container.shape.dim < 3) return isInside ? Hpc.empty(3) : Hpc.leaf(complex);
    const cutter = Hpc.group(flatten(container.shape).map((part) => Hpc.leaf(part.complex)));
    return (isInside ? intersection : difference)([Hpc.leaf(complex), cutter]);
  }
  const cells = complex.cellVertices();
  const kept = upTo(cells.length).filter(
    (at) => container.holds(vertexOf(complex, cells[at][0])) === isInside,
  );
  return kept.length > 0 ? Hpc.leaf(complex.select(kept)) : Hpc.empty(complex.rn);
}

/** The part of a shape that is inside a solid or a region, or the part that is not. */
export function partBySide(given: Hpc, shape: Hpc, isInside: boolean): Hpc {
  requireSpace(shape.rn);
  const container = containerOf(given);
  warnIfOffPlane(container, () =>
    flatten(shape).flatMap(({ complex }) =>
      upTo(complex.points.length / complex.rn).map((at) => vertexOf(complex, at)),
    ),
  );
  return changeByProperties(shape, (parts) =>
    gather(
      flatten(parts).map(({ complex }) => cutLeaf(container, complex, isInside)),
      shape.rn,
    ),
  );
}
