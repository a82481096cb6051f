import { type Bodies, holdersOf } from "./bodies.ts";
import { fragments, raysThrough } from "./fragments.ts";
import { Knife } from "./knife.ts";
import { isDrawable, larOfSpace, type SpacePartition } from "./natural.ts";
import { locate, ON_RIM } from "./ray.ts";
import { cellsOfShells, hasNearMiss, isRough, type Sewn, sew, type Shells, shellsOf } from "./shells.ts";
import { Solid } from "./solid.ts";
import { Selection, type Soup } from "./soup.ts";
import { coarser, firstValid, giveUp, retries } from "./tolerance.ts";

/** The partition of space by any polygons. */
export function partitionSpace(bodies: Bodies): SpacePartition {
  const { soup: faces, tolerance: flush, size } = bodies;

  function attempt(tolerance: number, fussy: boolean): SpacePartition | undefined {
    const { soup, sources } = fragments(faces, tolerance);
    const sewn = sew(soup, tolerance / 2);
    const rough = isRough(sewn);
    const delicate = rough && hasNearMiss(sewn);
    if ((fussy && delicate) || isTorn(sewn, faces, sources, tolerance)) return undefined;
    const knife = new Knife(soup, tolerance);
    const shells = shellsOf(sewn, knife);
    if (!shells) return undefined;
    // A polygon with one shell on both sides dangles, or else a cell has leaked.
    const { starts } = sewn.chains;
    const dangles = sources.some(
      (_, at) => shells.shellOf[2 * at] === shells.shellOf[2 * at + 1] && starts[at] < starts[at + 1],
    );
    if (dangles && delicate) return undefined;
    if ((dangles || rough) && !agreesWithRays(bodies, soup, shells, tolerance)) return undefined;
    const partition = { sewn, shells, tolerance, ...cellsOfShells(shells, knife, () => true) };
    return !rough || isDrawable(larOfSpace(partition)) ? partition : undefined;
  }
  return (
    firstValid(retries(flush, size), (tolerance) => attempt(tolerance, true)) ??
    firstValid(coarser(flush, size), (tolerance) => attempt(tolerance, false)) ??
    giveUp()
  );
}

/** Whether all the sides of each shell are inside the same solids. */
function agreesWithRays(bodies: Bodies, soup: Soup, { shellOf }: Shells, tolerance: number): boolean {
  if (bodies.list.every(({ kind }) => kind === "surface")) return true;
  const holders = holdersOf({
    ...bodies,
    list: bodies.list.map((body) => ({ ...body, operand: body.number })),
  });
  const cast = raysThrough(bodies.soup, tolerance);
  const seen = new Map<number, string>();
  return shellOf.every((shell, side) => {
    if (soup.width(side >> 1) < 16 * tolerance) return true;
    const inside = holders(cast(soup, side)).join();
    if (!seen.has(shell)) seen.set(shell, inside);
    return seen.get(shell) === inside;
  });
}

/** Whether an edge with only one polygon was made by a cut. A cell would leak through it. */
function isTorn(
  { points, ends, uses }: Sewn,
  faces: Soup,
  sources: readonly number[],
  tolerance: number,
): boolean {
  const middle = new Float64Array(3);
  for (let edge = 0; edge < uses.columns; edge++) {
    if (uses.starts[edge + 1] - uses.starts[edge] !== 1) continue;
    for (let axis = 0; axis < 3; axis++) {
      middle[axis] = (points[3 * ends[2 * edge] + axis] + points[3 * ends[2 * edge + 1] + axis]) / 2;
    }
    if (locate(faces, sources[uses.indices[uses.starts[edge]]], middle, 2 * tolerance) !== ON_RIM)
      return true;
  }
  return false;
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
