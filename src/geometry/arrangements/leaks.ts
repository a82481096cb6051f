// Checks that no two cells of an arrangement have merged, through a crack or a wrong radial order around an edge.
import { upTo } from "../maths/points.ts";
import { grouped } from "../maths/typed-arrays.ts";
import { PlaneSplitter } from "../polygons/plane-splitter.ts";
import type { PolygonSoup } from "../polygons/polygon-soup.ts";
import { locateInPolygon, ON_BOUNDARY } from "../polygons/ray-caster.ts";
import { type Bodies, containingOperands } from "./bodies.ts";
import type { Corefinement } from "./corefine.ts";
import { raysThrough } from "./ray-classify.ts";
import type { Shells } from "./shells.ts";
import { stitch, type StitchedMesh } from "./stitch.ts";

/** Whether all the sides of each shell are inside the same solids. */
export function isLeakFree(bodies: Bodies, pieces: Corefinement, shells: Shells, tolerance: number): boolean {
  if (bodies.list.every(({ kind }) => kind === "surface")) return true;
  if (!pieces.hasCoplanarOverlap && agreesWithCrossings(bodies, pieces, shells, tolerance)) return true;
  return agreesWithRays(bodies, pieces.soup, shells, tolerance);
}

/** In tolerances. A narrower polygon may have been welded into another place. */
const SLIVER_WIDTH = 16;

/**
 * Whether every cycle of adjacent shells crosses the boundary of each solid an even number of times. A set of solids
 * is represented by the exclusive or of their hashes.
 */
function agreesWithCrossings(
  { soup: faces, list }: Bodies,
  { soup, sources }: Corefinement,
  { shellOf, volumes }: Shells,
  tolerance: number,
): boolean {
  const hashes = new Int32Array(faces.count);
  for (const { first, end, number, kind } of list) {
    const mixed = Math.imul(number + 1, 0x9e3779b1);
    if (kind !== "surface") hashes.fill(Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b), first, end);
  }
  const { starts, places: sides } = grouped(shellOf, volumes.length);
  const inside = new Array<number>(volumes.length);
  for (let start = 0; start < volumes.length; start++) {
    if (start in inside) continue;
    inside[start] = 0;
    const reached = [start];
    for (const shell of reached) {
      for (let at = starts[shell]; at < starts[shell + 1]; at++) {
        if (soup.width(sides[at] >> 1) < SLIVER_WIDTH * tolerance) continue;
        const beyond = shellOf[sides[at] ^ 1];
        const solids = inside[shell] ^ hashes[sources[sides[at] >> 1]];
        if (!(beyond in inside)) reached.push(beyond);
        if ((inside[beyond] ??= solids) !== solids) return false;
      }
    }
  }
  return true;
}

function agreesWithRays(bodies: Bodies, soup: PolygonSoup, { shellOf }: Shells, tolerance: number): boolean {
  const containing = containingOperands({
    ...bodies,
    list: bodies.list.map((body) => ({ ...body, operand: body.number })),
  });
  const cast = raysThrough(bodies.soup, tolerance);
  const seen = new Map<number, string>();
  return shellOf.every((shell, side) => {
    if (soup.width(side >> 1) < SLIVER_WIDTH * tolerance) return true;
    const inside = containing(cast(soup, side)).join();
    if (!seen.has(shell)) seen.set(shell, inside);
    return seen.get(shell) === inside;
  });
}

/**
 * Whether some edge has only one polygon, though it is not on the boundary of an open input surface. A cell would
 * leak through it.
 */
export function hasCrack(
  { points, ends, uses }: StitchedMesh,
  faces: PolygonSoup,
  sources: readonly number[],
  closed: ReadonlySet<number>,
  tolerance: number,
): boolean {
  const middle = new Float64Array(3);
  for (let edge = 0; edge < uses.columns; edge++) {
    if (uses.starts[edge + 1] - uses.starts[edge] !== 1) continue;
    for (let axis = 0; axis < 3; axis++) {
      middle[axis] = (points[3 * ends[2 * edge] + axis] + points[3 * ends[2 * edge + 1] + axis]) / 2;
    }
    const face = sources[uses.indices[uses.starts[edge]]];
    if (closed.has(face) || locateInPolygon(faces, face, middle, 2 * tolerance) !== ON_BOUNDARY) return true;
  }
  return false;
}

/**
 * The faces of the input surfaces that are closed: those left after repeatedly removing every face with a boundary
 * edge.
 */
export function closedFaces({ soup, list, tolerance }: Bodies): Set<number> {
  const left = new Set<number>();
  for (const { first, end, kind } of list) {
    if (kind === "surface") for (let face = first; face < end; face++) left.add(face);
  }
  if (left.size === 0) return left;
  const { chains, uses } = stitch(soup, tolerance / 2);
  const { starts, indices, values } = uses;
  const splitter = new PlaneSplitter(soup, tolerance);
  const edges = upTo(uses.columns);
  for (const edge of edges) {
    const along: number[] = [];
    for (let at = starts[edge]; at < starts[edge + 1]; at++) if (left.has(indices[at])) along.push(at);
    // Faces that lie on each other are one sheet.
    const isFree = along.every(
      (at) =>
        splitter.setPlane(soup.planeOf[indices[along[0]]], soup.planeOf[indices[at]]) ===
        values[along[0]] * values[at],
    );
    for (const at of isFree ? along : []) {
      left.delete(indices[at]);
      for (const side of chains.rowsOf(indices[at])) edges.push(side);
    }
  }
  return left;
}
