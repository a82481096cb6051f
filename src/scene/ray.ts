// Finds the part of a shape that is under the pointer.
import type { Triple } from "../cloud/bounds.ts";
import type { Complex } from "../geometry/convex/complex.ts";
import type { Hpc } from "../geometry/hpc/hpc.ts";
import { cross, dot, minus } from "../geometry/maths/vector.ts";
import { composeInto, type Frame, project, projection, SPACE_ROWS } from "./frame.ts";
import { BUDGET } from "./gathering.ts";
import { pieceOf } from "./piece.ts";

/** A line of sight, in the coordinates of the picture. */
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

interface Step {
  readonly part: Hpc;
  readonly frame: Frame;
  readonly holder?: Step;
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

function toLeaf(ray: Ray, complex: Complex, frame: Frame, n: number): number {
  const { triangles, edges } = complex.rn <= 3 ? pieceOf(complex) : complex.outline();
  const points = project(frame, n, complex.points, complex.rn);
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

/** The leaf that a ray meets first, and then each part that holds it, out to one of `shapes`. */
export function partsAlong(shapes: readonly Hpc[], ray: Ray): Hpc[] {
  const n = shapes.reduce((most, { rn }) => Math.max(most, rn), 3);
  const steps = shapes.map((part): Step => ({ part, frame: projection(n) }));
  let [met, nearest, leaves]: [Step | undefined, number, number] = [undefined, Infinity, 0];
  for (let step = steps.pop(); step && leaves < BUDGET.placements; step = steps.pop()) {
    const { form, parts } = step.part;
    let { frame } = step;
    if (form.kind === "placed") composeInto((frame = frame.slice()), step.frame, form.map, n, SPACE_ROWS);
    for (const part of parts.toReversed()) steps.push({ part, frame, holder: step });
    if (form.kind !== "leaf") continue;
    leaves++;
    const distance = toLeaf(ray, form.complex, frame, n);
    if (distance < nearest) [met, nearest] = [step, distance];
  }
  const path: Hpc[] = [];
  for (; met; met = met.holder) path.push(met.part);
  return path;
}
