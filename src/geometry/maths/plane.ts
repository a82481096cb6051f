// The one plane convention: n·x + d = 0, with a unit normal n, so that n·x + d is the signed distance and is positive
// in front. `Plane` holds it for 3-space, `Hyperplane` for any dimension, and `PlaneTable` in a typed array.
import { dot, minus, type Vector } from "./vector.ts";

/** The points x with normal·x + offset = 0. */
export interface Plane {
  readonly normal: Vector;
  readonly offset: number;
}

/** `[d, n₁, n₂, …]`: the offset comes first, as in PLaSM's lists of facets. */
export type Hyperplane = readonly number[];

export function planeAt(point: Vector, normal: Vector): Plane {
  return { normal, offset: -dot(normal, point) };
}

export function signedDistance({ normal, offset }: Plane, point: Vector): number {
  return dot(normal, point) + offset;
}

/** The same plane, facing the other way. */
export function flipped({ normal, offset }: Plane): Plane {
  return { normal: minus([0, 0, 0], normal), offset: -offset };
}

export function distanceToHyperplane(plane: Hyperplane, point: ArrayLike<number>): number {
  let distance = plane[0];
  for (let axis = 0; axis < point.length; axis++) distance += plane[axis + 1] * point[axis];
  return distance;
}
