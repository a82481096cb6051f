// Orients the top cells of a complex, by a breadth-first search across shared facets.
// Invariant: two cells that alone share a facet have it with opposite signs, if the component is orientable.
// Cost: linear.
import { determinant } from "../maths/determinant.ts";
import type { Lar } from "./lar.ts";
import { simplexMeasurer, simplexWalker } from "./simplices.ts";

/** Gives convex cells that fill their space the orientation of that space, judged by one simplex of each. */
export function orientConvex(lar: Lar): Lar {
  const { dim } = lar;
  const measure = simplexMeasurer(lar)(0);
  const simplex = new Int32Array(dim + 1);
  return lar.oriented((top) => {
    let [cell, sign] = [top, 1];
    for (let k = dim; k > 0; k--) {
      const { starts, indices, values } = lar.boundary(k);
      const apex = (simplex[dim - k] = lar.verticesOf(k, cell)[0]);
      let at = starts[cell];
      while (lar.verticesOf(k - 1, indices[at])[0] === apex) at++;
      [cell, sign] = [indices[at], sign * values[at]];
    }
    simplex[dim] = cell;
    return sign * measure(simplex);
  });
}

/**
 * The first cell of each connected component decides for the rest. A closed hypersurface is made to face out, unless
 * it was coherent already and `asGiven` is set: the wall of a cavity faces in.
 */
export function orientCoherently(lar: Lar, asGiven = false): Lar {
  if (lar.dim < 1) return lar;
  const { starts, indices, values } = lar.boundary(lar.dim);
  const cofaces = lar.coboundary(lar.dim - 1);
  const signs = new Int8Array(lar.cellCount);
  for (let first = 0; first < signs.length; first++) {
    if (signs[first] !== 0) continue;
    signs[first] = 1;
    const component = [first];
    let closed = true;
    for (const cell of component) {
      for (let at = starts[cell]; at < starts[cell + 1]; at++) {
        const start = cofaces.starts[indices[at]];
        if (cofaces.starts[indices[at] + 1] - start !== 2) {
          closed = false;
          continue;
        }
        const entry = cofaces.indices[start] === cell ? start + 1 : start;
        const other = cofaces.indices[entry];
        if (signs[other] !== 0) continue;
        signs[other] = -signs[cell] * values[at] * cofaces.values[entry];
        component.push(other);
      }
    }
    const trusted = asGiven && component.every((cell) => signs[cell] > 0);
    if (closed && !trusted && lar.dim === lar.rn - 1 && enclosedMeasure(lar, component, signs) < 0) {
      for (const cell of component) signs[cell] = -signs[cell];
    }
  }
  return signs.includes(-1) ? lar.oriented((cell) => signs[cell]) : lar;
}

/** A positive multiple of the signed measure that a closed component encloses. */
function enclosedMeasure(lar: Lar, component: readonly number[], signs: Int8Array): number {
  const { rn, points } = lar;
  const walk = simplexWalker(lar, lar.dim);
  const apex = lar.verticesOf(lar.dim, component[0])[0] * rn;
  const sides = new Float64Array(rn * rn);
  let sum = 0;
  for (const cell of component) {
    walk(cell, (simplex, sign) => {
      for (let side = 0; side < rn; side++) {
        for (let axis = 0; axis < rn; axis++)
          sides[side * rn + axis] = points[simplex[side] * rn + axis] - points[apex + axis];
      }
      sum += sign * signs[cell] * determinant(sides, rn);
    });
  }
  return sum;
}
