import type { Affine } from "./affine.ts";

/** Cells of one dimension, each the convex hull of its vertices. */
export interface ConvexCells {
  readonly dim: number;
  readonly rn: number;
  /** `rn` coordinates a point. Every point is used. */
  readonly points: Float64Array;
  /** The corners of each cell, as point numbers from 0. A polygon lists them in order around itself. */
  readonly cells: readonly (readonly number[])[];
}

/** What the eye sees of a complex, as numbers of its points. */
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

  /** The summed measure of the cells, after the linear part of `map`. */
  measure(map: Affine): number;
  /** The image under a map that collapses no cell. */
  transformed(map: Affine): Complex;
  /** The same point set, as convex cells. */
  convex(): ConvexCells;
  outline(): Outline;
}
