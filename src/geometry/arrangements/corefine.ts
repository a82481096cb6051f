// Corefinement: every polygon is subdivided along all the others that it meets.
// Invariant: the pieces meet only along their boundaries. Where several overlap in one plane, only the first is kept.
// Cost: a BVH search and a subdivision for each polygon, so it grows with the number of intersecting pairs.
import { checkLimit } from "../../fl/limits.ts";
import { checkOverlapCost } from "../maths/cost-estimate.ts";
import { NOT_COPLANAR, PlaneSplitter } from "../polygons/plane-splitter.ts";
import { PolygonCollector } from "../polygons/polygon-collector.ts";
import { PolygonQuery } from "../polygons/polygon-query.ts";
import type { PolygonSoup } from "../polygons/polygon-soup.ts";
import { locateInPolygon, OUTSIDE } from "../polygons/ray-caster.ts";
import { Subdivider } from "../polygons/subdivider.ts";
import { Bvh } from "../spatial/bvh.ts";

export interface Corefinement {
  readonly soup: PolygonSoup;
  /** The face that each came from. */
  readonly sources: readonly number[];
  /** Whether any piece stands for several coplanar faces. */
  readonly hasCoplanarOverlap: boolean;
}

export function corefine(faces: PolygonSoup, tolerance: number): Corefinement {
  const splitter = new PlaneSplitter(faces, tolerance);
  const bvh = new Bvh(faces.boxes());
  const { count, planeOf } = faces;
  const kept = new PolygonCollector(faces);
  const sources: number[] = [];
  const subdivider = new Subdivider(splitter);
  const query = new PolygonQuery();
  const middle = new Float64Array(3);
  const around = (polygon: number): number[] =>
    bvh.search(query.aroundPolygon(faces, polygon, 2 * tolerance));
  checkOverlapCost(
    count,
    (face) => around(face).length,
    (face, enough) => {
      const { length } = subdivider.divide(face, around(face), true, enough / 2);
      faces.count = count;
      return 2 * length;
    },
  );
  let hasCoplanarOverlap = false;
  for (let face = 0; face < count; face++) {
    const covers = (other: number): boolean =>
      other < face && splitter.setPlane(planeOf[face], planeOf[other]) !== NOT_COPLANAR;
    const near = around(face);
    const overlaid = near.some(covers);
    const cutting = near.filter(
      (other) => other < face || splitter.setPlane(planeOf[face], planeOf[other]) === NOT_COPLANAR,
    );
    for (const piece of subdivider.divide(face, cutting, true)) {
      if (overlaid) {
        faces.centroidInto(middle, piece);
        const others = around(piece);
        if (others.some((other) => covers(other) && locateInPolygon(faces, other, middle, 0) !== OUTSIDE)) {
          hasCoplanarOverlap = true;
          continue;
        }
      }
      kept.add(piece, false);
      sources.push(face);
    }
    faces.count = count;
    // There will be at least as many edges again.
    checkLimit("cells", 2 * sources.length);
  }
  return { soup: kept.soup, sources, hasCoplanarOverlap };
}
