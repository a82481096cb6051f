// The graph of all the edges of some polygons and segments of 3-space, with the curves and points where they cross.
// Invariant: its edges meet only at their ends, and wherever two of the inputs meet, they do so along it or in one plane.
// Cost: a BVH search for each polygon and edge, plus the pairs whose boxes overlap.
import { checkLimit } from "../../fl/limits.ts";
import { BACK, classifyPolygon, FRONT, type Polygon, snappedDistance } from "../convex/split-polygon.ts";
import { ComplexBuilder } from "../lar/builder.ts";
import { Lar } from "../lar/lar.ts";
import { splitEdges } from "../lar/split-edges.ts";
import { type Plane, planeAt, signedDistance } from "../maths/plane.ts";
import { type Indices, pickPoints, upTo } from "../maths/points.ts";
import { areaVector, cross, dot, lerp, minus, unit, type Vector } from "../maths/vector.ts";
import { BoxIndex } from "../spatial/box-index.ts";
import { weld } from "../spatial/weld.ts";

/** A convex part of a face. */
export interface Facet {
  readonly vertices: Indices;
  readonly corners: Polygon;
  readonly plane: Plane;
  /** Whether it is on the boundary of the solid. No two of those cross. */
  readonly isOfSolid: boolean;
}

export function facetOf(points: readonly Vector[], vertices: Indices, isOfSolid: boolean): Facet {
  const corners = vertices.map((vertex) => points[vertex]);
  return { vertices, corners, plane: planeAt(corners[0], unit(areaVector(corners))), isOfSolid };
}

/** Whether a point is within the tolerance of a facet. Its edges are measured as segments, so a sharp corner reaches no farther. */
export function isOnFacet({ corners, plane }: Facet, point: Vector, tolerance: number): boolean {
  let isInside = Math.abs(signedDistance(plane, point)) <= tolerance;
  for (let at = 0, from = corners[corners.length - 1]; at < corners.length; from = corners[at++]) {
    const edge = minus(corners[at], from);
    const offset = minus(point, from);
    const t = Math.min(1, Math.max(0, dot(offset, edge) / dot(edge, edge)));
    const square =
      (offset[0] - t * edge[0]) ** 2 + (offset[1] - t * edge[1]) ** 2 + (offset[2] - t * edge[2]) ** 2;
    if (square <= tolerance * tolerance) return true;
    isInside &&= dot(cross(edge, offset), plane.normal) > 0;
  }
  return isInside;
}

/** A complex of dimension 1 at most. It has a vertex at each of the points. */
export function contactGraph(
  points: readonly Vector[],
  facets: readonly Facet[],
  segments: readonly Indices[],
  tolerance: number,
): Lar {
  const all = [...points];
  const edges = [...segments];
  const packed = { points: new Float64Array(points.flat()), rn: 3 };
  const index = new BoxIndex(packed, facets.length, (at) => facets[at].vertices, tolerance);
  let pairs = 0;
  facets.forEach((facet, at) => {
    facet.vertices.forEach((vertex, corner) => edges.push([facet.vertices.at(corner - 1)!, vertex]));
    const near = facet.isOfSolid ? [] : index.near(facet.vertices);
    checkLimit("overlaps", (pairs += near.length / 2));
    for (const other of near) {
      const crossing =
        other < at || facets[other].isOfSolid ? crossingOf(facet, facets[other], tolerance) : undefined;
      if (crossing) checkLimit("cells", edges.push(crossing.map((end) => all.push(end) - 1)));
    }
  });
  for (const segment of segments) {
    for (const near of index.near(segment)) {
      const [from, to] = segment.map((end) => snappedDistance(facets[near].plane, points[end], tolerance));
      const hit = from * to < 0 && lerp(points[segment[0]], points[segment[1]], from / (from - to));
      if (hit && isOnFacet(facets[near], hit, tolerance)) all.push(hit);
    }
  }

  const coordinates = new Float64Array(all.flat());
  const leaders = weld(coordinates, 3, tolerance);
  const kept = upTo(all.length).filter((vertex) => leaders[vertex] === vertex);
  const numbers = new Int32Array(all.length);
  kept.forEach((vertex, number) => (numbers[vertex] = number));
  const builder = new ComplexBuilder();
  for (const [from, to] of edges) builder.edge(numbers[leaders[from]], numbers[leaders[to]]);
  return splitEdges(
    new Lar(3, pickPoints(coordinates, 3, kept), builder.boundaries(kept.length)),
    true,
    tolerance,
  );
}

/** The segment along which two facets pass through each other. If one only touches the other's plane, its own edges show that. */
function crossingOf(a: Facet, b: Facet, tolerance: number): [Vector, Vector] | undefined {
  if (classifyPolygon(a.corners, b.plane, tolerance) !== (FRONT | BACK)) return undefined;
  if (classifyPolygon(b.corners, a.plane, tolerance) !== (FRONT | BACK)) return undefined;
  const direction = unit(cross(a.plane.normal, b.plane.normal));
  const along = (p: Vector, q: Vector): number => dot(minus(p, q), direction);
  const [first, second] = [
    chordOf(a, b.plane, tolerance).sort(along),
    chordOf(b, a.plane, tolerance).sort(along),
  ];
  const from = along(first[0], second[0]) > 0 ? first[0] : second[0];
  const to = along(first.at(-1)!, second.at(-1)!) < 0 ? first.at(-1)! : second.at(-1)!;
  return along(to, from) > tolerance ? [from, to] : undefined;
}

/** The points where the boundary of a facet meets a plane. */
function chordOf({ corners }: Facet, plane: Plane, tolerance: number): Vector[] {
  const distances = corners.map((corner) => snappedDistance(plane, corner, tolerance));
  return corners.flatMap((corner, at) => {
    const [from, to] = [distances.at(at - 1)!, distances[at]];
    return to === 0 ? [corner] : from * to < 0 ? [lerp(corners.at(at - 1)!, corner, from / (from - to))] : [];
  });
}
