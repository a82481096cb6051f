import { checkLimit } from "../../fl/limits.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { Hpc } from "../hpc/hpc.ts";
import { checkVertices, upTo } from "../maths/points.ts";
import { product } from "../transforms/product.ts";

/** Segments end to end from 0. A negative length is a gap. */
export function quote(lengths: readonly number[]): Hpc {
  checkLimit("cells", lengths.length);
  const stops = [0];
  const cells: number[][] = [];
  for (const length of lengths) {
    const end = stops.at(-1)! + Math.abs(length);
    if (end === stops.at(-1)) continue;
    if (length > 0) cells.push([stops.length - 1, stops.length]);
    stops.push(end);
  }
  return Hpc.leaf(ConvexComplex.compact(1, 1, new Float64Array(stops), cells));
}

/** The interval between two numbers, in equal parts. */
export function intervals(from: number, to: number, count: number): Hpc {
  checkLimit("cells", count);
  if (count === 0 || from === to) return Hpc.empty(1);
  const stops = new Float64Array(count + 1).map((_, at) =>
    at === count ? to : from + ((to - from) * at) / count,
  );
  return Hpc.leaf(
    new ConvexComplex(
      1,
      1,
      stops,
      upTo(count).map((at) => [at, at + 1]),
    ),
  );
}

/** The product of any number of shapes; of none, the empty shape. */
export function productOfAll(factors: readonly Hpc[]): Hpc {
  const space = factors.reduce((rn, factor) => rn + factor.rn, 0);
  checkLimit("dimension", space);
  // Refuse now what would be refused only after the first factors had taken their time.
  const leaves = factors.flatMap(({ form }) => (form.kind === "leaf" ? [form.complex] : []));
  checkVertices(
    leaves.reduce((count, { points, rn }) => (count * points.length) / rn, 1),
    space,
  );
  return factors.length === 0 ? Hpc.empty() : factors.reduce(product);
}

export function cuboid(sides: readonly number[]): Hpc {
  checkLimit("dimension", sides.length);
  return productOfAll(sides.map((side) => intervals(0, side, 1)));
}
