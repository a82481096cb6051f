import { PlasmError } from "../../fl/error.ts";
import type { Cell } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { Hpc } from "../hpc/hpc.ts";
import { mergeParts } from "../hpc/merge.ts";
import { flatten, occurrences, type Part } from "../hpc/walk.ts";
import { planeThrough } from "../hull/facet-planes.ts";
import { identity, orthogonalize } from "../maths/affine.ts";
import { translationBy } from "../maths/affine-maps.ts";
import { meanPoint, type Point, pointAt, unpack, upTo } from "../maths/points.ts";
import { spanOf } from "../maths/span.ts";

/** Points or facets; the numbers of those that make each cell; and the numbers of each part's cells. All count from 1. */
export type Listing = [items: Point[], cells: Cell[], groups: Cell[]];

function cellsOf(shape: Hpc): Part[] {
  return flatten(shape).flatMap(({ complex, properties }) =>
    upTo(complex.cellCount).map((cell) => ({ complex: complex.select([cell]), properties })),
  );
}

export function splitCells(shape: Hpc): Hpc[] {
  return cellsOf(shape).map(({ complex, properties }) => Hpc.leaf(complex).tagged(properties));
}

/** Moves each cell so that its mean vertex is scaled. An axis with no factor is left alone. */
export function explode(shape: Hpc, factors: readonly number[]): Hpc {
  const moved = cellsOf(shape).map(({ complex, properties }) => {
    const centre = meanPoint(complex.points, shape.rn, complex.cellVertices()[0]);
    const shift = translationBy(centre.map((value, axis) => value * ((factors[axis] ?? 1) - 1)));
    return { complex: complex.transformed(shift), properties };
  });
  return mergeParts(moved, shape.rn);
}

/** The same shape with every part copied out, in as few leaves as its properties allow. */
export function optimize(shape: Hpc): Hpc {
  return mergeParts(flatten(shape), shape.rn);
}

export function firstVertex(shape: Hpc): Point {
  const [first] = occurrences(shape);
  if (!first) throw new PlasmError("expected a shape with a vertex, but got the empty shape");
  const [{ complex }] = flatten(first.part.placed(first.map));
  return pointAt(complex.points, shape.rn, 0);
}

export function vertexListing(shape: Hpc): Listing {
  return listing(shape, (complex, items) => {
    const first = items.length + 1;
    for (const point of unpack(complex)) items.push(point);
    return complex.cells.map((cell) => cell.map((vertex) => vertex + first));
  });
}

/** A facet <c0, c1, …> means c0 + c·x ≤ 0. A cell thinner than its space is held flat by pairs of opposite ones. */
export function facetListing(shape: Hpc): Listing {
  return listing(shape, (complex, items) =>
    complex.cells.map((cell, number) => {
      const { points, rn } = complex;
      const inside = meanPoint(points, rn, cell);
      const planes = complex.facets(number).map((facet) => planeThrough(points, rn, facet, inside));
      for (const normal of normalsOf(spanOf(points, rn, cell).axes, rn, rn - complex.dim)) {
        const plane = [-normal.reduce((sum, value, axis) => sum + value * inside[axis], 0), ...normal];
        planes.push(
          plane,
          plane.map((value) => -value),
        );
      }
      return planes.map((plane) => items.push(plane.map((value) => value + 0)));
    }),
  );
}

function listing(shape: Hpc, list: (complex: ConvexComplex, items: Point[]) => Cell[]): Listing {
  const [items, cells, groups]: Listing = [[], [], []];
  for (const { complex } of flatten(shape)) {
    groups.push(list(ConvexComplex.from(complex.convex()), items).map((cell) => cells.push(cell)));
  }
  return [items, cells, groups];
}

/** Orthonormal directions at right angles to the given ones. */
function normalsOf(axes: Float64Array, rn: number, count: number): Point[] {
  const normals: Point[] = [];
  for (const unit of count > 0 ? unpack({ points: identity(rn).linear, rn }) : []) {
    const vectors = new Float64Array([...axes, ...normals.flat(), ...unit]);
    // While a direction is missing, some unit vector has at least 1/√rn of its length along it.
    if (orthogonalize(vectors, rn).at(-1)! > 0.5 / Math.sqrt(rn)) normals.push([...vectors.subarray(-rn)]);
  }
  return normals;
}
