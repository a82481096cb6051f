// Faces that lie in one plane, by region growing from the largest. Invariant: every vertex of a face is within the
// tolerance of the plane of the seed that it joins, so that no chain of neighbours can creep around a curve. Cost: O(n).
import { grouped } from "../maths/typed-arrays.ts";
import type { EdgeTable } from "../spatial/edge-table.ts";
import {
  addAreaVector,
  distanceBetween,
  finishPlane,
  heightAbove,
  type Mesh,
  measureGroups,
  nextSide,
  triangleOf,
  type Triangles,
  withPlanes,
} from "./mesh.ts";

/** The cosine above which two neighbours are worth testing for one plane. */
export const PARALLEL = 1 - 1e-8;

export function cosine(planes: Float64Array, a: number, b: number): number {
  return (
    planes[4 * a] * planes[4 * b] +
    planes[4 * a + 1] * planes[4 * b + 1] +
    planes[4 * a + 2] * planes[4 * b + 2]
  );
}

/** The places of some areas, the larger first, to within a factor of two. */
function largestFirst(areas: Float64Array): Int32Array {
  let largest = Number.MIN_VALUE;
  for (let at = 0; at < areas.length; at++) largest = Math.max(largest, areas[at]);
  const ranks = new Int32Array(areas.length);
  for (let at = 0; at < areas.length; at++) {
    const share = (areas[at] / largest) * 2 ** 31;
    ranks[at] = share >= 1 ? Math.clz32(share) : 32 + Math.clz32(share * 2 ** 32);
  }
  return grouped(ranks, 65).places;
}

/** For each face, the one whose plane it takes, facing either way. Only the given pairs are tried. */
export function coplanarLeaders(mesh: Mesh, pairs: EdgeTable, tolerance: number): Int32Array {
  const { points, triangles, faceOf, planes } = mesh;
  const faces = planes.length / 4;
  const leaders = new Int32Array(faces).fill(-1);
  const neighbours = grouped(pairs.ends.subarray(0, 2 * pairs.count), faces);
  const members = grouped(faceOf, faces);
  const triedBy = new Int32Array(faces).fill(-1);

  function fits(face: number, leader: number): boolean {
    for (let at = members.starts[face]; at < members.starts[face + 1]; at++) {
      for (let side = 3 * members.places[at], last = side + 2; side <= last; side++)
        if (Math.abs(heightAbove(planes, leader, points, triangles[side])) > tolerance) return false;
    }
    return true;
  }

  const reached: number[] = [];
  for (const leader of largestFirst(measureGroups(mesh, faces, faceOf).areas)) {
    if (leaders[leader] >= 0) continue;
    leaders[leader] = leader;
    if (cosine(planes, leader, leader) === 0) continue;
    for (let face: number | undefined = leader; face !== undefined; face = reached.pop()) {
      for (let at = neighbours.starts[face]; at < neighbours.starts[face + 1]; at++) {
        const other = pairs.ends[neighbours.places[at] ^ 1];
        if (leaders[other] >= 0 || triedBy[other] === leader) continue;
        triedBy[other] = leader;
        if (!fits(other, leader)) continue;
        leaders[other] = leader;
        reached.push(other);
      }
    }
  }
  return leaders;
}

/** Triangles with their flat faces found. `twins` has the side across each, or -1. */
export function withFlatFaces(shape: Triangles, twins: Int32Array, tolerance: number): Mesh {
  const { points, triangles } = shape;
  const count = triangles.length / 3;
  const planes = new Float64Array(4 * count);
  const areas = new Float64Array(count);
  for (let triangle = 0, at = 0; triangle < count; triangle++, at += 3) {
    const n = 4 * triangle;
    addAreaVector(planes, n, points, triangles[at], triangles[at + 1], triangles[at + 2]);
    areas[triangle] = Math.sqrt(planes[n] ** 2 + planes[n + 1] ** 2 + planes[n + 2] ** 2);
  }
  const faceOf = new Int32Array(count).fill(-1);
  const queue = new Int32Array(count);
  const order = largestFirst(areas);
  let faces = 0;
  for (let rank = 0; rank < count; rank++) {
    const seed = order[rank];
    if (faceOf[seed] >= 0) continue;
    finishPlane(planes, seed, points, triangles[3 * seed]);
    faceOf[(queue[0] = seed)] = faces;
    for (let head = 0, tail = areas[seed] > 0 ? 1 : 0; head < tail; head++) {
      for (let side = 3 * queue[head], last = side + 2; side <= last; side++) {
        const twin = twins[side];
        if (twin < 0 || faceOf[triangleOf(twin)] >= 0) continue;
        const apex = triangles[nextSide(nextSide(twin))];
        if (Math.abs(heightAbove(planes, seed, points, apex)) > tolerance) continue;
        // One that is folded back is another face, unless it is too thin to face either way.
        const isFolded =
          cosine(planes, seed, triangleOf(twin)) <
          -tolerance * distanceBetween(points, triangles[side], triangles[twin]);
        if (!isFolded) faceOf[(queue[tail++] = triangleOf(twin))] = faces;
      }
    }
    faces++;
  }
  return withPlanes(shape, faceOf, faces);
}
