import { checkLimit } from "../../fl/limits.ts";
import type { Lar } from "../lar/lar.ts";
import { addMatrices, multiplyMatrices, patternProduct } from "../maths/sparse-algebra.ts";
import { SparseMatrix } from "../maths/sparse-matrix.ts";

/** ∂ₖᵀ ∂ₖ + ∂ₖ₊₁ ∂ₖ₊₁ᵀ. */
export function laplacian(lar: Lar, k: number): SparseMatrix {
  const down = multiplyMatrices(lar.boundary(k).transposed(), lar.boundary(k));
  return addMatrices(down, multiplyMatrices(lar.boundary(k + 1), lar.coboundary(k)));
}

/** A column for each j-cell, with a 1 for each k-cell that is a face of it or has it as a face. */
export function incidence(lar: Lar, j: number, k: number): SparseMatrix {
  if (Math.max(j, k) > lar.dim) return SparseMatrix.zero(lar.count(k), lar.count(j));
  if (j < k) return incidence(lar, k, j).transposed();
  let faces = SparseMatrix.identity(lar.count(k));
  for (let dim = k + 1; dim <= j; dim++) faces = patternProduct(faces, lar.boundary(dim));
  return faces;
}

/** For each k-cell, the others that share a facet with it; for each vertex, those that share an edge. */
export function adjacency(lar: Lar, k: number): number[][] {
  const shared = k === 0 ? lar.coboundary(0) : lar.boundary(k);
  return cellLists(patternProduct(shared.transposed(), shared)).map((cells, at) =>
    cells.filter((cell) => cell !== at + 1),
  );
}

/** The rows of each column, as users number them: from 1. */
export function cellLists(matrix: SparseMatrix): number[][] {
  checkLimit("sequence", matrix.nonzeros);
  return Array.from({ length: matrix.columns }, (_, column) => {
    const rows: number[] = [];
    for (const row of matrix.rowsOf(column)) rows.push(row + 1);
    return rows;
  });
}
