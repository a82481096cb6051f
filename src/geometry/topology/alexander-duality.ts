// Betti numbers of a solid, surfaces, curves and points of 3-space that cross or touch anywhere, by Alexander duality.
// All but the solid's interior is refined into one 2-complex K. The bounded components of space outside K number b₂(K),
// and each is a component of the solid's interior or a cavity, which gives b₂. Union-find gives b₀, and the Euler characteristic b₁.
// Invariant: each point of the set is in exactly one open cell that is counted.
// Cost: about O(n log n) in the size of K.
import { classifyPolygon } from "../convex/split-polygon.ts";
import { CellTable } from "../lar/builder.ts";
import type { Lar } from "../lar/lar.ts";
import { facePolygons } from "../lar/triangulate.ts";
import { concatenate, type Indices, pickPoints, upTo } from "../maths/points.ts";
import { independentColumns } from "../maths/sparse-rank.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { UnionFind } from "../maths/union-find.ts";
import { lerp, minus, type Vector, vectorsOf } from "../maths/vector.ts";
import { windingNumber } from "../polygons/ray-caster.ts";
import { triangleBoxes } from "../spatial/aabb.ts";
import { BoxIndex } from "../spatial/box-index.ts";
import { Bvh } from "../spatial/bvh.ts";
import { AngleSum } from "./cell-euler.ts";
import { contactGraph, type Facet, facetOf, isOnFacet } from "./contact-graph.ts";
import { imprint } from "./imprint.ts";

/** Pure complexes of 3-space. The cells of `solid` do not overlap; the `others`, of lower dimensions, may lie anyhow. */
export interface SpatialParts {
  readonly solid: Lar;
  readonly others: readonly Lar[];
}

/** In multiples of the distance below which points cannot be told apart. A feature about as large defeats an attempt. */
const TOLERANCES = [2, 30, 1e3, 2e4, 4e5];

/** In tolerances. */
const TINY_EDGE = 100;

interface Attempt {
  readonly numbers: number[];
  readonly hasTinyEdge: boolean;
}

/** Undefined if the contacts are too fine to resolve at any of the tolerances. */
export function bettiByDuality(parts: SpatialParts): number[] | undefined {
  const all = concatenate([parts.solid, ...parts.others].map(({ points }) => points));
  const finest = toleranceFor(all, 3);
  const answers = new Set<string>();
  for (const factor of TOLERANCES) {
    const found = attempt(parts, all, factor * finest);
    if (!found?.numbers.every((number) => number >= 0)) continue;
    // Snapping among tiny edges can tie loops that are not there, so such an answer must come twice.
    if (!found.hasTinyEdge || answers.has(found.numbers.join())) return found.numbers;
    answers.add(found.numbers.join());
  }
  return undefined;
}

function attempt({ solid, others }: SpatialParts, all: Float64Array, tolerance: number): Attempt | undefined {
  const given = vectorsOf(all.map((x, at) => x - all[at % 3]));
  const { facets, segments } = flatPieces([solid, ...others], given, tolerance);
  const graph = contactGraph(given, facets, segments, tolerance);
  const points = vectorsOf(graph.points);
  // The graph's vertices follow the given points, so both can be searched by number.
  const packed = { points: concatenate([new Float64Array(given.flat()), graph.points]), rn: 3 };
  const index = new BoxIndex(packed, points.length, (vertex) => [given.length + vertex], 2 * tolerance);
  const isInSolid = interiorTest(solid, given);

  const components = new UnionFind(points.length);
  const [solidVertices, solidEdges] = [new Set<number>(), new Set<number>()];
  const faces = new CellTable();
  const punctures = new Set<number>();
  const angles = new AngleSum();
  let euler = 0;
  // The solid's facets come first, so a region that lies on its boundary is known before it could be taken for inside.
  const seen = new CellTable();
  for (const facet of facets) {
    const vertices = index
      .near(facet.vertices)
      .filter((vertex) => isOnFacet(facet, points[vertex], 2 * tolerance));
    const found = imprint(graph, points, facet, vertices, 2 * tolerance);
    if (!found) return undefined;
    for (const vertex of vertices) components.join(vertices[0], vertex);
    for (const vertex of found.punctures) punctures.add(vertex);
    if (facet.isOfSolid) {
      for (const vertex of vertices) solidVertices.add(vertex);
      for (const edge of found.edges) solidEdges.add(edge);
      found.addAnglesTo(angles);
    }
    for (const region of found.regions) {
      const before = seen.count;
      seen.cell(region.boundary);
      if (seen.count === before || (!facet.isOfSolid && isInSolid(region.innerPoint()))) continue;
      faces.cell(region.boundary);
      euler += region.euler;
    }
  }

  const interior = angles.interiorEuler();
  if (!(Math.abs(interior - Math.round(interior)) < 0.01)) return undefined;
  euler += Math.round(interior);

  const ends = graph.boundary(1).indices;
  const isDropped = points.map((point, vertex) => !solidVertices.has(vertex) && isInSolid(point));
  euler += upTo(points.length).filter((vertex) => !isDropped[vertex] && !punctures.has(vertex)).length;
  let hasTinyEdge = false;
  const forest = new UnionFind(points.length);
  const treeEdges: number[] = [];
  for (let edge = 0; edge < graph.count(1); edge++) {
    const [a, b] = [ends[2 * edge], ends[2 * edge + 1]];
    components.join(a, b);
    hasTinyEdge ||= Math.hypot(...minus(points[a], points[b])) < TINY_EDGE * tolerance;
    if (forest.join(a, b)) treeEdges.push(edge);
    if (solidEdges.has(edge) || !isInSolid(lerp(points[a], points[b], 0.4137))) euler--;
  }
  // A cell connects the walls of its cavities to its outer wall.
  for (let cell = 0; cell < solid.cellCount; cell++) {
    const vertices = Array.from(solid.verticesOf(3, cell)).flatMap((vertex) => index.near([vertex]));
    for (const vertex of vertices) components.join(vertices[0], vertex);
  }

  const pieces = new Set(
    upTo(points.length).flatMap((vertex) => (isDropped[vertex] ? [] : components.find(vertex))),
  ).size;
  const cavities =
    faces.count -
    independentColumns(faces.matrix(graph.count(1)), treeEdges).length -
    connectedInteriors(solid);
  return { numbers: [pieces, pieces + cavities - euler, cavities], hasTinyEdge };
}

/** The faces and the curves of some complexes, the solid first, over their points laid end to end. */
function flatPieces(
  parts: readonly Lar[],
  points: readonly Vector[],
  tolerance: number,
): { facets: Facet[]; segments: Indices[] } {
  const facets: Facet[] = [];
  const segments: Indices[] = [];
  let first = 0;
  for (const part of parts) {
    const shifted = (vertices: Indices): Indices => vertices.map((vertex) => first + vertex);
    if (part.dim === 1) for (const edge of part.cellVertices()) segments.push(shifted(edge));
    for (let face = 0; face < part.count(2); face++) {
      const sign = part.dim === 3 ? outwardSign(part, face) : 1;
      for (const polygon of sign === 0 ? [] : facePolygons(part, face)) {
        const loop = shifted(sign > 0 ? polygon : polygon.toReversed());
        const whole = facetOf(points, loop, part.dim === 3);
        const isFlat = classifyPolygon(whole.corners, whole.plane, tolerance / 4) === 0;
        const fan = (at: number): Facet =>
          facetOf(points, [loop[0], loop[at + 1], loop[at + 2]], part.dim === 3);
        for (const facet of isFlat ? [whole] : upTo(loop.length - 2).map(fan)) {
          // A polygon with no area has no plane, and is only its edges.
          if (Number.isFinite(facet.plane.offset)) facets.push(facet);
          else facet.vertices.forEach((vertex, at) => segments.push([facet.vertices.at(at - 1)!, vertex]));
        }
      }
    }
    first += part.count(0);
  }
  return { facets, segments };
}

/** 1 or -1 as a face of a solid points out or in; 0 if it lies between two cells. */
function outwardSign(solid: Lar, face: number): number {
  const { starts, values } = solid.coboundary(2);
  return starts[face + 1] - starts[face] === 1 ? values[starts[face]] : 0;
}

function connectedInteriors(solid: Lar): number {
  const sets = new UnionFind(solid.count(3));
  for (let face = 0; face < solid.count(2); face++) {
    const cells = solid.coboundary(2).rowsOf(face);
    if (cells.length === 2) sets.join(cells[0], cells[1]);
  }
  return sets.count;
}

/** For points that are not on the solid's boundary. Its own points are the first of `points`. */
function interiorTest(solid: Lar, points: readonly Vector[]): (point: Vector) => boolean {
  if (solid.dim < 3) return () => false;
  const triangles = pickPoints(new Float64Array(points.flat()), 3, solid.outline().triangles);
  const bvh = new Bvh(triangleBoxes(triangles));
  return ([x, y, z]) => windingNumber(triangles, bvh, x, y, z) !== 0;
}
