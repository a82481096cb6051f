import { type Affine, mapPoints } from "../maths/affine.ts";
import { boxOfPoints, concatenate } from "../maths/points.ts";
import type { Hpc } from "./hpc.ts";
import { ascend } from "./walk.ts";

/** A bounding ball of a shape, not the smallest, and one vertex of that shape. Both are in the shape's own space. */
export interface BoundingBall {
  readonly centre: Float64Array;
  readonly radius: number;
  readonly vertex: Float64Array;
}

const cache = new WeakMap<Hpc, BoundingBall>();

/**
 * The shape must not be empty. It takes one step for each distinct part, however often and in whatever orientation
 * that is placed.
 */
export function boundingBall(shape: Hpc): BoundingBall {
  return ascend<BoundingBall>(
    shape,
    (node, parts) => {
      if (!cache.has(node)) cache.set(node, ballOf(node, parts));
      return cache.get(node)!;
    },
    (node) => (cache.has(node) ? [] : node.parts),
  );
}

function ballOf({ form, rn }: Hpc, parts: readonly BoundingBall[]): BoundingBall {
  if (form.kind === "leaf") {
    const { points } = form.complex;
    return { ...enclosingBall(points, rn, () => 0), vertex: points.slice(0, rn) };
  }
  if (form.kind === "placed") {
    const [{ centre, radius, vertex }] = parts;
    const place = (point: Float64Array): Float64Array => mapPoints(form.map, point, point.length);
    return { centre: place(centre), radius: radius * normBound(form.map, rn), vertex: place(vertex) };
  }
  const padded = (point: Float64Array): Float64Array =>
    new Float64Array(rn).map((_, axis) => point[axis] ?? 0);
  const centres = concatenate(parts.map(({ centre }) => padded(centre)));
  return { ...enclosingBall(centres, rn, (at) => parts[at].radius), vertex: padded(parts[0].vertex) };
}

function enclosingBall(
  centres: Float64Array,
  rn: number,
  radiusOf: (at: number) => number,
): Omit<BoundingBall, "vertex"> {
  const { min, max } = boxOfPoints(centres, rn);
  const centre = Float64Array.from(min, (low, axis) => (low + max[axis]) / 2);
  let radius = 0;
  for (let at = 0; at * rn < centres.length; at++) {
    let square = 0;
    for (let axis = 0; axis < rn; axis++) square += (centres[at * rn + axis] - centre[axis]) ** 2;
    radius = Math.max(radius, Math.sqrt(square) + radiusOf(at));
  }
  return { centre, radius };
}

/** An upper bound on the operator norm: Gershgorin's bound on the Gram matrix, which is exact for a similarity. */
function normBound({ n, linear }: Affine, rn: number): number {
  let most = n < rn ? 1 : 0;
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let j = 0; j < n; j++) {
      let inner = 0;
      for (let row = 0; row < n; row++) inner += linear[row * n + i] * linear[row * n + j];
      sum += Math.abs(inner);
    }
    most = Math.max(most, sum);
  }
  return Math.sqrt(most);
}
