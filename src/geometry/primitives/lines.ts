import type { Cell } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { Hpc } from "../hpc/hpc.ts";
import { pack, type Point, upTo } from "../maths/points.ts";
import { spanOf } from "../maths/span.ts";
import { weld } from "../spatial/weld.ts";

export function pointSet(list: readonly Point[]): Hpc {
  const { points, rn } = pack(list);
  return Hpc.leaf(
    new ConvexComplex(
      0,
      rn,
      points,
      list.map((_, at) => [at]),
    ),
  );
}

/** Segments through the points. One that returns to its start is closed. */
export function polyline(list: readonly Point[]): Hpc {
  return polylines([list]);
}

export function closedPolyline(list: readonly Point[], rn: number): Hpc {
  return list.length === 0 ? Hpc.empty(rn) : polyline([...list, list[0]]);
}

/** Several polylines as one leaf. */
export function polylines(lists: readonly (readonly Point[])[]): Hpc {
  const segments: Cell[] = [];
  let first = 0;
  for (const { length } of lists) {
    for (let at = first + 1; at < first + length; at++) segments.push([at - 1, at]);
    first += length;
  }
  return simplices(1, lists.flat(), segments);
}

/** From `a`, a share of the way to `b`. */
export function segment(share: number, a: Point, b: Point): Hpc {
  const { points, rn } = pack([a, b]);
  return polyline([a, a.map((value, axis) => value + share * (points[rn + axis] - value))]);
}

export function triangleStrip(list: readonly Point[]): Hpc {
  return simplices(
    2,
    list,
    upTo(list.length - 2).map((at) => (at % 2 === 0 ? [at, at + 1, at + 2] : [at + 1, at, at + 2])),
  );
}

export function triangleFan(list: readonly Point[]): Hpc {
  return simplices(
    2,
    list,
    upTo(list.length - 2).map((at) => [0, at + 1, at + 2]),
  );
}

/** Points that coincide become one, and simplices that collapse are dropped. */
function simplices(dim: number, list: readonly Point[], cells: readonly Cell[]): Hpc {
  const { points, rn } = pack(list);
  const leaders = weld(points, rn);
  const kept = cells
    .map((cell) => cell.map((vertex) => leaders[vertex]))
    .filter((cell) => (dim === 1 ? cell[0] !== cell[1] : spanOf(points, rn, cell).dim === dim));
  return Hpc.leaf(ConvexComplex.compact(dim, rn, points, kept));
}
