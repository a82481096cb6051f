// Ray casting through a BVH, to tell inside from outside. `RayCaster` starts on a polygon of a soup that may have gaps
// up to its tolerance; `windingNumber` starts at a point, against a watertight mesh.
// Invariant: no crossing is counted twice or missed at an edge. A ray that grazes one is cast again, or perturbed
// symbolically.
// Cost: one BVH search for a ray, and a point-in-polygon test for each candidate.
import { orient2d } from "robust-predicates";
import { maxAbsCoordinate } from "../maths/tolerance.ts";
import { BoxQuery } from "../spatial/box-query.ts";
import type { Bvh } from "../spatial/bvh.ts";
import { SegmentQuery } from "../spatial/segment-query.ts";
import { NOT_COPLANAR, type PlaneSplitter } from "./plane-splitter.ts";
import { PLANE_STRIDE } from "./plane-table.ts";
import type { PolygonSoup } from "./polygon-soup.ts";

export const OUTSIDE = 0;
const INSIDE = 1;
export const ON_BOUNDARY = 2;

/**
 * Point in polygon, by crossing number, for a point in the polygon's plane. Within `margin` of an edge is
 * `ON_BOUNDARY`.
 */
export function locateInPolygon(
  soup: PolygonSoup,
  polygon: number,
  point: Float64Array,
  margin: number,
): number {
  const { xyz, planes } = soup;
  const n = PLANE_STRIDE * soup.planeOf[polygon];
  const dropped = Math.abs(planes[n]) > 0.57 ? 0 : Math.abs(planes[n + 1]) > 0.57 ? 1 : 2;
  const u = (dropped + 1) % 3;
  const v = (dropped + 2) % 3;
  const end = soup.starts[polygon + 1];
  let place = OUTSIDE;
  for (let a = end - 3, b = soup.starts[polygon]; b < end; a = b, b += 3) {
    const y = xyz[a + v] - point[v];
    const nextY = xyz[b + v] - point[v];
    if ((y > margin && nextY > margin) || (y < -margin && nextY < -margin)) continue;
    const x = xyz[a + u] - point[u];
    const dx = xyz[b + u] - xyz[a + u];
    const dy = xyz[b + v] - xyz[a + v];
    const t = Math.min(1, Math.max(0, -(x * dx + y * dy) / (dx * dx + dy * dy)));
    if ((x + t * dx) ** 2 + (y + t * dy) ** 2 < margin * margin) return ON_BOUNDARY;
    if (y > 0 !== nextY > 0 && x - (y * dx) / dy > 0) place ^= INSIDE;
  }
  return place;
}

const MAX_ATTEMPTS = 24;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** A ray that grazes an edge is cast again, from another point and in another direction. */
export class RayCaster {
  private readonly query = new SegmentQuery();
  private readonly ends = new Float64Array(6);
  private readonly direction = new Float64Array(3);
  private readonly point = new Float64Array(3);

  /** More than the distance between any two points. */
  private readonly reach: number;

  /** All polygons lie within `boxes`. */
  constructor(
    private readonly splitter: PlaneSplitter,
    boxes: Float64Array,
  ) {
    this.reach = 4 * maxAbsCoordinate(boxes);
  }

  /** The polygons of `bvh` that a ray crosses, from just in front of a polygon (side 1) or behind it (-1). */
  cast(polygon: number, side: number, bvh: Bvh): number[] {
    const { soup, tolerance } = this.splitter;
    const { ends, direction } = this;
    const host = soup.planeOf[polygon];
    // From a sliver every ray grazes something, so the margin shrinks after the first few attempts.
    for (let attempt = 0, margin = 4 * tolerance; ; attempt++) {
      const z = 0.9 * Math.cos(1.1 + 2.7 * attempt);
      direction[0] = Math.sqrt(1 - z * z) * Math.cos(0.9 + GOLDEN_ANGLE * attempt);
      direction[1] = Math.sqrt(1 - z * z) * Math.sin(0.9 + GOLDEN_ANGLE * attempt);
      direction[2] = z;
      const rise = side * this.slope(host);
      if (Math.abs(rise) < 0.2) continue;
      this.startIn(polygon, attempt);
      for (let axis = 0; axis < 3; axis++) {
        if (rise < 0) direction[axis] = -direction[axis];
        ends[axis + 3] = ends[axis] + this.reach * direction[axis];
      }
      const hits = this.intersect(host, bvh, attempt < MAX_ATTEMPTS ? margin : 0);
      if (hits) return hits;
      if (attempt > MAX_ATTEMPTS / 4) margin /= 2;
    }
  }

  /** Starts off-centre, because models often put something at the exact centre of a face, such as the tip of a cone. */
  private startIn(polygon: number, attempt: number): void {
    const { soup } = this.splitter;
    const { ends } = this;
    const start = soup.starts[polygon];
    const corners = (soup.starts[polygon + 1] - start) / 3;
    const a = start + 3 * (attempt % corners);
    const b = start + 3 * ((attempt + 1) % corners);
    soup.centroidInto(ends, polygon);
    for (let axis = 0; axis < 3; axis++) {
      ends[axis] += 0.1931 * (soup.xyz[a + axis] - ends[axis]) + 0.0773 * (soup.xyz[b + axis] - ends[axis]);
    }
  }

  private slope(plane: number): number {
    const { planes } = this.splitter.soup;
    const { direction } = this;
    const n = PLANE_STRIDE * plane;
    return planes[n] * direction[0] + planes[n + 1] * direction[1] + planes[n + 2] * direction[2];
  }

  private intersect(host: number, bvh: Bvh, margin: number): number[] | undefined {
    const { splitter, ends, direction, point } = this;
    const { soup } = splitter;
    const { planes } = soup;
    const hits: number[] = [];
    for (const face of bvh.search(this.query.around(ends, 4 * splitter.tolerance))) {
      const plane = soup.planeOf[face];
      if (splitter.setPlane(host, plane) !== NOT_COPLANAR) continue;
      const slope = this.slope(plane);
      const n = PLANE_STRIDE * plane;
      const height = planes[n] * ends[0] + planes[n + 1] * ends[1] + planes[n + 2] * ends[2] + planes[n + 3];
      // The cutting plane tells the side even where the height is lost in rounding.
      const ahead = splitter.signedDistance(ends) * slope < 0;
      if (!ahead && Math.abs(height) > margin) continue;
      const distance = ahead ? Math.abs(height / slope) : 0;
      for (let axis = 0; axis < 3; axis++) point[axis] = ends[axis] + distance * direction[axis];
      const place = locateInPolygon(soup, face, point, ahead ? margin / Math.abs(slope) : margin);
      if (place === ON_BOUNDARY) return undefined;
      if (place === INSIDE && ahead) hits.push(face);
    }
    return hits;
  }
}

const upward = new BoxQuery();
const upwardBox = new Float64Array(6).fill(Infinity);

/**
 * How many times closed surfaces wind around a point, given as triangles of nine coordinates that share their vertices
 * exactly. The ray goes straight up and the predicates are exact, so it needs no tolerance and no second try.
 */
export function windingNumber(triangles: Float64Array, bvh: Bvh, x: number, y: number, z: number): number {
  upwardBox[0] = upwardBox[3] = x;
  upwardBox[1] = upwardBox[4] = y;
  upwardBox[2] = z;
  let winding = 0;
  for (const triangle of bvh.search(upward.aroundBox(upwardBox, 0, 0)))
    winding += upwardCrossing(triangles, 9 * triangle, x, y, z);
  return winding;
}

/** 1 or -1 if a ray straight up meets a triangle that faces up or down, and otherwise 0. */
function upwardCrossing(xyz: Float64Array, at: number, x: number, y: number, z: number): number {
  let sign = 0;
  let height = 0;
  for (let side = 0; side < 3; side++) {
    const from = at + 3 * side;
    const to = at + 3 * ((side + 1) % 3);
    const area = -orient2d(xyz[from], xyz[from + 1], xyz[to], xyz[to + 1], x, y);
    // Symbolic perturbation: a ray through an edge passes just beside it, on the same side for both of its triangles.
    const turn = Math.sign(area || xyz[from + 1] - xyz[to + 1] || xyz[to] - xyz[from]);
    if (turn === 0 || turn === -sign) return 0;
    sign = turn;
    height += area * (xyz[at + 3 * ((side + 2) % 3) + 2] - z);
  }
  return height * sign > 0 ? sign : 0;
}
