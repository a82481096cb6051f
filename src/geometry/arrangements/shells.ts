import { DisjointSets } from "../lar/disjoint-sets.ts";
import { SparseMatrix } from "../lar/sparse.ts";
import { weld } from "../weld.ts";
import { BoxTree } from "./box-tree.ts";
import { fanAround } from "./fan.ts";
import type { Knife } from "./knife.ts";
import { Caster } from "./ray.ts";
import type { Soup } from "./soup.ts";
import { conform, type Wireframe } from "./wireframe.ts";

/** Polygons that meet edge to edge. A chain is a polygon's rim; that of a sliver is empty. */
export interface Sewn extends Wireframe {
  readonly soup: Soup;
  readonly tolerance: number;
  /** The transpose of `chains`: for each edge, the polygons along it. */
  readonly uses: SparseMatrix;
}

/** Each polygon's own corners and sides, with its rim as a chain. */
export function rimsOf(soup: Soup): Wireframe {
  const corners = soup.starts[soup.count] / 3;
  const starts = soup.starts.subarray(0, soup.count + 1).map((at) => at / 3);
  const ends = new Int32Array(2 * corners);
  const sides = new Int32Array(corners);
  for (let polygon = 0; polygon < soup.count; polygon++) {
    for (let corner = starts[polygon]; corner < starts[polygon + 1]; corner++) {
      sides[corner] = ends[2 * corner] = corner;
      ends[2 * corner + 1] = corner + 1 < starts[polygon + 1] ? corner + 1 : starts[polygon];
    }
  }
  const chains = new SparseMatrix(corners, starts, sides, new Float64Array(corners).fill(1));
  return { points: soup.xyz.subarray(0, 3 * corners), ends, chains };
}

export function sew(soup: Soup, tolerance: number): Sewn {
  const wireframe = conform(rimsOf(soup), tolerance);
  return { ...wireframe, soup, tolerance, uses: wireframe.chains.transposed() };
}

/** Whether there are details as small as rounded coordinates leave. Such a result gets further checks. */
export function isRough({ points, soup, tolerance }: Sewn): boolean {
  const small = Math.max(1e-6 * soup.extent(), 16 * tolerance);
  for (let polygon = 0; polygon < soup.count; polygon++) if (soup.width(polygon) < small) return true;
  return hasClosePair(points, small);
}

/** Whether two vertices were only just too far apart to be welded. An edge so short has no sure direction. */
export function hasNearMiss({ points, tolerance }: Sewn): boolean {
  return hasClosePair(points, 16 * tolerance);
}

function hasClosePair(points: Float64Array, distance: number): boolean {
  return weld(points, 3, distance).some((leader, vertex) => leader !== vertex);
}

/** Polygon p has two sides: 2p in front, and 2p + 1 behind. A shell is the sides that see each other. */
export interface Shells {
  /** The shell of each side, named by its least side. */
  readonly shellOf: Int32Array;
  /** The volume that each shell holds: negative if it looks outward, at what surrounds it. */
  readonly volumes: Float64Array;
  readonly areas: Float64Array;
  /** The side with the largest area in each shell, or -1 if the shell parts nothing from anything. */
  readonly widest: Int32Array;
}

/** Nothing, if two polygons lie on each other so that their order around an edge is unknown. */
export function shellsOf(sewn: Sewn, knife: Knife): Shells | undefined {
  const { soup, chains, uses } = sewn;
  const sets = new DisjointSets(2 * soup.count);
  if (uses.values.some((value) => Math.abs(value) !== 1)) return undefined;
  for (let edge = 0; edge < uses.columns; edge++) {
    const fan = fanAround(sewn, edge, knife);
    for (let at = 0; at < fan.length; at++) {
      const [a, b] = [fan[at], fan[(at + 1) % fan.length]];
      if (a !== b && knife.aim(soup.planeOf[a >> 1], soup.planeOf[b >> 1]) === ((a ^ b) & 1 ? -1 : 1))
        return undefined;
      sets.join(a, b ^ 1);
    }
  }
  const shellOf = new Int32Array(2 * soup.count).map((_, side) => sets.find(side));
  const volumes = new Float64Array(shellOf.length);
  const areas = new Float64Array(shellOf.length);
  const largest = new Float64Array(shellOf.length).fill(-Infinity);
  const widest = new Int32Array(shellOf.length).fill(-1);
  for (let side = 0; side < shellOf.length; side++) {
    const [shell, polygon] = [shellOf[side], side >> 1];
    if (shell === shellOf[side ^ 1] || chains.starts[polygon] === chains.starts[polygon + 1]) continue;
    const area = soup.area(polygon);
    volumes[shell] += ((side & 1 ? area : -area) * soup.depth(polygon, shell >> 1)) / 3;
    areas[shell] += area;
    if (area <= largest[shell]) continue;
    largest[shell] = area;
    widest[shell] = side;
  }
  return { shellOf, volumes, areas, widest };
}

/**
 * Numbers the bounded cells, and gives the cell at each side, or -1. Of the shells that `wanted` accepts, each
 * that holds a volume makes a cell, and each other is a cavity in the smallest of those around it.
 */
export function cellsOfShells(
  { shellOf, volumes, widest }: Shells,
  knife: Knife,
  wanted: (shell: number) => boolean,
): { cellOf: Int32Array; count: number } {
  const { soup } = knife;
  const cells = new Int32Array(shellOf.length).fill(-1);
  const cavities: number[] = [];
  let count = 0;
  for (let shell = 0; shell < shellOf.length; shell++) {
    if (widest[shell] < 0 || !wanted(shell)) continue;
    if (volumes[shell] > 0) cells[shell] = count++;
    else cavities.push(shell);
  }
  if (cavities.length > 0) {
    const tree = new BoxTree(soup.boxes());
    const caster = new Caster(knife, tree.boxes);
    for (const cavity of cavities) {
      const around = new Set<number>();
      for (const polygon of caster.cast(widest[cavity] >> 1, widest[cavity] & 1 ? -1 : 1, tree)) {
        for (const shell of [shellOf[2 * polygon], shellOf[2 * polygon + 1]]) {
          if (!around.delete(shell) && volumes[shell] > 0 && wanted(shell)) around.add(shell);
        }
      }
      let least = Infinity;
      for (const shell of around) {
        if (volumes[shell] < least) [least, cells[cavity]] = [volumes[shell], cells[shell]];
      }
    }
  }
  return { cellOf: shellOf.map((shell) => cells[shell]), count };
}
