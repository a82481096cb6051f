import { pickPoints } from "../maths/points.ts";
import { patternProduct } from "../maths/sparse-algebra.ts";
import { MatrixBuilder, SparseMatrix } from "../maths/sparse-matrix.ts";

/** What the maker of a complex knows about it, and that would be costly to find out. */
export interface Traits<Factor = ChainComplex> {
  /** Cells may overlap, or meet other than in common faces, as the parts of an assembly do. */
  readonly assembled?: boolean;
  /** Every cell is convex, and each of its vertices is a corner. */
  readonly convex?: boolean;
  /** It has the topology of their product. */
  readonly factors?: readonly [Factor, Factor];
}

/**
 * A chain complex: vertices, and a signed boundary matrix for each dimension from 1 up.
 * A cell is flat and its interior is connected, but it may be concave or have holes or cavities.
 *
 * An edge is -1 at its start and +1 at its end. The signed edges of a face run counter-clockwise about its
 * normal, and clockwise around a hole. A solid is +1 on each face whose normal points out of it. In general,
 * the outward direction followed by a signed facet's orientation gives the cell's.
 * A cell of dimension `rn` has the orientation of the space.
 */
export class ChainComplex {
  /** How many cells there are of each dimension from 0 up. */
  readonly counts: readonly number[];
  readonly dim: number;
  readonly boundaries: readonly SparseMatrix[];
  private readonly coboundaries: SparseMatrix[] = [];
  private readonly vertexMatrices: SparseMatrix[] = [];

  constructor(
    readonly rn: number,
    readonly points: Float64Array,
    /** ∂₁, ∂₂, … */
    boundaries: readonly SparseMatrix[],
    readonly traits: Traits,
  ) {
    this.boundaries = boundaries.filter((matrix) => matrix.columns > 0);
    const columns = this.boundaries.map((matrix) => matrix.columns);
    this.counts = points.length > 0 ? [points.length / rn, ...columns] : [];
    this.dim = this.counts.length - 1;
  }

  get cellCount(): number {
    return this.count(this.dim);
  }

  /** The traits that every subcomplex has too. */
  get traitsOfParts(): Traits<never> {
    return { assembled: this.traits.assembled, convex: this.traits.convex };
  }

  count(k: number): number {
    return this.counts[k] ?? 0;
  }

  /** ∂ₖ: a column for each k-cell and a row for each (k−1)-cell, for any k. */
  boundary(k: number): SparseMatrix {
    return this.boundaries[k - 1] ?? SparseMatrix.zero(this.count(k - 1), this.count(k));
  }

  /** ∂ₖ₊₁ᵀ: the column of a k-cell lists the cells that it bounds. */
  coboundary(k: number): SparseMatrix {
    return (this.coboundaries[k] ??= this.boundary(k + 1).transposed());
  }

  /** A column for each k-cell, with a 1 at each of its vertices. */
  vertexMatrix(k: number): SparseMatrix {
    if (k > this.dim) return SparseMatrix.zero(this.count(0), 0);
    return (this.vertexMatrices[k] ??=
      k === 0
        ? SparseMatrix.identity(this.count(0))
        : patternProduct(this.vertexMatrix(k - 1), this.boundary(k)));
  }

  /** The vertices of a k-cell, ascending. */
  verticesOf(k: number, cell: number): Int32Array {
    return this.vertexMatrix(k).rowsOf(cell);
  }

  cellVertices(): number[][] {
    return Array.from({ length: this.cellCount }, (_, cell) => Array.from(this.verticesOf(this.dim, cell)));
  }
}

/** The k-cells that bound exactly so many cells. */
export function withCofaces(lar: ChainComplex, k: number, count: number): number[] {
  const cofaces = new Int32Array(lar.count(k));
  for (const cell of lar.boundary(k + 1).indices) cofaces[cell]++;
  const cells: number[] = [];
  for (let cell = 0; cell < cofaces.length; cell++) if (cofaces[cell] === count) cells.push(cell);
  return cells;
}

/** Whether every cell is a face of a top cell. */
export function isPure(lar: ChainComplex): boolean {
  return lar.boundaries.every((_, k) => withCofaces(lar, k, 0).length === 0);
}

/** The points and boundary matrices of some k-cells with all their faces, renumbered. */
export function closureOf(
  lar: ChainComplex,
  k: number,
  cells: Int32Array,
): Pick<ChainComplex, "points" | "boundaries"> {
  const boundaries: SparseMatrix[] = [];
  let chosen = cells;
  for (let dim = k; dim > 0; dim--) {
    const { starts, indices, values } = lar.boundary(dim);
    const numbers = new Map<number, number>();
    for (const cell of chosen) {
      for (let at = starts[cell]; at < starts[cell + 1]; at++) numbers.set(indices[at], 0);
    }
    const facets = Int32Array.from(numbers.keys()).sort();
    facets.forEach((facet, number) => numbers.set(facet, number));
    const matrix = new MatrixBuilder(facets.length);
    for (const cell of chosen) {
      for (let at = starts[cell]; at < starts[cell + 1]; at++)
        matrix.add(numbers.get(indices[at])!, values[at]);
      matrix.endColumn();
    }
    boundaries.unshift(matrix.build());
    chosen = facets;
  }
  return { points: pickPoints(lar.points, lar.rn, chosen), boundaries };
}
