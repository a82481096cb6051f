import { PlaneSplitter } from "../polygons/plane-splitter.ts";
import type { PolygonSoup } from "../polygons/polygon-soup.ts";
import { RayCaster } from "../polygons/ray-caster.ts";
import { Bvh } from "../spatial/bvh.ts";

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
