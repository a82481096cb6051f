import type { Complex, ConvexCells, Outline } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import {
  type Affine,
  identity,
  isTranslation,
  mapPoints,
  stretch,
  widen,
  withoutShift,
} from "../maths/affine.ts";
import { determinant } from "../maths/determinant.ts";
import type { SparseMatrix } from "../maths/sparse-matrix.ts";
import { ChainComplex, closureOf, isPure, type Traits } from "./chain-complex.ts";
import { convexPieces } from "./convex-pieces.ts";
import { outlineOf } from "./outline.ts";
import { summedMeasure } from "./simplices.ts";

/** A chain complex as the leaf of a shape, where it stands for its top cells. `shapeOf` also keeps lower cells that bound nothing. */
export class Lar extends ChainComplex implements Complex {
  private convexCells?: ConvexCells;
  private total?: number;

  constructor(
    rn: number,
    points: Float64Array,
    boundaries: readonly SparseMatrix[],
    /** The top cells cut into convex ones, if the maker can do that more cheaply than `convexPieces`. */
    readonly pieces?: () => ConvexCells,
    override readonly traits: Traits<Lar> = {},
  ) {
    super(rn, points, boundaries, traits);
  }

  static empty(rn: number): Lar {
    return new Lar(rn, new Float64Array(0), []);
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

  select(cells: readonly number[]): Lar {
    return this.subcomplex(this.dim, cells);
  }

  /** The chosen k-cells in the order given, with their faces in the order they had. It costs only their size. */
  subcomplex(k: number, cells: Iterable<number>): Lar {
    const chosen = Int32Array.from(new Set(cells));
    const isAll =
      k === this.dim && chosen.length === this.cellCount && chosen.every((cell, at) => cell === at);
    if (isAll && isPure(this)) return this;
    const { points, boundaries } = closureOf(this, k, chosen);
    return new Lar(this.rn, points, boundaries, undefined, this.traitsOfParts);
  }

  skeleton(k: number): Lar {
    if (k >= this.dim) return this;
    return new Lar(this.rn, this.points, this.boundaries.slice(0, k), undefined, this.traitsOfParts);
  }

  measure(map: Affine): number {
    if (this.dim <= 0) return this.cellCount;
    if (this.dim > 3 && this.traits.convex) return ConvexComplex.from(this.convex()).measure(map);
    const moves = isTranslation(map);
    if (!moves && this.dim < this.rn) return this.transformed(withoutShift(map)).ownMeasure();
    return this.ownMeasure() * (moves ? 1 : stretch(map, this.rn));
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

  private ownMeasure(): number {
    return (this.total ??=
      this.dim === 1 ? ConvexComplex.from(this.convex()).measure(identity(this.rn)) : summedMeasure(this));
  }
}
