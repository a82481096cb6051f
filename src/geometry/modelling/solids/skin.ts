// A boundary built from rings of vertices: strips between them, and flat caps.
// Invariant: strips and caps share vertex numbers, so a skin that is capped at both ends is closed edge to edge.
// Cost: linear in the vertices, and that of `solidInside` to fuse it where it crosses itself.
import { checkLimit } from "../../../fl/limits.ts";
import { placedAt } from "../../hpc/placed-at.ts";
import { ConvexComplex } from "../../convex/convex-complex.ts";
import type { Hpc } from "../../hpc/hpc.ts";
import { checkVertices, type Indices } from "../../maths/points.ts";
import { flushTolerance, localOrigin, maxAbsCoordinate } from "../../maths/tolerance.ts";
import { cross, dot, length, lerp, minus, type Vector } from "../../maths/vector.ts";
import { Triangulator } from "../../mesh/triangulation.ts";
import { unionInBlocks } from "../../mesh/n-ary.ts";
import { boundaryOfLeaf } from "../../mesh/leaf-boundary.ts";
import {
  addAreaVector,
  keepUsed,
  measureGroups,
  type Mesh,
  reversed,
  type Triangles,
} from "../../mesh/mesh.ts";
import { capped, stitched } from "../../mesh/seams.ts";
import { Solid, solidInside } from "../../mesh/solid.ts";
import { hullOfPoints } from "../../hpc/from-hulls.ts";

/** Refuses a skin of so many vertices. Each brings two triangles at least. */
export function checkSkin(vertices: number): void {
  checkVertices(vertices, 3);
  checkLimit("cells", 2 * vertices);
}

/** The origin and the tolerance that the bodies of one result share. */
export class Workspace {
  readonly origin: Float64Array;
  readonly tolerance: number;

  /** For work within `margin` of some points. */
  constructor(points: readonly Vector[], margin = 0) {
    let size = 2 * margin;
    let far = 0;
    for (const point of points) {
      size = Math.max(size, length(minus(point, points[0])));
      far = Math.max(far, maxAbsCoordinate(point));
    }
    this.origin = localOrigin(points[0], size);
    this.tolerance = flushTolerance(size, far + margin);
  }

  packed(points: readonly Vector[]): Float64Array {
    const xyz = new Float64Array(3 * points.length);
    for (let at = 0; at < xyz.length; at++) xyz[at] = points[(at / 3) | 0][at % 3] - this.origin[at % 3];
    return xyz;
  }

  /** The convex hull as a body, or none if it is flat. */
  hull(points: readonly Vector[]): Mesh[] {
    const { form, dim } = hullOfPoints({ points: this.packed(points), rn: 3 });
    if (form.kind !== "leaf" || dim < 3) return [];
    return boundaryOfLeaf(form.complex).bodies.map((body) => body.mesh());
  }

  /** The union of some bodies, in its place in the world. */
  solid(bodies: readonly Mesh[]): Hpc {
    const mesh = unionInBlocks(bodies, this.tolerance);
    return placedAt(new Solid(mesh, this.tolerance), this.origin);
  }
}

export class Skin {
  private readonly points: Vector[] = [];
  /** Triangles and flat convex quadrilaterals. */
  private readonly faces: Indices[] = [];
  private readonly caps: (readonly Indices[])[] = [];

  constructor(private readonly space: Workspace) {}

  vertex(point: Vector): number {
    return this.points.push(point) - 1;
  }

  ring(points: readonly Vector[]): number[] {
    return points.map((point) => this.vertex(point));
  }

  triangle(a: number, b: number, c: number): void {
    if (a !== b && b !== c && c !== a) this.faces.push([a, b, c]);
  }

  /** A warped one is four triangles about its middle, which enclose the same volume as the ruled surface does. */
  quad(a: number, b: number, c: number, d: number): void {
    if (a === b || b === c) return this.triangle(a, c, d);
    if (c === d || d === a) return this.triangle(a, b, c);
    const corners = [a, b, c, d];
    const [p, q, r, s] = corners.map((vertex) => this.points[vertex]);
    const normal = cross(minus(r, p), minus(s, q));
    const turns = (u: Vector, v: Vector, w: Vector): boolean =>
      dot(cross(minus(v, u), minus(w, v)), normal) > 0;
    const isFlat = Math.abs(dot(normal, minus(q, p))) <= (this.space.tolerance / 4) * length(normal);
    if (isFlat && turns(p, q, r) && turns(q, r, s) && turns(r, s, p) && turns(s, p, q)) {
      this.faces.push(corners);
      return;
    }
    const middle = this.vertex(lerp(lerp(p, r, 0.5), lerp(q, s, 0.5), 0.5));
    corners.forEach((vertex, at) => this.triangle(vertex, corners[(at + 1) % 4], middle));
  }

  /** It faces out if the rings run anticlockwise about the way from one to the other. */
  strip(from: Indices, to: Indices, isClosed: boolean): void {
    for (let at = 0; at < from.length - Number(!isClosed); at++) {
      const next = (at + 1) % from.length;
      this.quad(from[at], from[next], to[next], to[at]);
    }
  }

  /** Closes strips that start at one set of flat rings and end at another. */
  cap(first: readonly Indices[], last: readonly Indices[]): void {
    this.caps.push(
      first.map((ring) => ring.toReversed()),
      last,
    );
  }

  /** The faces as a surface. */
  surface(): Hpc {
    const corners = Int32Array.from(this.faces.flat());
    const points = keepUsed(this.space.packed(this.points), 3, corners);
    let at = 0;
    const cells = this.faces.map((face) => Array.from(corners.subarray(at, (at += face.length))));
    return placedAt(new ConvexComplex(2, 3, points, cells), this.space.origin);
  }

  /**
   * What it winds around positively. With `mayFaceIn`, it is first turned so that its volume is positive.
   * With `hasSeams`, vertices that coincide are first made one, and edges that lie on each other are joined.
   */
  body({ mayFaceIn = false, hasSeams = false } = {}): Mesh {
    const whole = this.triangulated();
    const { points, triangles } = hasSeams ? capped(stitched(whole, this.space.tolerance)) : whole;
    const isInsideOut = mayFaceIn && measureGroups({ points, triangles }).volumes[0] < 0;
    return solidInside(
      { points, triangles: isInsideOut ? reversed(triangles) : triangles },
      this.space.tolerance,
    ).mesh;
  }

  private triangulated(): Triangles {
    const points = this.space.packed(this.points);
    const corners: number[] = [];
    for (const [a, b, c, d] of this.faces) {
      corners.push(a, b, c);
      if (d !== undefined) corners.push(a, c, d);
    }
    const triangulator = new Triangulator(points);
    for (const rings of this.caps) {
      const normal = new Float64Array(3);
      for (const ring of rings) {
        ring.forEach((from, at) => {
          const to = ring[(at + 1) % ring.length];
          if (from === to) return;
          addAreaVector(normal, 0, points, ring[0], from, to);
          triangulator.addEdge(from, to, 1);
        });
      }
      triangulator.run(normal, 0);
      for (let at = 0; at < triangulator.count; at++) {
        const [a, b, c] = triangulator.corners.slice(3 * at, 3 * at + 3);
        const winding = triangulator.windings[at];
        for (let times = Math.abs(winding); times > 0; times--)
          corners.push(a, winding > 0 ? b : c, winding > 0 ? c : b);
      }
    }
    return { points, triangles: Int32Array.from(corners) };
  }
}
