import type { Complex, ConvexCells, Outline } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { type Affine, mapPoints, widen } from "../maths/affine.ts";
import { determinant } from "../maths/determinant.ts";
import { patternProduct } from "../maths/sparse-algebra.ts";
import { SparseMatrix } from "../maths/sparse-matrix.ts";
import { larOfComplex } from "./convert.ts";
import { convexPieces } from "./convex-pieces.ts";
import { outlineOf } from "./outline.ts";
import { larProduct } from "./product.ts";
import { measureOf } from "./simplices.ts";
import { subcomplex } from "./subcomplex.ts";

/** What the maker of a Lar knows about it, and that would be costly to find out. */
export interface Traits {
  /** Cells may overlap, or meet other than in common faces, as the parts of an assembly do. */
  readonly assembled?: boolean;
  /** Every cell is convex, and each of its vertices is a corner. */
  readonly convex?: boolean;
  /** It has the topology of their product. */
  readonly factors?: readonly [Lar, Lar];
}

/**
 * A chain complex: vertices, and a signed boundary matrix for each dimension from 1 up.
 * A cell is flat and its interior is connected, but it may be concave or have holes or cavities.
 *
 * An edge is -1 at its start and +1 at its end. The signed edges of a face run counter-clockwise about its
 * normal, and clockwise around a hole. A solid is +1 on each face whose normal points out of it. In general,
 * the outward direction followed by a signed facet's orientation gives the cell's.
 * A cell of dimension `rn` has the orientation of the space.
 *
 * As a `Complex` it stands for its top cells. `shapeOf` also keeps lower cells that bound nothing.
 */
export class Lar implements Complex {
  /** How many cells there are of each dimension from 0 up. */
  readonly counts: readonly number[];
  readonly dim: number;
  readonly boundaries: readonly SparseMatrix[];
  private readonly coboundaries: SparseMatrix[] = [];
  private readonly vertexMatrices: SparseMatrix[] = [];
  private convexCells?: ConvexCells;

  constructor(
    readonly rn: number,
    readonly points: Float64Array,
    /** ∂₁, ∂₂, … */
    boundaries: readonly SparseMatrix[],
    /** The top cells cut into convex ones. */
    readonly pieces?: () => ConvexCells,
    readonly traits: Traits = {},
  ) {
    this.boundaries = boundaries.filter((matrix) => matrix.columns > 0);
    const columns = this.boundaries.map((matrix) => matrix.columns);
    this.counts = points.length > 0 ? [points.length / rn, ...columns] : [];
    this.dim = this.counts.length - 1;
  }

  static empty(rn: number): Lar {
    return new Lar(rn, new Float64Array(0), []);
  }

  get cellCount(): number {
    return this.count(this.dim);
  }

  /** The traits that every subcomplex has too. */
  get traitsOfParts(): Traits {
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

  lar(): Lar {
    return this;
  }

  /** This complex with each top cell turned over where its sign is -1. */
  oriented(signOf: (cell: number) => number): Lar {
    const boundaries = this.boundaries.map((matrix, at) =>
      at === this.dim - 1 ? matrix.signed(signOf) : matrix,
    );
    return new Lar(this.rn, this.points, boundaries, this.pieces, this.traits);
  }

  cellVertices(): number[][] {
    return Array.from({ length: this.cellCount }, (_, cell) => Array.from(this.verticesOf(this.dim, cell)));
  }

  select(cells: readonly number[]): Lar {
    return subcomplex(this, this.dim, cells);
  }

  skeleton(k: number): Lar {
    if (k >= this.dim) return this;
    return new Lar(this.rn, this.points, this.boundaries.slice(0, k), undefined, this.traitsOfParts);
  }

  product(a: Complex, b: Complex): Lar {
    return larProduct(larOfComplex(a), larOfComplex(b));
  }

  measure(map: Affine): number {
    return measureOf(this, map);
  }

  transformed(map: Affine): Lar {
    const { n, linear } = widen(map, this.rn);
    const pieces = (): ConvexCells => ConvexComplex.from(this.convex()).transformed(map);
    const image = new Lar(n, mapPoints(map, this.points, this.rn), this.boundaries, pieces, this.traits);
    // A reflection would turn solids inside out, and make surfaces face inward.
    return this.dim >= n - 1 && determinant(linear.slice(), n) < 0 ? image.oriented(() => -1) : image;
  }

  convex(): ConvexCells {
    return (this.convexCells ??= this.pieces?.() ?? convexPieces(this));
  }

  outline(): Outline {
    return outlineOf(this);
  }
}
