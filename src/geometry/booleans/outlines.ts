// The edges between the cells of one solid cancel, so a Boolean in the plane can drop them first.
import { EdgeTable } from "../spatial/edge-table.ts";
import { pseudoAngle } from "../arrangements/planar-faces.ts";
import { type LeafEdges, leafEdges } from "../arrangements/segments.ts";
import { snapWireframe, type Wireframe } from "../arrangements/wireframe.ts";
import type { Complex } from "../convex/complex.ts";
import { SparseMatrix } from "../maths/sparse-matrix.ts";

/** The edges around a leaf, each running with the leaf on its left. */
export function boundaryEdges(complex: Complex): LeafEdges {
  const all = complex.dim === 2 ? leafEdges(complex) : { points: [], ends: [], weights: [] };
  const table = new EdgeTable(all.weights.length);
  const sums = new Float64Array(all.weights.length);
  for (let edge = 0; edge < sums.length; edge++) {
    const side = table.side(all.ends[2 * edge], all.ends[2 * edge + 1]);
    sums[side >> 1] += side & 1 ? -all.weights[edge] : all.weights[edge];
  }
  const ends: number[] = [];
  const weights: number[] = [];
  for (let edge = 0; edge < table.count; edge++) {
    if (sums[edge] === 0) continue;
    const side = 2 * edge + (sums[edge] > 0 ? 0 : 1);
    ends.push(table.ends[side], table.ends[side ^ 1]);
    weights.push(Math.abs(sums[edge]));
  }
  const loop = weights.every((weight) => weight === 1) ? convexLoop(all.points, ends) : undefined;
  const kept = loop ?? ends;
  const numbers = new Int32Array(all.points.length / 2);
  const points: number[] = [];
  const numbered = kept.map((vertex) => {
    numbers[vertex] ||= points.push(all.points[2 * vertex], all.points[2 * vertex + 1]) / 2;
    return numbers[vertex] - 1;
  });
  return {
    points: Float64Array.from(points),
    rn: 2,
    ends: numbered,
    weights,
    isConvex: loop !== undefined,
  };
}

/** The same ends with the edges in order, if they run once around a convex polygon. */
function convexLoop(points: ArrayLike<number>, ends: readonly number[]): number[] | undefined {
  const next = new Int32Array(points.length / 2);
  for (let at = 0; at < ends.length; at += 2) next[ends[at]] = ends[at + 1];
  const loop: number[] = [];
  let turningNumber = 0;
  for (let a = ends[0]; loop.length < ends.length; a = next[a]) {
    const [b, c] = [next[a], next[next[a]]];
    const [ux, uy] = [points[2 * b] - points[2 * a], points[2 * b + 1] - points[2 * a + 1]];
    const [vx, vy] = [points[2 * c] - points[2 * b], points[2 * c + 1] - points[2 * b + 1]];
    if (!(ux * vy > uy * vx || (ux * vy === uy * vx && ux * vx + uy * vy > 0))) return undefined;
    if (pseudoAngle(vx, vy) < pseudoAngle(ux, uy)) turningNumber++;
    loop.push(a, b);
    if ((b === ends[0]) !== (loop.length === ends.length)) return undefined;
  }
  return turningNumber === 1 ? loop : undefined;
}

/** Snaps the edges, and keeps only those that have not cancelled in every chain. */
export function withoutInteriorEdges(wireframe: Wireframe, tolerance: number): Wireframe {
  const { points, ends, chains } = snapWireframe(wireframe, tolerance);
  const numbers = new Int32Array(chains.rows);
  for (let at = 0; at < chains.nonzeros; at++) numbers[chains.indices[at]] = 1;
  let count = 0;
  for (let edge = 0; edge < numbers.length; edge++) {
    if (numbers[edge] === 0) continue;
    ends[2 * count] = ends[2 * edge];
    ends[2 * count + 1] = ends[2 * edge + 1];
    numbers[edge] = count++;
  }
  const rows = chains.indices.map((edge) => numbers[edge]);
  return {
    points,
    ends: ends.subarray(0, 2 * count),
    chains: new SparseMatrix(count, chains.starts, rows, chains.values),
  };
}
