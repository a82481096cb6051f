// Finds where the faces of a surface in 3-space meet other than along their edges, by clipping edges to convex
// polygons.
// Invariant: contacts within twice the weld tolerance count.
// Cost: a BVH search for each edge or polygon.
import { upTo } from "../maths/points.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { grouped } from "../maths/typed-arrays.ts";
import { areaVector, cross, dot, minus, unit, type Vector, vectorsOf } from "../maths/vector.ts";
import { BoxIndex } from "../spatial/box-index.ts";
import type { Lar } from "./lar.ts";
import { facePolygons } from "./triangulate.ts";

/** In tolerances. A narrower or lower face is a step left by nearly flush operands, not a part that rests on another. */
const MIN_FEATURE = 1e3;
/** The sine of the least angle by which a resting face overhangs the one that it rests on. */
const MIN_SLOPE = 1e-6;

/** A convex part of a face. */
interface ConvexPart {
  readonly face: number;
  readonly vertices: readonly number[];
  readonly corners: readonly Vector[];
  readonly normal: Vector;
}

/** For each edge of a polygon, a point on it and its outward normal in the polygon's plane. */
function sidesOf({ corners, normal }: ConvexPart): [Vector, Vector][] {
  return corners.map((corner, at) => [
    corner,
    unit(cross(minus(corners[(at + 1) % corners.length], corner), normal)),
  ]);
}

type PlanarPolygon = Pick<ConvexPart, "corners" | "normal">;

/** Whether two polygons lie in one plane, and face opposite ways. */
export function areBackToBack(a: PlanarPolygon, b: PlanarPolygon, tolerance: number): boolean {
  const holds = ({ corners: [origin], normal }: PlanarPolygon, { corners }: PlanarPolygon): boolean =>
    corners.every((corner) => Math.abs(dot(minus(corner, origin), normal)) <= tolerance);
  return dot(a.normal, b.normal) <= -0.999 && (holds(a, b) || holds(b, a));
}

export class Contacts {
  private readonly points: readonly Vector[];
  private readonly polygons: readonly ConvexPart[];
  private readonly tolerance: number;
  private readonly index: BoxIndex;

  constructor(private readonly surface: Lar) {
    this.points = vectorsOf(surface.points);
    this.tolerance = 2 * toleranceFor(surface.points, 3);
    this.polygons = upTo(surface.count(2)).flatMap((face) =>
      facePolygons(surface, face).map((vertices) => {
        const corners = vertices.map((vertex) => this.points[vertex]);
        return { face, vertices, corners, normal: unit(areaVector(corners)) };
      }),
    );
    this.index = new BoxIndex(
      surface,
      this.polygons.length,
      (at) => this.polygons[at].vertices,
      this.tolerance,
    );
  }

  /** Whether an edge meets a face that it does not bound, away from the vertices that they share. */
  get hasImproperContact(): boolean {
    return this.someContact(() => true);
  }

  /**
   * Whether the solid that the surface bounds touches itself from outside in that way, as a corner that rests on a face does.
   * A wall that thins to nothing also brings faces together, but changes neither the pieces nor the loops of the solid.
   */
  get hasOuterContact(): boolean {
    const polygonsOf = grouped(
      Int32Array.from(this.polygons, ({ face }) => face),
      this.surface.count(2),
    );
    return this.someContact((edge, touched) => {
      if (!this.isWide(touched)) return false;
      const {
        corners: [origin],
        normal,
      } = touched;
      const ends = this.surface.boundary(1).rowsOf(edge);
      const restsOnIt = (polygon: ConvexPart): boolean =>
        ends.every((end) => polygon.vertices.includes(end)) &&
        dot(polygon.normal, normal) < -MIN_SLOPE &&
        this.isWide(polygon) &&
        polygon.corners.some((corner) => dot(minus(corner, origin), normal) > MIN_FEATURE * this.tolerance);
      return this.surface
        .coboundary(1)
        .rowsOf(edge)
        .some((face) =>
          polygonsOf.places
            .subarray(polygonsOf.starts[face], polygonsOf.starts[face + 1])
            .some((at) => restsOnIt(this.polygons[at])),
        );
    });
  }

  /** For each face that has any, the faces that lie against it: in its plane, facing it, over some area. */
  facing(): Map<number, Set<number>> {
    const found = new Map<number, Set<number>>();
    for (const polygon of this.polygons) {
      for (const at of this.index.near(polygon.vertices)) {
        const other = this.polygons[at];
        if (!areBackToBack(polygon, other, this.tolerance)) continue;
        if (this.separates(polygon, other) || this.separates(other, polygon)) continue;
        found.set(polygon.face, (found.get(polygon.face) ?? new Set<number>()).add(other.face));
      }
    }
    return found;
  }

  private isWide({ corners }: ConvexPart): boolean {
    const length = corners.reduce(
      (most, corner) => Math.max(most, Math.hypot(...minus(corner, corners[0]))),
      0,
    );
    return Math.hypot(...areaVector(corners)) > MIN_FEATURE * this.tolerance * length;
  }

  private someContact(counts: (edge: number, polygon: ConvexPart) => boolean): boolean {
    const { surface, polygons } = this;
    return upTo(surface.count(1)).some((edge) => {
      const ends = surface.boundary(1).rowsOf(edge);
      const own = surface.coboundary(1).rowsOf(edge);
      return this.index
        .near(ends)
        .some(
          (at) =>
            !own.includes(polygons[at].face) &&
            this.pierces(ends[0], ends[1], polygons[at]) &&
            counts(edge, polygons[at]),
        );
    });
  }

  /** Whether an edge of one polygon is a separating axis for the other. */
  private separates(polygon: ConvexPart, other: ConvexPart): boolean {
    return sidesOf(polygon).some(([point, out]) =>
      other.corners.every((corner) => dot(minus(corner, point), out) >= -this.tolerance),
    );
  }

  private pierces(a: number, b: number, polygon: ConvexPart): boolean {
    const { corners, normal, vertices } = polygon;
    const shared = vertices.includes(a) || vertices.includes(b);
    let [from, to] = [0, 1];
    const clip = ([point, out]: readonly Vector[]): boolean => {
      const start = dot(minus(this.points[a], point), out) - this.tolerance;
      const end = dot(minus(this.points[b], point), out) - this.tolerance;
      if (start > 0) from = end > 0 ? 2 : Math.max(from, start / (start - end));
      else if (end > 0) to = Math.min(to, start / (start - end));
      // An edge from a shared vertex always overlaps the polygon for the width of the tolerance.
      return to - from >= (shared ? 1e-3 : 0);
    };
    return (
      clip([corners[0], normal]) &&
      clip([corners[0], minus([0, 0, 0], normal)]) &&
      sidesOf(polygon).every(clip)
    );
  }
}
