// Imprints a contact graph on a facet: the part of the graph that lies on it cuts it into regions, by planar face tracing.
// Invariant: the regions cover the facet. Facets that overlap in one plane get the same regions where they do.
// Cost: O(n log n) in the size of that part of the graph.
import { regionsOf } from "../arrangements/planar-faces.ts";
import type { SignedCell } from "../lar/builder.ts";
import type { Lar } from "../lar/lar.ts";
import { SparseMatrix } from "../maths/sparse-matrix.ts";
import { UnionFind } from "../maths/union-find.ts";
import { areaVector, cross, dot, lerp, minus, unit, type Vector } from "../maths/vector.ts";
import type { AngleSum } from "./cell-euler.ts";
import type { Facet } from "./contact-graph.ts";

/** A connected open part of a facet. */
export interface Region {
  /** The edges of the graph around it, each with the region on its left. One that it has on both sides comes twice. */
  readonly boundary: SignedCell[];
  /** The Euler characteristic of the open region: 1, less 1 for each hole. */
  readonly euler: number;
  innerPoint(): Vector;
}

export interface Imprint {
  readonly regions: readonly Region[];
  readonly edges: readonly number[];
  /** The vertices that touch the facet with no edge in it. Each makes one more hole in some region. */
  readonly punctures: readonly number[];
  /** Adds the corners and the sides of all the regions, for a facet of a solid. */
  addAnglesTo(angles: AngleSum): void;
}

/** `vertices` are those of the graph that lie on the facet. Undefined if their edges do not lie flat in it, or leave it open. */
export function imprint(
  graph: Lar,
  points: readonly Vector[],
  facet: Facet,
  vertices: readonly number[],
  tolerance: number,
): Imprint | undefined {
  const localOf = new Map(vertices.map((vertex, local) => [vertex, local]));
  const { indices: endsOf, values } = graph.boundary(1);
  const { starts, indices: edgesAt } = graph.coboundary(0);
  const edges: number[] = [];
  const ends: number[] = [];
  for (const vertex of vertices) {
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
      const start = 2 * edgesAt[at] + (values[2 * edgesAt[at]] < 0 ? 0 : 1);
      // The facet is convex, so an edge lies on it if both its ends do.
      if (endsOf[start] !== vertex || !localOf.has(endsOf[start ^ 1])) continue;
      edges.push(edgesAt[at]);
      ends.push(localOf.get(vertex)!, localOf.get(endsOf[start ^ 1])!);
    }
  }

  const { corners, plane } = facet;
  const u = unit(cross(plane.normal, Math.abs(plane.normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const v = cross(plane.normal, u);
  const xy = new Float64Array(3 * vertices.length);
  vertices.forEach((vertex, local) => {
    xy[3 * local] = dot(minus(points[vertex], corners[0]), u);
    xy[3 * local + 1] = dot(minus(points[vertex], corners[0]), v);
  });
  const traced = regionsOf({ points: xy, ends: Int32Array.from(ends), chains: NO_CHAINS });
  if (!traced) return undefined;
  const { regionOf } = traced;

  const components = new UnionFind(vertices.length);
  for (let side = 0; side < ends.length; side += 2) components.join(ends[side], ends[side + 1]);
  const sidesOf = Array.from({ length: traced.count }, (): number[] => []);
  let twiceArea = 0;
  regionOf.forEach((region, side) => {
    if (region < 0) return;
    sidesOf[region].push(side);
    const [a, b] = [3 * ends[side], 3 * ends[side ^ 1]];
    twiceArea += xy[a] * xy[b + 1] - xy[a + 1] * xy[b];
  });
  const perimeter = corners.reduce(
    (sum, corner, at) => sum + Math.hypot(...minus(corner, corners.at(at - 1)!)),
    0,
  );
  if (Math.abs(twiceArea - Math.hypot(...areaVector(corners))) > 4 * tolerance * perimeter) return undefined;

  const pointOf = (side: number): Vector => points[vertices[ends[side]]];
  const regions = sidesOf.map((sides): Region => ({
    boundary: sides.map((side) => (side & 1 ? -1 : 1) * (edges[side >> 1] + 1)),
    euler: 2 - new Set(sides.map((side) => components.find(ends[side]))).size,
    innerPoint: () =>
      innerPoint(
        sides.map((side) => [pointOf(side), pointOf(side ^ 1)]),
        plane.normal,
      ),
  }));
  const leaving = vertices.map((): number[] => []);
  ends.forEach((local, side) => leaving[local].push(side));

  function addAnglesTo(angles: AngleSum): void {
    const inPlane = (angle: number): Vector => {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return [cos * u[0] + sin * v[0], cos * u[1] + sin * v[1], cos * u[2] + sin * v[2]];
    };
    vertices.forEach((vertex, local) => {
      const spokes = leaving[local]
        .map((side) => {
          const direction = unit(minus(pointOf(side ^ 1), pointOf(side)));
          return { side, direction, angle: Math.atan2(dot(direction, v), dot(direction, u)) };
        })
        .sort((a, b) => a.angle - b.angle);
      // A puncture has one corner, of a whole turn.
      if (spokes.length === 0) spokes.push({ side: -1, direction: u, angle: 0 });
      spokes.forEach(({ side, direction, angle }, at) => {
        if (side >= 0 && regionOf[side] < 0) return;
        if (side >= 0) angles.addSide(edges[side >> 1], direction, cross(plane.normal, direction));
        const next = spokes[(at + 1) % spokes.length];
        const third = (next.angle - angle + (next === spokes[0] ? 2 * Math.PI : 0)) / 3;
        const stops = [direction, inPlane(angle + third), inPlane(angle + 2 * third), next.direction];
        for (let stop = 0; stop < 3; stop++) angles.addCorner(vertex, stops[stop], stops[stop + 1]);
      });
    });
    for (const region of regions) angles.addFace(region.euler);
    angles.addFace(-punctures.length);
  }
  const punctures = vertices.filter((_, local) => leaving[local].length === 0);
  return { regions, edges, punctures, addAnglesTo };
}

const NO_CHAINS = SparseMatrix.zero(0, 0);

/** Halfway along a ray that goes from a point of the longest side, across the region, to the nearest other side. */
function innerPoint(sides: readonly (readonly [Vector, Vector])[], normal: Vector): Vector {
  const lengthOf = ([a, b]: readonly Vector[]): number => Math.hypot(...minus(b, a));
  const [from, to] = sides.reduce((longest, side) => (lengthOf(side) > lengthOf(longest) ? side : longest));
  const start = lerp(from, to, 0.4137);
  const along = unit(minus(to, from));
  const inward = cross(normal, along);
  let nearest = lengthOf([from, to]);
  for (const [a, b] of sides) {
    const [before, after] = [dot(minus(a, start), along), dot(minus(b, start), along)];
    // The side across the region runs the other way. The longest side's own reverse, if it is there, is at distance 0.
    if (before < 0 || after >= 0 || (a === to && b === from)) continue;
    const distance = dot(minus(lerp(a, b, before / (before - after)), start), inward);
    if (distance > 0) nearest = Math.min(nearest, distance);
  }
  return lerp(start, minus(start, inward), -nearest / 2);
}
