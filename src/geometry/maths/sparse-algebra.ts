// Sums and products of sparse matrices. A product is Gustavson's algorithm: each column is gathered in a dense
// accumulator.
// Invariant: no zero is stored, and every entry is finite.
// Cost: linear in the number of multiplications.
import type { Operator } from "../../fl/arithmetic.ts";
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { isSequence, type Sequence, type Value } from "../../fl/value.ts";
import { MatrixBuilder, SparseMatrix } from "./sparse-matrix.ts";

function sizeOf({ rows, columns }: SparseMatrix): string {
  return `${rows} × ${columns}`;
}

function checked(matrix: SparseMatrix): SparseMatrix {
  if (!matrix.values.every(Number.isFinite))
    throw new PlasmError("an entry of the matrix would be too large");
  return matrix;
}

/** a + factor·b. */
export function addMatrices(a: SparseMatrix, b: SparseMatrix, factor = 1): SparseMatrix {
  if (a.rows !== b.rows || a.columns !== b.columns) {
    throw new PlasmError(`expected matrices of one size, but got ${sizeOf(a)} and ${sizeOf(b)}`);
  }
  const sum = new MatrixBuilder(a.rows);
  for (let column = 0; column < a.columns; column++) {
    for (let at = a.starts[column]; at < a.starts[column + 1]; at++) sum.add(a.indices[at], a.values[at]);
    for (let at = b.starts[column]; at < b.starts[column + 1]; at++)
      sum.add(b.indices[at], factor * b.values[at]);
    sum.endColumn();
  }
  return checked(sum.build());
}

/** Changes each stored entry; those that become zero are dropped. */
function mapEntries(matrix: SparseMatrix, change: (value: number) => number): SparseMatrix {
  const { rows, columns, starts, indices, values } = matrix;
  const result = new MatrixBuilder(rows);
  for (let column = 0; column < columns; column++) {
    for (let at = starts[column]; at < starts[column + 1]; at++) result.add(indices[at], change(values[at]));
    result.endColumn();
  }
  return checked(result.build());
}

function productOf(a: SparseMatrix, b: SparseMatrix, patternOnly: boolean): SparseMatrix {
  const product = new MatrixBuilder(a.rows);
  const sums = new Float64Array(a.rows);
  const lastColumn = new Int32Array(a.rows).fill(-1);
  const touched = new Int32Array(a.rows);
  for (let column = 0; column < b.columns; column++) {
    let count = 0;
    for (let outer = b.starts[column]; outer < b.starts[column + 1]; outer++) {
      const middle = b.indices[outer];
      for (let inner = a.starts[middle]; inner < a.starts[middle + 1]; inner++) {
        const row = a.indices[inner];
        if (lastColumn[row] !== column) {
          lastColumn[row] = column;
          sums[row] = 0;
          touched[count++] = row;
        }
        sums[row] += a.values[inner] * b.values[outer];
      }
    }
    checkLimit("nonzeros", product.nonzeros + count);
    for (let at = 0; at < count; at++) product.add(touched[at], patternOnly ? 1 : sums[touched[at]]);
    product.endColumn();
  }
  return product.build();
}

export function multiplyMatrices(a: SparseMatrix, b: SparseMatrix): SparseMatrix {
  if (a.columns !== b.rows) {
    throw new PlasmError(
      `expected as many columns on the left as rows on the right, but got ${sizeOf(a)} and ${sizeOf(b)}`,
    );
  }
  return checked(productOf(a, b, false));
}

/** A 1 wherever the product has a term, whether or not the terms cancel. */
export function patternProduct(a: SparseMatrix, b: SparseMatrix): SparseMatrix {
  return productOf(a, b, true);
}

function applyMatrix(matrix: SparseMatrix, chain: readonly number[]): number[] {
  const { rows, columns, starts, indices, values } = matrix;
  if (chain.length !== columns) {
    throw new PlasmError(
      `expected a chain of ${columns} numbers for a ${sizeOf(matrix)} matrix, but got ${chain.length}`,
    );
  }
  const image = new Float64Array(rows);
  for (let column = 0; column < columns; column++) {
    for (let at = starts[column]; at < starts[column + 1]; at++)
      image[indices[at]] += values[at] * chain[column];
  }
  if (!image.every(Number.isFinite)) throw new PlasmError("a number of the chain would be too large");
  return Array.from(image);
}

function isChain(value: Value): value is readonly number[] {
  return isSequence(value) && value.every((item) => typeof item === "number");
}

/** What an operator means on sparse matrices, numbers and chains; undefined if it means nothing. */
export function matrixOperation(operator: Operator, operands: Sequence): Value | undefined {
  if (operands.every((operand) => operand instanceof SparseMatrix)) {
    if (operator === "*") return operands.reduce(multiplyMatrices);
    if (operator !== "+" && operator !== "-") return undefined;
    return operands.reduce((a, b) => addMatrices(a, b, operator === "+" ? 1 : -1));
  }
  const [a, b] = operands;
  if (operator === "/" && a instanceof SparseMatrix && typeof b === "number") {
    if (b === 0) throw new PlasmError("cannot divide a matrix by zero");
    return mapEntries(a, (entry) => entry / b);
  }
  const [matrix, other] = a instanceof SparseMatrix ? [a, b] : [b, a];
  if (operator !== "*" || !(matrix instanceof SparseMatrix)) return undefined;
  if (typeof other === "number") return mapEntries(matrix, (entry) => entry * other);
  return isChain(other) ? applyMatrix(matrix === a ? matrix : matrix.transposed(), other) : undefined;
}
