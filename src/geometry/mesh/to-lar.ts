import { PlasmError } from "../../fl/error.ts";
import { Lar } from "../lar/lar.ts";
import { faceTriangles } from "../lar/triangulate.ts";
import { MatrixBuilder } from "../maths/sparse-matrix.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { grouped } from "../maths/typed-arrays.ts";
import { UnionFind } from "../maths/union-find.ts";
import type { Adjacency } from "./adjacency.ts";
import { addAreaVector, distanceBetween, keepUsed, type Mesh, nextSide, triangleOf } from "./mesh.ts";
import { type Cells, isTrueEdge, labels } from "./cells.ts";

/** 1 for each plane with a triangle that is turned over, or thinner than the tolerance. Its outline may cross itself, so its triangles stay apart. */
function foldedFaces({ points, triangles, faceOf, planes }: Mesh): Uint8Array {
  const least = toleranceFor(points, 3);
  const folded = new Uint8Array(planes.length / 4);
  const normal = new Float64Array(3);
  for (let at = 0; at < triangles.length; at += 3) {
    const n = 4 * faceOf[at / 3];
    normal[0] = normal[1] = normal[2] = 0;
    addAreaVector(normal, 0, points, triangles[at], triangles[at + 1], triangles[at + 2]);
    let reach = 0;
    for (let k = 0; k < 2; k++)
      reach = Math.max(reach, distanceBetween(points, triangles[at + k], triangles[at + 2]));
    const area = normal[0] * planes[n] + normal[1] * planes[n + 1] + normal[2] * planes[n + 2];
    if (!(area > least * reach)) folded[n / 4] = 1;
  }
  return folded;
}

/** The chain complex: a connected flat region of the boundary is one face. */
export function larOfMesh(mesh: Mesh, adjacency: Adjacency, cells: Cells): Lar {
  const folded = foldedFaces(mesh);
  const { lar, planeOf } = chainsOf(mesh, adjacency, cells, folded);
  if (!folded.includes(1)) return lar;
  // Where there are details as small as the tolerance, an outline can also touch itself from outside.
  const tangled = planeOf.filter((_, face) => !isSimple(lar, face));
  for (const plane of tangled) folded[plane] = 1;
  return tangled.length === 0 ? lar : chainsOf(mesh, adjacency, cells, folded).lar;
}

function isSimple(lar: Lar, face: number): boolean {
  try {
    return faceTriangles(lar, face).length > 0;
  } catch (error) {
    if (error instanceof PlasmError) return false;
    throw error;
  }
}

/** With each face of the Lar, the mesh's number for its plane. */
function chainsOf(
  mesh: Mesh,
  { edges, along, ring, firsts }: Adjacency,
  cells: Cells,
  folded: Uint8Array,
): { lar: Lar; planeOf: Int32Array } {
  const regions = new UnionFind(mesh.faceOf.length);
  for (const side of firsts) {
    if (!isTrueEdge(mesh.faceOf, ring, side) && !folded[mesh.faceOf[triangleOf(side)]])
      regions.join(triangleOf(side), triangleOf(ring[side]));
  }
  const faceOf = labels(regions, mesh.faceOf.length);
  const members = grouped(faceOf, regions.count);
  const numbers = new Int32Array(edges.count).fill(-1);
  const ends = new Int32Array(2 * edges.count);
  let edgeCount = 0;
  for (let edge = 0; edge < edges.count; edge++) {
    if (!isTrueEdge(faceOf, ring, firsts[edge])) continue;
    ends[2 * edgeCount] = edges.ends[2 * edge];
    ends[2 * edgeCount + 1] = edges.ends[2 * edge + 1];
    numbers[edge] = edgeCount++;
  }
  const points = keepUsed(mesh.points, 3, ends.subarray(0, 2 * edgeCount));
  const edgeMatrix = new MatrixBuilder(points.length / 3, 2 * edgeCount, edgeCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    edgeMatrix.add(ends[2 * edge], -1);
    edgeMatrix.add(ends[2 * edge + 1], 1);
    edgeMatrix.endColumn();
  }
  const faceMatrix = new MatrixBuilder(edgeCount, 2 * edgeCount, regions.count);
  const cellOfFace = new Int32Array(regions.count);
  const planeOf = new Int32Array(regions.count);
  for (let face = 0; face < regions.count; face++) {
    for (let at = members.starts[face]; at < members.starts[face + 1]; at++) {
      const first = 3 * members.places[at];
      for (let side = first, left = 3; left > 0; side = nextSide(side), left--)
        if (numbers[along[side] >> 1] >= 0)
          faceMatrix.add(numbers[along[side] >> 1], 1 - 2 * (along[side] & 1));
    }
    faceMatrix.endColumn();
    planeOf[face] = mesh.faceOf[members.places[members.starts[face]]];
    cellOfFace[face] = cells.cellOf[members.places[members.starts[face]]];
  }
  const { starts, places } = grouped(cellOfFace, cells.count);
  const cellMatrix = new MatrixBuilder(regions.count, regions.count, cells.count);
  for (let cell = 0; cell < cells.count; cell++) {
    for (let at = starts[cell]; at < starts[cell + 1]; at++) cellMatrix.add(places[at], 1);
    cellMatrix.endColumn();
  }
  return { lar: new Lar(3, points, [edgeMatrix.build(), faceMatrix.build(), cellMatrix.build()]), planeOf };
}
