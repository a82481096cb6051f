import { checkLimit } from "../../fl/limits.ts";
import type { Complex } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { FaceIndex } from "../hull/face-lattice.ts";
import { Lar } from "../lar/lar.ts";
import { facePolygons } from "../lar/triangulate.ts";
import { identity } from "../maths/affine.ts";
import { meanPoint } from "../maths/points.ts";
import { flushTolerance, maxAbsCoordinate } from "../maths/tolerance.ts";
import { areaVector, type Vector } from "../maths/vector.ts";
import { PLANE_STRIDE } from "../polygons/plane-table.ts";
import { PolygonSoup } from "../polygons/polygon-soup.ts";
import { Solid } from "./solid.ts";

/** The polygons from `first` up to `end`. Those of a solid enclose it and face out. */
export interface PolygonRange {
  readonly first: number;
  readonly end: number;
  readonly kind: "convex" | "concave" | "surface";
  /** The polygons, counted from `first`, that are shared with another cell of the same leaf, and so interior. */
  readonly inner?: ReadonlySet<number>;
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
  if (complex instanceof Solid) {
    const { soup, tolerance } = complex;
    return { soup, ranges: [{ first: 0, end: soup.count, kind: "concave" }], tolerance };
  }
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

function addConvex(soup: PolygonSoup, complex: ConvexComplex): PolygonRange[] {
  const { points, cells } = complex;
  if (complex.dim === 2) {
    for (const loop of cells) {
      const plane = soup.addPlane(points, loop);
      if (plane >= 0) soup.addPolygon(points, loop, plane);
    }
    return [{ first: 0, end: soup.count, kind: "surface" }];
  }
  const index = cells.length > 1 ? new FaceIndex() : undefined;
  const owners: { inner: Set<number>; polygon: number; plane: number }[] = [];
  const ranges = cells.map((corners, cell): PolygonRange => {
    const first = soup.count;
    const inner = index && new Set<number>();
    const [x, y, z] = meanPoint(points, 3, corners);
    for (const facet of complex.facets(cell)) {
      const plane = soup.addPlane(points, facet);
      if (plane < 0) continue;
      const { planes } = soup;
      const n = PLANE_STRIDE * plane;
      const inward = planes[n] * x + planes[n + 1] * y + planes[n + 2] * z + planes[n + 3] > 0;
      if (inward) soup.flipPlane(plane);
      const polygon = soup.addPolygon(points, facet, plane, inward) - first;
      if (!index || !inner) continue;
      const owner = (owners[index.add(facet)] ??= { inner, polygon, plane });
      // Cells of a folded MAP can share a facet and lie on the same side of it.
      if (soup.cosine(plane, owner.plane) > 0) continue;
      owner.inner.add(owner.polygon);
      inner.add(polygon);
    }
    checkLimit("cells", soup.count);
    return { first, end: soup.count, kind: "convex", inner };
  });
  return ranges.filter(({ first, end }) => end > first);
}

function addLar(soup: PolygonSoup, lar: Lar): PolygonRange[] {
  if (lar.dim === 2) {
    for (let face = 0; face < lar.cellCount; face++) addFace(soup, lar, face, false);
    return [{ first: 0, end: soup.count, kind: "surface" }];
  }
  const { starts, indices, values } = lar.boundary(3);
  const cofaces = lar.coboundary(2);
  const ranges: PolygonRange[] = [];
  for (let cell = 0; cell < lar.cellCount; cell++) {
    const first = soup.count;
    const inner = new Set<number>();
    for (let at = starts[cell]; at < starts[cell + 1]; at++) {
      const face = indices[at];
      const from = soup.count;
      addFace(soup, lar, face, values[at] < 0);
      if (!cofaces.values.subarray(cofaces.starts[face], cofaces.starts[face + 1]).includes(-values[at]))
        continue;
      for (let polygon = from; polygon < soup.count; polygon++) inner.add(polygon - first);
    }
    if (soup.count > first) ranges.push({ first, end: soup.count, kind: "concave", inner });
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
