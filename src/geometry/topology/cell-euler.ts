// The Euler characteristic of an open cell, with compact supports so that it is additive: 1 for a disc, -1 for a ball.
import type { Lar } from "../lar/lar.ts";
import { binarySearchIn, localCell } from "../lar/local-frame.ts";
import { cellOutline } from "../lar/outline.ts";
import { grouped } from "../maths/typed-arrays.ts";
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

  /** A whole number, up to rounding. */
  interiorEuler(): number {
    let sum = this.atFaces;
    for (const turns of this.atVertex.values()) sum += fractionOf(turns);
    for (const turns of this.atEdge.values()) sum -= fractionOf(turns);
    return -sum;
  }

  /** A vertex's share of the sum: its angle, less half of those at its edges. `handedness` is -1 in left-handed coordinates. */
  shareOf(vertex: number, edges: Iterable<number>, handedness: number): number {
    let share = fractionOf(handedness * this.atVertex.get(vertex)!);
    for (const edge of edges) share -= fractionOf(handedness * this.atEdge.get(edge)!) / 2;
    return share;
  }
}

/** Each sum of angles is right up to whole turns, and no interior angle is a whole turn. */
function fractionOf(turns: number): number {
  return turns - Math.floor(turns);
}

/**
 * By Gram's relation. Where the n triangles at a vertex form one fan, its share is (2 − n) / 4 whatever their shape,
 * by the spherical excess. So angles, which slivers make unreliable, are measured only where the cell touches itself.
 */
export function solidEuler(lar: Lar, cell: number): number {
  const local = localCell(lar, 3, cell);
  const points = vectorsOf(local.points);
  const triangles = Int32Array.from(cellOutline(lar, 3, cell).triangles, local.numberOf);
  const after = (corner: number, steps: number): number =>
    triangles[corner - (corner % 3) + ((corner + steps) % 3)];
  const { starts, places } = grouped(triangles, points.length);
  const angles = new AngleSum();
  const pinches = new Map<number, Set<number>>();
  let sum = triangles.length / 6;
  points.forEach((point, vertex) => {
    const corners = Array.from(places.subarray(starts[vertex], starts[vertex + 1]));
    if (isOneFan(corners.map((corner) => [after(corner, 1), after(corner, 2)]))) {
      sum += (2 - corners.length) / 4;
      return;
    }
    if (corners.length > 0) pinches.set(vertex, new Set());
    for (const corner of corners) {
      const [b, c] = [after(corner, 1), after(corner, 2)];
      const [u, w] = [unit(minus(points[b], point)), unit(minus(points[c], point))];
      angles.addCorner(vertex, u, w);
      // Each end of an edge sums its angle by itself, from the triangles that leave the vertex and those that arrive.
      angles.addSide(vertex * points.length + b, u, w);
      angles.addSide(vertex * points.length + c, minus([0, 0, 0], w), u);
      pinches.get(vertex)!.add(vertex * points.length + b);
    }
  });
  let volume = 0;
  for (let at = 0; at < triangles.length && pinches.size > 0; at += 3)
    volume += dot(points[triangles[at]], cross(points[triangles[at + 1]], points[triangles[at + 2]]));
  for (const [vertex, edges] of pinches)
    sum += angles.shareOf(vertex, edges, lar.rn === 3 ? 1 : Math.sign(volume));
  return -Math.round(sum);
}

/** Whether the edges of a vertex's link form a single cycle. */
function isOneFan(link: readonly (readonly [number, number])[]): boolean {
  const next = new Map(link);
  if (link.length === 0 || next.size < link.length) return false;
  let length = 1;
  for (let at = link[0][1]; at !== link[0][0] && length <= link.length; at = next.get(at)!) length++;
  return length === link.length;
}
