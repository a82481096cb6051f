// The faces of a convex hull in 3-space: Quickhull's triangles, merged by region growing where they are nearly
// coplanar.
// Invariant: every vertex of a face is within the tolerance of the plane of its largest triangle.
// Cost: O(n log n).
import { type Indices, upTo } from "../maths/points.ts";
import type { Span } from "../maths/span.ts";
import { triangleNormal } from "../maths/vector.ts";
import { weld } from "../spatial/weld.ts";
import { quickhull, type Triangle } from "./quickhull.ts";

/** The points must span 3-space. */
export function polyhedronFacets(xyz: Float64Array, { pivots, tolerance }: Span): Indices[] {
  const leaders = weld(xyz, 3, tolerance / 2);
  const standing = new Set(pivots.map((pivot) => leaders[pivot]));
  const chosen = upTo(leaders.length).filter((point) => leaders[point] === point && !standing.has(point));
  const triangles = quickhull(xyz, chosen, pivots);
  // A body hardly thicker than the tolerance may not merge into a polyhedron. Its triangles always are one.
  return (
    polygonsOf(flatRegions(xyz, triangles, tolerance), leaders.length) ??
    triangles.map(({ corners }) => corners)
  );
}

/** Regions grow from the largest triangles, because the plane of a sliver means little. */
function flatRegions(xyz: Float64Array, triangles: readonly Triangle[], tolerance: number): Set<Triangle>[] {
  const planes = triangles.map((triangle) => {
    const normal = triangleNormal(xyz, triangle.corners);
    return { triangle, normal, size: Math.hypot(normal[0], normal[1], normal[2]) };
  });
  const taken = new Set<Triangle>();
  const regions: Set<Triangle>[] = [];
  for (const { triangle, normal, size } of planes.sort((a, b) => b.size - a.size)) {
    if (taken.has(triangle)) continue;
    const inPlane = (point: number): boolean => {
      let height = 0;
      for (let axis = 0; axis < 3; axis++)
        height += normal[axis] * (xyz[3 * point + axis] - xyz[3 * triangle.corners[0] + axis]);
      return Math.abs(height) <= tolerance * size;
    };
    const region = new Set([triangle]);
    for (const member of region) {
      taken.add(member);
      for (const next of member.neighbours)
        if (!taken.has(next) && next.corners.every(inPlane)) region.add(next);
    }
    regions.push(region);
  }
  return regions;
}

/**
 * The boundary of each region, through the points where three or more meet; undefined if those do not form a
 * polyhedron.
 */
function polygonsOf(regions: readonly Set<Triangle>[], pointCount: number): Indices[] | undefined {
  const meeting = new Uint32Array(pointCount);
  const loops: Indices[] = [];
  for (const region of regions) {
    const loop = outlineOf(region);
    if (!loop) return undefined;
    for (const point of loop) meeting[point]++;
    loops.push(loop);
  }
  const polygons = loops.map((loop) => loop.filter((point) => meeting[point] >= 3));
  return polygons.every((polygon) => polygon.length >= 3) ? polygons : undefined;
}

function outlineOf(region: ReadonlySet<Triangle>): Indices | undefined {
  const next = new Map<number, number>();
  for (const { corners, neighbours } of region) {
    if (region.size === 1) return corners;
    for (let edge = 0; edge < 3; edge++) {
      if (region.has(neighbours[edge])) continue;
      if (next.has(corners[edge])) return undefined;
      next.set(corners[edge], corners[(edge + 1) % 3]);
    }
  }
  if (next.size === 0) return undefined;
  const [start] = next.keys();
  const loop = [start];
  for (let point = next.get(start)!; point !== start; point = next.get(point)!) loop.push(point);
  return loop.length === next.size ? loop : undefined;
}
