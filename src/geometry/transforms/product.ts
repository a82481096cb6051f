import { checkLimit } from "../../fl/limits.ts";
import type { Complex } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { convexProduct } from "../convex/product.ts";
import { Hpc } from "../hpc/hpc.ts";
import { ascend, gather, rebuild } from "../hpc/walk.ts";
import { isNatural, larOfComplex } from "../lar/convert.ts";
import { larProduct } from "../lar/product.ts";
import { type Affine, identity } from "../maths/affine.ts";
import { checkVertices } from "../maths/points.ts";

/** Cartesian product: dimensions add, and shared parts stay shared. */
export function product(a: Hpc, b: Hpc): Hpc {
  const rn = a.rn + b.rn;
  checkLimit("dimension", rn);
  const [left, right] = [storedSize(a), storedSize(b)];
  checkLimit("cells", left.cells * right.cells);
  checkVertices(left.points * right.points, rn);
  const whole = rebuild(a, (own) => {
    const first = own.rn < a.rn ? own.transformed(identity(a.rn)) : own;
    return rebuild(
      b,
      (second) => Hpc.leaf(leafProduct(first, second)),
      (map) => onLaterAxes(map, a.rn),
    );
  });
  return gather([whole], rn);
}

/** What the distinct leaves hold, however often each is placed. */
function storedSize(shape: Hpc): { cells: number; points: number } {
  const size = { cells: 0, points: 0 };
  ascend(shape, ({ form }) => {
    if (form.kind !== "leaf") return;
    size.cells += form.complex.cellCount;
    size.points += form.complex.points.length / form.complex.rn;
  });
  return size;
}

function onLaterAxes(map: Affine, skipped: number): Affine {
  const moved = identity(skipped + map.n);
  for (let row = 0; row < map.n; row++) {
    moved.linear.set(
      map.linear.subarray(row * map.n, (row + 1) * map.n),
      (skipped + row) * moved.n + skipped,
    );
  }
  moved.shift.set(map.shift, skipped);
  return moved;
}

/** If either factor has natural cells, so does the product: convex pieces would add edges that are not there. */
function leafProduct(a: Complex, b: Complex): Complex {
  if (isNatural(a) || isNatural(b)) return larProduct(larOfComplex(a), larOfComplex(b));
  return convexProduct(ConvexComplex.from(a.convex()), ConvexComplex.from(b.convex()));
}
