// Signed simplicial decomposition: a cell is the sum of the cones from its lowest vertex over the facets that lack it,
// recursively.
// Invariant: what falls outside a concave cell cancels. For convex cells it is a triangulation, on which neighbours
// agree.
// Cost: linear in the simplices, of which a d-cube has d!.
import { checkLimit } from "../../fl/limits.ts";
import { factorial } from "../../fl/numbers.ts";
import { determinant } from "../maths/determinant.ts";
import type { ChainComplex } from "./chain-complex.ts";
import { localCell } from "./local-frame.ts";
import { directedEdges } from "./triangulate.ts";

/** The vertices are overwritten after the call. */
export type SimplexVisitor = (vertices: Int32Array, sign: number) => void;

/** Returns a function that visits the signed simplices of a k-cell. */
export function simplexWalker(lar: ChainComplex, k: number): (cell: number, visit: SimplexVisitor) => void {
  const simplex = new Int32Array(k + 1);
  const vertices = Array.from({ length: k + 1 }, (_, dim) => lar.vertexMatrix(dim));
  const lowest = (dim: number, cell: number): number => vertices[dim].indices[vertices[dim].starts[cell]];

  let visited = 0;

  function descend(dim: number, cell: number, sign: number, visit: SimplexVisitor): void {
    const apex = (simplex[k - dim] = lowest(dim, cell));
    if (dim === 0) {
      // A cube of dimension d has d! simplices.
      checkLimit("cells", ++visited);
      return visit(simplex, sign);
    }
    const { starts, indices, values } = lar.boundaries[dim - 1];
    for (let at = starts[cell]; at < starts[cell + 1]; at++) {
      if (lowest(dim - 1, indices[at]) !== apex) descend(dim - 1, indices[at], sign * values[at], visit);
    }
  }
  return (cell, visit) => {
    visited = 0;
    descend(k, cell, 1, visit);
  };
}

/**
 * Returns, for a top cell, a function that gives d! times the signed measure of a simplex in it. The sign is that of
 * the space, if the cell fills it.
 */
export function simplexMeasurer(lar: ChainComplex): (cell: number) => (simplex: Int32Array) => number {
  const { dim } = lar;
  const sides = new Float64Array(dim * dim);

  function measurer(
    points: Float64Array,
    numberOf: (vertex: number) => number,
  ): (simplex: Int32Array) => number {
    return (simplex) => {
      const base = numberOf(simplex[0]) * dim;
      for (let side = 0; side < dim; side++) {
        const tip = numberOf(simplex[side + 1]) * dim;
        for (let axis = 0; axis < dim; axis++)
          sides[side * dim + axis] = points[tip + axis] - points[base + axis];
      }
      return determinant(sides, dim);
    };
  }
  const inSpace = measurer(lar.points, (vertex) => vertex);
  return (cell) => {
    if (dim === lar.rn) return inSpace;
    const { points, numberOf } = localCell(lar, dim, cell);
    return measurer(points, numberOf);
  };
}

/** The measure of each top cell. If it fills the space, that is negative for a cell that is inside out. */
export function signedMeasures(lar: ChainComplex): Float64Array {
  const [walk, measurer] = [simplexWalker(lar, lar.dim), simplexMeasurer(lar)];
  const divisor = Number(factorial(lar.dim));
  return new Float64Array(lar.cellCount).map((_, cell) => {
    const measure = measurer(cell);
    let sum = 0;
    walk(cell, (simplex, sign) => (sum += sign * measure(simplex)));
    return sum / divisor;
  });
}

/** The summed measure of the top cells, of dimension 2 or more. */
export function summedMeasure(lar: ChainComplex): number {
  if (lar.dim > 2) return signedMeasures(lar).reduce((sum, measure) => sum + Math.abs(measure), 0);
  let sum = 0;
  for (let face = 0; face < lar.cellCount; face++) sum += faceArea(lar, face);
  return sum;
}

/** From the face's projections on the coordinate planes, which need no local frame and so are exact on a lattice. */
function faceArea(lar: ChainComplex, face: number): number {
  const { rn, points } = lar;
  const edges = directedEdges(lar, face);
  const offset = (vertex: number, axis: number): number =>
    points[vertex * rn + axis] - points[edges[0][0] * rn + axis];
  let square = 0;
  for (let i = 0; i < rn; i++) {
    for (let j = 0; j < i; j++) {
      square +=
        edges.reduce((sum, [a, b]) => sum + offset(a, i) * offset(b, j) - offset(a, j) * offset(b, i), 0) **
        2;
    }
  }
  return Math.sqrt(square) / 2;
}

/** Visits simplices that add up to the top cells, each with a measure that is negative if it is to be taken away. */
export function eachSimplex(lar: ChainComplex, visit: (vertices: Int32Array, measure: number) => void): void {
  const [walk, measurer] = [simplexWalker(lar, lar.dim), simplexMeasurer(lar)];
  const divisor = Number(factorial(lar.dim));
  const wholes = lar.traits.convex ? undefined : signedMeasures(lar);
  for (let cell = 0; cell < lar.cellCount; cell++) {
    const measure = measurer(cell);
    walk(cell, (simplex, sign) => {
      const size = measure(simplex) / divisor;
      visit(simplex, wholes ? Math.sign(wholes[cell]) * sign * size : Math.abs(size));
    });
  }
}
