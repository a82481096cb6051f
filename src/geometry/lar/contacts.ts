// Where the faces of a surface in 3-space meet other than along their edges.
import { upTo } from "../maths/points.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { areaVector, cross, dot, minus, unit, type Vector, vectorsOf } from "../maths/vector.ts";
import { BoxIndex } from "../spatial/box-index.ts";
import type { Lar } from "./lar.ts";
import { facePolygons } from "./triangulate.ts";

/** A convex part of a face. */
interface Panel {
  readonly face: number;
  readonly vertices: readonly number[];
  readonly corners: readonly Vector[];
  readonly normal: Vector;
}

/** For each side of a panel, a point on it and the direction in the plane that leaves the panel. */
function sidesOf({ corners, normal }: Panel): [Vector, Vector][] {
  return corners.map((corner, at) => [
    corner,
    unit(cross(minus(corners[(at + 1) % corners.length], corner), normal)),
  ]);
}

type Flat = Pick<Panel, "corners" | "normal">;

/** Whether two polygons lie in one plane, and face opposite ways. */
export function areBackToBack(a: Flat, b: Flat, tolerance: number): boolean {
  const holds = ({ corners: [origin], normal }: Flat, { corners }: Flat): boolean =>
    corners.every((corner) => Math.abs(dot(minus(corner, origin), normal)) <= tolerance);
  return dot(a.normal, b.normal) <= -0.999 && (holds(a, b) || holds(b, a));
}

export class Contacts {
  private readonly points: readonly Vector[];
  private readonly panels: readonly Panel[];
  private readonly tolerance: number;
  private readonly index: BoxIndex;

  constructor(private readonly skin: Lar) {
    this.points = vectorsOf(skin.points);
    this.tolerance = 2 * toleranceFor(skin.points, 3);
    this.panels = upTo(skin.count(2)).flatMap((face) =>
      facePolygons(skin, face).map((vertices) => {
        const corners = vertices.map((vertex) => this.points[vertex]);
        return { face, vertices, corners, normal: unit(areaVector(corners)) };
      }),
    );
    this.index = new BoxIndex(skin, this.panels.length, (at) => this.panels[at].vertices, this.tolerance);
  }

  /** Whether an edge meets a face that it does not bound, away from the vertices that they share. */
  get anyClash(): boolean {
    const { skin } = this;
    return upTo(skin.count(1)).some((edge) => {
      const ends = skin.boundary(1).rowsOf(edge);
      const own = skin.coboundary(1).rowsOf(edge);
      return this.index
        .near(ends)
        .some((at) => !own.includes(this.panels[at].face) && this.pierces(ends[0], ends[1], this.panels[at]));
    });
  }

  /** For each face that has any, the faces that lie against it: in its plane, facing it, over some area. */
  facing(): Map<number, Set<number>> {
    const found = new Map<number, Set<number>>();
    for (const panel of this.panels) {
      for (const at of this.index.near(panel.vertices)) {
        const other = this.panels[at];
        if (!areBackToBack(panel, other, this.tolerance)) continue;
        if (this.parts(panel, other) || this.parts(other, panel)) continue;
        found.set(panel.face, (found.get(panel.face) ?? new Set<number>()).add(other.face));
      }
    }
    return found;
  }

  /** Whether a side of one panel has another wholly beyond it. */
  private parts(panel: Panel, other: Panel): boolean {
    return sidesOf(panel).some(([point, out]) =>
      other.corners.every((corner) => dot(minus(corner, point), out) >= -this.tolerance),
    );
  }

  private pierces(a: number, b: number, panel: Panel): boolean {
    const { corners, normal, vertices } = panel;
    const shared = vertices.includes(a) || vertices.includes(b);
    let [from, to] = [0, 1];
    const clip = ([point, out]: readonly Vector[]): boolean => {
      const start = dot(minus(this.points[a], point), out) - this.tolerance;
      const end = dot(minus(this.points[b], point), out) - this.tolerance;
      if (start > 0) from = end > 0 ? 2 : Math.max(from, start / (start - end));
      else if (end > 0) to = Math.min(to, start / (start - end));
      // An edge from a corner always meets the panel for the width of the tolerance.
      return to - from >= (shared ? 1e-3 : 0);
    };
    return (
      clip([corners[0], normal]) && clip([corners[0], minus([0, 0, 0], normal)]) && sidesOf(panel).every(clip)
    );
  }
}
