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

/** The natural cells of the solid behind polygons that close up. */
export function naturalCells(soup: PolygonSoup, flush: number): Lar {
  const size = soup.extent();
  return (
    firstValid(nearbyTolerances(flush, size), (tolerance) => cellsBehind(soup, flush, tolerance, true)) ??
    firstValid(nearbyTolerances(flush, size).slice(0, 3), (tolerance) =>
      cellsBehind(soup, flush, tolerance, false),
    ) ??
    // Rounded coordinates leave skins and slivers of every size. Above their noise, those are flush faces.
    firstValid(coarserTolerances(flush, size).slice(1), (tolerance) => {
      const cleaned = boundaryByRays(soup, tolerance, isOdd);
      return isClosed(cleaned, tolerance) ? cellsBehind(cleaned, tolerance, tolerance, false) : undefined;
    }) ??
    throwNoValidResult()
  );
}

/** The polygons were cut with the tolerance `flush`, and are sewn with another. */
function cellsBehind(soup: PolygonSoup, flush: number, tolerance: number, fussy: boolean): Lar | undefined {
  const knife = new PlaneSplitter(soup, flush);
  const sewn = stitch(soup, tolerance / 2);
  const rough = nearDegeneracies(sewn);
  if (fussy && rough?.hasNearMiss) return undefined;
  const shells = shellsOf(sewn, knife);
  if (!shells) return undefined;
  const { shellOf, firsts, volumes, areas, widest } = shells;
  // Around each edge, inside and outside must take turns.
  for (let side = 0; side < shellOf.length; side++) if ((firsts[shellOf[side]] ^ side) & 1) return undefined;
  const wanted = (shell: number): boolean =>
    firsts[shell] % 2 === 1 && !isNegligibleVolume(volumes[shell], areas[shell], flush);
  const { cellOf, count } = cellsOfShells(shells, knife, wanted);
  if (count === 0 || widest.some((side, shell) => side >= 0 && wanted(shell) && cellOf[side] < 0))
    return undefined;
  const faces = mergeCoplanar({ sewn, shells, cellOf, count, tolerance: Math.max(flush, tolerance) });
  return !rough || isTriangulable(faces, sewn, rough) ? faces.lar : undefined;
}
