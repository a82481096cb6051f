import { PlasmError } from "./error.ts";
import { checkLimit } from "./limits.ts";
import { finite } from "./numbers.ts";
import { tabulate } from "./ranges.ts";
import { show } from "./show.ts";
import { lengthOf } from "./vectors.ts";

/** A sequence of rows. */
export type Matrix = readonly (readonly number[])[];

/** A difference this small beside its terms is only their rounding error. */
const CANCELLED = 1e-14;

export function diagonal<T>(size: number, entry: (index: number) => T): (T | 0)[][] {
  checkLimit("sequence", size * size);
  return tabulate(size, (row) => tabulate(size, (column) => (row === column ? entry(row) : 0)));
}

/** Bordered by a first row and column of the identity. */
export function homogeneous<T>(matrix: readonly (readonly T[])[]): (T | number)[][] {
  const top = tabulate((matrix[0]?.length ?? 0) + 1, (column) => (column === 0 ? 1 : 0));
  return [top, ...matrix.map((row) => [0, ...row])];
}

export function determinant(matrix: Matrix): number {
  const { pivots, sign } = eliminate(matrix.map((row) => row.slice()));
  const product = pivots.length < matrix.length ? 0 : pivots.reduce((a, b) => a * b, sign);
  // Of whole numbers it is whole. Hadamard's bound says when the rounding error is well below one half.
  const bound = matrix.reduce((total, row) => total * lengthOf(row), 1);
  return bound < 1e12 && matrix.every((row) => row.every(Number.isInteger))
    ? Math.round(product) + 0
    : product;
}

export function inverse(matrix: Matrix): Matrix {
  const size = matrix.length;
  const rows = diagonal(size, () => 1).map((unit, index) => matrix[index].concat(unit));
  const { pivots } = eliminate(rows);
  if (pivots.length < size) throw new PlasmError(`${show(matrix)} is singular, so it has no inverse`);
  return rows.map((row, index) => row.slice(size).map((x) => finite(x / pivots[index], "the inverse") + 0));
}

/** Makes the leading square of `rows` diagonal, in place. A singular one has fewer pivots than rows. */
function eliminate(rows: number[][]): { pivots: number[]; sign: number } {
  checkLimit("arithmetic", Math.ceil((rows.length ** 2 * (rows[0]?.length ?? 0)) / 2));
  const pivots: number[] = [];
  let sign = 1;
  for (let column = 0; column < rows.length; column++) {
    let best = column;
    for (let row = column + 1; row < rows.length; row++) {
      if (Math.abs(rows[row][column]) > Math.abs(rows[best][column])) best = row;
    }
    const pivotRow = rows[best];
    if (pivotRow[column] === 0) break;
    if (best !== column) [rows[best], rows[column], sign] = [rows[column], pivotRow, -sign];
    pivots.push(pivotRow[column]);
    for (const row of rows) {
      if (row === pivotRow || row[column] === 0) continue;
      const factor = row[column] / pivotRow[column];
      for (let k = column; k < row.length; k++) {
        const rest = row[k] - factor * pivotRow[k];
        row[k] = Math.abs(rest) <= CANCELLED * Math.abs(row[k]) ? 0 : rest;
      }
    }
  }
  return { pivots, sign };
}
