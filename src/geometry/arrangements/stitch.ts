// Stitches a polygon soup into a mesh with adjacency, by welding vertices and splitting edges at T-junctions.
// Invariant: the boundary of each polygon stays a closed chain, and polygons that ran along each other share their
// edges.
// Cost: about O(n log n).
import { SparseMatrix } from "../maths/sparse-matrix.ts";
import type { PolygonSoup } from "../polygons/polygon-soup.ts";
import { weld } from "../spatial/weld.ts";
import { type SnappedWireframe, snapWireframe, type Wireframe } from "./wireframe.ts";

/** Polygons that meet edge to edge. Each chain is the boundary of one polygon; that of a collapsed sliver is empty. */
export interface StitchedMesh extends SnappedWireframe {
  readonly soup: PolygonSoup;
  readonly tolerance: number;
  /** The transpose of `chains`: for each edge, the polygons along it. */
  readonly uses: SparseMatrix;
}

/** Each polygon's own vertices and edges, with its boundary as a chain. */
function boundaryLoops(soup: PolygonSoup): Wireframe {
  const corners = soup.starts[soup.count] / 3;
  const starts = new Int32Array(soup.count + 1);
  const ends = new Int32Array(2 * corners);
  const sides = new Int32Array(corners);
  for (let polygon = 0, corner = 0; polygon < soup.count; polygon++) {
    const end = (starts[polygon + 1] = (soup.starts[polygon + 1] / 3) | 0);
    for (; corner < end; corner++) {
      sides[corner] = ends[2 * corner] = corner;
      ends[2 * corner + 1] = corner + 1 < end ? corner + 1 : starts[polygon];
    }
  }
  const chains = new SparseMatrix(corners, starts, sides, new Float64Array(corners).fill(1));
  return { points: soup.xyz.subarray(0, 3 * corners), ends, chains };
}

export function stitch(soup: PolygonSoup, tolerance: number): StitchedMesh {
  const { points, vertexOf, ends, chains } = snapWireframe(boundaryLoops(soup), tolerance);
  return { points, vertexOf, ends, chains, soup, tolerance, uses: chains.transposed() };
}

/** Features as small as the noise of rounded coordinates. A result that has any gets further checks. */
export interface NearDegeneracies {
  /** 1 for each vertex of a sliver, and each with another very near. */
  readonly vertices: Uint8Array;
  /** Whether two vertices were only just too far apart to be welded. The direction of so short an edge is unreliable. */
  readonly hasNearMiss: boolean;
}

export function nearDegeneracies({
  points,
  vertexOf,
  soup,
  tolerance,
}: StitchedMesh): NearDegeneracies | undefined {
  const small = Math.max(1e-6 * soup.extent(), 16 * tolerance);
  const vertices = new Uint8Array(points.length / 3);
  const leaders = weld(points, 3, small);
  for (let vertex = 0; vertex < leaders.length; vertex++) {
    if (leaders[vertex] !== vertex) vertices[vertex] = vertices[leaders[vertex]] = 1;
  }
  const hasNearMiss =
    vertices.includes(1) && weld(points, 3, 16 * tolerance).some((leader, vertex) => leader !== vertex);
  for (let polygon = 0; polygon < soup.count; polygon++) {
    if (soup.width(polygon) >= small) continue;
    for (let k = soup.starts[polygon]; k < soup.starts[polygon + 1]; k += 3) vertices[vertexOf[k / 3]] = 1;
  }
  return vertices.includes(1) ? { vertices, hasNearMiss } : undefined;
}
