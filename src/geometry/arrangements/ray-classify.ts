// Boundary extraction by corefinement and ray casting: the slow path, which assumes nothing about its input.
// Invariant: a piece is kept exactly if the inside test differs on its two sides, and it is turned to face out.
// Cost: a corefinement, and two rays for each piece or one for each shell.
import { PlaneSplitter } from "../polygons/plane-splitter.ts";
import { PolygonCollector } from "../polygons/polygon-collector.ts";
import type { PolygonSoup } from "../polygons/polygon-soup.ts";
import { RayCaster } from "../polygons/ray-caster.ts";
import { Bvh } from "../spatial/bvh.ts";
import { corefine } from "./corefine.ts";
import { shellsOf } from "./shells.ts";
import { stitch } from "./stitch.ts";

/** Returns a function that lists the faces which a ray crosses, starting from one side of a polygon of another soup. */
export function raysThrough(
  faces: PolygonSoup,
  tolerance: number,
): (soup: PolygonSoup, side: number) => number[] {
  const { count, planeCount } = faces;
  const bvh = new Bvh(faces.boxes());
  const rayCaster = new RayCaster(new PlaneSplitter(faces, tolerance), bvh.boxes);
  return (soup, side) => {
    const polygon = faces.copyPolygon(soup, side >> 1, faces.copyPlane(soup, soup.planeOf[side >> 1]), false);
    const crossed = rayCaster.cast(polygon, side & 1 ? -1 : 1, bvh);
    faces.count = count;
    faces.planeCount = planeCount;
    return crossed;
  };
}

export const isOdd = (crossed: readonly number[]): boolean => crossed.length % 2 === 1;

/**
 * The boundary of the points for which `holds` is true, given the faces that a ray from the point crosses. Faces may
 * point either way, and may overlap or cross others of their own body.
 */
export function boundaryByRays(
  faces: PolygonSoup,
  tolerance: number,
  holds: (crossed: readonly number[]) => boolean,
): PolygonSoup {
  const { soup } = corefine(faces, tolerance);
  const cast = raysThrough(faces, tolerance);
  const kept = new PolygonCollector(soup);
  for (let polygon = 0; polygon < soup.count; polygon++) {
    if (soup.width(polygon) < tolerance / 16) continue;
    const inFront = holds(cast(soup, 2 * polygon));
    if (inFront !== holds(cast(soup, 2 * polygon + 1))) kept.add(polygon, inFront);
  }
  return kept.soup;
}

/**
 * As `boundaryByRays` with `isOdd`, but with one ray for each shell. Undefined unless every piece separates inside
 * from outside.
 */
export function boundaryByShells(faces: PolygonSoup, tolerance: number): PolygonSoup | undefined {
  const { soup, hasCoplanarOverlap } = corefine(faces, tolerance);
  const shells = hasCoplanarOverlap
    ? undefined
    : shellsOf(stitch(soup, tolerance / 2), new PlaneSplitter(soup, tolerance));
  if (!shells || shells.largestSide.includes(-1)) return undefined;
  const cast = raysThrough(faces, tolerance);
  const isInside = Array.from(shells.largestSide, (side) => isOdd(cast(soup, side)));
  const kept = new PolygonCollector(soup);
  for (let polygon = 0; polygon < soup.count; polygon++) {
    const inFront = isInside[shells.shellOf[2 * polygon]];
    if (inFront === isInside[shells.shellOf[2 * polygon + 1]]) return undefined;
    kept.add(polygon, inFront);
  }
  return kept.soup;
}
