import { Cloud } from "../cloud/cloud.ts";
import { isSequence, type Sequence, type Value } from "../fl/value.ts";
import { ConvexComplex } from "../geometry/convex/convex-complex.ts";
import { Hpc } from "../geometry/hpc/hpc.ts";

type Point = readonly number[];

function isPoint(value: Value): value is Point {
  return isSequence(value) && (value.length === 2 || value.length === 3) && value.every(Number.isFinite);
}

const dots = new WeakMap<Sequence, Hpc>();

function dotsAt(points: readonly Point[]): Hpc {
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
    if (value.every(isPoint)) shapes.push(dotsAt(value));
    else for (const item of value) if (typeof item === "object") found.add(item);
  }
  return { shapes, clouds };
}

/** Every node's value is glanced at, so only so many items of a sequence are seen, and so many values in all. */
const GLANCE = { items: 32, values: 200 };

/** What a glance finds to draw in a value: nothing, shapes alone, or something else too. */
export function glanceAt(whole: Value): "shapes" | "other" | undefined {
  if (whole instanceof Hpc) return "shapes";
  if (
    isSequence(whole) &&
    whole.length > 0 &&
    whole.slice(0, GLANCE.items).every((item) => item instanceof Hpc)
  )
    return "shapes";
  const waiting: Value[] = [whole];
  for (let seen = 0; seen < GLANCE.values && waiting.length > 0; seen++) {
    const value = waiting.pop()!;
    if (value instanceof Hpc || value instanceof Cloud || (value !== whole && isPoint(value))) return "other";
    if (isSequence(value)) waiting.push(...value.slice(0, GLANCE.items).reverse());
  }
  return undefined;
}
