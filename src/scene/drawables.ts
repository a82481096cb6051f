import { Cloud } from "../cloud/cloud.ts";
import { isSequence, type Sequence, type Value } from "../fl/value.ts";
import { ConvexComplex } from "../geometry/convex/convex-complex.ts";
import { Hpc } from "../geometry/hpc/hpc.ts";

type Point = readonly number[];

function isPoint(value: Value): value is Point {
  return isSequence(value) && (value.length === 2 || value.length === 3) && value.every(Number.isFinite);
}

const dots = new WeakMap<Sequence, Hpc>();

function pointShapeOf(points: readonly Point[]): Hpc {
  let shape = dots.get(points);
  if (shape) return shape;
  const coordinates = new Float64Array(points.length * 3);
  for (const [index, point] of points.entries()) coordinates.set(point, index * 3);
  const cells = points.map((_, index) => [index]);
  shape = Hpc.leaf(ConvexComplex.from({ dim: 0, rn: 3, points: coordinates, cells }));
  dots.set(points, shape);
  return shape;
}

/** What there is to draw in some values, at any depth: shapes, clouds and sequences of points. Each is found once. */
export function drawablesIn(values: Sequence): { shapes: Hpc[]; clouds: Cloud[] } {
  const shapes: Hpc[] = [];
  const clouds: Cloud[] = [];
  // A set visits what is added during the visit, so it serves as the queue.
  const found = new Set<Value>(values);
  for (const value of found) {
    if (value instanceof Hpc && !value.isEmpty) shapes.push(value);
    if (value instanceof Cloud) clouds.push(value);
    if (!isSequence(value) || value.length === 0) continue;
    if (value.every(isPoint)) shapes.push(pointShapeOf(value));
    else for (const item of value) if (typeof item === "object") found.add(item);
  }
  return { shapes, clouds };
}

/** Every node's value is classified, so only so many items of a sequence are examined, and so many values in all. */
const SCAN_LIMIT = { items: 32, values: 200 };

/** A shape or a flat sequence of shapes; bare points; or anything else that holds a shape or a cloud. */
export type DrawnAs = "shapes" | "points" | "other";

/** What there is to draw in a value, judged from its first items. */
export function drawnAs(whole: Value): DrawnAs | undefined {
  const head = isSequence(whole) ? whole.slice(0, SCAN_LIMIT.items) : [whole];
  if (head.length > 0 && head.every((item) => item instanceof Hpc)) return "shapes";
  const stack: Value[] = [whole];
  let found: DrawnAs | undefined;
  for (let seen = 0; seen < SCAN_LIMIT.values && stack.length > 0; seen++) {
    const value = stack.pop()!;
    if (value instanceof Hpc || value instanceof Cloud) return "other";
    if (value !== whole && isPoint(value)) found = "points";
    else if (isSequence(value)) stack.push(...value.slice(0, SCAN_LIMIT.items).reverse());
  }
  return found;
}
