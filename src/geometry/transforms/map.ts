// MAP: moves the vertices of a shape through a function, and repairs the cells.
// Invariant: every cell of the result is flat and convex, and cells that shared a face still agree on it.
// Cost: linear in the vertices and cells, with every shared part copied out.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { plural, show } from "../../fl/show.ts";
import type { Cell, Complex } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { pullingTriangulation } from "../convex/pulling-triangulation.ts";
import { Hpc } from "../hpc/hpc.ts";
import { mergeParts, pooledPoints } from "../hpc/merge.ts";
import { flatten } from "../hpc/walk.ts";
import { FaceIndex, facesOf } from "../hull/face-lattice.ts";
import { meanPoint, type PackedPoints, type Point, pointAt, unpack, upTo } from "../maths/points.ts";
import { spanOf } from "../maths/span.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { weld } from "../spatial/weld.ts";
import { convexFacets, type Image, spansDimension, polygonPieces, withoutRepeats } from "./cell-images.ts";
import { type Conforming, conforming } from "./conform.ts";

/** A leaf of the domain, with the number of each vertex's image. */
interface Source {
  readonly complex: ConvexComplex;
  readonly imageOf: (vertex: number) => number;
}

/** Sends each vertex through `f`. Cells that do not stay flat and convex are split, and those that collapse are dropped. */
export function mapShape(domain: Hpc, f: (point: Point) => Point): Hpc {
  if (domain.isEmpty) return domain;
  const parts = flatten(domain);
  const leaves = parts.map(({ complex }) => leafOf(complex, f));
  const complexes = leaves.map(({ complex }) => complex);
  const { points, firsts } = pooledPoints(complexes, domain.rn);
  const means = new Map(
    leaves.flatMap(({ complex, means: lists }, at) => {
      const first = firsts[at] + complex.points.length / complex.rn - lists.length;
      return lists.map((list, index) => [first + index, list.map((vertex) => firsts[at] + vertex)] as const);
    }),
  );
  const mapped = imagesOf({ points, rn: domain.rn }, f, means);
  // A user's function has more rounding error than a matrix.
  const image = { ...mapped, tolerance: 10 * toleranceFor(mapped.points, mapped.rn) };
  const leaders = weld(image.points, image.rn, image.tolerance);
  const sources = complexes.map((complex, at) => ({
    complex,
    imageOf: (vertex: number) => leaders[firsts[at] + vertex],
  }));
  const whole = wholeSolids(sources, image);
  const seen = new FaceIndex();
  let count = 0;

  const results = sources.map(({ complex, imageOf }, at) => {
    const { dim } = complex;
    const cells: Cell[] = [];
    const facets: (readonly Cell[])[] = [];
    complex.cells.forEach((cell, number) => {
      const corners = cell.map(imageOf);
      const kept = whole[at][number];
      if (kept) facets[cells.length] = kept;
      let pieces: readonly Cell[];
      if (kept) pieces = [[...new Set(corners)]];
      else if (dim === 0) pieces = seen.isNew(corners) ? [corners] : [];
      else if (dim === 1) pieces = corners[0] === corners[1] ? [] : [corners];
      else if (dim === 2) pieces = polygonPieces(image, withoutRepeats(corners));
      else if (dim > 3 && !spansDimension(image, corners, dim)) pieces = [];
      else {
        const simplices = pullingTriangulation(cell, dim, complex.facets(number), imageOf);
        pieces = simplices
          .map((simplex) => simplex.map(imageOf))
          .filter((simplex) => spansDimension(image, simplex, dim));
      }
      for (const piece of pieces) cells.push(piece);
      checkLimit("cells", (count += pieces.length));
    });
    const known = { facets: (cell: number) => facets[cell] };
    return {
      complex: ConvexComplex.compact(dim, image.rn, image.points, cells, known),
      properties: parts[at].properties,
    };
  });
  return mergeParts(results, image.rn);
}

function leafOf(leaf: Complex, f: (point: Point) => Point): Conforming {
  const complex = ConvexComplex.from(leaf.convex());
  const isInPieces = complex.dim === 3 && complex.rn === 3 && complex.cellCount > leaf.cellCount;
  return isInPieces && isNonAffine(complex, f) ? conforming(complex) : { complex, means: [] };
}

/** Whether the images of a solid's points are not those of one affine map. */
function isNonAffine({ points }: PackedPoints, f: (point: Point) => Point): boolean {
  const images = imagesOf({ points, rn: 3 }, f);
  const graph = unpack(images).map((image, vertex) => [...pointAt(points, 3, vertex), ...image]);
  return spanOf(new Float64Array(graph.flat()), 3 + images.rn, upTo(graph.length)).dim > 3;
}

/**
 * A vertex listed in `means` is not mapped by `f`. It goes to the mean of the images listed for it, and so stays
 * between them.
 */
function imagesOf(
  { points, rn }: PackedPoints,
  f: (point: Point) => Point,
  means?: ReadonlyMap<number, Cell>,
): PackedPoints {
  const count = points.length / rn;
  const first = f(pointAt(points, rn, 0));
  checkLimit("dimension", first.length);
  checkLimit("coordinates", count * first.length);
  const images = new Float64Array(count * first.length);
  for (let vertex = 0; vertex < count; vertex++) {
    const around = means?.get(vertex);
    const image = around
      ? meanPoint(images, first.length, around)
      : vertex === 0
        ? first
        : f(pointAt(points, rn, vertex));
    if (image.length !== first.length || image.length === 0) {
      const wanted = first.length === 0 ? "at least one coordinate" : plural(first.length, "coordinate");
      throw new PlasmError(
        `expected every image to have ${wanted}, but that of ${show(pointAt(points, rn, vertex))} is ${show(image)}`,
      );
    }
    for (let axis = 0; axis < image.length; axis++) images[vertex * image.length + axis] = image[axis];
  }
  return { points: images, rn: first.length };
}

/**
 * For each source, the facets of those solid cells that stay whole.
 * A split cell splits its polygons, so the cells that share one must be split too.
 */
function wholeSolids(sources: readonly Source[], image: Image): (readonly Cell[] | undefined)[][] {
  const whole = sources.map(({ complex, imageOf }) => {
    if (complex.dim < 3) return [];
    const toImages = (face: Cell): Cell => face.map(imageOf);
    return complex.cells.map((cell, at) =>
      convexFacets(image, complex.dim, toImages(cell), complex.facets(at).map(toImages)),
    );
  });
  if (!whole.some((cells) => cells.some(Boolean))) return whole;
  const split = whole.flatMap((cells, source) =>
    cells.flatMap((facets, cell) => (facets ? [] : [[source, cell]])),
  );
  if (split.length === 0) return whole;

  const polygons = new FaceIndex();
  function polygonsOf(source: number, cell: number): number[] {
    const { complex, imageOf } = sources[source];
    return facesOf(complex.facets(cell), complex.dim, 2)
      .map((polygon) => withoutRepeats(polygon.map(imageOf)))
      .filter((polygon) => polygon.length > 3)
      .map((polygon) => polygons.add(polygon));
  }
  const cellsAt: number[][][] = [];
  whole.forEach((cells, source) =>
    cells.forEach((facets, cell) => {
      for (const polygon of facets ? polygonsOf(source, cell) : [])
        (cellsAt[polygon] ??= []).push([source, cell]);
    }),
  );
  for (const [source, cell] of split) {
    for (const polygon of polygonsOf(source, cell)) {
      for (const [part, neighbour] of cellsAt[polygon] ?? []) {
        if (whole[part][neighbour]) split.push([part, neighbour]);
        whole[part][neighbour] = undefined;
      }
    }
  }
  return whole;
}
