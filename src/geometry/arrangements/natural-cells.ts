// Recovers the natural cells of a solid from its boundary polygons: stitch them, find the shells, and merge coplanar
// faces.
// Invariant: inside and outside alternate around every edge, and every face can be triangulated. Otherwise it retries
// with another tolerance.
// Cost: about O(n log n) for each attempt.
import type { Lar } from "../lar/lar.ts";
import { isNegligibleVolume } from "../maths/tolerance.ts";
import { isClosed } from "../polygons/closedness.ts";
import { PlaneSplitter } from "../polygons/plane-splitter.ts";
import type { PolygonSoup } from "../polygons/polygon-soup.ts";
import { isTriangulable, mergeCoplanar } from "./merge-coplanar.ts";
import { boundaryByRays, isOdd } from "./ray-classify.ts";
import { coarserTolerances, firstValid, nearbyTolerances, throwNoValidResult } from "./retries.ts";
import { cellsOfShells, shellsOf } from "./shells.ts";
import { nearDegeneracies, stitch } from "./stitch.ts";

/** The natural cells of the solid that a closed polygon soup bounds. */
export function naturalCells(soup: PolygonSoup, flush: number): Lar {
  const size = soup.extent();
  return (
    firstValid(nearbyTolerances(flush, size), (tolerance) => cellsBehind(soup, flush, tolerance, true)) ??
    firstValid(nearbyTolerances(flush, size).slice(0, 3), (tolerance) =>
      cellsBehind(soup, flush, tolerance, false),
    ) ??
    // Rounded coordinates leave skins and slivers of every size. With a tolerance above their noise, those become
    // coplanar faces.
    firstValid(coarserTolerances(flush, size).slice(1), (tolerance) => {
      const cleaned = boundaryByRays(soup, tolerance, isOdd);
      return isClosed(cleaned, tolerance) ? cellsBehind(cleaned, tolerance, tolerance, false) : undefined;
    }) ??
    throwNoValidResult()
  );
}

/**
 * The polygons were cut with the tolerance `flush`, and are stitched with another. If `strict`, a near miss in
 * welding fails the attempt.
 */
function cellsBehind(soup: PolygonSoup, flush: number, tolerance: number, strict: boolean): Lar | undefined {
  const splitter = new PlaneSplitter(soup, flush);
  const mesh = stitch(soup, tolerance / 2);
  const degeneracies = nearDegeneracies(mesh);
  if (strict && degeneracies?.hasNearMiss) return undefined;
  const shells = shellsOf(mesh, splitter);
  if (!shells) return undefined;
  const { shellOf, firsts, volumes, areas, largestSide } = shells;
  // Around each edge, inside and outside must alternate.
  for (let side = 0; side < shellOf.length; side++) if ((firsts[shellOf[side]] ^ side) & 1) return undefined;
  const wanted = (shell: number): boolean =>
    firsts[shell] % 2 === 1 && !isNegligibleVolume(volumes[shell], areas[shell], flush);
  const { cellOf, count } = cellsOfShells(shells, splitter, wanted);
  if (count === 0 || largestSide.some((side, shell) => side >= 0 && wanted(shell) && cellOf[side] < 0))
    return undefined;
  const faces = mergeCoplanar({ mesh, shells, cellOf, count, tolerance: Math.max(flush, tolerance) });
  return !degeneracies || isTriangulable(faces, mesh, degeneracies) ? faces.lar : undefined;
}
