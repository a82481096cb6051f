import { watchHeap } from "../../fl/heap.ts";
import type { Cell } from "./complex.ts";
import { ConvexComplex } from "./convex-complex.ts";

/** Points and cells are numbered with those of `b` varying fastest. */
export function convexProduct(a: ConvexComplex, b: ConvexComplex): ConvexComplex {
  const rn = a.rn + b.rn;
  const width = b.points.length / b.rn;
  const points = new Float64Array((a.points.length / a.rn) * width * rn);
  for (let i = 0, at = 0; i < a.points.length; i += a.rn) {
    for (let j = 0; j < b.points.length; j += b.rn) {
      for (let axis = 0; axis < a.rn; axis++) points[at++] = a.points[i + axis];
      for (let axis = 0; axis < b.rn; axis++) points[at++] = b.points[j + axis];
    }
  }

  function pair(p: Cell, q: Cell): Cell {
    watchHeap();
    if (p.length === 2 && q.length === 2) {
      return [p[0] * width + q[0], p[1] * width + q[0], p[1] * width + q[1], p[0] * width + q[1]];
    }
    const corners = new Array<number>(p.length * q.length);
    let at = 0;
    for (const i of p) for (const j of q) corners[at++] = i * width + j;
    return corners;
  }

  const cells: Cell[] = [];
  for (const p of a.cells) for (const q of b.cells) cells.push(pair(p, q));
  const factors = (cell: number): [number, number] => [Math.floor(cell / b.cellCount), cell % b.cellCount];
  return new ConvexComplex(a.dim + b.dim, rn, points, cells, {
    facets(cell) {
      const [i, j] = factors(cell);
      return [
        ...a.facets(i).map((facet) => pair(facet, b.cells[j])),
        ...b.facets(j).map((facet) => pair(a.cells[i], facet)),
      ];
    },
    measure(cell) {
      const [i, j] = factors(cell);
      return a.measureOf(i) * b.measureOf(j);
    },
  });
}
