// The Euler characteristic of an open cell, counted so that it adds up: 1 for a disc, -1 for a ball.
import type { Lar } from "../lar/lar.ts";
import { binarySearchIn, localCell } from "../lar/local-frame.ts";
import { cellOutline } from "../lar/outline.ts";
import { UnionFind } from "../maths/union-find.ts";
import { cross, dot, minus, unit, vectorsOf } from "../maths/vector.ts";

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
  // A hole takes three edges, and so does the rim.
  return lar.boundary(2).rowsOf(face).length < 6 ? 1 : 2 - boundaryComponents(lar, 2, face);
}

/** A direction that no edge of a model is likely to have. */
const ASKEW = unit([0.5377153, -0.3148271, 0.7821449]);

/**
 * By Gram's relation, the angles of a solid at its vertices, edges and faces, as parts of a full turn and with
 * alternating signs, sum to minus the characteristic of its interior. Unlike a count of the cells of its boundary,
 * that holds where the solid touches itself.
 */
export function solidEuler(lar: Lar, cell: number): number {
  const local = localCell(lar, 3, cell);
  const points = vectorsOf(local.points);
  const triangles = cellOutline(lar, 3, cell).triangles.map(local.numberOf);

  const atVertex = new Float64Array(points.length);
  const atEdge = new Map<number, number>();
  let volume = 0;
  triangles.forEach((a, at) => {
    const first = at - (at % 3);
    const [b, c] = [triangles[first + ((at + 1) % 3)], triangles[first + ((at + 2) % 3)]];
    const [u, w] = [unit(minus(points[b], points[a])), unit(minus(points[c], points[a]))];
    const side = cross(ASKEW, u);
    atVertex[a] -= Math.atan2(dot(side, w), 1 + dot(ASKEW, u) + dot(ASKEW, w) + dot(u, w)) / (2 * Math.PI);
    // Measured about the edge as this triangle runs along it, from a direction that does not depend on that.
    const turn = Math.atan2(-dot(side, w), dot(cross(u, side), w)) / (2 * Math.PI);
    const edge = Math.min(a, b) * points.length + Math.max(a, b);
    atEdge.set(edge, (atEdge.get(edge) ?? 0) + turn);
    volume += dot(points[a], cross(points[b], points[c]));
  });

  // Each sum is right up to whole turns, and no angle is a whole turn. The frame may be left-handed.
  const angle = (turns: number): number => Math.sign(volume) * turns - Math.floor(Math.sign(volume) * turns);
  let sum = triangles.length / 6;
  for (const turns of atVertex) sum += angle(turns);
  for (const turns of atEdge.values()) sum -= angle(turns);
  return -Math.round(sum);
}
