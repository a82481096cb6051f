import { checkLimit } from "../../fl/limits.ts";
import { multiplyMatrices } from "../lar/algebra.ts";
import { MatrixBuilder, SparseMatrix } from "../lar/sparse.ts";
import { weld } from "../weld.ts";
import { BoxTree } from "./box-tree.ts";
import { Probe } from "./probe.ts";

/** Edges between points of three coordinates, and closed or open paths along them. */
export interface Wireframe {
  readonly points: Float64Array;
  /** The start and the end of each edge. */
  readonly ends: Int32Array;
  /** A row for each edge, and a column for each path: how often it runs that way, less the other way. */
  readonly chains: SparseMatrix;
}

/** Numbers pairs of vertices as they come. An edge runs from its lower vertex to its higher. */
class EdgeTable {
  readonly ends: number[] = [];
  /** The first edge in each bucket of a hash table, and the next in the same bucket. */
  private readonly heads: Int32Array;
  private readonly next: number[] = [];

  constructor(expected: number) {
    this.heads = new Int32Array(2 ** Math.ceil(Math.log2(expected + 2))).fill(-1);
  }

  /** Adds the step from one vertex to another to the open column of a matrix. */
  step(from: number, to: number, path: MatrixBuilder): void {
    if (from === to) return;
    const { ends, heads, next } = this;
    const low = Math.min(from, to);
    const high = Math.max(from, to);
    const bucket = (Math.imul(low, 0x9e3779b1) + high) & (heads.length - 1);
    let edge = heads[bucket];
    while (edge >= 0 && (ends[2 * edge] !== low || ends[2 * edge + 1] !== high)) edge = next[edge];
    if (edge < 0) {
      edge = next.push(heads[bucket]) - 1;
      heads[bucket] = edge;
      ends.push(low, high);
      path.rows = next.length;
    }
    path.add(edge, from < to ? 1 : -1);
  }
}

/**
 * Makes near points one, and splits each edge at the points near it. Whatever that does to the geometry,
 * a closed path stays closed, and paths that ran along each other now share their edges.
 */
export function conform(wireframe: Wireframe, tolerance: number): Wireframe {
  return splitAtPoints(welded(wireframe, tolerance), tolerance);
}

/** Only the edges that some chain runs along. The edges between the cells of one solid cancel, and go. */
export function outlines(wireframe: Wireframe, tolerance: number): Wireframe {
  const { points, ends, chains } = welded(wireframe, tolerance);
  const kept = new Int32Array(new Set(chains.indices)).sort();
  const numbers = new Int32Array(chains.rows);
  kept.forEach((edge, number) => (numbers[edge] = number));
  const rows = chains.indices.map((edge) => numbers[edge]);
  return {
    points,
    ends: new Int32Array(2 * kept.length).map((_, at) => ends[2 * kept[at >> 1] + (at & 1)]),
    chains: new SparseMatrix(kept.length, chains.starts, rows, chains.values),
  };
}

function welded({ points, ends, chains }: Wireframe, tolerance: number): Wireframe {
  const numbers = weld(points, 3, tolerance);
  const kept = new Float64Array(points.length);
  let count = 0;
  for (let vertex = 0; vertex < numbers.length; vertex++) {
    if (numbers[vertex] !== vertex) numbers[vertex] = numbers[numbers[vertex]];
    else {
      for (let axis = 0; axis < 3; axis++) kept[3 * count + axis] = points[3 * vertex + axis];
      numbers[vertex] = count++;
    }
  }
  const table = new EdgeTable(ends.length / 2);
  const images = new MatrixBuilder(0);
  for (let at = 0; at < ends.length; at += 2) {
    table.step(numbers[ends[at]], numbers[ends[at + 1]], images);
    images.endColumn();
  }
  return {
    points: kept.slice(0, 3 * count),
    ends: Int32Array.from(table.ends),
    chains: multiplyMatrices(images.build(), chains),
  };
}

/** Gives the same wireframe back if no point is near an edge. */
function splitAtPoints(wireframe: Wireframe, tolerance: number): Wireframe {
  const { points, ends, chains } = wireframe;
  const boxes = new Float64Array(2 * points.length);
  for (let at = 0; at < points.length; at++)
    boxes[2 * at - (at % 3)] = boxes[2 * at - (at % 3) + 3] = points[at];
  const tree = new BoxTree(boxes);
  const probe = new Probe();
  const segment = new Float64Array(6);
  const places = new Float64Array(points.length / 3);
  const table = new EdgeTable(ends.length);
  const images = new MatrixBuilder(0);
  for (let at = 0; at < ends.length; at += 2) {
    let from = ends[at];
    const to = ends[at + 1];
    const stops: number[] = [];
    for (const vertex of tree.search(
      probe.aroundSegment(segmentInto(segment, points, from, to), tolerance),
    )) {
      if (vertex === from || vertex === to) continue;
      places[vertex] = placeAlong(points, from, to, vertex, tolerance);
      if (places[vertex] > 0 && places[vertex] < 1) stops.push(vertex);
    }
    if (stops.length > 1) stops.sort((a, b) => places[a] - places[b] || a - b);
    for (const stop of stops) {
      table.step(from, stop, images);
      from = stop;
    }
    table.step(from, to, images);
    images.endColumn();
    checkLimit("cells", images.rows);
  }
  if (images.nonzeros === images.columns) return wireframe;
  return { points, ends: Int32Array.from(table.ends), chains: multiplyMatrices(images.build(), chains) };
}

export function segmentInto(segment: Float64Array, points: Float64Array, a: number, b: number): Float64Array {
  for (let axis = 0; axis < 3; axis++) {
    segment[axis] = points[3 * a + axis];
    segment[axis + 3] = points[3 * b + axis];
  }
  return segment;
}

/**
 * Where a vertex is along a line, from 0 at `a` to 1 at `b`; -1 if it is not within `tolerance` of
 * that line.
 */
export function placeAlong(
  points: Float64Array,
  a: number,
  b: number,
  vertex: number,
  tolerance: number,
): number {
  const ux = points[3 * b] - points[3 * a];
  const uy = points[3 * b + 1] - points[3 * a + 1];
  const uz = points[3 * b + 2] - points[3 * a + 2];
  const x = points[3 * vertex] - points[3 * a];
  const y = points[3 * vertex + 1] - points[3 * a + 1];
  const z = points[3 * vertex + 2] - points[3 * a + 2];
  const t = (x * ux + y * uy + z * uz) / (ux * ux + uy * uy + uz * uz);
  return (x - t * ux) ** 2 + (y - t * uy) ** 2 + (z - t * uz) ** 2 <= tolerance * tolerance ? t : -1;
}
