import { checkLimit } from "../../fl/limits.ts";
import { SparseMatrix } from "../maths/sparse-matrix.ts";

/** An oriented cell: its number plus one, negated if it is reversed. Zero is no cell. */
export type SignedCell = number;

function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const longer = new Int32Array(2 * length);
  longer.set(array);
  return longer;
}

/**
 * A hash table of the cells of one dimension. A flat cell is identified by its facets, so a duplicate is stored
 * once.
 */
export class CellTable {
  count = 0;
  private starts: Int32Array = new Int32Array(8);
  private facets: Int32Array = new Int32Array(16);
  /** A hash table with open addressing: in each slot a hash, then a cell's number plus one. */
  private slots = new Int32Array(16);

  /** The cell with this boundary, which is sorted in place. If its facets all cancel there is none. */
  cell(boundary: SignedCell[]): SignedCell {
    normalizeChain(boundary);
    const { length } = boundary;
    if (length === 0) return 0;
    let hash = 0;
    for (let at = 0; at < length; at++) {
      hash = Math.imul(hash + Math.abs(boundary[at]), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const { slots } = this;
    let slot = (2 * hash) & (slots.length - 1);
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & (slots.length - 1)) {
      const cell = slots[slot + 1];
      if (slots[slot] !== hash || !this.matches(cell - 1, boundary)) continue;
      return this.facets[this.starts[cell - 1]] === boundary[0] ? cell : -cell;
    }
    checkLimit("cells", this.count + 1);
    const start = this.starts[this.count++];
    this.starts = withRoom(this.starts, this.count + 1);
    this.starts[this.count] = start + length;
    this.facets = withRoom(this.facets, start + length);
    for (let at = 0; at < length; at++) this.facets[start + at] = boundary[at];
    slots[slot] = hash;
    slots[slot + 1] = this.count;
    if (4 * this.count > slots.length) this.rehash();
    return this.count;
  }

  boundaryOf(cell: SignedCell): SignedCell[] {
    const facets: SignedCell[] = [];
    for (let at = this.starts[Math.abs(cell) - 1]; at < this.starts[Math.abs(cell)]; at++) {
      facets.push(cell > 0 ? this.facets[at] : -this.facets[at]);
    }
    return facets;
  }

  matrix(rows: number): SparseMatrix {
    const indices = this.facets.slice(0, this.starts[this.count]);
    const values = new Float64Array(indices.length);
    for (let at = 0; at < indices.length; at++) {
      values[at] = Math.sign(indices[at]);
      indices[at] = Math.abs(indices[at]) - 1;
    }
    return new SparseMatrix(rows, this.starts.slice(0, this.count + 1), indices, values);
  }

  private matches(cell: number, boundary: readonly SignedCell[]): boolean {
    const start = this.starts[cell];
    if (this.starts[cell + 1] - start !== boundary.length) return false;
    for (let at = 0; at < boundary.length; at++) {
      if (Math.abs(this.facets[start + at]) !== Math.abs(boundary[at])) return false;
    }
    return true;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let to = (2 * old[from]) & (slots.length - 1);
      while (slots[to + 1] !== 0) to = (to + 2) & (slots.length - 1);
      slots[to] = old[from];
      slots[to + 1] = old[from + 1];
    }
  }
}

/** Sorts a chain by cell, and drops zeros and pairs that cancel. */
function normalizeChain(chain: SignedCell[]): void {
  if (chain.length > 16) chain.sort((a, b) => Math.abs(a) - Math.abs(b));
  let kept = 0;
  for (const cell of chain) {
    if (cell === 0) continue;
    let to = kept;
    while (to > 0 && Math.abs(chain[to - 1]) > Math.abs(cell)) to--;
    if (to > 0 && chain[to - 1] === -cell) {
      chain.copyWithin(to - 1, to, kept--);
      continue;
    }
    for (let at = kept++; at > to; at--) chain[at] = chain[at - 1];
    chain[to] = cell;
  }
  if (kept < chain.length) chain.length = kept;
}

/** Gathers cells over one set of vertices into the boundary matrices of one complex. */
export class ComplexBuilder {
  private readonly tables: CellTable[] = [];

  /** The cells of a dimension from 1 up. */
  table(k: number): CellTable {
    while (this.tables.length < k) this.tables.push(new CellTable());
    return this.tables[k - 1];
  }

  edge(start: number, end: number): SignedCell {
    return this.table(1).cell([-start - 1, end + 1]);
  }

  polygon(loop: readonly number[]): SignedCell {
    return this.table(2).cell(loop.map((vertex, at) => this.edge(vertex, loop[(at + 1) % loop.length])));
  }

  /** Adds the k-cells of another complex, given what each of their facets has become here. */
  addCells(k: number, boundary: SparseMatrix, facets: readonly SignedCell[]): SignedCell[] {
    const { columns, starts, indices, values } = boundary;
    const table = this.table(k);
    const cells: SignedCell[] = [];
    for (let cell = 0; cell < columns; cell++) {
      const chain: SignedCell[] = [];
      for (let at = starts[cell]; at < starts[cell + 1]; at++)
        chain.push((values[at] * facets[indices[at]]) | 0);
      cells.push(table.cell(chain));
    }
    return cells;
  }

  /** Adds all the cells of another complex, given the number here of each of its vertices. */
  add(boundaries: readonly SparseMatrix[], vertices: Iterable<number>): void {
    let cells: SignedCell[] = [];
    for (const vertex of vertices) cells.push(vertex + 1);
    boundaries.forEach((boundary, at) => (cells = this.addCells(at + 1, boundary, cells)));
  }

  /** Adds the cells of another complex from dimension k up, given the pieces that each (k−1)-cell has become here. */
  addOver(k: number, boundaries: readonly SparseMatrix[], pieces: readonly (readonly SignedCell[])[]): void {
    if (k > boundaries.length) return;
    const { columns, starts, indices, values } = boundaries[k - 1];
    let cells = Array.from({ length: columns }, (_, cell) => {
      const chain: SignedCell[] = [];
      for (let at = starts[cell]; at < starts[cell + 1]; at++)
        for (const piece of pieces[indices[at]]) chain.push(values[at] * piece);
      return this.table(k).cell(chain);
    });
    for (let dim = k + 1; dim <= boundaries.length; dim++)
      cells = this.addCells(dim, boundaries[dim - 1], cells);
  }

  boundaries(vertexCount: number): SparseMatrix[] {
    return this.tables.map((table, at) => table.matrix(at === 0 ? vertexCount : this.tables[at - 1].count));
  }
}
