import type { Lar } from "../lar/lar.ts";
import { isClosed } from "./closure.ts";
import { Knife } from "./knife.ts";
import { isDrawable, merged } from "./merging.ts";
import { roughnessOf, sew } from "./sewing.ts";
import { cellsOfShells, shellsOf } from "./shells.ts";
import { isOdd, sift } from "./sifting.ts";
import type { Soup } from "./soup.ts";
import { coarser, firstValid, giveUp, isSkin, nearby } from "./tolerance.ts";

/** The natural cells of the solid behind polygons that close up. */
export function naturalCells(soup: Soup, flush: number): Lar {
  const size = soup.extent();
  return (
    firstValid(nearby(flush, size), (tolerance) => cellsBehind(soup, flush, tolerance, true)) ??
    firstValid(nearby(flush, size).slice(0, 3), (tolerance) => cellsBehind(soup, flush, tolerance, false)) ??
    // Rounded coordinates leave skins and slivers of every size. Above their noise, those are flush faces.
    firstValid(coarser(flush, size).slice(1), (tolerance) => {
      const cleaned = sift(soup, tolerance, isOdd);
      return isClosed(cleaned, tolerance) ? cellsBehind(cleaned, tolerance, tolerance, false) : undefined;
    }) ??
    giveUp()
  );
}

/** The polygons were cut with the tolerance `flush`, and are sewn with another. */
function cellsBehind(soup: Soup, flush: number, tolerance: number, fussy: boolean): Lar | undefined {
  const knife = new Knife(soup, flush);
  const sewn = sew(soup, tolerance / 2);
  const rough = roughnessOf(sewn);
  if (fussy && rough?.hasNearMiss) return undefined;
  const shells = shellsOf(sewn, knife);
  if (!shells) return undefined;
  const { shellOf, firsts, volumes, areas, widest } = shells;
  // Around each edge, inside and outside must take turns.
  for (let side = 0; side < shellOf.length; side++) if ((firsts[shellOf[side]] ^ side) & 1) return undefined;
  const wanted = (shell: number): boolean =>
    firsts[shell] % 2 === 1 && !isSkin(volumes[shell], areas[shell], flush);
  const { cellOf, count } = cellsOfShells(shells, knife, wanted);
  if (count === 0 || widest.some((side, shell) => side >= 0 && wanted(shell) && cellOf[side] < 0))
    return undefined;
  const faces = merged({ sewn, shells, cellOf, count, tolerance: Math.max(flush, tolerance) });
  return !rough || isDrawable(faces, sewn, rough) ? faces.lar : undefined;
}
