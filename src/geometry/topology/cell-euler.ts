// The Euler characteristic of an open cell, with compact supports so that it is additive: 1 for a disc, -1 for a ball.
import type { Lar } from "../lar/lar.ts";
import { binarySearchIn, localCell } from "../lar/local-frame.ts";
import { cellOutline } from "../lar/outline.ts";
import { UnionFind } from "../maths/union-find.ts";
import { cross, dot, minus, unit, type Vector, vectorsOf } from "../maths/vector.ts";

/** How many connected pieces the boundary of a k-cell has. */
export function boundaryComponents(lar: Lar, k: number, cell: number): number {
  const vertices = lar.verticesOf(k, cell);
  const numberOf = binarySearchIn(vertices);
  const sets = new UnionFind(vertices.length);
  for (const facet of lar.boundary(k).rowsOf(cell)) {
    const own = lar.verticesOf(k - 1, facet);
    for (const vertex of own) sets.join(numberOf(own[0]), numberOf(vertex));
  }
  return sets.count;
}

export function faceEuler(lar: Lar, face: number): number {
  // A face with a hole has at least three edges around the hole and three around itself.
  return lar.boundary(2).rowsOf(face).length < 6 ? 1 : 2 - boundaryComponents(lar, 2, face);
}

/** A generic direction, which no edge of a model is likely to have. */
const GENERIC = unit([0.5377153, -0.3148271, 0.7821449]);

/**
 * Gram's relation: the interior angles of a solid at its vertices, edges and faces, as parts of a full turn and with
 * alternating signs, sum to minus the Euler characteristic of its interior. Unlike a count of the cells of its boundary,
 * that holds where the solid touches itself. Faces are counter-clockwise from outside, and directions are unit vectors.
 */
export class AngleSum {
  private readonly atVertex = new Map<number, number>();
  private readonly atEdge = new Map<number, number>();
  private atFaces = 0;

  /** A corner of a face, of less than half a turn, from direction `u` counter-clockwise to `w`. */
  addCorner(vertex: number, u: Vector, w: Vector): void {
    const angle = Math.atan2(dot(cross(GENERIC, u), w), 1 + dot(GENERIC, u) + dot(GENERIC, w) + dot(u, w));
    this.atVertex.set(vertex, (this.atVertex.get(vertex) ?? 0) - angle / (2 * Math.PI));
  }

  /** A face runs along an edge in direction `u`, and `w` points from the edge into the face. */
  addSide(edge: number, u: Vector, w: Vector): void {
    const zero = cross(GENERIC, u);
    const angle = Math.atan2(-dot(zero, w), dot(cross(u, zero), w));
    this.atEdge.set(edge, (this.atEdge.get(edge) ?? 0) + angle / (2 * Math.PI));
  }

  addFace(euler: number): void {
    this.atFaces += euler / 2;
  }

  /** A whole number, up to rounding. `handedness` is -1 if the coordinates are left-handed. */
  interiorEuler(handedness = 1): number {
    // Each sum is right up to whole turns, and no angle is a whole turn.
    const angle = (turns: number): number => handedness * turns - Math.floor(handedness * turns);
    let sum = this.atFaces;
    for (const turns of this.atVertex.values()) sum += angle(turns);
    for (const turns of this.atEdge.values()) sum -= angle(turns);
    return -sum;
  }
}

export function solidEuler(lar: Lar, cell: number): number {
  const local = localCell(lar, 3, cell);
  const points = vectorsOf(local.points);
  const triangles = cellOutline(lar, 3, cell).triangles.map(local.numberOf);
  const angles = new AngleSum();
  let volume = 0;
  triangles.forEach((a, at) => {
    const first = at - (at % 3);
    const [b, c] = [triangles[first + ((at + 1) % 3)], triangles[first + ((at + 2) % 3)]];
    const [u, w] = [unit(minus(points[b], points[a])), unit(minus(points[c], points[a]))];
    angles.addCorner(a, u, w);
    angles.addSide(Math.min(a, b) * points.length + Math.max(a, b), u, w);
    volume += dot(points[a], cross(points[b], points[c]));
  });
  angles.addFace(triangles.length / 3);
  return Math.round(angles.interiorEuler(Math.sign(volume)));
}
