// Traversals of a shape's DAG. None recurses, because a shape may be many thousands of levels deep.
import { checkLimit } from "../../fl/limits.ts";
import type { Complex } from "../convex/complex.ts";
import { type Affine, compose, identity, isIdentity, widen } from "../maths/affine.ts";
import { concatenate } from "../maths/points.ts";
import { Hpc, type Properties } from "./hpc.ts";
import { inheritance, NO_PROPERTIES } from "./properties.ts";

/** A leaf in the coordinates and the space of a whole shape, with all the properties that hold for it. */
export interface Part {
  readonly complex: Complex;
  readonly properties: Properties;
}

/** One place where a part occurs. */
export interface Occurrence {
  readonly part: Hpc;
  readonly map: Affine;
  /** The properties that it inherits. */
  readonly properties: Properties;
}

/** Every copy of one leaf that has the same properties. The complex is in its own coordinates. */
export interface Instances extends Part {
  readonly count: number;
  /** For each copy, n rows of n + 1 numbers, where n is the whole shape's `rn`: the linear part, and last the shift. */
  readonly maps: Float64Array;
}

/**
 * Visits each distinct node once, in topological order, parents first. `visit` gets what they sent it, and sends on
 * to its parts.
 */
export function descend<Sent>(
  shape: Hpc,
  start: Sent,
  visit: (node: Hpc, received: readonly Sent[], send: (part: Hpc, sent: Sent) => void) => void,
): void {
  const levels = new Map<number, Map<Hpc, Sent[]>>();
  const heights: number[] = [];
  function send(part: Hpc, sent: Sent): void {
    if (!levels.has(part.height)) {
      levels.set(part.height, new Map());
      heights.splice(heights.findLastIndex((height) => height < part.height) + 1, 0, part.height);
    }
    const level = levels.get(part.height)!;
    const received = level.get(part);
    if (received) received.push(sent);
    else level.set(part, [sent]);
  }
  send(shape, start);
  for (let height = heights.pop(); height !== undefined; height = heights.pop()) {
    for (const [node, received] of levels.get(height)!) visit(node, received, send);
    levels.delete(height);
  }
}

/** Computes a value for each distinct node once, from the values of its parts, or of those that `partsOf` picks. */
export function ascend<T>(
  shape: Hpc,
  combine: (node: Hpc, parts: readonly T[]) => T,
  partsOf = (node: Hpc): readonly Hpc[] => node.parts,
): T {
  const order: [Hpc, readonly Hpc[]][] = [];
  descend(shape, undefined, (node, _, send) => {
    const parts = partsOf(node);
    order.push([node, parts]);
    for (const part of parts) send(part, undefined);
  });
  const values = new Map<Hpc, T>();
  for (const [node, parts] of order.reverse())
    values.set(
      node,
      combine(
        node,
        parts.map((part) => values.get(part)!),
      ),
    );
  return values.get(shape)!;
}

/** The same assembly with each leaf, and perhaps each map, replaced. What was shared stays shared. */
export function rebuild(shape: Hpc, leaf: (complex: Complex) => Hpc, move?: (map: Affine) => Affine): Hpc {
  return ascend<Hpc>(shape, (node, parts) =>
    node.form.kind === "leaf" ? leaf(node.form.complex) : withParts(node, parts, move),
  );
}

/** A group, placement or tag like the given one, over other parts. */
export function withParts({ form }: Hpc, parts: readonly Hpc[], move = (map: Affine): Affine => map): Hpc {
  if (form.kind === "placed") return parts[0].placed(move(form.map));
  return form.kind === "tagged" ? parts[0].tagged(form.properties) : Hpc.group(parts);
}

/** Every occurrence of a leaf, in the order of assembly. The walk skips what `enters` refuses, and ends where `stops` holds. */
export function* occurrences(
  shape: Hpc,
  stops = (node: Hpc): boolean => node.form.kind === "leaf",
  enters: (node: Hpc) => boolean = () => true,
): Generator<Occurrence> {
  const inherit = inheritance();
  const stack: Occurrence[] = [{ part: shape, map: identity(shape.rn), properties: NO_PROPERTIES }];
  for (let top = stack.pop(); top; top = stack.pop()) {
    if (!enters(top.part)) continue;
    if (stops(top.part)) {
      yield top;
      continue;
    }
    const { form, parts } = top.part;
    const map = form.kind === "placed" ? compose(top.map, form.map) : top.map;
    const properties = form.kind === "tagged" ? inherit(top.properties, form.properties) : top.properties;
    for (let at = parts.length - 1; at >= 0; at--) stack.push({ part: parts[at], map, properties });
  }
}

/** How many vertices it would have with every shared part copied out. */
export function vertexCount(shape: Hpc): number {
  return ascend<number>(shape, ({ form, rn }, parts) =>
    form.kind === "leaf" ? form.complex.points.length / rn : parts.reduce((sum, each) => sum + each, 0),
  );
}

/** Every leaf with shared parts copied out, in the order of assembly. Equal properties are one object. */
export function flatten(shape: Hpc): Part[] {
  checkLimit("cells", shape.cellCount);
  if (shape.leafCount > 1) checkLimit("coordinates", vertexCount(shape) * shape.rn);
  const parts: Part[] = [];
  for (const { part, map, properties } of occurrences(shape)) {
    if (part.form.kind !== "leaf") continue;
    const { complex } = part.form;
    parts.push({
      complex: complex.rn === shape.rn && isIdentity(map) ? complex : complex.transformed(map),
      properties,
    });
  }
  return parts;
}

/** The leaves of a shape with the maps that place their copies, for drawing. Equal properties are one object. */
export function instances(shape: Hpc): Instances[] {
  checkLimit("cells", shape.leafCount);
  const n = shape.rn;
  const inherit = inheritance();
  const found: Instances[] = [];
  const start = new Float64Array(n * (n + 1));
  for (let axis = 0; axis < n; axis++) start[axis * (n + 2)] = 1;
  descend<[Properties, Float64Array]>(shape, [NO_PROPERTIES, start], ({ form, parts }, received, send) => {
    for (const [properties, maps] of received.length > 1 ? gathered(received) : received) {
      if (form.kind === "leaf")
        found.push({ complex: form.complex, properties, count: maps.length / start.length, maps });
      else if (form.kind === "placed") send(form.part, [properties, composeEach(maps, widen(form.map, n))]);
      else if (form.kind === "tagged") send(form.part, [inherit(properties, form.properties), maps]);
      else for (const part of parts) send(part, [properties, maps]);
    }
  });
  return found;
}

function gathered(batches: readonly [Properties, Float64Array][]): [Properties, Float64Array][] {
  const lists = new Map<Properties, Float64Array[]>();
  for (const [properties, maps] of batches) {
    if (!lists.has(properties)) lists.set(properties, []);
    lists.get(properties)!.push(maps);
  }
  return Array.from(lists, ([properties, list]) => [properties, concatenate(list)]);
}

function composeEach(outers: Float64Array, { n, linear, shift }: Affine): Float64Array {
  const composed = new Float64Array(outers.length);
  for (let row = 0; row < outers.length; row += n + 1) {
    composed[row + n] = outers[row + n];
    for (let k = 0; k < n; k++) {
      const factor = outers[row + k];
      if (factor === 0) continue;
      for (let column = 0; column < n; column++) composed[row + column] += factor * linear[k * n + column];
      composed[row + n] += factor * shift[k];
    }
  }
  return composed;
}

/** A group of shapes in a space of at least `rn` dimensions; one shape in that space stands for itself. */
export function gather(shapes: readonly Hpc[], rn: number): Hpc {
  return shapes.length === 1 && shapes[0].rn >= rn ? shapes[0] : Hpc.group([...shapes, Hpc.empty(rn)]);
}

/** The same assembly, flat, with each leaf replaced by what `change` makes of it in world coordinates. */
export function changeParts(shape: Hpc, rn: number, change: (complex: Complex) => Hpc): Hpc {
  return gather(
    flatten(shape).map(({ complex, properties }) => change(complex).tagged(properties)),
    rn,
  );
}
