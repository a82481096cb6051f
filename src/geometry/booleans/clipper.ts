// Clips a polygon by one solid body. A convex body clips by its planes; any other subdivides the polygon along its
// faces, and a ray classifies each piece.
// Invariant: the body's boundary crosses the interior of no piece, and each piece knows on which of its sides the body
// lies.
// Cost: a BVH search of the body's faces, then about linear in those found.
import type { Bodies, Body } from "../arrangements/bodies.ts";
import { BELOW, NOT_COPLANAR, PlaneSplitter, SAME_FACING, SPANNING } from "../polygons/plane-splitter.ts";
import type { PolygonQuery } from "../polygons/polygon-query.ts";
import { RayCaster } from "../polygons/ray-caster.ts";
import { Subdivider } from "../polygons/subdivider.ts";
import { Bvh } from "../spatial/bvh.ts";
import { SegmentQuery } from "../spatial/segment-query.ts";

/** On which sides of a polygon a body lies, as bits. */
export const IN_FRONT = 1;
export const BEHIND = 2;
export const BOTH_SIDES = 3;

/** A convex body with no more faces than this is tested plane by plane, without a BVH. */
const FEW_FACES = 16;

const isSmallConvex = ({ kind, first, end }: Body): boolean => kind === "convex" && end - first <= FEW_FACES;

/** Built for a body when a polygon first comes near it. */
interface BodyIndex {
  readonly bvh: Bvh;
  readonly centre: Float64Array;
  /** Two vertices of the last polygon that no face came near, and whether the body contains that polygon. */
  readonly lastVertices: Float64Array;
  containsLast: boolean;
}

export class Clipper {
  private readonly splitter: PlaneSplitter;
  /** The result of the last cut: `count` polygons, and on which sides of each the body lies. */
  count = 0;
  readonly pieces: number[] = [];
  readonly sides: number[] = [];
  private readonly subdivider: Subdivider;
  private readonly rayCaster: RayCaster;
  private readonly query = new SegmentQuery();
  private readonly indexes = new Map<Body, BodyIndex>();
  private readonly crossing: number[] = [];
  private crossings = 0;
  private readonly segment = new Float64Array(6);

  constructor({ soup, boxes }: Bodies, tolerance: number) {
    this.splitter = new PlaneSplitter(soup, tolerance);
    this.subdivider = new Subdivider(this.splitter);
    this.rayCaster = new RayCaster(this.splitter, boxes);
  }

  /**
   * Fills `pieces` and `sides`. Returns false if the body misses the polygon, and may do so if it is on none of the
   * `wanted` sides. `around` is a query around the polygon.
   */
  cut(polygon: number, body: Body, around: PolygonQuery, wanted = BOTH_SIDES): boolean {
    const { soup } = this.splitter;
    const mark = soup.count;
    this.count = 0;
    const faces = isSmallConvex(body) ? undefined : this.indexOf(body).bvh.search(around);
    let meets: boolean;
    if (faces?.length === 0) meets = this.classifyUncut(polygon, body);
    else if (faces && body.kind !== "convex") meets = this.cutConcave(polygon, body, faces);
    else meets = this.cutConvex(polygon, body, wanted, faces);
    if (!meets) soup.count = mark;
    return meets;
  }

  /** Whether the body contains the points just in front of a polygon (side 1), or just behind it (-1). */
  private contains(body: Body, polygon: number, side: number): boolean {
    return this.rayCaster.cast(polygon, side, this.indexOf(body).bvh).length % 2 === 1;
  }

  private indexOf(body: Body): BodyIndex {
    let index = this.indexes.get(body);
    if (!index) {
      const { soup } = this.splitter;
      const bvh = new Bvh(soup.boxes(body.first, body.end), body.first);
      const centre = soup.centroidInto(new Float64Array(3), body.first, body.end);
      index = { bvh, centre, lastVertices: new Float64Array(6).fill(NaN), containsLast: false };
      this.indexes.set(body, index);
    }
    return index;
  }

  private add(piece: number, sides: number): void {
    this.pieces[this.count] = piece;
    this.sides[this.count++] = sides;
  }

  /**
   * Classifies a polygon that no face comes near. If it shares a vertex with the last such polygon, as consecutive
   * ones mostly do, it has the same answer and needs no ray.
   */
  private classifyUncut(polygon: number, body: Body): boolean {
    const { xyz, starts } = this.splitter.soup;
    const index = this.indexOf(body);
    const { lastVertices } = index;
    const start = starts[polygon];
    let shares = false;
    for (let k = start; k < starts[polygon + 1]; k += 3) {
      shares ||=
        xyz[k] === lastVertices[0] && xyz[k + 1] === lastVertices[1] && xyz[k + 2] === lastVertices[2];
      shares ||=
        xyz[k] === lastVertices[3] && xyz[k + 1] === lastVertices[4] && xyz[k + 2] === lastVertices[5];
    }
    if (!shares)
      index.containsLast =
        body.kind === "convex" ? this.convexContains(body, polygon) : this.contains(body, polygon, 1);
    // Every edge of a triangle or a quadrilateral ends at one of these two vertices.
    for (let axis = 0; axis < 3; axis++) {
      lastVertices[axis] = xyz[start + axis];
      lastVertices[axis + 3] = xyz[start + 6 + axis];
    }
    if (index.containsLast) this.add(polygon, BOTH_SIDES);
    return index.containsLast;
  }

  private cutConcave(polygon: number, body: Body, faces: readonly number[]): boolean {
    const { splitter } = this;
    const { planeOf } = splitter.soup;
    const flush = faces.some((face) => splitter.setPlane(planeOf[polygon], planeOf[face]) !== NOT_COPLANAR);
    for (const piece of this.subdivider.divide(polygon, faces, false)) {
      const inFront = this.contains(body, piece, 1);
      const behind = flush ? this.contains(body, piece, -1) : inFront;
      this.add(piece, (inFront ? IN_FRONT : 0) | (behind ? BEHIND : 0));
    }
    return this.count > 1 || this.sides[0] !== 0;
  }

  /**
   * On which sides of a polygon a convex body lies, or 0 if a face plane separates them. The answer holds only
   * behind the planes that cross the polygon, which are left in `crossing`. Without a list `near`, all the faces are
   * tried.
   */
  private sidesOfConvex(polygon: number, body: Body, near?: readonly number[]): number {
    const { splitter, crossing } = this;
    const { planeOf } = splitter.soup;
    const host = planeOf[polygon];
    let sides = BOTH_SIDES;
    this.crossings = 0;
    for (let at = 0, count = near ? near.length : body.end - body.first; at < count; at++) {
      const plane = planeOf[near ? near[at] : body.first + at];
      const coplanarity = splitter.setPlane(host, plane);
      if (coplanarity !== NOT_COPLANAR) sides &= coplanarity === SAME_FACING ? BEHIND : IN_FRONT;
      else {
        const corners = splitter.classify(polygon);
        if (corners === SPANNING) crossing[this.crossings++] = plane;
        else if (corners !== BELOW) return 0;
      }
    }
    return sides;
  }

  private cutConvex(polygon: number, body: Body, wanted: number, near?: readonly number[]): boolean {
    const sides = this.sidesOfConvex(polygon, body, near);
    if ((sides & wanted) === 0) return false;
    const { splitter, crossing, crossings } = this;
    const host = splitter.soup.planeOf[polygon];
    // The planes are taken in strides that halve, so that the first few cuts are far apart and make most of the rest
    // miss.
    let inside = polygon;
    for (let step = 1 << (32 - Math.clz32(crossings)); step >= 1; step >>= 1) {
      for (let at = step - 1; at < crossings; at += 2 * step) {
        splitter.setPlane(host, crossing[at]);
        const corners = splitter.classify(inside);
        if (corners === SPANNING) {
          this.add(splitter.clip(inside, 1), 0);
          inside = splitter.clip(inside, -1);
        } else if (corners !== BELOW) {
          // Where an edge of the body rests on the polygon, the cut along it is part of the result.
          if (!splitter.hasEdgeOnPlane(inside)) return false;
          this.add(inside, 0);
          return true;
        }
      }
    }
    if (near && !this.convexContains(body, inside)) return false;
    this.add(inside, sides);
    return true;
  }

  /** A point outside a convex body is in front of some face that the segment from it to the centre meets. */
  private convexContains(body: Body, polygon: number): boolean {
    const { splitter, segment } = this;
    const { soup } = splitter;
    const { bvh, centre } = this.indexOf(body);
    soup.centroidInto(segment, polygon).set(centre, 3);
    for (const face of bvh.search(this.query.around(segment, splitter.tolerance))) {
      if (
        splitter.setPlane(soup.planeOf[polygon], soup.planeOf[face]) === NOT_COPLANAR &&
        splitter.signedDistance(segment) > 0
      )
        return false;
    }
    return true;
  }
}
