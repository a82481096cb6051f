// The rank of a sparse integer matrix: singleton rows and columns are peeled off, and the rest is column-reduced modulo
// a prime.
// Invariant: no two reduced columns end in the same row.
// Cost: linear for the peeling, which leaves little of a boundary matrix; cubic at worst for the rest.
import type { SparseMatrix } from "./sparse-matrix.ts";

/** Ranks are taken modulo a prime whose square a float64 holds exactly. No real model has torsion of this order. */
const PRIME = 67_108_859;

function inverse(value: number): number {
  let result = 1;
  for (let [base, exponent] = [value, PRIME - 2]; exponent > 0; exponent >>= 1) {
    if (exponent & 1) result = (result * base) % PRIME;
    base = (base * base) % PRIME;
  }
  return result;
}

/** The rows or the columns of a matrix, with how many entries each still has. */
class Lines {
  readonly degrees: Int32Array;
  readonly removed: Uint8Array;
  /** Lines that have come down to one entry. */
  readonly singletons: number[] = [];

  constructor(readonly matrix: SparseMatrix) {
    this.degrees = matrix.starts.subarray(1).map((end, line) => end - matrix.starts[line]);
    this.removed = new Uint8Array(matrix.columns);
    this.degrees.forEach((degree, line) => degree === 1 && this.singletons.push(line));
  }

  remove(line: number, across: Lines): void {
    const { starts, indices } = this.matrix;
    this.removed[line] = 1;
    for (let at = starts[line]; at < starts[line + 1]; at++) {
      if (--across.degrees[indices[at]] === 1) across.singletons.push(indices[at]);
    }
  }

  /** Pivots on every line with one entry, which needs no arithmetic and fills nothing in. */
  peel(across: Lines, pivot: (line: number, crossing: number) => void): void {
    const { starts, indices } = this.matrix;
    for (const line of this.singletons) {
      if (this.removed[line] || this.degrees[line] !== 1) continue;
      let at = starts[line];
      while (across.removed[indices[at]]) at++;
      this.remove(line, across);
      across.remove(indices[at], this);
      pivot(line, indices[at]);
    }
    this.singletons.length = 0;
  }
}

/** Rows and values in turn, the rows ascending. */
type Column = number[];

/** a + factor·b. */
function combine(a: Column, b: Column, factor: number): Column {
  const sum: Column = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const row = Math.min(a[i] ?? Infinity, b[j] ?? Infinity);
    let value = 0;
    if (a[i] === row) value += a[(i += 2) - 1];
    if (b[j] === row) value += factor * b[(j += 2) - 1];
    if (value % PRIME !== 0) sum.push(row, value % PRIME);
  }
  return sum;
}

/** A maximal independent set of the columns. `dependentRows` are known to depend on the other rows, and are skipped. */
export function independentColumns(matrix: SparseMatrix, dependentRows: readonly number[]): number[] {
  const [columns, rows] = [new Lines(matrix), new Lines(matrix.transposed())];
  const independent: number[] = [];
  for (const row of dependentRows) rows.remove(row, columns);
  while (columns.singletons.length + rows.singletons.length > 0) {
    columns.peel(rows, (column) => independent.push(column));
    rows.peel(columns, (_, column) => independent.push(column));
  }

  const { starts, indices, values } = matrix;
  const byLastRow = new Map<number, Column>();
  for (let number = 0; number < matrix.columns; number++) {
    if (columns.removed[number] || columns.degrees[number] === 0) continue;
    let column: Column = [];
    for (let at = starts[number]; at < starts[number + 1]; at++) {
      if (!rows.removed[indices[at]]) column.push(indices[at], (values[at] + PRIME) % PRIME);
    }
    for (let pivot; (pivot = byLastRow.get(column[column.length - 2]));) {
      column = combine(column, pivot, PRIME - column[column.length - 1]);
    }
    if (column.length === 0) continue;
    byLastRow.set(column[column.length - 2], combine([], column, inverse(column[column.length - 1])));
    independent.push(number);
  }
  return independent;
}
