// The natural cells of a mesh. Triangles that bound the same wedge of solid at an edge belong to one shell; a shell that
// holds a volume is a cell, and any other is a cavity in the smallest cell around it.
// Invariant: every triangle is in exactly one cell, so the cells have the mesh's volume. Cost: O(n), and a ray a cavity.
import { isNegligibleVolume } from "../maths/tolerance.ts";
import { grouped } from "../maths/typed-arrays.ts";
import { UnionFind } from "../maths/union-find.ts";
import { cross, dot, minus, unit, type Vector } from "../maths/vector.ts";
import type { Adjacency } from "./adjacency.ts";
import { ownPoints } from "./loops.ts";
import { joinedTriangles, measureGroups, type Mesh, triangleOf, type Triangles } from "./mesh.ts";
import { indexOf } from "./mesh-index.ts";
import { segmentThrough } from "./predicates.ts";

export interface Cells {
  /** The cell that each triangle bounds. */
  readonly cellOf: Int32Array;
  readonly count: number;
}

/** The number of each member's set, in the order of their first members. */
export function labels(sets: UnionFind, size: number): Int32Array {
  const labelOf = new Int32Array(size);
  for (let member = 0, count = 0; member < size; member++) {
    const first = sets.find(member);
    labelOf[member] = first === member ? count++ : labelOf[first];
  }
  return labelOf;
}

export function cellsOf(mesh: Mesh, adjacency: Adjacency, tolerance: number): Cells {
  const { ring, firsts } = adjacency;
  const shells = new UnionFind(mesh.faceOf.length);
  for (let edge = 0; edge < firsts.length; edge++) {
    const side = firsts[edge];
    if (ring[ring[side]] === side) shells.join(triangleOf(side), triangleOf(ring[side]));
    else joinWedges(mesh, adjacency, edge, shells);
  }
  if (shells.count <= 1) return { cellOf: new Int32Array(mesh.faceOf.length), count: shells.count };

  const shellOf = labels(shells, mesh.faceOf.length);
  const { volumes, areas } = measureGroups(mesh, shells.count, shellOf);
  const largest = volumes.reduce((best, volume, shell) => (volume > volumes[best] ? shell : best), 0);
  let count = 0;
  const cells = Int32Array.from(volumes, (volume, shell) =>
    shell === largest || (volume > 0 && !isNegligibleVolume(volume, areas[shell], tolerance)) ? count++ : -1,
  );
  const owners = cells.slice();
  let probe: Float64Array | undefined;
  for (let triangle = 0; triangle < shellOf.length; triangle++) {
    const shell = shellOf[triangle];
    if (owners[shell] >= 0) continue;
    let owner = largest;
    if (count > 1) {
      if (!probe) (probe = new Float64Array(mesh.points.length + 6)).set(mesh.points);
      for (const around of shellsAround(mesh, shellOf, triangle, probe, tolerance))
        if (cells[around] >= 0 && volumes[around] < volumes[owner]) owner = around;
    }
    owners[shell] = cells[owner];
  }
  return { cellOf: shellOf.map((shell) => owners[shell]), count };
}

/** Sorts the triangles around an edge, and pairs each that has solid after it with the next that has solid before it. */
function joinWedges(
  mesh: Mesh,
  { edges, along, ring, firsts }: Adjacency,
  edge: number,
  shells: UnionFind,
): void {
  const { points, planes, faceOf } = mesh;
  const vectorAt = (list: Float64Array, at: number): Vector => [list[at], list[at + 1], list[at + 2]];
  const axis = unit(
    minus(vectorAt(points, 3 * edges.ends[2 * edge + 1]), vectorAt(points, 3 * edges.ends[2 * edge])),
  );
  const u = vectorAt(planes, 4 * faceOf[triangleOf(firsts[edge])]);
  const v = cross(axis, u);
  const fan: { side: number; angle: number }[] = [];
  for (let side = firsts[edge]; fan.length === 0 || side !== firsts[edge]; side = ring[side]) {
    const normal = vectorAt(planes, 4 * faceOf[triangleOf(side)]);
    const sign = along[side] & 1 ? -1 : 1;
    fan.push({ side, angle: Math.atan2(sign * dot(normal, v), sign * dot(normal, u)) || 0 });
  }
  fan.sort((a, b) => a.angle - b.angle);
  const opened: number[] = [];
  const early: number[] = [];
  for (const { side } of fan) {
    if (along[side] & 1) opened.push(side);
    else if (opened.length > 0) shells.join(triangleOf(opened.pop()!), triangleOf(side));
    else early.push(side);
  }
  for (const side of early) shells.join(triangleOf(opened.pop() ?? side), triangleOf(side));
}

/** The shells that a ray crosses an odd number of times, from inside a triangle. `probe` is the points and two spare ones. */
function shellsAround(
  mesh: Mesh,
  shellOf: Int32Array,
  triangle: number,
  probe: Float64Array,
  margin: number,
): Set<number> {
  const { points, triangles } = mesh;
  const start = points.length / 3;
  const [a, b, c] = triangles.subarray(3 * triangle, 3 * triangle + 3);
  // Uneven weights keep the ray off the edges of a regular model.
  for (let k = 0; k < 3; k++)
    probe[3 * start + k] =
      0.31831 * points[3 * a + k] + 0.27183 * points[3 * b + k] + 0.40986 * points[3 * c + k];
  const around = new Set<number>();
  for (const other of indexOf(mesh).alongRay(probe, start, start + 1, margin)) {
    const at = 3 * other;
    const passage = segmentThrough(
      probe,
      start,
      start + 1,
      triangles[at],
      triangles[at + 1],
      triangles[at + 2],
    );
    if (Math.abs(passage) === 1 && !around.delete(shellOf[other])) around.add(shellOf[other]);
  }
  return around;
}

/** The triangles cell by cell. Cells that touch along an edge get vertices of their own, so that each is a manifold. */
export function separateCells(mesh: Triangles, { cellOf, count }: Cells): Triangles {
  if (count === 1) return mesh;
  const { starts, places } = grouped(cellOf, count);
  const numbers = new Int32Array(mesh.points.length / 3).fill(-1);
  const cells = Array.from({ length: count }, (_, cell): Triangles => {
    const triangles = new Int32Array(3 * (starts[cell + 1] - starts[cell]));
    for (let side = 0; side < triangles.length; side++)
      triangles[side] = mesh.triangles[3 * places[starts[cell] + triangleOf(side)] + (side % 3)];
    return { points: ownPoints(mesh.points, triangles, numbers), triangles };
  });
  return joinedTriangles(cells);
}

/** Whether an edge, given by one of its sides, is more than a diagonal of a face. */
export function isTrueEdge(faceOf: Int32Array, ring: Int32Array, side: number): boolean {
  return ring[ring[side]] !== side || faceOf[triangleOf(side)] !== faceOf[triangleOf(ring[side])];
}

/** The two ends of each edge between faces. */
export function trueEdges({ faceOf }: Mesh, { edges, ring, firsts }: Adjacency): Uint32Array {
  const ends = new Uint32Array(2 * edges.count);
  let count = 0;
  for (let edge = 0; edge < edges.count; edge++) {
    if (!isTrueEdge(faceOf, ring, firsts[edge])) continue;
    ends[count++] = edges.ends[2 * edge];
    ends[count++] = edges.ends[2 * edge + 1];
  }
  return ends.slice(0, count);
}
