import { Cloud } from "../cloud/cloud.ts";
import { isSequence, Opaque, type Sequence, type Value } from "../fl/value.ts";
import { ConvexComplex } from "../geometry/convex/convex-complex.ts";
import { Hpc } from "../geometry/hpc/hpc.ts";
import { valueTypeOf } from "../program/value-types/table.ts";

type Point = readonly number[];

function isPoint(value: Value): value is Point {
  return isSequence(value) && (value.length === 2 || value.length === 3) && value.every(Number.isFinite);
}

/** The same value gives the same marker, by which its mesh is reused and a click finds its node. */
const markers = new WeakMap<Sequence | Opaque, Hpc | Cloud>();

export function pointShapeOf(points: readonly Point[]): Hpc {
  const coordinates = new Float64Array(points.length * 3);
  for (const [index, point] of points.entries()) coordinates.set(point, index * 3);
  const cells = points.map((_, index) => [index]);
  return Hpc.leaf(ConvexComplex.from({ dim: 0, rn: 3, points: coordinates, cells }));
}

/** What is drawn for a value as a whole; undefined for a sequence whose items are drawn one by one. */
function drawingOf(value: Value): Hpc | Cloud | undefined {
  if (typeof value !== "object") return undefined;
  let drawing = markers.get(value);
  if (drawing) return drawing;
  if (value instanceof Opaque) drawing = valueTypeOf(value).draw?.(value);
  else if (value.length > 0 && value.every(isPoint)) drawing = pointShapeOf(value);
  else if (value.length > 1 && value[0] instanceof Opaque) {
    const { kind } = value[0];
    const isAlike = (item: Value): item is Opaque => item instanceof Opaque && item.kind === kind;
    const valueType = valueTypeOf(value[0]);
    if (valueType.drawAll && value.every(isAlike)) drawing = valueType.drawAll(value);
  }
  if (drawing && drawing !== value) markers.set(value, drawing);
  return drawing;
}

/** What there is to draw in some values, at any depth. Each is found once. */
export function drawablesIn(values: Sequence): { shapes: Hpc[]; clouds: Cloud[] } {
  const shapes: Hpc[] = [];
  const clouds: Cloud[] = [];
  // A set visits what is added during the visit, so it serves as the queue.
  const found = new Set<Value>(values);
  for (const value of found) {
    const drawing = drawingOf(value);
    if (drawing instanceof Cloud) clouds.push(drawing);
    else if (drawing && !drawing.isEmpty) shapes.push(drawing);
    else if (isSequence(value)) for (const item of value) if (typeof item === "object") found.add(item);
  }
  return { shapes, clouds };
}

/** Every node's value is classified, so only so many items of a sequence are examined, and so many values in all. */
const SCAN_LIMIT = { items: 32, values: 200 };

/** A shape or a flat sequence of shapes; markers alone, such as points or frames; or anything else that holds a shape or a cloud. */
export type DrawnAs = "shapes" | "markers" | "other";

/** What there is to draw in a value, judged from its first items. */
export function drawnAs(whole: Value): DrawnAs | undefined {
  if (typeof whole !== "object") return undefined;
  const head = isSequence(whole) ? whole.slice(0, SCAN_LIMIT.items) : [whole];
  if (head.length > 0 && head.every((item) => item instanceof Hpc)) return "shapes";
  const stack: Value[] = [whole];
  let found: DrawnAs | undefined;
  for (let seen = 0; seen < SCAN_LIMIT.values && stack.length > 0; seen++) {
    const value = stack.pop()!;
    const drawing = value instanceof Opaque ? drawingOf(value) : undefined;
    if (drawing === value) return "other";
    if (drawing || (value !== whole && isPoint(value))) found = "markers";
    else if (isSequence(value)) stack.push(...value.slice(0, SCAN_LIMIT.items).reverse());
  }
  return found;
}
