import { plural } from "../../fl/show.ts";
import { Opaque } from "../../fl/value.ts";
import { grown, trimmed } from "./typed-arrays.ts";

/** A matrix in compressed sparse column (CSC) form. Within a column the rows ascend, and no stored value is zero. */
export class SparseMatrix extends Opaque {
  override readonly kind = "matrix";

  constructor(
    readonly rows: number,
    /** Column j has the entries from `starts[j]` up to `starts[j + 1]`. */
    readonly starts: Int32Array,
    /** The row of each entry. */
    readonly indices: Int32Array,
    readonly values: Float64Array,
  ) {
    super();
  }

  static zero(rows: number, columns: number): SparseMatrix {
    return new SparseMatrix(rows, new Int32Array(columns + 1), new Int32Array(0), new Float64Array(0));
  }

  static identity(size: number): SparseMatrix {
    const starts = new Int32Array(size + 1).map((_, column) => column);
    return new SparseMatrix(size, starts, starts.subarray(0, size), new Float64Array(size).fill(1));
  }

  get columns(): number {
    return this.starts.length - 1;
  }

  get nonzeros(): number {
    return this.indices.length;
  }

  /** The rows in which a column is not zero. */
  rowsOf(column: number): Int32Array {
    return this.indices.subarray(this.starts[column], this.starts[column + 1]);
  }

  transposed(): SparseMatrix {
    const { rows, nonzeros } = this;
    const starts = new Int32Array(rows + 1);
    for (let at = 0; at < nonzeros; at++) starts[this.indices[at]]++;
    for (let row = 0; row < rows; row++) starts[row + 1] += starts[row];
    const indices = new Int32Array(nonzeros);
    const values = new Float64Array(nonzeros);
    for (let column = this.columns - 1, at = nonzeros - 1; column >= 0; column--) {
      for (const start = this.starts[column]; at >= start; at--) {
        const to = --starts[this.indices[at]];
        indices[to] = column;
        values[to] = this.values[at];
      }
    }
    return new SparseMatrix(this.columns, starts, indices, values);
  }

  /** The same pattern with other values, none of which may be zero. */
  withValues(values: Float64Array): SparseMatrix {
    return new SparseMatrix(this.rows, this.starts, this.indices, values);
  }

  /** Each column times its sign, which is 1 or -1. */
  signed(signOf: (column: number) => number): SparseMatrix {
    const values = this.values.slice();
    for (let column = 0; column < this.columns; column++) {
      if (signOf(column) > 0) continue;
      for (let at = this.starts[column]; at < this.starts[column + 1]; at++) values[at] = -values[at];
    }
    return this.withValues(values);
  }

  override equals(other: Opaque): boolean {
    if (!(other instanceof SparseMatrix) || other.rows !== this.rows) return false;
    return (["starts", "indices", "values"] as const).every(
      (part) =>
        this[part].length === other[part].length && this[part].every((item, at) => item === other[part][at]),
    );
  }

  override summary(): string {
    return `${this.rows} × ${this.columns} · ${plural(this.nonzeros, "nonzero")}`;
  }
}

const SHORT_COLUMN = 24;

/** Fills a matrix a column at a time. Entries come in any order; those in one row add up. */
export class MatrixBuilder {
  columns = 0;
  private starts: Int32Array;
  private indices: Int32Array;
  private values: Float64Array;
  private length = 0;

  /** `rows` may be raised until the matrix is built. The other sizes are initial capacities. */
  constructor(
    public rows: number,
    nonzeros = 8,
    columns = 15,
  ) {
    this.starts = new Int32Array(columns + 1);
    this.indices = new Int32Array(nonzeros);
    this.values = new Float64Array(nonzeros);
  }

  get nonzeros(): number {
    return this.length;
  }

  add(row: number, value: number): void {
    if (this.length === this.indices.length) this.grow();
    this.indices[this.length] = row;
    this.values[this.length++] = value;
  }

  /** Ends the column, and returns its number. */
  endColumn(): number {
    const start = this.starts[this.columns];
    this.sortFrom(start);
    const { indices, values } = this;
    let kept = start;
    for (let at = start; at < this.length;) {
      const row = indices[at];
      let sum = 0;
      while (at < this.length && indices[at] === row) sum += values[at++];
      if (sum === 0) continue;
      indices[kept] = row;
      values[kept++] = sum;
    }
    this.length = kept;
    if (this.columns + 1 === this.starts.length) this.starts = grown(this.starts);
    this.starts[this.columns + 1] = kept;
    return this.columns++;
  }

  build(): SparseMatrix {
    const { rows, columns, starts, indices, values, length } = this;
    return new SparseMatrix(
      rows,
      trimmed(starts, columns + 1),
      trimmed(indices, length),
      trimmed(values, length),
    );
  }

  private grow(): void {
    this.indices = grown(this.indices);
    this.values = grown(this.values);
  }

  /** Shellsort, which works in place, and is a plain insertion sort for a short column. */
  private sortFrom(start: number): void {
    for (let gap = this.length - start; gap > SHORT_COLUMN;) this.insertFrom(start, (gap = (gap / 2.3) | 1));
    if (this.length - start > SHORT_COLUMN) this.insertFrom(start, 4);
    this.insertFrom(start, 1);
  }

  private insertFrom(start: number, gap: number): void {
    const { indices, values, length } = this;
    for (let at = start + gap; at < length; at++) {
      const row = indices[at];
      const value = values[at];
      let to = at;
      for (; to - gap >= start && indices[to - gap] > row; to -= gap) {
        indices[to] = indices[to - gap];
        values[to] = values[to - gap];
      }
      indices[to] = row;
      values[to] = value;
    }
  }
}
