import { PlaneSplitter } from "../polygons/plane-splitter.ts";
import { PolygonCollector } from "../polygons/polygon-collector.ts";
import { type Bodies, containingOperands } from "./bodies.ts";
import { corefine } from "./corefine.ts";
import { closedFaces, hasCrack, isLeakFree } from "./leaks.ts";
import { isTriangulable, mergeCoplanar, type SpacePartition } from "./merge-coplanar.ts";
import { raysThrough } from "./ray-classify.ts";
import { coarserTolerances, firstValid, retryTolerances, throwNoValidResult } from "./retries.ts";
import { cellsOfShells, shellsOf } from "./shells.ts";
import { Solid } from "./solid.ts";
import { nearDegeneracies, stitch } from "./stitch.ts";

/** The partition of space by any polygons. */
export function partitionSpace(bodies: Bodies): SpacePartition {
  const { soup: faces, tolerance: flush, size } = bodies;
  const closed = closedFaces(bodies);

  function attempt(tolerance: number, fussy: boolean): SpacePartition | undefined {
    const pieces = corefine(faces, tolerance);
    const { soup, sources } = pieces;
    const sewn = stitch(soup, tolerance / 2);
    const rough = nearDegeneracies(sewn);
    const delicate = rough?.hasNearMiss;
    if ((fussy && delicate) || hasCrack(sewn, faces, sources, closed, tolerance)) return undefined;
    const knife = new PlaneSplitter(soup, tolerance);
    const shells = shellsOf(sewn, knife);
    if (!shells) return undefined;
    // A polygon with one shell on both sides dangles, or else a cell has leaked.
    const { starts } = sewn.chains;
    const dangling = sources.filter(
      (_, at) => shells.shellOf[2 * at] === shells.shellOf[2 * at + 1] && starts[at] < starts[at + 1],
    );
    if (dangling.length > 0 && delicate) return undefined;
    if (rough && dangling.some((face) => closed.has(face))) return undefined;
    if ((rough || dangling.length > 0) && !isLeakFree(bodies, pieces, shells, tolerance)) return undefined;
    const partition = { sewn, shells, tolerance, ...cellsOfShells(shells, knife, () => true) };
    return !rough || isTriangulable(mergeCoplanar(partition), sewn, rough) ? partition : undefined;
  }
  return (
    firstValid(retryTolerances(flush, size), (tolerance) => attempt(tolerance, true)) ??
    firstValid(coarserTolerances(flush, size), (tolerance) => attempt(tolerance, false)) ??
    throwNoValidResult()
  );
}

/** For each cell, the operands that hold it. */
export function operandsOfCells(
  { sewn, shells, cellOf, count, tolerance }: SpacePartition,
  bodies: Bodies,
): number[][] {
  const holders = containingOperands(bodies);
  const cast = raysThrough(bodies.soup, tolerance);
  const found = new Array<number[]>(count);
  shells.widest.forEach((side, shell) => {
    if (side >= 0 && shells.volumes[shell] > 0) found[cellOf[side]] = holders(cast(sewn.soup, side));
  });
  return found;
}

/** The union of the chosen cells. */
export function fuseCells({ sewn, cellOf, tolerance }: SpacePartition, chosen: Uint8Array): Solid {
  const { soup, chains } = sewn;
  const kept = new PolygonCollector(soup);
  const isChosen = (side: number): boolean => cellOf[side] >= 0 && chosen[cellOf[side]] === 1;
  for (let polygon = 0; polygon < soup.count; polygon++) {
    if (chains.starts[polygon] === chains.starts[polygon + 1]) continue;
    if (isChosen(2 * polygon) !== isChosen(2 * polygon + 1)) kept.add(polygon, isChosen(2 * polygon));
  }
  return new Solid(kept.soup, tolerance);
}
