// The face lattice of a convex polytope, from its vertex-facet incidences alone, with no arithmetic.
// Invariant: the facets of a face are its maximal proper intersections with the polytope's facets.
// Cost: grows with the number of faces, which is exponential in the dimension; the `polytope` limit bounds it.
import { watchHeap } from "../../fl/heap.ts";
import { checkLimit } from "../../fl/limits.ts";
import type { Indices } from "../maths/points.ts";

/** Numbers faces from 0 as they come. Faces with the same vertices, in any order, are one. */
export class FaceIndex {
  readonly faces: Indices[] = [];
  private readonly heads = new Map<number, number>();
  private readonly next: number[] = [];

  add(face: Indices): number {
    let hash = 0;
    for (const vertex of face) {
      const mixed = Math.imul(vertex + 1, 0x9e3779b1);
      hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) & 0x3fffffff;
    }
    const head = this.heads.get(hash) ?? -1;
    for (let known = head; known >= 0; known = this.next[known]) {
      if (this.faces[known].length === face.length && includesAll(this.faces[known], face)) return known;
    }
    watchHeap();
    this.heads.set(hash, this.faces.length);
    this.next.push(head);
    return this.faces.push(face) - 1;
  }

  /** Adds a face, and returns whether it is new. */
  isNew(face: Indices): boolean {
    const count = this.faces.length;
    return this.add(face) === count;
  }
}

export function includesAll(whole: Indices, part: Indices): boolean {
  if (part.length <= 16) return part.every((vertex) => whole.includes(vertex));
  const members = new Set(whole);
  return part.every((vertex) => members.has(vertex));
}

/** Whether `part` is a subsequence of `whole`. For sorted lists, that is whether it is a subset. */
export function isSubsequence(part: Indices, whole: Indices): boolean {
  let found = 0;
  for (let at = 0; at < whole.length && part.length - found <= whole.length - at; at++) {
    if (whole[at] === part[found]) found++;
  }
  return found === part.length;
}

/** The facets of a point, a segment, a polygon or a simplex. Other cells need a hull. */
export function trivialFacets(cell: Indices, dim: number): Indices[] | undefined {
  if (dim === 0) return [];
  if (dim === 2) return cell.map((vertex, at) => [vertex, cell[(at + 1) % cell.length]]);
  return cell.length === dim + 1 ? cell.map((_, at) => cell.toSpliced(at, 1)) : undefined;
}

/** For each vertex, the positions of the faces that have it. */
export function facesAtVertices(faces: readonly Indices[]): Map<number, number[]> {
  const found = new Map<number, number[]>();
  faces.forEach((face, position) => {
    for (const vertex of face) {
      const list = found.get(vertex);
      if (list) list.push(position);
      else found.set(vertex, [position]);
    }
  });
  return found;
}

/**
 * Given the facets of a convex cell, returns a function from any face and its dimension to that face's facets.
 * Polygons are in order.
 */
export function subfacets(facets: readonly Indices[]): (face: Indices, dim: number) => Indices[] {
  let incidence: Map<number, number[]> | undefined;

  function maximalIntersections(face: Indices, dim: number): Indices[] {
    incidence ??= facesAtVertices(facets);
    const cuts = facesAtVertices(face.map((vertex) => incidence!.get(vertex) ?? []));
    const proper = [...cuts.values()].filter((cut) => cut.length >= dim && cut.length < face.length);
    const largest: Indices[] = [];
    for (const cut of proper.sort((a, b) => b.length - a.length)) {
      if (!largest.some((other) => isSubsequence(cut, other))) largest.push(cut);
    }
    return largest.map((cut) => cut.map((position) => face[position]));
  }

  return (face, dim) => {
    const plain = trivialFacets(face, dim);
    if (plain) return plain;
    const found = maximalIntersections(face, dim);
    return dim === 3
      ? found.map((polygon) => (polygon.length > 3 ? loopOf(maximalIntersections(polygon, 2)) : polygon))
      : found;
  };
}

/** The vertices of a polygon in order, from its edges in any order. */
export function loopOf(edges: readonly Indices[]): Indices {
  const incidence = facesAtVertices(edges);
  const loop: number[] = [];
  for (let edge = 0, vertex = edges[0][0]; loop.length < edges.length;) {
    loop.push(vertex);
    vertex = edges[edge][edges[edge][0] === vertex ? 1 : 0];
    const [first, second = first] = incidence.get(vertex)!;
    edge = first === edge ? second : first;
  }
  return loop;
}

const STEPS_PER_VERTEX = 4;

/** Refuses to find a cell's faces from dimension `k` up, if even the fewest that it can have are too many. */
export function checkFaces(corners: number, dim: number, k: number): void {
  if (dim <= 3) return;
  // Each corner lies on at least as many faces of each dimension as a corner of a simplex does.
  let atCorner = 0;
  for (let level = dim - 1, ways = dim; level > k; ways *= level-- / (dim - level)) atCorner += ways;
  checkLimit("polytope", Math.round(STEPS_PER_VERTEX * dim * corners * atCorner));
}

/** The faces of dimension `k` of a convex cell of higher dimension `dim`. */
export function facesOf(facets: readonly Indices[], dim: number, k: number): readonly Indices[] {
  if (dim > 3) checkFaces(facesAtVertices(facets).size, dim, k);
  const below = subfacets(facets);
  let faces = facets;
  let steps = 0;
  for (let level = dim - 1; level > k; level--) {
    for (const face of dim > 3 ? faces : []) steps += STEPS_PER_VERTEX * dim * face.length;
    checkLimit("polytope", steps);
    const index = new FaceIndex();
    for (const face of faces) {
      for (const facet of below(face, level)) index.add(facet);
      checkLimit("facets", index.faces.length);
    }
    faces = index.faces;
  }
  return faces;
}
