// Ray picking: finds the part of a shape under the pointer. It tests every triangle once, which for the single ray
// of a click is cheaper than building a BVH.
import type { Triple } from "../cloud/bounds.ts";
import type { Hpc } from "../geometry/hpc/hpc.ts";
import { cross, dot, minus } from "../geometry/maths/vector.ts";
import { project } from "./model-matrix.ts";
import { type Occurrence, type PlacedLeaf, placedLeaves } from "./placed-leaves.ts";
import { BUDGET } from "./draw-list.ts";
import { leafMeshOf } from "./leaf-mesh.ts";

/** A picking ray, in world coordinates. */
export interface Ray {
  readonly origin: Triple;
  /** Of length 1. */
  readonly direction: Triple;
  /** The stretch of it that no section cuts away. */
  readonly span: readonly [near: number, far: number];
  /** How near it must pass to a line or a point. */
  readonly slack: number;
  /** The id of the cloud with a point at the far end of the span. Only the page knows which points are drawn. */
  readonly cloud?: string;
}

// These two take points relative to the ray's origin, and give the distance along it, or Infinity for a miss.
function toTriangle({ direction }: Ray, a: Triple, b: Triple, c: Triple): number {
  const sides = [dot(direction, cross(a, b)), dot(direction, cross(b, c)), dot(direction, cross(c, a))];
  if (Math.min(...sides) < 0 && Math.max(...sides) > 0) return Infinity;
  const normal = cross(minus(b, a), minus(c, a));
  return dot(normal, a) / dot(normal, direction);
}

function toSegment({ direction, slack }: Ray, a: Triple, b: Triple): number {
  const [start, along] = [cross(direction, a), cross(direction, minus(b, a))];
  const share = Math.min(1, Math.max(0, -dot(start, along) / dot(along, along) || 0));
  const miss = Math.hypot(...start.map((each, axis) => each + share * along[axis]));
  return miss <= slack ? dot(direction, a) + share * dot(direction, minus(b, a)) : Infinity;
}

function toLeaf(ray: Ray, { complex, matrix, n }: PlacedLeaf): number {
  const { triangles, edges } = complex.rn <= 3 ? leafMeshOf(complex) : complex.outline();
  const points = project(matrix, n, complex.points, complex.rn);
  const at = (index: number): Triple =>
    minus([points[3 * index], points[3 * index + 1], points[3 * index + 2]], ray.origin);
  let nearest = Infinity;
  const consider = (distance: number): void => {
    if (distance >= ray.span[0] && distance <= ray.span[1] && distance < nearest) nearest = distance;
  };
  for (let k = 0; k < triangles.length; k += 3)
    consider(toTriangle(ray, at(triangles[k]), at(triangles[k + 1]), at(triangles[k + 2])));
  if (complex.dim === 1)
    for (let k = 0; k < edges.length; k += 2) consider(toSegment(ray, at(edges[k]), at(edges[k + 1])));
  if (complex.dim === 0) for (let k = 0; k < points.length / 3; k++) consider(toSegment(ray, at(k), at(k)));
  return nearest;
}

/** The leaf that a ray hits first, and then each part that contains it, out to one of `shapes`. */
export function partsAlong(shapes: readonly Hpc[], ray: Ray): Hpc[] {
  let [hit, nearest]: [Occurrence | undefined, number] = [undefined, Infinity];
  for (const leaf of placedLeaves(shapes, BUDGET.placements)) {
    const distance = toLeaf(ray, leaf);
    if (distance < nearest) [hit, nearest] = [leaf.occurrence, distance];
  }
  const path: Hpc[] = [];
  for (; hit; hit = hit.parent) path.push(hit.part);
  return path;
}
