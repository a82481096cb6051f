import { PlasmError } from "../../fl/error.ts";
import { multiplyMatrices } from "../lar/algebra.ts";
import { DisjointSets } from "../lar/disjoint-sets.ts";
import { Lar } from "../lar/lar.ts";
import { MatrixBuilder } from "../lar/sparse.ts";
import { facePolygons } from "../lar/triangulate.ts";
import { isClosed } from "./closure.ts";
import { boundariesFromSides, facesOfChains, straightened } from "./faces.ts";
import { isOdd, sift } from "./fragments.ts";
import { Knife } from "./knife.ts";
import { cellsOfShells, hasNearMiss, isRough, type Sewn, sew, type Shells, shellsOf } from "./shells.ts";
import { PLANE, type Soup } from "./soup.ts";
import { coarser, firstValid, giveUp, isSkin, nearby } from "./tolerance.ts";

/** Space cut into cells by polygons that meet edge to edge. */
export interface SpacePartition {
  readonly sewn: Sewn;
  readonly shells: Shells;
  /** The bounded cell at each side of each polygon, or -1. */
  readonly cellOf: Int32Array;
  readonly count: number;
  readonly tolerance: number;
}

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
  const rough = isRough(sewn);
  if (fussy && rough && hasNearMiss(sewn)) return undefined;
  const shells = shellsOf(sewn, knife);
  // Around each edge, inside and outside must take turns.
  if (!shells || shells.shellOf.some((shell, side) => (shell ^ side) & 1)) return undefined;
  const { volumes, areas, widest } = shells;
  const wanted = (shell: number): boolean => shell % 2 === 1 && !isSkin(volumes[shell], areas[shell], flush);
  const { cellOf, count } = cellsOfShells(shells, knife, wanted);
  if (count === 0 || widest.some((side, shell) => side >= 0 && wanted(shell) && cellOf[side] < 0))
    return undefined;
  const lar = larOfSpace({ sewn, shells, cellOf, count, tolerance: Math.max(flush, tolerance) });
  return !rough || isDrawable(lar) ? lar : undefined;
}

/** Whether welding has left the outline of every face simple. */
export function isDrawable(lar: Lar): boolean {
  try {
    for (let face = 0; face < lar.count(2); face++) facePolygons(lar, face);
    return true;
  } catch (error) {
    if (error instanceof PlasmError) return false;
    throw error;
  }
}

/** The bounded cells and their faces. Polygons that continue each other in one plane become one face. */
export function larOfSpace({ sewn, cellOf, count, tolerance }: SpacePartition): Lar {
  const { soup, chains, uses } = sewn;
  const { planes, planeOf } = soup;
  const knife = new Knife(soup, tolerance);
  const parts = (polygon: number): boolean =>
    cellOf[2 * polygon] !== cellOf[2 * polygon + 1] && chains.starts[polygon] < chains.starts[polygon + 1];
  const sets = new DisjointSets(soup.count);
  for (let edge = 0; edge < uses.columns; edge++) {
    const along: number[] = [];
    for (let at = uses.starts[edge]; at < uses.starts[edge + 1]; at++)
      if (parts(uses.indices[at])) along.push(at);
    if (along.length !== 2) continue;
    const [a, b] = [uses.indices[along[0]], uses.indices[along[1]]];
    if (knife.aim(planeOf[a], planeOf[b]) === -uses.values[along[0]] * uses.values[along[1]]) sets.join(a, b);
  }

  const faceOf = new Int32Array(soup.count);
  const behind: number[] = [];
  const inFront: number[] = [];
  const members = new MatrixBuilder(0);
  for (let polygon = 0; polygon < soup.count; polygon++) {
    if (parts(polygon)) {
      const first = sets.find(polygon);
      if (first === polygon) {
        faceOf[polygon] = members.rows++;
        inFront.push(cellOf[2 * polygon]);
        behind.push(cellOf[2 * polygon + 1]);
      }
      const [m, n] = [PLANE * planeOf[first], PLANE * planeOf[polygon]];
      const cosine = planes[m] * planes[n] + planes[m + 1] * planes[n + 1] + planes[m + 2] * planes[n + 2];
      members.add(faceOf[first], Math.sign(cosine));
    }
    members.endColumn();
  }
  const rims = multiplyMatrices(chains, members.build().transposed());
  const { points, boundaries } = facesOfChains(straightened({ ...sewn, chains: rims }, sewn.tolerance), 3);
  return new Lar(3, points, [...boundaries, boundariesFromSides(behind, inFront, count)]);
}
