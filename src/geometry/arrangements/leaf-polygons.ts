import { checkLimit } from "../../fl/limits.ts";
import type { Complex } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { Lar } from "../lar/lar.ts";
import { facePolygons } from "../lar/triangulate.ts";
import { identity } from "../maths/affine.ts";
import { meanPoint } from "../maths/points.ts";
import { flushTolerance, maxAbsCoordinate } from "../maths/tolerance.ts";
import { grouped } from "../maths/typed-arrays.ts";
import { areaVector, type Vector } from "../maths/vector.ts";
import { PLANE_STRIDE } from "../polygons/plane-table.ts";
import { PolygonSoup } from "../polygons/polygon-soup.ts";
import { Solid } from "../mesh/solid.ts";

/** The polygons from `first` up to `end`. Those of a solid enclose it and face out. */
export interface PolygonRange {
  readonly first: number;
  readonly end: number;
  readonly kind: "convex" | "concave" | "surface";
}

/** The faces of a leaf in its own coordinates. */
interface LeafPolygons {
  readonly soup: PolygonSoup;
  readonly ranges: readonly PolygonRange[];
  readonly tolerance: number;
}

/** The polygons of a leaf this large are cached, for when a slider moves only the other operand. */
const MIN_CACHED_POLYGONS = 256;
const cache = new WeakMap<Complex, LeafPolygons>();

export function leafPolygons(complex: Complex): LeafPolygons {
  if (complex instanceof Solid) return polygonsOfSolid(complex);
  if (cache.has(complex)) return cache.get(complex)!;
  const fewest = complex.cellCount * (complex instanceof Lar || complex.dim === 2 ? 1 : 4);
  checkLimit("cells", fewest);
  const spatial = complex.rn === 3 ? complex : complex.transformed(identity(3));
  const { points } = spatial;
  const soup = new PolygonSoup(Math.max(fewest, Math.ceil(0.35 * points.length)));
  const ranges =
    spatial instanceof Lar ? addLar(soup, spatial) : addConvex(soup, ConvexComplex.from(spatial.convex()));
  const polygons = { soup, ranges, tolerance: flushTolerance(0, maxAbsCoordinate(points)) };
  if (soup.count >= MIN_CACHED_POLYGONS) cache.set(complex, polygons);
  return polygons;
}

/** All the triangles of a face get the one plane that its vertices give together. */
function polygonsOfSolid({ mesh: { points, triangles, faceOf, planes }, tolerance }: Solid): LeafPolygons {
  const soup = new PolygonSoup(faceOf.length, planes.length / 4);
  const { starts, places } = grouped(faceOf, planes.length / 4);
  for (let face = 0; face < starts.length - 1; face++) {
    const loops = Array.from(places.subarray(starts[face], starts[face + 1]), (triangle) =>
      Array.from(triangles.subarray(3 * triangle, 3 * triangle + 3)),
    );
    const plane = soup.addPlane(points, loops.flat());
    if (plane < 0) continue;
    let agreement = 0;
    for (let axis = 0; axis < 3; axis++)
      agreement += planes[4 * face + axis] * soup.planes[PLANE_STRIDE * plane + axis];
    if (agreement < 0) soup.flipPlane(plane);
    for (const loop of loops) soup.addPolygon(points, loop, plane);
  }
  return { soup, ranges: [{ first: 0, end: soup.count, kind: "concave" }], tolerance };
}

function addConvex(soup: PolygonSoup, complex: ConvexComplex): PolygonRange[] {
  const { points, cells } = complex;
  if (complex.dim === 2) {
    for (const loop of cells) {
      const plane = soup.addPlane(points, loop);
      if (plane >= 0) soup.addPolygon(points, loop, plane);
    }
    return [{ first: 0, end: soup.count, kind: "surface" }];
  }
  const ranges = cells.map((corners, cell): PolygonRange => {
    const first = soup.count;
    const [x, y, z] = meanPoint(points, 3, corners);
    for (const facet of complex.facets(cell)) {
      const plane = soup.addPlane(points, facet);
      if (plane < 0) continue;
      const { planes } = soup;
      const n = PLANE_STRIDE * plane;
      const inward = planes[n] * x + planes[n + 1] * y + planes[n + 2] * z + planes[n + 3] > 0;
      if (inward) soup.flipPlane(plane);
      soup.addPolygon(points, facet, plane, inward);
    }
    checkLimit("cells", soup.count);
    return { first, end: soup.count, kind: "convex" };
  });
  return ranges.filter(({ first, end }) => end > first);
}

function addLar(soup: PolygonSoup, lar: Lar): PolygonRange[] {
  if (lar.dim === 2) {
    for (let face = 0; face < lar.cellCount; face++) addFace(soup, lar, face, false);
    return [{ first: 0, end: soup.count, kind: "surface" }];
  }
  const { starts, indices, values } = lar.boundary(3);
  const ranges: PolygonRange[] = [];
  for (let cell = 0; cell < lar.cellCount; cell++) {
    const first = soup.count;
    for (let at = starts[cell]; at < starts[cell + 1]; at++) addFace(soup, lar, indices[at], values[at] < 0);
    if (soup.count > first) ranges.push({ first, end: soup.count, kind: "concave" });
  }
  return ranges;
}

/** Adds a face as convex polygons that all share one plane. */
function addFace(soup: PolygonSoup, lar: Lar, face: number, reversed: boolean): void {
  const { points } = lar;
  const plane = soup.addPlane(points, lar.verticesOf(2, face));
  if (plane < 0) return;
  const loops = facePolygons(lar, face);
  const corner = (vertex: number): Vector => [
    points[3 * vertex],
    points[3 * vertex + 1],
    points[3 * vertex + 2],
  ];
  let area = 0;
  for (const loop of loops) {
    areaVector(loop.map(corner)).forEach(
      (part, axis) => (area += part * soup.planes[PLANE_STRIDE * plane + axis]),
    );
  }
  if (area < 0 !== reversed) soup.flipPlane(plane);
  for (const loop of loops) soup.addPolygon(points, loop, plane, reversed);
}
