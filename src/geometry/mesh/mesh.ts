import { type Affine, isIdentity } from "../maths/affine.ts";
import { determinant } from "../maths/determinant.ts";
import { concatenate } from "../maths/points.ts";

/** Triangles in space. Side `3t + k` of triangle `t` runs from its corner `k` to the next. */
export interface Triangles {
  readonly points: Float64Array;
  /** Three vertex numbers each, counter-clockwise as seen from outside. */
  readonly triangles: Int32Array;
}

/**
 * The boundary of a solid. It is closed: each edge is passed as often one way as the other, though more than
 * two triangles may share it. Triangles with the same face number lie in one plane.
 */
export interface Mesh extends Triangles {
  readonly faceOf: Int32Array;
  /** For each face, its outward unit normal and its offset: normal·x + offset is the height above it. */
  readonly planes: Float64Array;
}

export const EMPTY_MESH: Mesh = {
  points: new Float64Array(0),
  triangles: new Int32Array(0),
  faceOf: new Int32Array(0),
  planes: new Float64Array(0),
};

export const nextSide = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);

export const triangleOf = (side: number): number => (side / 3) | 0;

export function heightAbove(
  planes: Float64Array,
  face: number,
  points: Float64Array,
  vertex: number,
): number {
  const n = 4 * face;
  const p = 3 * vertex;
  return (
    planes[n] * points[p] + planes[n + 1] * points[p + 1] + planes[n + 2] * points[p + 2] + planes[n + 3]
  );
}

export function distanceBetween(points: Float64Array, a: number, b: number): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) sum += (points[3 * a + axis] - points[3 * b + axis]) ** 2;
  return Math.sqrt(sum);
}

/** The axis along which a vector, which starts at a place in a list, is longest. */
export function dominantAxis(vectors: Float64Array, at: number): number {
  const x = Math.abs(vectors[at]);
  const y = Math.abs(vectors[at + 1]);
  const z = Math.abs(vectors[at + 2]);
  return z >= x && z >= y ? 2 : x >= y ? 0 : 1;
}

/** Adds twice the area vector of the triangle with corners a, b and c to the three numbers from `at`. */
export function addAreaVector(
  sums: Float64Array,
  at: number,
  points: Float64Array,
  a: number,
  b: number,
  c: number,
): void {
  const ux = points[3 * b] - points[3 * a];
  const uy = points[3 * b + 1] - points[3 * a + 1];
  const uz = points[3 * b + 2] - points[3 * a + 2];
  const vx = points[3 * c] - points[3 * a];
  const vy = points[3 * c + 1] - points[3 * a + 1];
  const vz = points[3 * c + 2] - points[3 * a + 2];
  sums[at] += uy * vz - uz * vy;
  sums[at + 1] += uz * vx - ux * vz;
  sums[at + 2] += ux * vy - uy * vx;
}

/** Turns the normal that a face holds into its plane through a vertex. A face with no area keeps zeros. */
export function finishPlane(planes: Float64Array, face: number, points: Float64Array, vertex: number): void {
  const n = 4 * face;
  const length = Math.sqrt(planes[n] ** 2 + planes[n + 1] ** 2 + planes[n + 2] ** 2) || 1;
  for (let axis = 0; axis < 3; axis++) planes[n + axis] /= length;
  planes[n + 3] = 0;
  planes[n + 3] = -heightAbove(planes, face, points, vertex);
}

/** Triangles with the given faces, each in the plane that its triangles give together. */
export function withPlanes({ points, triangles }: Triangles, faceOf: Int32Array, faces: number): Mesh {
  const planes = new Float64Array(4 * faces);
  for (let at = 0, triangle = 0; at < triangles.length; at += 3, triangle++) {
    const n = 4 * faceOf[triangle];
    addAreaVector(planes, n, points, triangles[at], triangles[at + 1], triangles[at + 2]);
    planes[n + 3] = triangles[at];
  }
  for (let face = 0; face < faces; face++) finishPlane(planes, face, points, planes[4 * face + 3] | 0);
  return { points, triangles, faceOf, planes };
}

/** The volume behind, and the area of, each group of triangles. A group's volume has meaning if it is closed. */
export function measureGroups(
  { points, triangles }: Triangles,
  count = 1,
  groupOf?: Int32Array,
): { volumes: Float64Array; areas: Float64Array } {
  const volumes = new Float64Array(count);
  const areas = new Float64Array(count);
  const apexes = new Int32Array(count).fill(-1);
  const normal = new Float64Array(3);
  for (let at = 0, triangle = 0; at < triangles.length; at += 3, triangle++) {
    const group = groupOf ? groupOf[triangle] : 0;
    const a = 3 * triangles[at];
    if (apexes[group] < 0) apexes[group] = a;
    const apex = apexes[group];
    normal[0] = normal[1] = normal[2] = 0;
    addAreaVector(normal, 0, points, triangles[at], triangles[at + 1], triangles[at + 2]);
    volumes[group] +=
      normal[0] * (points[a] - points[apex]) +
      normal[1] * (points[a + 1] - points[apex + 1]) +
      normal[2] * (points[a + 2] - points[apex + 2]);
    areas[group] += Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2) / 2;
  }
  for (let group = 0; group < count; group++) volumes[group] /= 6;
  return { volumes, areas };
}

/** The box around some points: three least coordinates, then three greatest. */
export function boundsOf(points: Float64Array): Float64Array {
  const box = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
  for (let at = 0; at < points.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      if (points[at + axis] < box[axis]) box[axis] = points[at + axis];
      if (points[at + axis] > box[axis + 3]) box[axis + 3] = points[at + axis];
    }
  }
  return box;
}

/** The same triangles, facing the other way. */
export function reversed(triangles: Int32Array): Int32Array {
  const turned = triangles.slice();
  for (let at = 0; at < turned.length; at += 3) {
    turned[at + 1] = triangles[at + 2];
    turned[at + 2] = triangles[at + 1];
  }
  return turned;
}

/** The image under an invertible map of 3-space. What faced out still does. */
export function transformedMesh(mesh: Mesh, map: Affine): Mesh {
  if (isIdentity(map)) return mesh;
  const { linear: m, shift } = map;
  const { faceOf } = mesh;
  const points = new Float64Array(mesh.points.length);
  for (let at = 0; at < points.length; at += 3) {
    const x = mesh.points[at];
    const y = mesh.points[at + 1];
    const z = mesh.points[at + 2];
    points[at] = m[0] * x + m[1] * y + m[2] * z + shift[0];
    points[at + 1] = m[3] * x + m[4] * y + m[5] * z + shift[1];
    points[at + 2] = m[6] * x + m[7] * y + m[8] * z + shift[2];
  }
  const sign = determinant(m.slice(), 3) < 0 ? -1 : 1;
  // Normals go by the cofactors, which keeps the plane of a sliver as exact as it was.
  const cofactors = m.map((_, at) => {
    const [i, j] = [3 * ((triangleOf(at) + 1) % 3), 3 * ((triangleOf(at) + 2) % 3)];
    const [k, l] = [(at + 1) % 3, (at + 2) % 3];
    return sign * (m[i + k] * m[j + l] - m[i + l] * m[j + k]);
  });
  const planes = new Float64Array(mesh.planes.length);
  for (let triangle = 0; triangle < faceOf.length; triangle++) {
    if (triangle > 0 && faceOf[triangle] === faceOf[triangle - 1]) continue;
    const n = 4 * faceOf[triangle];
    for (let row = 0; row < 3; row++) {
      planes[n + row] =
        cofactors[3 * row] * mesh.planes[n] +
        cofactors[3 * row + 1] * mesh.planes[n + 1] +
        cofactors[3 * row + 2] * mesh.planes[n + 2];
    }
    finishPlane(planes, faceOf[triangle], points, mesh.triangles[3 * triangle]);
  }
  return { points, triangles: sign < 0 ? reversed(mesh.triangles) : mesh.triangles, faceOf, planes };
}

/** Several surfaces as one, in order. They share no vertex. */
export function joinedTriangles(surfaces: readonly Triangles[]): Triangles {
  if (surfaces.length === 1) return surfaces[0];
  const triangles = new Int32Array(surfaces.reduce((sum, each) => sum + each.triangles.length, 0));
  let [first, vertices] = [0, 0];
  for (const each of surfaces) {
    copyShifted(each.triangles, triangles, first, vertices);
    first += each.triangles.length;
    vertices += each.points.length / 3;
  }
  return { points: concatenate(surfaces.map(({ points }) => points)), triangles };
}

/** Several meshes as one, in order. They share no vertex and no face. */
export function joinedMeshes(meshes: readonly Mesh[]): Mesh {
  if (meshes.length === 1) return meshes[0];
  const { points, triangles } = joinedTriangles(meshes);
  const faceOf = new Int32Array(triangles.length / 3);
  let [first, faces] = [0, 0];
  for (const mesh of meshes) {
    copyShifted(mesh.faceOf, faceOf, first, faces);
    first += mesh.faceOf.length;
    faces += mesh.planes.length / 4;
  }
  return { points, triangles, faceOf, planes: concatenate(meshes.map((mesh) => mesh.planes)) };
}

function copyShifted(from: Int32Array, to: Int32Array, start: number, shift: number): void {
  if (shift === 0) to.set(from, start);
  else for (let at = 0; at < from.length; at++) to[start + at] = from[at] + shift;
}

/** The records, of `size` numbers each, that a list refers to. They keep their order, and the list is renumbered. */
export function keepUsed(records: Float64Array, size: number, list: Int32Array): Float64Array {
  const numbers = new Int32Array(records.length / size);
  let count = 0;
  for (let at = 0; at < list.length; at++) numbers[list[at]] = 1;
  for (let record = 0; record < numbers.length; record++) numbers[record] = numbers[record] ? count++ : -1;
  if (count === numbers.length) return records;
  const kept = new Float64Array(size * count);
  for (let record = 0, to = 0; record < numbers.length; record++) {
    if (numbers[record] >= 0) for (let k = 0; k < size; k++) kept[to++] = records[size * record + k];
  }
  for (let at = 0; at < list.length; at++) list[at] = numbers[list[at]];
  return kept;
}

/** Without the vertices and faces that no triangle uses. It takes over `triangles` and `faceOf`. */
export function compacted({ points, triangles, faceOf, planes }: Mesh): Mesh {
  return { points: keepUsed(points, 3, triangles), triangles, faceOf, planes: keepUsed(planes, 4, faceOf) };
}
