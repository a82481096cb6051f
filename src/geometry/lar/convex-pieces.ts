import { PlasmError } from "../../fl/error.ts";
import { convexDecomposition, type Polyhedron, volumeOf } from "../convex/bsp.ts";
import type { Cell } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { facetDistance } from "../hull/half-space.ts";
import { hull, type Hull } from "../hull/hull.ts";
import { meanPoint, upTo } from "../maths/points.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { areaVector, type Vector, vectorsOf } from "../maths/vector.ts";
import { weld } from "../spatial/weld.ts";
import type { ChainComplex } from "./chain-complex.ts";
import { localCell } from "./local-frame.ts";
import { facePolygons } from "./triangulate.ts";

/** The top cells as convex ones. Those of a face meet edge to edge; those of a solid may meet in T-junctions. */
export function convexPieces(lar: ChainComplex): ConvexComplex {
  const { dim, rn, points } = lar;
  if (dim < 2) return ConvexComplex.compact(dim, rn, points, lar.cellVertices());
  if (dim === 2)
    return ConvexComplex.compact(
      dim,
      rn,
      points,
      upTo(lar.cellCount).flatMap((face) => facePolygons(lar, face)),
    );
  if (!lar.traits.convex) return solidPieces(lar);
  const facets = (cell: number): Cell[] =>
    Array.from(lar.boundary(dim).rowsOf(cell), (facet) =>
      dim === 3 ? facePolygons(lar, facet)[0] : Array.from(lar.verticesOf(dim - 1, facet)),
    );
  return ConvexComplex.compact(dim, rn, points, lar.cellVertices(), { facets });
}

/** Whether a k-cell lies on one side of each of its facets. */
function isConvexCell(lar: ChainComplex, k: number, cell: number): boolean {
  const { vertices, points, numberOf } = localCell(lar, k, cell);
  const tolerance = toleranceFor(lar.points, lar.rn, vertices);
  const inner = meanPoint(points, k, upTo(vertices.length));
  return lar
    .boundary(k)
    .rowsOf(cell)
    .every((facet) => {
      const height = facetDistance(points, k, Array.from(lar.verticesOf(k - 1, facet), numberOf), inner);
      return vertices.every((_, vertex) => height(points, vertex * k) <= tolerance);
    });
}

function solidPieces(lar: ChainComplex): ConvexComplex {
  const { dim, rn } = lar;
  const coordinates = Array.from(lar.points);
  const cells: Cell[] = [];
  for (let cell = 0; cell < lar.cellCount; cell++) {
    if (isConvexCell(lar, dim, cell)) cells.push(Array.from(lar.verticesOf(dim, cell)));
    else if (dim === 3) for (const piece of cutSolid(lar, cell, coordinates)) cells.push(piece);
    else
      throw new PlasmError(
        `a concave cell of ${dim} dimensions cannot be cut into convex ones. Apply HPC to the factors of the product that made it`,
      );
  }
  const points = new Float64Array(coordinates);
  const leaders = weld(points, rn);
  const hulls = cells
    .map((cell): Hull => hull(points, rn, [...new Set(cell.map((vertex) => leaders[vertex]))]))
    .filter((piece) => piece.dim === dim);
  return ConvexComplex.compact(
    dim,
    rn,
    points,
    hulls.map(({ corners }) => corners),
    { facets: (cell) => hulls[cell].facets },
  );
}

/**
 * The plane of a small face is inaccurate far from it, so a BSP that loses volume is retried with other tolerances.
 * The last ones are for faces that are only as flat as the file that they came from.
 */
const TOLERANCE_FACTORS = [1, 30, 1000, 0.03, 1e4, 1e5, 3e5];

/** Convex pieces of a 3-cell, whose corners are added to `coordinates`. */
function cutSolid(lar: ChainComplex, cell: number, coordinates: number[]): Cell[] {
  const { rn, points } = lar;
  const { vertices, axes, numberOf, points: xyz } = localCell(lar, 3, cell);
  const corners = vectorsOf(xyz);
  const { starts, indices, values } = lar.boundary(3);
  const faces: Vector[][][] = [];
  for (let at = starts[cell]; at < starts[cell + 1]; at++) {
    const polygons = facePolygons(lar, indices[at]).map((loop) =>
      loop.map((vertex) => corners[numberOf(vertex)]),
    );
    faces.push(values[at] > 0 ? polygons : polygons.map((polygon) => polygon.reverse()));
  }
  const volume = volumeOf(faces.flat());
  // In a larger space, the cell's own axes may be left-handed.
  if (volume < 0) for (const polygon of faces.flat()) polygon.reverse();

  const inWorld = (piece: Polyhedron): Cell =>
    Array.from(new Set(piece.flat()), ([x, y, z]) => {
      for (let axis = 0; axis < rn; axis++) {
        coordinates.push(
          points[vertices[0] * rn + axis] + (x * axes[axis] + y * axes[rn + axis] + z * axes[2 * rn + axis]),
        );
      }
      return coordinates.length / rn - 1;
    });
  const tolerance = toleranceFor(points, rn, vertices);
  const area = faces.flat().reduce((sum, polygon) => sum + Math.hypot(...areaVector(polygon)) / 2, 0);
  for (const factor of TOLERANCE_FACTORS) {
    const pieces = convexDecomposition(faces, factor * tolerance);
    const found = pieces.reduce((sum, piece) => sum + volumeOf(piece), 0);
    if (Math.abs(found - Math.abs(volume)) <= Math.max(factor, 1) * tolerance * area)
      return pieces.map(inWorld);
  }
  // A film that is thinner than the tolerance has no convex piece that would not be flat.
  if (Math.abs(volume) <= tolerance * area) return [];
  throw new PlasmError(
    "a concave solid could not be cut into convex cells: its faces are not flat, or cross each other",
  );
}
