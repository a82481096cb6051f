// Snapping of a graph of edges: weld close vertices, then split each edge at the vertices within the tolerance of it.
// Invariant: a closed chain stays closed, and chains that ran along each other share their edges afterwards.
// Cost: about O(n log n), by a k-d tree.
import { checkLimit, LIMITS } from "../../fl/limits.ts";
import { estimatedSum } from "../maths/cost-estimate.ts";
import { MatrixBuilder, type SparseMatrix } from "../maths/sparse-matrix.ts";
import { grown, sortRange, trimmed } from "../maths/typed-arrays.ts";
import { KdTree } from "../spatial/kd-tree.ts";
import { parameterOnLine } from "../spatial/segment-query.ts";
import { weld } from "../spatial/weld.ts";
import { EdgeTable } from "../spatial/edge-table.ts";

/**
 * Edges between points of three coordinates, and closed or open chains of them.
 * Edge e has two half-edges, or sides: 2e runs from its start to its end, and 2e + 1 runs back. Side s starts at
 * `ends[s]`.
 */
export interface Wireframe {
  readonly points: Float64Array;
  /** The start and the end of each edge. */
  readonly ends: Int32Array;
  /** A row for each edge and a column for each chain, with the signed multiplicity of the edge in the chain. */
  readonly chains: SparseMatrix;
}

/** The path that replaces each edge: edge e becomes the sides from `starts[e]` up to `starts[e + 1]`. */
export interface Routes {
  readonly starts: Int32Array;
  readonly sides: Int32Array;
}

/**
 * Chains with each edge replaced by its route. `via`, if given, first maps each edge to a side, or to -1 if it has
 * collapsed.
 */
export function rerouted(chains: SparseMatrix, rows: number, routes: Routes, via?: Int32Array): SparseMatrix {
  const { starts, indices, values, columns } = chains;
  const added = routes.starts[routes.starts.length - 1] - (routes.starts.length - 1);
  const result = new MatrixBuilder(rows, indices.length + 2 * added, columns);
  for (let chain = 0; chain < columns; chain++) {
    for (let at = starts[chain]; at < starts[chain + 1]; at++) {
      const side = via ? via[indices[at]] : 2 * indices[at];
      if (side < 0) continue;
      for (let step = routes.starts[side >> 1]; step < routes.starts[(side >> 1) + 1]; step++) {
        const next = routes.sides[step];
        result.add(next >> 1, (1 - 2 * ((side ^ next) & 1)) * values[at]);
      }
    }
    result.endColumn();
  }
  return result.build();
}

export interface SnappedWireframe extends Wireframe {
  /** What each of the given points became. */
  readonly vertexOf: Int32Array;
}

export function snapWireframe(
  { points: given, ends, chains }: Wireframe,
  tolerance: number,
): SnappedWireframe {
  const { points, vertexOf } = welded(given, tolerance);
  const table = new EdgeTable(Math.min(ends.length >> 1, points.length));
  const via = new Int32Array(ends.length >> 1);
  for (let edge = 0; edge < via.length; edge++) {
    const from = vertexOf[ends[2 * edge]];
    const to = vertexOf[ends[2 * edge + 1]];
    via[edge] = from === to ? -1 : table.side(from, to);
  }
  const routes = routesThrough(points, table, tolerance);
  const kept = compacted(table, routes.sides);
  return { points, vertexOf, ends: kept, chains: rerouted(chains, kept.length >> 1, routes, via) };
}

function welded(given: Float64Array, tolerance: number): Pick<SnappedWireframe, "points" | "vertexOf"> {
  const vertexOf = weld(given, 3, tolerance);
  let count = 0;
  for (let point = 0; point < vertexOf.length; point++) if (vertexOf[point] === point) count++;
  const points = new Float64Array(3 * count);
  for (let point = 0, next = 0; point < vertexOf.length; point++) {
    if (vertexOf[point] !== point) vertexOf[point] = vertexOf[vertexOf[point]];
    else {
      for (let axis = 0; axis < 3; axis++) points[3 * next + axis] = given[3 * point + axis];
      vertexOf[point] = next++;
    }
  }
  return { points, vertexOf };
}

/** Routes each edge of a table through the vertices near it. The pieces are added to the table. */
function routesThrough(points: Float64Array, table: EdgeTable, tolerance: number): Routes {
  const { count } = table;
  const bvh = new KdTree(points.slice());
  const starts = new Int32Array(count + 1);
  let sides = new Int32Array(count + (count >> 1));
  const parameters = new Float64Array(points.length / 3);
  const found = new Int32Array(parameters.length);

  /** Puts the vertices that lie on an edge in `found`, and returns how many there are. */
  function findVerticesOn(edge: number): number {
    const from = table.ends[2 * edge];
    const to = table.ends[2 * edge + 1];
    let onEdge = 0;
    for (let k = 0, near = bvh.nearSegment(points, from, to, tolerance, found); k < near; k++) {
      const vertex = found[k];
      const parameter = parameterOnLine(points, from, to, vertex, tolerance);
      if (!(parameter > 0 && parameter < 1)) continue;
      parameters[vertex] = parameter;
      found[onEdge++] = vertex;
    }
    return onEdge;
  }

  if (count * found.length > LIMITS.nonzeros.value)
    checkLimit("nonzeros", estimatedSum(count, findVerticesOn));
  for (let edge = 0, at = 0; edge < count; edge++) {
    let from = table.ends[2 * edge];
    const to = table.ends[2 * edge + 1];
    const onEdge = findVerticesOn(edge);
    if (at + onEdge >= sides.length) {
      checkLimit("nonzeros", at + onEdge);
      sides = grown(sides, at + onEdge + 1);
    }
    sortRange(found, 0, onEdge, parameters);
    for (let k = 0; k < onEdge; from = found[k++]) sides[at++] = table.side(from, found[k]);
    sides[at++] = onEdge === 0 ? 2 * edge : table.side(from, to);
    starts[edge + 1] = at;
  }
  return { starts, sides: sides.subarray(0, starts[count]) };
}

/** The ends of only those edges that some sides use. The sides are renumbered in place. */
function compacted({ ends, count }: EdgeTable, sides: Int32Array): Int32Array {
  const numbers = new Int32Array(count);
  const kept = new Int32Array(2 * count);
  let next = 0;
  for (let at = 0; at < sides.length; at++) {
    const edge = sides[at] >> 1;
    if (numbers[edge] === 0) {
      kept[2 * next] = ends[2 * edge];
      kept[2 * next + 1] = ends[2 * edge + 1];
      numbers[edge] = ++next;
    }
    sides[at] = 2 * (numbers[edge] - 1) + (sides[at] & 1);
  }
  return trimmed(kept, 2 * next);
}
