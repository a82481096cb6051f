// Neither walk expands instances: copies of a part that differ only by a shift are followed as one.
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
interface Turn {
  readonly map: Affine;
  readonly key: string;
}

interface Counted extends Turn {
  readonly weight: number;
}

/** The box holds the shifts of all the copies. */
type Spread = Turn & Box;

const PLAIN = "";
const FEW_TURNS = 16;
const TURNS_AT_ONCE = 50_000;
const measures = new WeakMap<Hpc, number>();
const boxes = new WeakMap<Hpc, Box>();

/** The summed measure of the cells of the shape's own dimension. Points count one each. */
export function measure(shape: Hpc): number {
  const plain = { map: identity(shape.rn), key: PLAIN };
  let total = 0;
  follow<Counted>(
    shape,
    { ...plain, weight: 1 },
    {
      sift(node, received) {
        if (node.dim < shape.dim) return [];
        const reduced = received.map((copies) => {
          const factor = copies.key === PLAIN ? undefined : uniformMeasureScale(copies.map, node);
          return factor === undefined ? copies : { ...plain, weight: copies.weight * factor };
        });
        return distinct(reduced, (a, b) => ({ ...a, weight: a.weight + b.weight }));
      },
      pass(node, copies, send) {
        const { form } = node;
        if (copies.key === PLAIN && measures.has(node)) total += copies.weight * measures.get(node)!;
        else if (form.kind === "leaf") total += copies.weight * form.complex.measure(copies.map);
        else if (form.kind === "placed")
          send(form.part, { ...turned(copies, form.map), weight: copies.weight });
        else for (const part of node.parts) send(part, copies);
      },
    },
  );
  checkFinite([total], "measure");
  measures.set(shape, total);
  return total;
}

/** The tight box, with a number for each axis of the shape's space; nothing if the shape is empty. */
export function box(shape: Hpc): Box | undefined {
  if (shape.isEmpty) return undefined;
  const { rn } = shape;
  const origin = new Array<number>(rn).fill(0);
  let whole = boxOfPoints(new Float64Array(), rn);
  follow<Spread>(
    shape,
    { map: identity(rn), key: PLAIN, min: origin, max: origin },
    {
      sift(node, received) {
        const turns = distinct(received, (a, b) => ({ ...a, ...enclosing(a, b) }));
        if (turns.length <= FEW_TURNS) return turns;
        // In a recursive shape most copies lie well inside the box of one vertex from each, and need no closer look.
        const ball = boundingBall(node);
        for (const copies of turns) whole = enclosing(whole, reach(copies, ball.vertex, 0));
        return turns.filter((copies) => !holds(whole, reach(copies, ball.centre, ball.radius)));
      },
      pass(node, copies, send) {
        const { form } = node;
        if (copies.key === PLAIN && boxes.has(node)) {
          whole = enclosing(whole, summed(copies, boxes.get(node)!));
        } else if (form.kind === "leaf") {
          const { points } = form.complex;
          const own =
            copies.key === PLAIN
              ? boxOfPoints(points, node.rn)
              : boxOfPoints(mapPoints(copies.map, points, node.rn), rn);
          whole = enclosing(whole, summed(copies, own));
        } else if (form.kind === "placed") {
          const shift = mapPoints(copies.map, form.map.shift, form.map.n);
          const { map, key } = turned(copies, form.map);
          const { min, max } = summed(copies, { min: shift, max: shift });
          send(form.part, { map, key, min, max });
        } else for (const part of node.parts) send(part, copies);
      },
    },
  );
  checkFinite([...whole.min, ...whole.max], "box");
  boxes.set(shape, whole);
  return { min: [...whole.min], max: [...whole.max] };
}

function checkFinite(numbers: readonly number[], what: string): void {
  if (!numbers.every(Number.isFinite))
    throw new PlasmError(`the shape is too large for its ${what} to be a finite number`);
}

function turned(outer: Turn, inner: Affine): Turn {
  if (isTranslation(inner)) return { map: outer.map, key: outer.key };
  const map = withoutShift(compose(outer.map, inner));
  if (isTranslation(map)) return { map, key: PLAIN };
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

function distinct<T extends Turn>(all: readonly T[], merge: (a: T, b: T) => T): readonly T[] {
  if (all.length === 1) return all;
  const byKey = new Map<string, T>();
  for (const each of all) {
    const known = byKey.get(each.key);
    byKey.set(each.key, known ? merge(known, each) : each);
  }
  return [...byKey.values()];
}

interface Follower<T> {
  /** The turns of a part that must be followed, of all that reach it. */
  sift(node: Hpc, received: readonly T[]): readonly T[];
  pass(node: Hpc, turn: T, send: (part: Hpc, turn: T) => void): void;
}

/** Carries turns down to the leaves. `repeats` is how many walks like this one are to come. */
function follow<T>(shape: Hpc, start: T, follower: Follower<T>, repeats = 1): void {
  descend<T>(shape, start, (node, received, send) => {
    const turns = follower.sift(node, received);
    const onward = turns.length * Math.max(1, node.parts.length);
    if (turns.length > FEW_TURNS) checkLimit("orientations", repeats * onward);
    // One at a time they take little memory, and the first shows whether all would be too many.
    const isCrowd = Math.min(turns.length, node.parts.length) > FEW_TURNS && onward > TURNS_AT_ONCE;
    for (const turn of turns) {
      if (isCrowd) follow(node, turn, follower, repeats * turns.length);
      else follower.pass(node, turn, send);
    }
  });
}

/** The box of all the copies of a ball. */
function reach(copies: Spread, centre: Float64Array, radius: number): Box {
  const { n, linear } = copies.map;
  const middle = mapPoints(copies.map, centre, centre.length);
  const half = copies.min.map((_, row) =>
    radius === 0 ? 0 : radius * Math.hypot(...linear.subarray(row * n, row * n + centre.length)),
  );
  return summed(copies, {
    min: half.map((by, axis) => middle[axis] - by),
    max: half.map((by, axis) => middle[axis] + by),
  });
}

function holds(outer: Box, inner: Box): boolean {
  return outer.min.every((low, axis) => low <= inner.min[axis] && inner.max[axis] <= outer.max[axis]);
}

/** The factor by which a map changes the measure of all the shape's cells, if it is the same however they lie. */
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
function summed(a: Box, b: Record<keyof Box, ArrayLike<number>>): Box {
  return {
    min: a.min.map((value, axis) => value + (b.min[axis] ?? 0)),
    max: a.max.map((value, axis) => value + (b.max[axis] ?? 0)),
  };
}
