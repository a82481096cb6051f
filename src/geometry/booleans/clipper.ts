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
/** In place of the sides, where it would take a cut to tell. */
export const UNDECIDED = -1;

/** A convex body with no more faces than this is met plane by plane, without a search. */
const FEW_FACES = 16;

const isSimple = ({ kind, first, end }: Body): boolean => kind === "convex" && end - first <= FEW_FACES;

/** What is kept about a body, once a polygon has come near it. */
interface Index {
  readonly tree: Bvh;
  readonly centre: Float64Array;
  /** Corners of the latest polygon that no face came near, and whether the body holds it. */
  readonly clear: Float64Array;
  holdsClear: boolean;
}

/** Cuts polygons by one body at a time, into pieces that the body's boundary does not cross. */
export class Clipper {
  private readonly knife: PlaneSplitter;
  /** What the last cut gave: so many polygons, and on which sides of each the body lies. */
  count = 0;
  readonly pieces: number[] = [];
  readonly sides: number[] = [];
  private readonly divider: Subdivider;
  private readonly caster: RayCaster;
  private readonly probe = new SegmentQuery();
  private readonly trees = new Map<Body, Index>();
  private readonly crossing: number[] = [];
  private crossings = 0;
  private readonly segment = new Float64Array(6);

  constructor({ soup, boxes }: Bodies, tolerance: number) {
    this.knife = new PlaneSplitter(soup, tolerance);
    this.divider = new Subdivider(this.knife);
    this.caster = new RayCaster(this.knife, boxes);
  }

  /** Says that a body may cut about so many polygons. */
  expect(body: Body, polygons: number): void {
    if (!isSimple(body)) this.indexOf(body).tree.expectSearches(polygons);
  }

  /** On which sides of the whole of a polygon a body lies, if a glance tells. */
  glance(polygon: number, body: Body, wanted: number): number {
    if (!isSimple(body)) return UNDECIDED;
    const sides = this.sidesOfConvex(polygon, body);
    return (sides & wanted) === 0 ? 0 : this.crossings === 0 ? sides : UNDECIDED;
  }

  /**
   * False if the body misses the polygon, and then there are no pieces. So it may be if the body is on none of
   * the `wanted` sides. `around` holds the polygon.
   */
  cut(polygon: number, body: Body, around: PolygonQuery, wanted = BOTH_SIDES): boolean {
    const { soup } = this.knife;
    const mark = soup.count;
    this.count = 0;
    const faces = isSimple(body) ? undefined : this.indexOf(body).tree.search(around);
    let meets: boolean;
    if (faces?.length === 0) meets = this.takeWhole(polygon, body);
    else if (faces && body.kind !== "convex") meets = this.cutConcave(polygon, body, faces);
    else meets = this.cutConvex(polygon, body, wanted, faces);
    if (!meets) soup.count = mark;
    return meets;
  }

  /** Whether the body holds the points just in front of a polygon (side 1), or just behind it (-1). */
  private holds(body: Body, polygon: number, side: number): boolean {
    return this.caster.cast(polygon, side, this.indexOf(body).tree).length % 2 === 1;
  }

  private indexOf(body: Body): Index {
    let index = this.trees.get(body);
    if (!index) {
      const { soup } = this.knife;
      const tree = new Bvh(soup.boxes(body.first, body.end), body.first);
      const centre = soup.middleInto(new Float64Array(3), body.first, body.end);
      index = { tree, centre, clear: new Float64Array(6).fill(NaN), holdsClear: false };
      this.trees.set(body, index);
    }
    return index;
  }

  private add(piece: number, sides: number): void {
    this.pieces[this.count] = piece;
    this.sides[this.count++] = sides;
  }

  /** Polygons that no face comes near are on the same side of the body if they share a corner, as most in a row do. */
  private takeWhole(polygon: number, body: Body): boolean {
    const { xyz, starts } = this.knife.soup;
    const index = this.indexOf(body);
    const { clear } = index;
    const start = starts[polygon];
    let shares = false;
    for (let k = start; k < starts[polygon + 1]; k += 3) {
      shares ||= xyz[k] === clear[0] && xyz[k + 1] === clear[1] && xyz[k + 2] === clear[2];
      shares ||= xyz[k] === clear[3] && xyz[k + 1] === clear[4] && xyz[k + 2] === clear[5];
    }
    if (!shares)
      index.holdsClear = body.kind === "convex" ? this.encloses(body, polygon) : this.holds(body, polygon, 1);
    // Every side of a triangle or a quadrilateral ends at one of these two.
    for (let axis = 0; axis < 3; axis++) {
      clear[axis] = xyz[start + axis];
      clear[axis + 3] = xyz[start + 6 + axis];
    }
    if (index.holdsClear) this.add(polygon, BOTH_SIDES);
    return index.holdsClear;
  }

  private cutConcave(polygon: number, body: Body, faces: readonly number[]): boolean {
    const { knife } = this;
    const { planeOf } = knife.soup;
    const flush = faces.some((face) => knife.aim(planeOf[polygon], planeOf[face]) !== NOT_COPLANAR);
    for (const piece of this.divider.divide(polygon, faces, false)) {
      const inFront = this.holds(body, piece, 1);
      const behind = flush ? this.holds(body, piece, -1) : inFront;
      this.add(piece, (inFront ? IN_FRONT : 0) | (behind ? BEHIND : 0));
    }
    return this.count > 1 || this.sides[0] !== 0;
  }

  /**
   * On which sides of a polygon a convex body lies: 0 if it plainly misses. That holds only within the planes
   * that cross the polygon, which are left in `crossing`. Without a list of the faces `near`, all are tried.
   */
  private sidesOfConvex(polygon: number, body: Body, near?: readonly number[]): number {
    const { knife, crossing } = this;
    const { planeOf } = knife.soup;
    const host = planeOf[polygon];
    let sides = BOTH_SIDES;
    this.crossings = 0;
    for (let at = 0, count = near ? near.length : body.end - body.first; at < count; at++) {
      const plane = planeOf[near ? near[at] : body.first + at];
      const lie = knife.aim(host, plane);
      if (lie !== NOT_COPLANAR) sides &= lie === SAME_FACING ? BEHIND : IN_FRONT;
      else {
        const corners = knife.measure(polygon);
        if (corners === SPANNING) crossing[this.crossings++] = plane;
        else if (corners !== BELOW) return 0;
      }
    }
    return sides;
  }

  private cutConvex(polygon: number, body: Body, wanted: number, near?: readonly number[]): boolean {
    const sides = this.sidesOfConvex(polygon, body, near);
    if ((sides & wanted) === 0) return false;
    const { knife, crossing, crossings } = this;
    const host = knife.soup.planeOf[polygon];
    // Neighbouring faces are taken far apart, so that the first few cuts fence off the rest.
    let inside = polygon;
    for (let step = 1 << (32 - Math.clz32(crossings)); step >= 1; step >>= 1) {
      for (let at = step - 1; at < crossings; at += 2 * step) {
        knife.aim(host, crossing[at]);
        const corners = knife.measure(inside);
        if (corners === SPANNING) {
          this.add(knife.keep(inside, 1), 0);
          inside = knife.keep(inside, -1);
        } else if (corners !== BELOW) {
          // Where an edge of the body rests on the polygon, the cut along it is part of the result.
          if (!knife.restsOnSide(inside)) return false;
          this.add(inside, 0);
          return true;
        }
      }
    }
    if (near && !this.encloses(body, inside)) return false;
    this.add(inside, sides);
    return true;
  }

  /** A point outside a convex body is above some face between it and the centre. */
  private encloses(body: Body, polygon: number): boolean {
    const { knife, segment } = this;
    const { soup } = knife;
    const { tree, centre } = this.indexOf(body);
    soup.middleInto(segment, polygon).set(centre, 3);
    for (const face of tree.search(this.probe.around(segment, knife.tolerance))) {
      if (
        knife.aim(soup.planeOf[polygon], soup.planeOf[face]) === NOT_COPLANAR &&
        knife.heightOf(segment) > 0
      )
        return false;
    }
    return true;
  }
}
