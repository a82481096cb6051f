import { MatrixBuilder, SparseMatrix } from "../lar/sparse.ts";
import { placeAlong, type Wireframe } from "./wireframe.ts";

/** What a Lar needs of its vertices, edges and faces. */
export interface Faces {
  readonly points: Float64Array;
  readonly boundaries: readonly [SparseMatrix, SparseMatrix];
}

/** Each chain as a face, with only the edges and vertices that it uses, in the first `rn` coordinates. */
export function facesOfChains({ points, ends, chains }: Wireframe, rn: number): Faces {
  const edgeNumbers = new Int32Array(ends.length / 2).fill(-1);
  const vertexNumbers = new Int32Array(points.length / 3).fill(-1);
  for (const edge of chains.indices) {
    edgeNumbers[edge] = vertexNumbers[ends[2 * edge]] = vertexNumbers[ends[2 * edge + 1]] = 0;
  }
  const kept: number[] = [];
  vertexNumbers.forEach((used, vertex) => {
    if (used < 0) return;
    vertexNumbers[vertex] = kept.length / rn;
    for (let axis = 0; axis < rn; axis++) kept.push(points[3 * vertex + axis]);
  });
  const edges = new MatrixBuilder(kept.length / rn);
  edgeNumbers.forEach((used, edge) => {
    if (used < 0) return;
    edges.add(vertexNumbers[ends[2 * edge]], -1);
    edges.add(vertexNumbers[ends[2 * edge + 1]], 1);
    edgeNumbers[edge] = edges.endColumn();
  });
  const rows = chains.indices.map((edge) => edgeNumbers[edge]);
  const faces = new SparseMatrix(edges.columns, chains.starts, rows, chains.values);
  return { points: Float64Array.from(kept), boundaries: [edges.build(), faces] };
}

/** Joins two edges of closed chains wherever they alone meet, in a straight line. */
export function straightened({ points, ends: given, chains }: Wireframe, tolerance: number): Wireframe {
  const ends = given.slice();
  const used = new Uint8Array(ends.length / 2);
  for (const edge of chains.indices) used[edge] = 1;
  const degrees = new Int32Array(points.length / 3);
  // Of each vertex, two places in `ends` that hold it.
  const places = new Int32Array(2 * degrees.length);
  for (let at = 0; at < ends.length; at++) {
    if (used[at >> 1]) places[2 * ends[at] + (degrees[ends[at]]++ & 1)] = at;
  }
  for (let vertex = 0; vertex < degrees.length; vertex++) {
    if (degrees[vertex] !== 2) continue;
    const [kept, dropped] = [places[2 * vertex], places[2 * vertex + 1]];
    const beyond = ends[dropped ^ 1];
    const place = placeAlong(points, ends[kept ^ 1], beyond, vertex, tolerance);
    if (!(place > 0 && place < 1)) continue;
    ends[kept] = beyond;
    used[dropped >> 1] = 0;
    places[2 * beyond + (places[2 * beyond] === (dropped ^ 1) ? 0 : 1)] = kept;
  }
  const joined = new MatrixBuilder(chains.rows);
  for (let chain = 0; chain < chains.columns; chain++) {
    for (let at = chains.starts[chain]; at < chains.starts[chain + 1]; at++) {
      if (used[chains.indices[at]]) joined.add(chains.indices[at], chains.values[at]);
    }
    joined.endColumn();
  }
  return { points, ends, chains: joined.build() };
}

/**
 * The boundaries of some cells, from what lies on the two sides of each facet: a cell, or -1 for none.
 * A facet counts 1 for the cell on its `plus` side, and -1 for the other.
 */
export function boundariesFromSides(
  plus: ArrayLike<number>,
  minus: ArrayLike<number>,
  cells: number,
): SparseMatrix {
  const sides = new MatrixBuilder(cells);
  for (let facet = 0; facet < plus.length; facet++) {
    if (plus[facet] >= 0) sides.add(plus[facet], 1);
    if (minus[facet] >= 0) sides.add(minus[facet], -1);
    sides.endColumn();
  }
  return sides.build().transposed();
}
