// A solid's natural faces, edges and corners, as a half-edge structure (Weiler 1985).
// Invariant: every half-edge has a twin, and where solids touch along an edge each keeps its own pair. Cost: O(n).
import { PlasmError } from "../../../fl/error.ts";
import { placedAt } from "../../hpc/placed-at.ts";
import { union } from "../../booleans/boolean.ts";
import { showPoint } from "../../curves/chains.ts";
import type { Hpc } from "../../hpc/hpc.ts";
import { occurrences } from "../../hpc/walk.ts";
import { withoutShift } from "../../maths/affine.ts";
import { UnionFind } from "../../maths/union-find.ts";
import {
  cross,
  dot,
  length,
  minus,
  plusScaled,
  scaled,
  type Vector,
  vectorOf,
  vectorsOf,
} from "../../maths/vector.ts";
import { adjacencyOf } from "../../mesh/adjacency.ts";
import { boundaryOfLeaf } from "../../mesh/leaf-boundary.ts";
import {
  EMPTY_MESH,
  joinedMeshes,
  type Mesh,
  nextSide,
  transformedMesh,
  triangleOf,
} from "../../mesh/mesh.ts";
import { ownTolerance, Solid } from "../../mesh/solid.ts";

/** The most that the facets of a curved surface turn from one to the next: those of a dodecagon. */
export const SMOOTH_TURN = Math.PI / 6 + 1e-6;

/** Flat and connected. It may have holes. */
export interface Face {
  readonly normal: Vector;
  readonly sides: HalfEdge[];
  /** Their numbers in the mesh. */
  readonly triangles: number[];
}

/** An edge, directed so that its face is on the left as seen from outside. */
export class HalfEdge {
  twin!: HalfEdge;
  next!: HalfEdge;
  /** The angle between the normals of its two faces: positive if it is convex. */
  turn = 0;
  /** Whether it is a crease, and not a seam between the facets of a curved surface. */
  isSharp = true;
  readonly length: number;
  readonly direction: Vector;
  /** In its face, square to it. */
  readonly inward: Vector;

  constructor(
    readonly index: number,
    readonly face: Face,
    /** The number in the mesh of the point `from`. */
    readonly vertex: number,
    readonly from: Vector,
    readonly to: Vector,
  ) {
    this.length = length(minus(to, from));
    this.direction = scaled(minus(to, from), 1 / this.length);
    this.inward = cross(face.normal, this.direction);
  }

  /** The next half-edge from the same corner, clockwise. Its face is on this one's right. */
  get clockwise(): HalfEdge {
    return this.twin.next;
  }
}

/** The half-edges that leave one corner, clockwise. */
export type Fan = readonly HalfEdge[];

export function fanOf(first: HalfEdge): Fan {
  const fan = [first];
  for (let side = first.clockwise; side !== first; side = side.clockwise) fan.push(side);
  return fan;
}

/** The cycles of a permutation of some half-edges. */
export function cyclesOf(sides: readonly HalfEdge[], after: (side: HalfEdge) => HalfEdge): HalfEdge[][] {
  const seen = new Set<HalfEdge>();
  const cycles: HalfEdge[][] = [];
  for (const first of sides) {
    const cycle: HalfEdge[] = [];
    for (let side = first; !seen.has(side); side = after(side)) {
      cycle.push(side);
      seen.add(side);
    }
    if (cycle.length > 0) cycles.push(cycle);
  }
  return cycles;
}

const turnAbout = (axis: Vector, from: Vector, to: Vector): number =>
  Math.atan2(dot(cross(from, to), axis), dot(from, to) * length(axis));

const known = new WeakMap<Hpc, Polyhedron>();

/** Its coordinates are measured from `origin`, which is near it. */
export class Polyhedron {
  readonly points: readonly Vector[];
  readonly faces: Face[] = [];
  readonly sides: HalfEdge[] = [];
  readonly fans: readonly Fan[];

  /** Of all the solid parts of a shape, fused. */
  static of(shape: Hpc): Polyhedron {
    if (!shape.isEmpty && (shape.dim !== 3 || shape.rn !== 3))
      throw new PlasmError(
        `expected a solid of 3 dimensions, but got a shape of dimension ${shape.dim} in a space of ${shape.rn}`,
      );
    if (known.has(shape)) return known.get(shape)!;
    let [origin, tolerance]: [Vector | undefined, number] = [undefined, 0];
    const meshes: Mesh[] = [];
    for (const { part, map } of occurrences(union([shape]))) {
      if (part.form.kind !== "leaf") continue;
      const leaf = boundaryOfLeaf(part.form.complex);
      const near = (origin ??= vectorOf(map.shift));
      const local = { ...withoutShift(map), shift: map.shift.map((x, axis) => x - near[axis]) };
      for (const body of leaf.bodies) meshes.push(transformedMesh(body.mesh(), local));
      tolerance = Math.max(tolerance, leaf.tolerance);
    }
    const mesh = meshes.length > 0 ? joinedMeshes(meshes) : EMPTY_MESH;
    known.set(
      shape,
      new Polyhedron(mesh, origin ?? [0, 0, 0], Math.max(tolerance, ownTolerance(mesh.points))),
    );
    return known.get(shape)!;
  }

  constructor(
    readonly mesh: Mesh,
    readonly origin: Vector,
    readonly tolerance: number,
  ) {
    this.points = vectorsOf(mesh.points);
    this.link();
    this.fans = cyclesOf(this.sides, (side) => side.clockwise);
    // A lone shallow edge, such as the ridge of a low roof, is a crease: the facets of a curve come in rows.
    const isShallow = ({ turn }: HalfEdge): boolean => Math.abs(turn) <= SMOOTH_TURN;
    const facets = new Set(this.faces.filter(({ sides }) => sides.filter(isShallow).length > 1));
    for (const side of this.sides)
      side.isSharp =
        !isShallow(side) ||
        (Math.abs(side.turn) > 0.01 && !facets.has(side.face) && !facets.has(side.twin.face));
  }

  /** One half of each edge. */
  get edges(): HalfEdge[] {
    return this.sides.filter((side) => side.index < side.twin.index);
  }

  inWorld(point: Vector): Vector {
    return plusScaled(point, this.origin, 1);
  }

  /** A place, for a message. */
  show(point: Vector): string {
    return showPoint(this.inWorld(point));
  }

  cornersOf(triangle: number): [Vector, Vector, Vector] {
    const corner = (k: number): Vector => this.points[this.mesh.triangles[3 * triangle + k]];
    return [corner(0), corner(1), corner(2)];
  }

  /** The shape of a mesh that is in this one's coordinates. */
  shapeOf(mesh: Mesh): Hpc {
    return placedAt(new Solid(mesh, this.tolerance), Float64Array.from(this.origin));
  }

  private link(): void {
    const { points, mesh } = this;
    const { triangles, faceOf, planes } = mesh;
    const { ring, along } = adjacencyOf(triangles);
    const normalAt = (side: number): Vector => vectorOf(planes.subarray(4 * faceOf[triangleOf(side)]));
    const twins = new Int32Array(ring.length).fill(-1);
    const flats = new UnionFind(faceOf.length);
    for (let side = 0; side < ring.length; side++) {
      if (twins[side] >= 0) continue;
      let twin = ring[side];
      if (ring[twin] !== side) {
        // The twin bounds the same wedge of solid, so it is the one that turns most.
        const axis = minus(points[triangles[nextSide(side)]], points[triangles[side]]);
        for (let other = twin, most = -Infinity; other !== side; other = ring[other]) {
          const turn = turnAbout(axis, normalAt(side), normalAt(other));
          if (along[other] !== along[side] && twins[other] < 0 && turn > most) [twin, most] = [other, turn];
        }
      }
      twins[(twins[twin] = side)] = twin;
      if (faceOf[triangleOf(side)] === faceOf[triangleOf(twin)])
        flats.join(triangleOf(side), triangleOf(twin));
    }
    const faces = new Map<number, Face>();
    const halves = new Map<number, HalfEdge>();
    for (let side = 0; side < ring.length; side++) {
      const flat = flats.find(triangleOf(side));
      if (!faces.has(flat)) {
        faces.set(flat, { normal: normalAt(side), sides: [], triangles: [] });
        this.faces.push(faces.get(flat)!);
      }
      const face = faces.get(flat)!;
      if (side % 3 === 0) face.triangles.push(side / 3);
      if (flats.find(triangleOf(twins[side])) === flat) continue;
      const [from, to] = [triangles[side], triangles[nextSide(side)]];
      const half = new HalfEdge(this.sides.length, face, from, points[from], points[to]);
      halves.set(side, half);
      face.sides.push(half);
      this.sides.push(half);
    }
    for (const [side, half] of halves) {
      let next = nextSide(side);
      while (!halves.has(next)) next = nextSide(twins[next]);
      half.next = halves.get(next)!;
      half.twin = halves.get(twins[side])!;
      half.turn = turnAbout(half.direction, half.face.normal, half.twin.face.normal);
    }
  }
}
