// The measure and the bounding box of a shape, without expanding its instances: linear maps are pushed down the DAG in
// topological order.
// Invariant: the copies of a part that differ only by a translation travel as one.
// Cost: the distinct parts, times the distinct linear maps under which each occurs.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import {
  type Affine,
  compose,
  identity,
  isTranslation,
  mapPoints,
  stretch,
  withoutShift,
} from "../maths/affine.ts";
import { type Box, boxOfPoints } from "../maths/points.ts";
import { boundingBall } from "./bounding-ball.ts";
import type { Hpc } from "./hpc.ts";
import { descend } from "./walk.ts";

/** A linear map. Those that differ only by rounding mostly have the same key. */
interface Orientation {
  readonly map: Affine;
  readonly key: string;
}

interface WeightedCopies extends Orientation {
  readonly weight: number;
}

/** The box bounds the translations of all the copies. */
type BoxedCopies = Orientation & Box;

const IDENTITY_KEY = "";
const FEW_ORIENTATIONS = 16;
const MAX_BATCH = 50_000;
const measureCache = new WeakMap<Hpc, number>();
const boxCache = new WeakMap<Hpc, Box>();

/** The summed measure of the cells of the shape's own dimension. Points count one each. */
export function measure(shape: Hpc): number {
  const unturned = { map: identity(shape.rn), key: IDENTITY_KEY };
  let total = 0;
  propagate<WeightedCopies>(
    shape,
    { ...unturned, weight: 1 },
    {
      prune(node, received) {
        if (node.dim < shape.dim) return [];
        const reduced = received.map((copies) => {
          const factor = copies.key === IDENTITY_KEY ? undefined : uniformMeasureScale(copies.map, node);
          return factor === undefined ? copies : { ...unturned, weight: copies.weight * factor };
        });
        return distinct(reduced, (a, b) => ({ ...a, weight: a.weight + b.weight }));
      },
      visit(node, copies, send) {
        const { form } = node;
        if (copies.key === IDENTITY_KEY && measureCache.has(node))
          total += copies.weight * measureCache.get(node)!;
        else if (form.kind === "leaf") total += copies.weight * form.complex.measure(copies.map);
        else if (form.kind === "placed")
          send(form.part, { ...composed(copies, form.map), weight: copies.weight });
        else for (const part of node.parts) send(part, copies);
      },
    },
  );
  checkFinite([total], "measure");
  measureCache.set(shape, total);
  return total;
}

/** The tight bounding box, with a number for each axis of the shape's space; undefined if the shape is empty. */
export function box(shape: Hpc): Box | undefined {
  if (shape.isEmpty) return undefined;
  const { rn } = shape;
  const origin = new Array<number>(rn).fill(0);
  let whole = boxOfPoints(new Float64Array(), rn);
  propagate<BoxedCopies>(
    shape,
    { map: identity(rn), key: IDENTITY_KEY, min: origin, max: origin },
    {
      prune(node, received) {
        const orientations = distinct(received, (a, b) => ({ ...a, ...enclosing(a, b) }));
        if (orientations.length <= FEW_ORIENTATIONS) return orientations;
        // Branch and bound: in a recursive shape most copies' bounding balls lie inside the box of one vertex from
        // each, and can be skipped.
        const ball = boundingBall(node);
        for (const copies of orientations) whole = enclosing(whole, boxOfBalls(copies, ball.vertex, 0));
        return orientations.filter(
          (copies) => !containsBox(whole, boxOfBalls(copies, ball.centre, ball.radius)),
        );
      },
      visit(node, copies, send) {
        const { form } = node;
        if (copies.key === IDENTITY_KEY && boxCache.has(node)) {
          whole = enclosing(whole, minkowskiSum(copies, boxCache.get(node)!));
        } else if (form.kind === "leaf") {
          const { points } = form.complex;
          const own =
            copies.key === IDENTITY_KEY
              ? boxOfPoints(points, node.rn)
              : boxOfPoints(mapPoints(copies.map, points, node.rn), rn);
          whole = enclosing(whole, minkowskiSum(copies, own));
        } else if (form.kind === "placed") {
          const shift = mapPoints(copies.map, form.map.shift, form.map.n);
          const { map, key } = composed(copies, form.map);
          const { min, max } = minkowskiSum(copies, { min: shift, max: shift });
          send(form.part, { map, key, min, max });
        } else for (const part of node.parts) send(part, copies);
      },
    },
  );
  checkFinite([...whole.min, ...whole.max], "box");
  boxCache.set(shape, whole);
  return { min: [...whole.min], max: [...whole.max] };
}

function checkFinite(numbers: readonly number[], what: string): void {
  if (!numbers.every(Number.isFinite))
    throw new PlasmError(`the shape is too large for its ${what} to be a finite number`);
}

function composed(outer: Orientation, inner: Affine): Orientation {
  if (isTranslation(inner)) return { map: outer.map, key: outer.key };
  const map = withoutShift(compose(outer.map, inner));
  if (isTranslation(map)) return { map, key: IDENTITY_KEY };
  // Each row is rounded on its own scale, because it alone makes one coordinate.
  let key = "";
  for (let row = 0; row < map.linear.length; row += map.n) {
    let largest = 0;
    for (let at = row; at < row + map.n; at++) largest = Math.max(largest, Math.abs(map.linear[at]));
    const exponent = Math.round(Math.log2(largest) + 0.1);
    key += String.fromCharCode(exponent);
    for (let at = row; at < row + map.n; at++) {
      const digits = Math.round((map.linear[at] / 2 ** exponent) * 2 ** 42) + 2 ** 43;
      key += String.fromCharCode(digits, digits / 2 ** 16, digits / 2 ** 32);
    }
  }
  return { map, key };
}

function distinct<T extends Orientation>(all: readonly T[], merge: (a: T, b: T) => T): readonly T[] {
  if (all.length === 1) return all;
  const byKey = new Map<string, T>();
  for (const each of all) {
    const known = byKey.get(each.key);
    byKey.set(each.key, known ? merge(known, each) : each);
  }
  return [...byKey.values()];
}

interface Propagation<T> {
  /** Of all the orientations that reach a part, those that must be followed. */
  prune(node: Hpc, received: readonly T[]): readonly T[];
  visit(node: Hpc, orientation: T, send: (part: Hpc, orientation: T) => void): void;
}

/** Carries orientations down to the leaves. `repeats` is how many walks like this one are to come. */
function propagate<T>(shape: Hpc, start: T, propagation: Propagation<T>, repeats = 1): void {
  descend<T>(shape, start, (node, received, send) => {
    const orientations = propagation.prune(node, received);
    const onward = orientations.length * Math.max(1, node.parts.length);
    if (orientations.length > FEW_ORIENTATIONS) checkLimit("orientations", repeats * onward);
    // Too many are followed one at a time, which bounds the memory. The first then shows whether all would pass the
    // limit.
    const isTooLarge =
      Math.min(orientations.length, node.parts.length) > FEW_ORIENTATIONS && onward > MAX_BATCH;
    for (const orientation of orientations) {
      if (isTooLarge) propagate(node, orientation, propagation, repeats * orientations.length);
      else propagation.visit(node, orientation, send);
    }
  });
}

/** The box of all the copies of a ball. */
function boxOfBalls(copies: BoxedCopies, centre: Float64Array, radius: number): Box {
  const { n, linear } = copies.map;
  const middle = mapPoints(copies.map, centre, centre.length);
  const half = copies.min.map((_, row) =>
    radius === 0 ? 0 : radius * Math.hypot(...linear.subarray(row * n, row * n + centre.length)),
  );
  return minkowskiSum(copies, {
    min: half.map((by, axis) => middle[axis] - by),
    max: half.map((by, axis) => middle[axis] + by),
  });
}

function containsBox(outer: Box, inner: Box): boolean {
  return outer.min.every((low, axis) => low <= inner.min[axis] && inner.max[axis] <= outer.max[axis]);
}

/** The factor by which a map scales the measure of all the shape's cells, if it does not depend on their direction. */
export function uniformMeasureScale(map: Affine, { dim, rn }: Hpc): number | undefined {
  if (dim === 0) return 1;
  if (dim === rn) return stretch(map, rn);
  const { n, linear } = map;
  let square = 0;
  for (let i = 0; i < rn; i++) {
    for (let j = 0; j <= i; j++) {
      let inner = 0;
      for (let row = 0; row < n; row++) inner += linear[row * n + i] * linear[row * n + j];
      if (i === 0) square = inner;
      if (Math.abs(inner - (i === j ? square : 0)) > 1e-13 * square) return undefined;
    }
  }
  return square ** (dim / 2);
}

function enclosing(a: Box, b: Box): Box {
  return {
    min: a.min.map((value, axis) => Math.min(value, b.min[axis])),
    max: a.max.map((value, axis) => Math.max(value, b.max[axis])),
  };
}

/** The second box may have fewer axes. */
function minkowskiSum(a: Box, b: Record<keyof Box, ArrayLike<number>>): Box {
  return {
    min: a.min.map((value, axis) => value + (b.min[axis] ?? 0)),
    max: a.max.map((value, axis) => value + (b.max[axis] ?? 0)),
  };
}
