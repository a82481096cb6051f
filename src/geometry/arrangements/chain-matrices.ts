// Turns chains of wireframe edges into the boundary matrices of a Lar.
import { SparseMatrix } from "../maths/sparse-matrix.ts";
import { trimmed } from "../maths/typed-arrays.ts";
import { parameterOnLine } from "../spatial/segment-query.ts";
import { type Wireframe } from "./wireframe.ts";

/** What a Lar needs of its vertices, edges and faces. */
export interface Faces {
  readonly points: Float64Array;
  readonly boundaries: readonly [SparseMatrix, SparseMatrix];
}

/**
 * Each closed chain as a face, with only the edges and vertices that it uses, in the first `rn` coordinates. With a
 * tolerance, collinear edges are merged at each vertex of degree 2.
 */
export function facesOfChains(wireframe: Wireframe, rn: number, tolerance?: number): Faces {
  const { points, chains } = wireframe;
  const used = new Int32Array(wireframe.ends.length >> 1);
  for (let at = 0; at < chains.indices.length; at++) used[chains.indices[at]] = 1;
  const ends = tolerance === undefined ? wireframe.ends : withCollinearMerged(wireframe, used, tolerance);

  // From here on, `used` and `vertexOf` hold one more than the new number, or 0.
  const vertexOf = new Int32Array(points.length / 3);
  let edgeCount = 0;
  for (let edge = 0; edge < used.length; edge++) {
    if (used[edge] === 0) continue;
    used[edge] = ++edgeCount;
    vertexOf[ends[2 * edge]] = vertexOf[ends[2 * edge + 1]] = 1;
  }
  let vertexCount = 0;
  for (let vertex = 0; vertex < vertexOf.length; vertex++)
    if (vertexOf[vertex]) vertexOf[vertex] = ++vertexCount;
  const kept = new Float64Array(rn * vertexCount);
  for (let vertex = 0, at = 0; vertex < vertexOf.length; vertex++) {
    if (vertexOf[vertex]) for (let axis = 0; axis < rn; axis++) kept[at++] = points[3 * vertex + axis];
  }
  const edges = edgeMatrix(ends, used, edgeCount, vertexOf, vertexCount);
  return { points: kept, boundaries: [edges, faceMatrix(chains, used, edgeCount)] };
}

function edgeMatrix(
  ends: Int32Array,
  edgeOf: Int32Array,
  edgeCount: number,
  vertexOf: Int32Array,
  vertexCount: number,
): SparseMatrix {
  const starts = new Int32Array(edgeCount + 1);
  const indices = new Int32Array(2 * edgeCount);
  const values = new Float64Array(2 * edgeCount);
  for (let edge = 0, at = 0; edge < edgeOf.length; edge++) {
    if (edgeOf[edge] === 0) continue;
    const from = vertexOf[ends[2 * edge]] - 1;
    const to = vertexOf[ends[2 * edge + 1]] - 1;
    indices[at] = Math.min(from, to);
    values[at++] = from < to ? -1 : 1;
    indices[at] = Math.max(from, to);
    values[at++] = from < to ? 1 : -1;
    starts[edgeOf[edge]] = at;
  }
  return new SparseMatrix(vertexCount, starts, indices, values);
}

function faceMatrix(chains: SparseMatrix, edgeOf: Int32Array, edgeCount: number): SparseMatrix {
  const starts = new Int32Array(chains.starts.length);
  const indices = new Int32Array(chains.nonzeros);
  const values = new Float64Array(chains.nonzeros);
  let to = 0;
  for (let chain = 1, at = 0; chain < starts.length; chain++) {
    for (; at < chains.starts[chain]; at++) {
      if (edgeOf[chains.indices[at]] === 0) continue;
      indices[to] = edgeOf[chains.indices[at]] - 1;
      values[to++] = chains.values[at];
    }
    starts[chain] = to;
  }
  return new SparseMatrix(edgeCount, starts, trimmed(indices, to), trimmed(values, to));
}

/** The ends of the edges after collinear ones are merged. Those merged away are cleared in `used`. */
function withCollinearMerged(
  { points, ends: given }: Wireframe,
  used: Int32Array,
  tolerance: number,
): Int32Array {
  const ends = given.slice();
  const degrees = new Int32Array(points.length / 3);
  // For each vertex, two indices in `ends` that hold it.
  const places = new Int32Array(2 * degrees.length);
  for (let at = 0; at < ends.length; at++) {
    if (used[at >> 1]) places[2 * ends[at] + (degrees[ends[at]]++ & 1)] = at;
  }
  for (let vertex = 0; vertex < degrees.length; vertex++) {
    if (degrees[vertex] !== 2) continue;
    const kept = places[2 * vertex];
    const dropped = places[2 * vertex + 1];
    const beyond = ends[dropped ^ 1];
    const place = parameterOnLine(points, ends[kept ^ 1], beyond, vertex, tolerance);
    if (!(place > 0 && place < 1)) continue;
    ends[kept] = beyond;
    used[dropped >> 1] = 0;
    places[2 * beyond + (places[2 * beyond] === (dropped ^ 1) ? 0 : 1)] = kept;
  }
  return ends;
}

/**
 * The boundaries of some cells, from the cell on each side of each facet, or -1 for none.
 * Facet f counts 1 for the cell at 2f, and -1 for that at 2f + 1.
 */
export function boundariesFromSides(cellOf: Int32Array, cells: number): SparseMatrix {
  const starts = new Int32Array(cells + 1);
  for (let side = 0; side < cellOf.length; side++) {
    if (cellOf[side] >= 0 && cellOf[side] !== cellOf[side ^ 1]) starts[cellOf[side]]++;
  }
  for (let cell = 0; cell < cells; cell++) starts[cell + 1] += starts[cell];
  const indices = new Int32Array(starts[cells]);
  const values = new Float64Array(starts[cells]);
  for (let side = cellOf.length - 1; side >= 0; side--) {
    if (cellOf[side] < 0 || cellOf[side] === cellOf[side ^ 1]) continue;
    const at = --starts[cellOf[side]];
    indices[at] = side >> 1;
    values[at] = 1 - 2 * (side & 1);
  }
  return new SparseMatrix(cellOf.length >> 1, starts, indices, values);
}
