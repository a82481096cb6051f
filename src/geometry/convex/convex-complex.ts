import { watchHeap } from "../../fl/heap.ts";
import { checkLimit } from "../../fl/limits.ts";
import { checkFaces, FaceIndex, facesOf, includesAll, trivialFacets } from "../hull/face-lattice.ts";
import { hull } from "../hull/hull.ts";
import { type Affine, isTranslation, mapPoints, stretch, withoutShift } from "../maths/affine.ts";
import { determinant } from "../maths/determinant.ts";
import { upTo, usedPoints } from "../maths/points.ts";
import { spanOf } from "../maths/span.ts";
import { cellMeasure, coneVolume } from "./cell-measure.ts";
import type { Cell, Complex, ConvexCells, Outline } from "./complex.ts";
import { UnmatchedFaces } from "./unmatched-faces.ts";

/** Polygons in two arrays: polygon k has the corners from `starts[k]` up to `starts[k + 1]`. */
export interface PackedPolygons {
  readonly starts: ArrayLike<number>;
  readonly corners: ArrayLike<number>;
}

/** What the code that makes some cells can say about each, more cheaply than a convex hull would. */
export interface CellHints {
  /** Polygons are in order, either way round. */
  readonly facets?: (cell: number) => readonly Cell[];
  /** Of one solid cell: its facets, facing out. A Boolean takes them as they are, with no object for each. */
  readonly boundary?: PackedPolygons;
  /** Used above three dimensions, where measuring takes time exponential in the dimension. */
  readonly measure?: (cell: number) => number;
}

/** Convex cells of one dimension over one array of points. */
export class ConvexComplex implements Complex, ConvexCells {
  private readonly hints: CellHints;
  readonly boundary?: PackedPolygons;
  private total?: number;

  /** Each cell lists its corners only, a polygon in order, and every point is used. */
  constructor(
    readonly dim: number,
    readonly rn: number,
    readonly points: Float64Array,
    readonly cells: readonly Cell[],
    { facets, measure, boundary }: CellHints = {},
  ) {
    watchHeap(8);
    this.boundary = boundary;
    this.hints =
      dim < 3
        ? {}
        : { facets: facets ?? hullFacets(points, rn, cells), measure: dim > 3 ? measure : undefined };
  }

  static from(source: ConvexCells): ConvexComplex {
    if (source instanceof ConvexComplex) return source;
    return new ConvexComplex(source.dim, source.rn, source.points, source.cells);
  }

  /** As the constructor, but points that no cell uses are dropped. */
  static compact(
    dim: number,
    rn: number,
    all: Float64Array,
    cells: readonly Cell[],
    { facets, measure }: CellHints = {},
  ): ConvexComplex {
    const { points, renumber } = usedPoints(all, rn, cells);
    const hints = { facets: facets && ((cell: number) => facets(cell).map(renumber)), measure };
    return new ConvexComplex(dim, rn, points, cells.map(renumber), hints);
  }

  get cellCount(): number {
    return this.cells.length;
  }

  /** The corners of each facet of a cell. Polygons are in order, either way round. */
  facets(cell: number): readonly Cell[] {
    return trivialFacets(this.cells[cell], this.dim) ?? this.hints.facets!(cell);
  }

  /** The facets of a solid cell of 3-space, anticlockwise as seen from outside. */
  faces(cell: number): Cell[] {
    const corners = this.cells[cell];
    return this.facets(cell).map((face) => this.facingOut(face, corners));
  }

  measureOf(cell: number): number {
    return (
      this.hints.measure?.(cell) ??
      cellMeasure(this.points, this.rn, this.dim, this.cells[cell], () => this.facets(cell))
    );
  }

  measure(map: Affine): number {
    const moves = isTranslation(map);
    if (!moves && this.dim < this.rn) return this.transformed(withoutShift(map)).sum();
    return (this.total ??= this.sum()) * (moves ? 1 : stretch(map, this.rn));
  }

  transformed(map: Affine): ConvexComplex {
    const { dim, rn, points, cells } = this;
    const { facets, measure } = this.hints;
    const axesOf = (cell: number): Float64Array | undefined =>
      dim < rn ? spanOf(points, rn, cells[cell]).axes : undefined;
    const n = Math.max(map.n, rn);
    // A reflection would make a closed surface face inward.
    const flips = dim === 2 && n <= 3 && determinant(map.linear.slice(), map.n) < 0;
    return new ConvexComplex(
      dim,
      n,
      mapPoints(map, points, rn),
      flips ? cells.map((loop) => loop.toReversed()) : cells,
      {
        facets,
        measure: measure && ((cell) => measure(cell) * stretch(map, rn, axesOf(cell))),
      },
    );
  }

  convex(): ConvexComplex {
    return this;
  }

  cellVertices(): readonly Cell[] {
    return this.cells;
  }

  select(chosen: readonly number[]): ConvexComplex {
    const cells = chosen.map((cell) => this.cells[cell]);
    return ConvexComplex.compact(this.dim, this.rn, this.points, cells, {
      facets: (cell) => this.facets(chosen[cell]),
      measure: (cell) => this.measureOf(chosen[cell]),
    });
  }

  skeleton(k: number): ConvexComplex {
    if (k === 0)
      return new ConvexComplex(
        0,
        this.rn,
        this.points,
        upTo(this.points.length / this.rn).map((vertex) => [vertex]),
      );
    const index = new FaceIndex();
    for (let cell = 0; cell < this.cells.length; cell++) {
      checkFaces(this.cells[cell].length, this.dim, k);
      for (const face of facesOf(this.facets(cell), this.dim, k)) {
        index.add(k === 2 && this.rn === 3 ? this.facingOut(face, this.cells[cell]) : face);
      }
      checkLimit("cells", index.faces.length);
    }
    return new ConvexComplex(k, this.rn, this.points, index.faces);
  }

  outline(): Outline {
    if (this.dim < 2)
      return {
        triangles: new Uint32Array(),
        edges: new Uint32Array(this.dim === 1 ? this.cells.flat() : []),
      };
    const polygons = this.dim === 2 ? this.cells : this.rn === 3 ? this.outerFaces() : this.skeleton(2).cells;
    const triangles: number[] = [];
    const edges = new FaceIndex();
    for (const loop of polygons) {
      for (let at = 0; at < loop.length; at++) edges.add([loop[at], loop[(at + 1) % loop.length]]);
      for (let at = 2; at < loop.length; at++) triangles.push(loop[0], loop[at - 1], loop[at]);
    }
    const ends = new Uint32Array(2 * edges.faces.length);
    for (let at = 0; at < ends.length; at++) ends[at] = edges.faces[at >> 1][at & 1];
    return { triangles: new Uint32Array(triangles), edges: ends };
  }

  private sum(): number {
    let sum = 0;
    for (let cell = 0; cell < this.cells.length; cell++) sum += this.measureOf(cell);
    return sum;
  }

  private outerFaces(): Cell[] {
    const unmatched = new UnmatchedFaces(this.points.length / this.rn, includesAll);
    for (let cell = 0; cell < this.cells.length; cell++)
      for (const face of this.facets(cell)) unmatched.add(face, cell);
    return unmatched.remaining().map(({ face, cell }) => this.facingOut(face, this.cells[cell]));
  }

  private facingOut(face: Cell, corners: Cell): Cell {
    // A few corners spread through the list are enough to tell the side, and keep the cost linear for a cell of many
    // faces.
    const step = Math.ceil(corners.length / 5);
    let volume = 0;
    for (let at = 0; at < corners.length; at += step)
      volume += face.includes(corners[at]) ? 0 : coneVolume(this.points, face, corners[at]);
    if (volume === 0) {
      const members = new Set(face);
      volume = coneVolume(
        this.points,
        face,
        corners.find((corner) => !members.has(corner))!,
      );
    }
    return volume < 0 ? face.toReversed() : face;
  }
}

function hullFacets(
  points: Float64Array,
  rn: number,
  cells: readonly Cell[],
): (cell: number) => readonly Cell[] {
  const found = new Map<number, readonly Cell[]>();
  return (cell) => {
    if (!found.has(cell)) found.set(cell, hull(points, rn, cells[cell]).facets);
    return found.get(cell)!;
  };
}
