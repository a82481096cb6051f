import { plural } from "../../fl/show.ts";
import { Opaque } from "../../fl/value.ts";

/** A matrix stored column by column. Within a column the rows ascend, and no stored value is zero. */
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
    const starts = new Int32Array(this.rows + 1);
    for (const row of this.indices) starts[row + 1]++;
    for (let row = 0; row < this.rows; row++) starts[row + 1] += starts[row];
    const next = starts.slice();
    const indices = new Int32Array(this.nonzeros);
    const values = new Float64Array(this.nonzeros);
    for (let column = 0; column < this.columns; column++) {
      for (let at = this.starts[column]; at < this.starts[column + 1]; at++) {
        const to = next[this.indices[at]]++;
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
  private readonly starts = [0];
  private indices = new Int32Array(16);
  private values = new Float64Array(16);
  private length = 0;

  /** `rows` may be raised until the matrix is built. */
  constructor(public rows: number) {}

  get columns(): number {
    return this.starts.length - 1;
  }

  get nonzeros(): number {
    return this.length;
  }

  add(row: number, value: number): void {
    if (this.length === this.indices.length) this.grow();
    this.indices[this.length] = row;
    this.values[this.length++] = value;
  }

  /** Closes the column, and gives its number. */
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
    return this.starts.push(kept) - 2;
  }

  build(): SparseMatrix {
    const { rows, starts, indices, values, length } = this;
    return new SparseMatrix(rows, Int32Array.from(starts), indices.slice(0, length), values.slice(0, length));
  }

  private grow(): void {
    const { indices, values, length } = this;
    this.indices = new Int32Array(2 * length);
    this.indices.set(indices);
    this.values = new Float64Array(2 * length);
    this.values.set(values);
  }

  private sortFrom(start: number): void {
    const { indices, values, length } = this;
    if (length - start > SHORT_COLUMN) {
      const [rows, entries] = [indices.slice(start, length), values.slice(start, length)];
      const order = Array.from(rows.keys()).sort((a, b) => rows[a] - rows[b]);
      order.forEach((from, to) => {
        indices[start + to] = rows[from];
        values[start + to] = entries[from];
      });
      return;
    }
    for (let at = start + 1; at < length; at++) {
      const row = indices[at];
      const value = values[at];
      let to = at;
      for (; to > start && indices[to - 1] > row; to--) {
        indices[to] = indices[to - 1];
        values[to] = values[to - 1];
      }
      indices[to] = row;
      values[to] = value;
    }
  }
}
