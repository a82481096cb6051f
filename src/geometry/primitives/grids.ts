import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { factorial } from "../../fl/numbers.ts";
import type { Cell } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { convexProduct } from "../convex/product.ts";
import { Hpc } from "../hpc/hpc.ts";
import { gather } from "../hpc/walk.ts";
import { FaceIndex } from "../hull/face-lattice.ts";
import { withCofaces } from "../lar/chain-complex.ts";
import { convexShape, larOf } from "../lar/convert.ts";
import { Lar } from "../lar/lar.ts";
import { shapeOf } from "../lar/shape.ts";
import { simplexWalker } from "../lar/simplices.ts";
import { upTo } from "../maths/points.ts";
import { product } from "../transforms/product.ts";
import { intervals, quote } from "./boxes.ts";

function checkGrid(counts: readonly number[], cellsPerBox: number): void {
  checkLimit("dimension", counts.length);
  checkLimit(
    "cells",
    counts.reduce((cells, count) => cells * count, cellsPerBox),
  );
  checkLimit(
    "vertices",
    counts.reduce((vertices, count) => vertices * (count + 1), 1),
  );
}

/** Unit boxes. Vertices are numbered with the last axis varying fastest. */
export function cuboidGrid(counts: readonly number[]): Hpc {
  if (counts.length === 0 || counts.includes(0)) return Hpc.empty(counts.length);
  checkGrid(counts, 1);
  // A box has two facets for each of its dimensions, and half of all the cells extend along any one axis.
  checkLimit(
    "nonzeros",
    counts.reduce((cells, count) => cells * (2 * count + 1), counts.length),
  );
  const lines = counts.map((count) => {
    const { points, boundaries } = larOf(intervals(0, count, count));
    return shapeOf(new Lar(1, points, boundaries, undefined, { convex: true }));
  });
  return lines.reduce(product);
}

/** Unit boxes, each cut into d! simplices. */
export function simplexGrid(counts: readonly number[]): Hpc {
  if (counts.length === 0 || counts.includes(0)) return Hpc.empty(counts.length);
  checkGrid(counts, Number(factorial(counts.length)));
  const [first, ...others] = counts.map((count) => segments(intervals(0, count, count)));
  return Hpc.leaf(others.reduce(staircaseProduct, first));
}

function segments({ form }: Hpc): ConvexComplex {
  return form.kind === "leaf"
    ? ConvexComplex.from(form.complex.convex())
    : new ConvexComplex(1, 1, new Float64Array(0), []);
}

/**
 * The staircase triangulation of simplices, their vertices ascending, times segments. Neighbours agree on the face
 * that they share.
 */
function staircaseProduct(base: ConvexComplex, line: ConvexComplex): ConvexComplex {
  checkLimit("cells", base.cellCount * line.cellCount * (base.dim + 1));
  const levels = line.points.length;
  const cells: Cell[] = [];
  for (const simplex of base.cells) {
    for (const [low, high] of line.cells) {
      for (let step = 0; step <= base.dim; step++) {
        cells.push(
          upTo(base.dim + 2).map((at) =>
            at <= step ? simplex[at] * levels + low : simplex[at - 1] * levels + high,
          ),
        );
      }
    }
  }
  const { points } = convexProduct(new ConvexComplex(0, base.rn, base.points, []), line);
  return ConvexComplex.compact(base.dim + 1, base.rn + 1, points, cells);
}

/** The shape times some segments, as simplices that meet face to face wherever the shape's convex cells do. */
export function extrudeSimplices(lengths: readonly number[], shape: Hpc): Hpc {
  const lar = larOf(convexShape(shape));
  const line = segments(quote(lengths));
  const leaves = lar.counts.map((_, k) => {
    const walk = simplexWalker(lar, k);
    const simplices: Cell[] = [];
    for (const cell of withCofaces(lar, k, 0)) {
      walk(cell, (simplex) => checkLimit("cells", simplices.push(Array.from(simplex))));
    }
    return simplices.length === 0
      ? []
      : [Hpc.leaf(staircaseProduct(new ConvexComplex(k, lar.rn, lar.points, simplices), line))];
  });
  return gather(leaves.flat().reverse(), shape.rn + 1);
}

function compareLists(a: Cell, b: Cell): number {
  const at = a.findIndex((vertex, position) => vertex !== b[position]);
  return at < 0 || at === b.length ? a.length - b.length : a[at] - b[at];
}

/** The distinct facets of simplices, each ascending, in lexical order. */
export function simplexFacets(simplices: readonly Cell[]): Cell[] {
  checkLimit(
    "sequence",
    simplices.reduce((items, { length }) => items + length * (length - 1), 0),
  );
  const index = new FaceIndex();
  simplices.forEach((simplex, number) => {
    if (new Set(simplex).size < simplex.length) {
      throw new PlasmError(`expected simplices, but cell ${number + 1} lists a vertex twice`);
    }
    const sorted = simplex.toSorted((a, b) => a - b);
    if (sorted.length > 1) sorted.forEach((_, at) => index.add(sorted.toSpliced(at, 1)));
  });
  return index.faces.sort(compareLists);
}

/** A grid lists a quad row by row, so its second and third vertices are opposite. */
export function quadsToTriangles(quads: readonly Cell[]): Cell[] {
  return quads.flatMap(([a, b, c, d]) => [
    [a, b, c],
    [c, b, d],
  ]);
}
