import { checkLimit } from "../../fl/limits.ts";
import type { Bodies } from "./bodies.ts";
import { BoxTree } from "./box-tree.ts";
import { Divider } from "./divide.ts";
import { ACROSS, Knife } from "./knife.ts";
import type { SpacePartition } from "./natural.ts";
import { Probe } from "./probe.ts";
import { Caster, locate, ON_RIM, OUTSIDE, reachOf } from "./ray.ts";
import { cellsOfShells, hasNearMiss, type Sewn, sew, shellsOf } from "./shells.ts";
import { Solid } from "./solid.ts";
import { Selection, type Soup } from "./soup.ts";
import { withRetries } from "./tolerance.ts";

/** The partition of space by any polygons. */
export function partitionSpace({ soup: faces, list, tolerance: flush }: Bodies): SpacePartition {
  const tree = new BoxTree(faces.boxes());
  const ofSolid = new Uint8Array(faces.count);
  for (const { first, end, kind } of list) if (kind !== "surface") ofSolid.fill(1, first, end);

  function attempt(tolerance: number, fussy: boolean): SpacePartition | undefined {
    const { soup, sources } = fragments(new Knife(faces, tolerance), tree);
    const sewn = sew(soup, tolerance / 2);
    const delicate = hasNearMiss(sewn);
    if ((fussy && delicate) || isTorn(sewn, faces, sources, tolerance)) return undefined;
    const knife = new Knife(soup, tolerance);
    const shells = shellsOf(sewn, knife);
    if (!shells) return undefined;
    // A polygon with one shell on both sides dangles, or else a cell has leaked. No face of a solid dangles.
    const { starts } = sewn.chains;
    const leaks = (face: number, at: number): boolean =>
      shells.shellOf[2 * at] === shells.shellOf[2 * at + 1] &&
      starts[at] < starts[at + 1] &&
      (delicate || ofSolid[face] === 1);
    if (sources.some(leaks)) return undefined;
    return { sewn, shells, tolerance, ...cellsOfShells(shells, knife, () => true) };
  }
  return withRetries(
    flush,
    (tolerance) => attempt(tolerance, true),
    (tolerance) => attempt(tolerance, false),
  );
}

/** Cuts each polygon along all others. Where several overlap in one plane, the first alone is kept. */
function fragments(knife: Knife, tree: BoxTree): { soup: Soup; sources: number[] } {
  const { soup, tolerance } = knife;
  const { count, planeOf } = soup;
  const kept = new Selection(soup);
  const sources: number[] = [];
  const divider = new Divider(knife);
  const probe = new Probe();
  const middle = new Float64Array(3);
  for (let face = 0; face < count; face++) {
    const covers = (other: number): boolean =>
      other < face && knife.aim(planeOf[face], planeOf[other]) !== ACROSS;
    const near = tree.search(probe.aroundPolygon(soup, face, 2 * tolerance));
    const overlaid = near.some(covers);
    const cutting = near.filter(
      (other) => other < face || knife.aim(planeOf[face], planeOf[other]) === ACROSS,
    );
    for (const piece of divider.divide(face, cutting, true)) {
      if (overlaid) {
        soup.middleInto(middle, piece);
        const others = tree.search(probe.aroundPolygon(soup, piece, 2 * tolerance));
        if (others.some((other) => covers(other) && locate(soup, other, middle, 0) !== OUTSIDE)) continue;
      }
      kept.add(piece, false);
      sources.push(face);
    }
    soup.count = count;
    checkLimit("cells", sources.length);
  }
  return { soup: kept.soup, sources };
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

/** Visits each cell with those of the faces that made the partition which a ray from inside it crosses. */
export function visitCells(
  { sewn, shells, cellOf, tolerance }: SpacePartition,
  faces: Soup,
  visit: (cell: number, crossed: readonly number[]) => void,
): void {
  const { count, planeCount } = faces;
  const tree = new BoxTree(faces.boxes());
  const caster = new Caster(new Knife(faces, tolerance), reachOf(tree.boxes));
  shells.widest.forEach((side, shell) => {
    if (side < 0 || shells.volumes[shell] <= 0) return;
    const plane = faces.copyPlane(sewn.soup, sewn.soup.planeOf[side >> 1]);
    visit(
      cellOf[side],
      caster.cast(faces.copyPolygon(sewn.soup, side >> 1, plane, false), side & 1 ? -1 : 1, tree),
    );
    faces.count = count;
    faces.planeCount = planeCount;
  });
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
