// Rays tell which fragments of some faces part the inside from the outside.
import { PlaneSplitter } from "../polygons/plane-splitter.ts";
import { PolygonCollector } from "../polygons/polygon-collector.ts";
import type { PolygonSoup } from "../polygons/polygon-soup.ts";
import { RayCaster } from "../polygons/ray-caster.ts";
import { Bvh } from "../spatial/bvh.ts";
import { corefine } from "./corefine.ts";
import { shellsOf } from "./shells.ts";
import { stitch } from "./stitch.ts";

/** A function that gives the faces which a ray crosses, from one side of a polygon of another soup. */
export function raysThrough(
  faces: PolygonSoup,
  tolerance: number,
): (soup: PolygonSoup, side: number) => number[] {
  const { count, planeCount } = faces;
  const tree = new Bvh(faces.boxes());
  const caster = new RayCaster(new PlaneSplitter(faces, tolerance), tree.boxes);
  return (soup, side) => {
    const polygon = faces.copyPolygon(soup, side >> 1, faces.copyPlane(soup, soup.planeOf[side >> 1]), false);
    const crossed = caster.cast(polygon, side & 1 ? -1 : 1, tree);
    faces.count = count;
    faces.planeCount = planeCount;
    return crossed;
  };
}

export const isOdd = (crossed: readonly number[]): boolean => crossed.length % 2 === 1;

/**
 * The boundary of the points for which a test holds, given the faces that a ray from such a point crosses.
 * It is slow, but assumes nothing: faces may point either way, and lie on or cross others of their own body.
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

/** As `boundaryByRays` with `isOdd`, but with one ray for each shell. Nothing, unless every fragment plainly parts the two. */
export function boundaryByShells(faces: PolygonSoup, tolerance: number): PolygonSoup | undefined {
  const { soup, isOverlaid } = corefine(faces, tolerance);
  const shells = isOverlaid
    ? undefined
    : shellsOf(stitch(soup, tolerance / 2), new PlaneSplitter(soup, tolerance));
  if (!shells || shells.widest.includes(-1)) return undefined;
  const cast = raysThrough(faces, tolerance);
  const isInside = Array.from(shells.widest, (side) => isOdd(cast(soup, side)));
  const kept = new PolygonCollector(soup);
  for (let polygon = 0; polygon < soup.count; polygon++) {
    const inFront = isInside[shells.shellOf[2 * polygon]];
    if (inFront === isInside[shells.shellOf[2 * polygon + 1]]) return undefined;
    kept.add(polygon, inFront);
  }
  return kept.soup;
}
