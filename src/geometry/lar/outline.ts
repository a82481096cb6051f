import type { Outline } from "../convex/complex.ts";
import type { ChainComplex } from "./chain-complex.ts";
import { faceTriangles } from "./triangulate.ts";

/** Faces, each with the sign that makes it face out. */
type SignedFaces = Map<number, number>;

function draw(lar: ChainComplex, faces: SignedFaces): Outline {
  const triangles: number[] = [];
  const { starts, indices } = lar.boundary(2);
  const edges = new Set<number>();
  faces.forEach((sign, face) => {
    const own = faceTriangles(lar, face);
    for (const vertex of sign > 0 ? own : own.reverse()) triangles.push(vertex);
    for (let at = starts[face]; at < starts[face + 1]; at++) edges.add(indices[at]);
  });
  const vertices = lar.boundary(1).indices;
  const ends = new Uint32Array(2 * edges.size);
  let at = 0;
  for (const edge of edges) {
    ends[at++] = vertices[2 * edge];
    ends[at++] = vertices[2 * edge + 1];
  }
  return { triangles: new Uint32Array(triangles), edges: ends };
}

export function outlineOf(lar: ChainComplex): Outline {
  if (lar.dim < 2) return { triangles: new Uint32Array(0), edges: Uint32Array.from(lar.boundary(1).indices) };
  const faces: SignedFaces = new Map();
  if (lar.dim === 3 && lar.rn === 3) {
    const { indices, values } = lar.boundary(3);
    const signs = new Int32Array(lar.count(2));
    indices.forEach((face, at) => (signs[face] += values[at]));
    signs.forEach((sign, face) => sign !== 0 && faces.set(face, sign));
  } else {
    for (let face = 0; face < lar.count(2); face++) faces.set(face, 1);
  }
  return draw(lar, faces);
}

/** The triangles and edges that draw one k-cell. */
export function cellOutline(lar: ChainComplex, k: number, cell: number): Outline {
  if (k < 2) return { triangles: new Uint32Array(0), edges: Uint32Array.from(lar.boundary(k).rowsOf(cell)) };
  let cells: SignedFaces = new Map([[cell, 1]]);
  for (let dim = k; dim > 2; dim--) {
    const { starts, indices, values } = lar.boundary(dim);
    const facets: SignedFaces = new Map();
    for (const each of cells.keys()) {
      for (let at = starts[each]; at < starts[each + 1]; at++) facets.set(indices[at], values[at]);
    }
    cells = facets;
  }
  return draw(lar, cells);
}
