// Merges adjacent coplanar polygons of a partition of space into the faces of its chain complex, by union-find.
// Invariant: two polygons merge only across an edge that no third face uses, so each face has the same two cells
// throughout.
// Cost: nearly linear in the edges.
import { PlasmError } from "../../fl/error.ts";
import { Lar } from "../lar/lar.ts";
import { faceTriangles } from "../lar/triangulate.ts";
import { MatrixBuilder } from "../maths/sparse-matrix.ts";
import { grouped } from "../maths/typed-arrays.ts";
import { UnionFind } from "../maths/union-find.ts";
import { PlaneSplitter } from "../polygons/plane-splitter.ts";
import { boundariesFromSides, facesOfChains } from "./chain-matrices.ts";
import type { Shells } from "./shells.ts";
import type { NearDegeneracies, StitchedMesh } from "./stitch.ts";

/** Space cut into cells by polygons that meet edge to edge. */
export interface SpacePartition {
  readonly mesh: StitchedMesh;
  readonly shells: Shells;
  /** The bounded cell at each side of each polygon, or -1. */
  readonly cellOf: Int32Array;
  readonly count: number;
  readonly tolerance: number;
}

/** Maximal sets of adjacent coplanar polygons. */
interface Patches {
  /** The face of each polygon, or -1 if it has the same cell on both sides. */
  readonly faceOf: Int32Array;
  readonly count: number;
  /** 1 for each edge across which two polygons were joined. */
  readonly seams: Uint8Array;
}

export interface MergedFaces {
  /** The bounded cells and their faces. */
  readonly lar: Lar;
  readonly faceOf: Int32Array;
}

function patchesOf({ mesh: { soup, chains, uses }, cellOf, tolerance }: SpacePartition): Patches {
  const { planeOf } = soup;
  const { starts, indices, values, columns } = uses;
  const splitter = new PlaneSplitter(soup, tolerance);
  const faceOf = new Int32Array(soup.count);
  for (let polygon = 0; polygon < soup.count; polygon++) {
    if (
      cellOf[2 * polygon] === cellOf[2 * polygon + 1] ||
      chains.starts[polygon] === chains.starts[polygon + 1]
    )
      faceOf[polygon] = -1;
  }
  const sets = new UnionFind(soup.count);
  const seams = new Uint8Array(columns);
  for (let edge = 0; edge < columns; edge++) {
    let along = 0;
    let a = 0;
    let b = 0;
    for (let at = starts[edge]; at < starts[edge + 1]; at++) {
      if (faceOf[indices[at]] < 0) continue;
      along++;
      a = b;
      b = at;
    }
    if (along !== 2 || splitter.setPlane(planeOf[indices[a]], planeOf[indices[b]]) !== -values[a] * values[b])
      continue;
    sets.join(indices[a], indices[b]);
    seams[edge] = 1;
  }
  let count = 0;
  for (let polygon = 0; polygon < soup.count; polygon++) {
    if (faceOf[polygon] < 0) continue;
    const first = sets.find(polygon);
    faceOf[polygon] = first === polygon ? count++ : faceOf[first];
  }
  return { faceOf, count, seams };
}

/** Each face is oriented as the first of its polygons. */
export function mergeCoplanar(partition: SpacePartition): MergedFaces {
  const { mesh, cellOf } = partition;
  const { soup, points, ends, chains } = mesh;
  const { faceOf, count, seams } = patchesOf(partition);
  const { starts, places } = grouped(faceOf, count);
  const loops = new MatrixBuilder(chains.rows, chains.nonzeros, count);
  const cellsAt = new Int32Array(2 * count);
  for (let face = 0; face < count; face++) {
    const first = places[starts[face]];
    cellsAt[2 * face] = cellOf[2 * first + 1];
    cellsAt[2 * face + 1] = cellOf[2 * first];
    for (let member = starts[face]; member < starts[face + 1]; member++) {
      const polygon = places[member];
      const sign = polygon === first || soup.cosine(soup.planeOf[first], soup.planeOf[polygon]) > 0 ? 1 : -1;
      for (let at = chains.starts[polygon]; at < chains.starts[polygon + 1]; at++) {
        if (!seams[chains.indices[at]]) loops.add(chains.indices[at], sign * chains.values[at]);
      }
    }
    loops.endColumn();
  }
  const faces = facesOfChains({ points, ends, chains: loops.build() }, 3, mesh.tolerance);
  const cells = boundariesFromSides(cellsAt, partition.count);
  return { lar: new Lar(3, faces.points, [...faces.boundaries, cells]), faceOf };
}

/** Whether welding has left the boundary of every face simple. Only the faces at near-degenerate vertices are tested. */
export function isTriangulable(
  { lar, faceOf }: MergedFaces,
  { ends, uses }: StitchedMesh,
  { vertices }: NearDegeneracies,
): boolean {
  const doubtful = new Set<number>();
  for (let side = 0; side < ends.length; side++) {
    if (vertices[ends[side]]) for (const polygon of uses.rowsOf(side >> 1)) doubtful.add(faceOf[polygon]);
  }
  try {
    for (const face of doubtful) if (face >= 0) faceTriangles(lar, face);
    return true;
  } catch (error) {
    if (error instanceof PlasmError) return false;
    throw error;
  }
}
