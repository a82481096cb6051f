import type { Affine } from "../maths/affine.ts";
import type { Indices } from "../maths/points.ts";

/** A cell or a face, as point numbers from 0. */
export type Cell = Indices;

/** Cells of one dimension, each the convex hull of its vertices. */
export interface ConvexCells {
  readonly dim: number;
  readonly rn: number;
  /** `rn` coordinates a point. Every point is used. */
  readonly points: Float64Array;
  /** The corners of each cell. A polygon lists them in order around itself. */
  readonly cells: readonly Cell[];
}

/** The triangles and edges that draw a complex, as numbers of its points. */
export interface Outline {
  /** Three numbers a triangle: the cells of a surface, or the outer faces of a solid, facing out. */
  readonly triangles: Uint32Array;
  /** Two numbers an edge: true edges only, never the diagonals of a face. */
  readonly edges: Uint32Array;
}

/** The leaf of a shape: cells of one dimension over one array of points, either convex cells or a Lar. */
export interface Complex {
  readonly dim: number;
  readonly rn: number;
  /** `rn` coordinates a point. Every point belongs to a cell. */
  readonly points: Float64Array;
  readonly cellCount: number;
  /** Set by a complex that knows this without counting its cells. */
  readonly isEmpty?: boolean;

  /** The summed measure of the cells, after the linear part of `map`. */
  measure(map: Affine): number;
  /** The image under a map that collapses no cell. The map may be of a larger space. */
  transformed(map: Affine): Complex;
  /** The same point set, as convex cells. */
  convex(): ConvexCells;
  outline(): Outline;
  /** The vertices of each cell. */
  cellVertices(): readonly Cell[];
  /** The chosen cells alone, in that order. */
  select(cells: readonly number[]): Complex;
  /** The faces of a dimension below its own, each once. */
  skeleton(k: number): Complex;
}
