// Arrangement of polygons in 3-space: corefine them, stitch the pieces, and extract the shells as cells.
// Invariant: no cell leaks into another, and every face can be triangulated. Otherwise it retries with another
// tolerance.
// Cost: dominated by the corefinement, which grows with the number of intersecting pairs.
import { PlaneSplitter } from "../polygons/plane-splitter.ts";
import { type Bodies, containingOperands } from "./bodies.ts";
import { corefine } from "./corefine.ts";
import { closedFaces, hasCrack, isLeakFree } from "./leaks.ts";
import { isTriangulable, mergeCoplanar, type SpacePartition } from "./merge-coplanar.ts";
import { raysThrough } from "./ray-classify.ts";
import { coarserTolerances, firstValid, retryTolerances, throwNoValidResult } from "./retries.ts";
import { cellsOfShells, shellsOf } from "./shells.ts";
import { type Solid, solidOfPolygons } from "../mesh/solid.ts";
import { nearDegeneracies, stitch } from "./stitch.ts";

/** The partition of space by any polygons. */
export function partitionSpace(bodies: Bodies): SpacePartition {
  const { soup: faces, tolerance: flush, size } = bodies;
  const closed = closedFaces(bodies);

  function attempt(tolerance: number, strict: boolean): SpacePartition | undefined {
    const pieces = corefine(faces, tolerance);
    const { soup, sources } = pieces;
    const mesh = stitch(soup, tolerance / 2);
    const degeneracies = nearDegeneracies(mesh);
    const hasNearMiss = degeneracies?.hasNearMiss;
    if ((strict && hasNearMiss) || hasCrack(mesh, faces, sources, closed, tolerance)) return undefined;
    const splitter = new PlaneSplitter(soup, tolerance);
    const shells = shellsOf(mesh, splitter);
    if (!shells) return undefined;
    // A polygon with one shell on both sides dangles, or else a cell has leaked.
    const { starts } = mesh.chains;
    const dangling = sources.filter(
      (_, at) => shells.shellOf[2 * at] === shells.shellOf[2 * at + 1] && starts[at] < starts[at + 1],
    );
    if (dangling.length > 0 && hasNearMiss) return undefined;
    if (degeneracies && dangling.some((face) => closed.has(face))) return undefined;
    if ((degeneracies || dangling.length > 0) && !isLeakFree(bodies, pieces, shells, tolerance))
      return undefined;
    const partition = { mesh, shells, tolerance, ...cellsOfShells(shells, splitter, () => true) };
    return !degeneracies || isTriangulable(mergeCoplanar(partition), mesh, degeneracies)
      ? partition
      : undefined;
  }
  return (
    firstValid(retryTolerances(flush, size), (tolerance) => attempt(tolerance, true)) ??
    firstValid(coarserTolerances(flush, size), (tolerance) => attempt(tolerance, false)) ??
    throwNoValidResult()
  );
}

/** For each cell, the operands that contain it. */
export function operandsOfCells(
  { mesh, shells, cellOf, count, tolerance }: SpacePartition,
  bodies: Bodies,
): number[][] {
  const containing = containingOperands(bodies);
  const cast = raysThrough(bodies.soup, tolerance);
  const found = new Array<number[]>(count);
  shells.largestSide.forEach((side, shell) => {
    if (side >= 0 && shells.volumes[shell] > 0) found[cellOf[side]] = containing(cast(mesh.soup, side));
  });
  return found;
}

/** The union of the chosen cells. */
export function fuseCells({ mesh, cellOf, tolerance }: SpacePartition, chosen: Uint8Array): Solid {
  const { soup, chains, points, vertexOf } = mesh;
  const [starts, corners]: number[][] = [[0], []];
  const isChosen = (side: number): boolean => cellOf[side] >= 0 && chosen[cellOf[side]] === 1;
  for (let polygon = 0; polygon < soup.count; polygon++) {
    if (chains.starts[polygon] === chains.starts[polygon + 1]) continue;
    if (isChosen(2 * polygon) === isChosen(2 * polygon + 1)) continue;
    const [start, end] = [soup.starts[polygon] / 3, soup.starts[polygon + 1] / 3];
    for (let at = start; at < end; at++)
      corners.push(vertexOf[isChosen(2 * polygon) ? start + end - 1 - at : at]);
    starts.push(corners.length);
  }
  return solidOfPolygons({ points, starts, corners }, tolerance);
}
