import { type Bodies, holdersOf } from "./bodies.ts";
import { fragments } from "./fragments.ts";
import { Knife } from "./knife.ts";
import { closedFaces, isTight, isTorn } from "./leaks.ts";
import { isDrawable, merged, type SpacePartition } from "./merging.ts";
import { roughnessOf, sew } from "./sewing.ts";
import { cellsOfShells, shellsOf } from "./shells.ts";
import { raysThrough } from "./sifting.ts";
import { Solid } from "./solid.ts";
import { Selection } from "./selection.ts";
import { coarser, firstValid, giveUp, retries } from "./tolerance.ts";

/** The partition of space by any polygons. */
export function partitionSpace(bodies: Bodies): SpacePartition {
  const { soup: faces, tolerance: flush, size } = bodies;
  const closed = closedFaces(bodies);

  function attempt(tolerance: number, fussy: boolean): SpacePartition | undefined {
    const pieces = fragments(faces, tolerance);
    const { soup, sources } = pieces;
    const sewn = sew(soup, tolerance / 2);
    const rough = roughnessOf(sewn);
    const delicate = rough?.hasNearMiss;
    if ((fussy && delicate) || isTorn(sewn, faces, sources, closed, tolerance)) return undefined;
    const knife = new Knife(soup, tolerance);
    const shells = shellsOf(sewn, knife);
    if (!shells) return undefined;
    // A polygon with one shell on both sides dangles, or else a cell has leaked.
    const { starts } = sewn.chains;
    const dangling = sources.filter(
      (_, at) => shells.shellOf[2 * at] === shells.shellOf[2 * at + 1] && starts[at] < starts[at + 1],
    );
    if (dangling.length > 0 && delicate) return undefined;
    if (rough && dangling.some((face) => closed.has(face))) return undefined;
    if ((rough || dangling.length > 0) && !isTight(bodies, pieces, shells, tolerance)) return undefined;
    const partition = { sewn, shells, tolerance, ...cellsOfShells(shells, knife, () => true) };
    return !rough || isDrawable(merged(partition), sewn, rough) ? partition : undefined;
  }
  return (
    firstValid(retries(flush, size), (tolerance) => attempt(tolerance, true)) ??
    firstValid(coarser(flush, size), (tolerance) => attempt(tolerance, false)) ??
    giveUp()
  );
}

/** For each cell, the operands that hold it. */
export function holdersOfCells(
  { sewn, shells, cellOf, count, tolerance }: SpacePartition,
  bodies: Bodies,
): number[][] {
  const holders = holdersOf(bodies);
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
  const kept = new Selection(soup);
  const isChosen = (side: number): boolean => cellOf[side] >= 0 && chosen[cellOf[side]] === 1;
  for (let polygon = 0; polygon < soup.count; polygon++) {
    if (chains.starts[polygon] === chains.starts[polygon + 1]) continue;
    if (isChosen(2 * polygon) !== isChosen(2 * polygon + 1)) kept.add(polygon, isChosen(2 * polygon));
  }
  return new Solid(kept.soup, tolerance);
}
