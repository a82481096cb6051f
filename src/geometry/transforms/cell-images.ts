// What becomes of one convex cell when its corners are moved anywhere.
import type { Cell } from "../convex/complex.ts";
import { planeThrough } from "../hull/facet-planes.ts";
import { meanPoint, type PackedPoints, upTo } from "../maths/points.ts";
import { inSpan, spanOf } from "../maths/span.ts";
import { triangleNormal } from "../maths/vector.ts";

export interface Image extends PackedPoints {
  /** Points this close are one, and a cell this thin has collapsed. */
  readonly tolerance: number;
}

/** A loop without the corners that fall on the one before. */
export function withoutRepeats(loop: Cell): Cell {
  return loop.filter((vertex, at) => vertex !== loop.at(at - 1));
}

/** Six times the signed volume of the first four vertices, in 3-space. */
function sixVolumes(points: Float64Array, vertices: Cell): number {
  const a = 3 * vertices[0];
  const b = 3 * vertices[1];
  const c = 3 * vertices[2];
  const d = 3 * vertices[3];
  let sum = 0;
  for (let i = 1, j = 2, k = 0; k < 3; i = j, j = k++) {
    const across =
      (points[b + i] - points[a + i]) * (points[c + j] - points[a + j]) -
      (points[b + j] - points[a + j]) * (points[c + i] - points[a + i]);
    sum += across * (points[d + k] - points[a + k]);
  }
  return sum;
}

/** How far the first four vertices reach from the first, along any axis of 3-space. */
function reachOf(points: Float64Array, vertices: Cell): number {
  let reach = 0;
  for (let at = 1; at < 4; at++) {
    for (let axis = 0; axis < 3; axis++)
      reach = Math.max(reach, Math.abs(points[3 * vertices[at] + axis] - points[3 * vertices[0] + axis]));
  }
  return reach;
}

/** Whether some vertices span `dim` dimensions or more. */
export function spansDimension(image: Image, vertices: Cell, dim: number): boolean {
  if (dim === 3 && vertices.length === 4 && isThickSimplex(image, vertices)) return true;
  return spanOf(image.points, image.rn, vertices, image.tolerance).dim >= dim;
}

/** A quick test of four vertices in 3-space: whether their volume is so large that each is well off the plane of the others. */
function isThickSimplex({ points, rn, tolerance }: Image, vertices: Cell): boolean {
  return rn === 3 && Math.abs(sixVolumes(points, vertices)) > 64 * tolerance * reachOf(points, vertices) ** 2;
}

/** A loop as one polygon if it is flat and convex; otherwise as triangles, which cover a flat loop exactly. */
export function polygonPieces(image: Image, loop: Cell): Cell[] {
  if (loop.length < 3) return [];
  const { points, rn, tolerance } = image;
  const span = spanOf(points, rn, loop, tolerance);
  if (span.dim < 2) return [];
  if (loop.length === 3) return [loop];
  // The first two axes are the widest, so a warped loop is judged by its projection on them.
  const local = inSpan(points, rn, loop, { ...span, dim: 2 });
  const twiceArea = (a: number, b: number, c: number): number =>
    (local[2 * b] - local[2 * a]) * (local[2 * c + 1] - local[2 * a + 1]) -
    (local[2 * b + 1] - local[2 * a + 1]) * (local[2 * c] - local[2 * a]);
  let area = 0;
  for (let at = 2; at < loop.length; at++) area += twiceArea(0, at - 1, at);
  const margin = tolerance * span.heights[0];
  const orientation = (a: number, b: number, c: number): number => {
    const inward = area < 0 ? -twiceArea(a, b, c) : twiceArea(a, b, c);
    return Math.abs(inward) <= margin ? 0 : inward;
  };
  const { length } = loop;
  const isConvex = (at: number): boolean =>
    orientation(at, (at + 1) % length, (at + 2) % length) > 0 && (at < 2 || orientation(0, at - 1, at) > 0);
  if (span.dim === 2 && loop.every((_, at) => isConvex(at))) return [loop];
  return earClipping(length, orientation)
    .filter(
      ([a, b, c]) => orientation(a, b, c) !== 0 || spansDimension(image, [loop[a], loop[b], loop[c]], 2),
    )
    .map((triangle) => triangle.map((at) => loop[at]));
}

/**
 * Ear clipping, in O(n²), of a loop of `count` corners. `orientation` is positive for three that run the way the
 * loop does.
 */
function earClipping(count: number, orientation: (a: number, b: number, c: number) => number): Cell[] {
  const left = upTo(count);
  const reflex = left.filter((at) => orientation(left.at(at - 1)!, at, (at + 1) % count) <= 0);
  const triangles: Cell[] = [];
  for (let at = 1, misses = 0; left.length >= 3; at %= left.length) {
    const [a, b, c] = [left.at(at - 1)!, left[at], left[(at + 1) % left.length]];
    const blocks = (p: number): boolean =>
      p !== a &&
      p !== b &&
      p !== c &&
      orientation(a, b, p) >= 0 &&
      orientation(b, c, p) >= 0 &&
      orientation(c, a, p) >= 0;
    // A loop that crosses itself may have no ear.
    if (misses >= left.length || (orientation(a, b, c) > 0 && !reflex.some(blocks))) {
      triangles.push([a, b, c]);
      left.splice(at, 1);
      if (misses < left.length) misses = 0;
    } else {
      at++;
      misses++;
    }
  }
  return triangles;
}

/** The facets of a solid's image if that is flat and convex, and has the same facets but for those that collapse. */
export function convexFacets(
  image: Image,
  dim: number,
  cell: Cell,
  facets: readonly Cell[],
): Cell[] | undefined {
  const { points, rn, tolerance } = image;
  const isWarped = (facet: Cell): boolean => facet.length === 4 && isThickSimplex(image, facet);
  if (dim === 3 && facets.some(isWarped)) return undefined;
  const corners = [...new Set(cell)];
  const span = spanOf(points, rn, corners, tolerance);
  if (span.dim !== dim) return undefined;
  const local = inSpan(points, rn, corners, span);
  const positions = new Map(corners.map((corner, at) => [corner, at]));
  const inside = meanPoint(local, dim, span.pivots);
  const owner = new Int32Array(corners.length).fill(-1);
  const kept: Cell[] = [];
  for (const whole of facets) {
    const facet = [...new Set(whole)];
    if (facet.length < dim) continue;
    const members = facet.map((corner) => positions.get(corner)!);
    for (const member of members) owner[member] = kept.length;
    const plane =
      dim === 3 ? polygonPlane(local, members, inside) : planeThrough(local, dim, members, inside);
    for (let corner = 0; corner < corners.length; corner++) {
      let height = plane[0];
      for (let axis = 0; axis < dim; axis++) height += plane[axis + 1] * local[corner * dim + axis];
      const fits = owner[corner] === kept.length ? Math.abs(height) <= tolerance : height < -tolerance;
      if (!fits) return undefined;
    }
    kept.push(facet);
  }
  return kept;
}

/** As `planeThrough`, for a loop in 3-space, and several times faster. */
function polygonPlane(xyz: Float64Array, loop: Cell, inside: readonly number[]): number[] {
  const normal = [0, 0, 0];
  for (let at = 2; at < loop.length; at++) {
    const part = triangleNormal(xyz, [loop[0], loop[at - 1], loop[at]]);
    for (let axis = 0; axis < 3; axis++) normal[axis] += part[axis];
  }
  const [x, y, z] = normal;
  const offset = -(x * xyz[3 * loop[0]] + y * xyz[3 * loop[0] + 1] + z * xyz[3 * loop[0] + 2]);
  const scale =
    (offset + x * inside[0] + y * inside[1] + z * inside[2] > 0 ? -1 : 1) / Math.sqrt(x * x + y * y + z * z);
  return [offset * scale, x * scale, y * scale, z * scale];
}
