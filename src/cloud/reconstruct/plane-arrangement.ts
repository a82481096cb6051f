// An arrangement of planes: space cut into convex cells by the planes of a scan. Each face is shared by the
// cells on its two sides, and lists the sites that lie on it.
// Cost: O(p³) cells for p planes at worst, but a plane cuts only the cells near its own points.
import { snappedDistance, splitPolygon } from "../../geometry/convex/split-polygon.ts";
import { flipped, type Plane, signedDistance } from "../../geometry/maths/plane.ts";
import { areaVector, cross, lerp, unit, type Vector } from "../../geometry/maths/vector.ts";
import { type Bounds, extended, longestSide, overlap, padded, triple } from "../bounds.ts";
import { type Chunk, gather } from "../chunk.ts";
import { heightOf } from "./plane.ts";
import type { Surface } from "./plane-detection.ts";

/** Past this many cells, a plane cuts only those that hold its points. */
const MANY_CELLS = 15_000;

export interface Face {
  readonly plane: Plane;
  /** Convex, and counter-clockwise about the normal. */
  corners: readonly Vector[];
  /** Missing on the box around the scan. */
  front?: Cell;
  back: Cell;
  sites: readonly number[];
}

export interface Cell {
  faces: Face[];
  /** Half-spaces that meet in the cell: each is behind its plane. */
  readonly walls: readonly Plane[];
  /** The sites in it whose planes are still to cut. */
  readonly sites: readonly number[];
  readonly box: Bounds;
}

/** Each plane cuts the cells near its own points, so that a desk does not cut up the whole building. */
export function arrange(surfaces: readonly Surface[], sites: Chunk): Cell[] {
  const boxOf = (members: readonly number[]): Bounds =>
    extended(undefined, gather(sites, Uint32Array.from(members)))!;
  const all = surfaces.flatMap(({ members }) => members);
  const tight = boxOf(all);
  const cutter = new CellSplitter(sites, longestSide(tight));
  let cells = [cutter.box(padded(tight, 0.1 * longestSide(tight)), all)];
  for (const { plane, members } of surfaces) {
    const own = new Set(members);
    const box = boxOf(members);
    const reach = padded(box, 0.5 * longestSide(box));
    const isLarge = cells.length > MANY_CELLS;
    cells = cells.flatMap((cell) => {
      const isNear = overlap(cell.box, reach) && (!isLarge || cell.sites.some((site) => own.has(site)));
      return isNear ? cutter.split(cell, plane, own) : cell;
    });
  }
  return cells;
}

/** A face between two nodes. Node 0 is every cell that reaches the box, and node n is the nth of the others. */
export interface Adjacency {
  readonly face: Face;
  readonly front: number;
  readonly back: number;
}

export function dualGraph(cells: readonly Cell[]): { bounded: Cell[]; adjacencies: Adjacency[] } {
  const bounded = cells.filter(isBounded);
  const nodes = new Map(bounded.map((cell, at) => [cell, at + 1]));
  const adjacencies = cells
    .flatMap((cell) => cell.faces.filter(({ front, back }) => front && back === cell))
    .map((face) => ({ face, front: nodes.get(face.front!) ?? 0, back: nodes.get(face.back) ?? 0 }));
  return { bounded, adjacencies };
}

export function isBounded({ faces }: Cell): boolean {
  return faces.every(({ front }) => front);
}

export function volumeOf(cells: readonly Cell[]): number {
  return cells.reduce((sum, cell) => sum + massOf(cell).volume, 0);
}

export function areaOf({ corners }: Face): number {
  return Math.hypot(...areaVector(corners)) / 2;
}

export function middleOf(corners: readonly Vector[]): Vector {
  return triple((axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length);
}

export function across(face: Face, cell: Cell): Cell | undefined {
  return face.back === cell ? face.front : face.back;
}

/** The plane of a face, with its normal out of the cell. */
export function outward({ plane, back }: Face, cell: Cell): Plane {
  return back === cell ? plane : flipped(plane);
}

/** Its volume and its centre of mass. */
export function massOf(cell: Cell): { volume: number; centre: Vector } {
  const apex = middleOf(cell.faces.flatMap(({ corners }) => corners));
  let [volume, centre] = [0, apex];
  for (const face of cell.faces) {
    const part = (areaOf(face) * Math.abs(signedDistance(face.plane, apex))) / 3;
    volume += part;
    if (part > 0) centre = lerp(centre, lerp(apex, middleOf(face.corners), 0.75), part / volume);
  }
  return { volume, centre };
}

class CellSplitter {
  /** A corner this near a plane is on it. */
  readonly #flush: number;

  constructor(
    readonly sites: Chunk,
    readonly size: number,
  ) {
    this.#flush = 1e-12 * size;
  }

  box(box: Bounds, sites: readonly number[]): Cell {
    const walls = [0, 1, 2].flatMap((axis) => {
      const normal = triple((other) => Number(other === axis));
      return [{ normal, offset: -box.max[axis] }, flipped({ normal, offset: -box.min[axis] })];
    });
    const cell: Cell = { faces: [], walls, sites, box };
    cell.faces = walls.map((plane) => {
      const others = walls.filter((wall) => wall !== plane);
      return { plane, corners: this.#section(plane, others), back: cell, sites: [] };
    });
    return cell;
  }

  /** The two parts of a cell, or the cell if the plane misses it. The sites in `own` go to the new face. */
  split(cell: Cell, plane: Plane, own: ReadonlySet<number>): Cell[] {
    const sides = [flipped(plane), plane];
    const reaches = (side: Plane): boolean =>
      cell.faces.some(({ corners }) =>
        corners.some((corner) => snappedDistance(side, corner, this.#flush) < 0),
      );
    if (!sides.every(reaches)) return [cell];
    const corners = this.#section(plane, cell.walls);
    if (corners.length === 0) return [cell];
    const parts = cell.faces.map((face) =>
      splitPolygon(face.corners, plane, this.#flush).map((part) => part ?? []),
    );
    const others = this.#share(
      plane,
      cell.sites.filter((site) => !own.has(site)),
    );
    const halves = sides.map((side, half): Cell => {
      const box = boxAround(parts.flatMap((part) => part[half]));
      return { faces: [], walls: [...cell.walls, side], sites: others[half], box };
    });
    cell.faces.forEach((face, at) => this.#handOver(face, parts[at], plane, cell, halves));
    const sites = cell.sites.filter((site) => own.has(site));
    const cap: Face = { plane, corners, front: halves[0], back: halves[1], sites };
    for (const half of halves) half.faces.push(cap);
    return halves;
  }

  /** Gives a face to one half of its cell, or a part of it to each. */
  #handOver(face: Face, parts: (readonly Vector[])[], plane: Plane, cell: Cell, halves: Cell[]): void {
    const adopt = (piece: Face, half: number): void => {
      piece[piece.back === cell ? "back" : "front"] = halves[half];
      halves[half].faces.push(piece);
    };
    if (parts.some(({ length }) => length === 0)) return adopt(face, parts[0].length > 0 ? 0 : 1);
    const sites = this.#share(plane, face.sites);
    const twin = { ...face, corners: parts[1], sites: sites[1] };
    [face.corners, face.sites] = [parts[0], sites[0]];
    across(face, cell)?.faces.push(twin);
    adopt(face, 0);
    adopt(twin, 1);
  }

  /** Those in front, and those behind. */
  #share(plane: Plane, sites: readonly number[]): number[][] {
    const halves: number[][] = [[], []];
    for (const site of sites) halves[heightOf(plane, this.sites, site) > 0 ? 0 : 1].push(site);
    return halves;
  }

  /** The part of a plane that is behind all the walls. */
  #section(plane: Plane, walls: readonly Plane[]): readonly Vector[] {
    const square = squareOn(plane, 8 * this.size);
    return walls.reduce((corners, wall) => splitPolygon(corners, wall, this.#flush)[1] ?? [], square);
  }
}

/** A square about the point of a plane that is nearest the origin, with its corners `reach` away. */
export function squareOn({ normal, offset }: Plane, reach: number): readonly Vector[] {
  const u = unit(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const v = cross(normal, u);
  const corner = (a: number, b: number): Vector =>
    triple((axis) => -offset * normal[axis] + reach * (a * u[axis] + b * v[axis]));
  return [corner(1, 0), corner(0, 1), corner(-1, 0), corner(0, -1)];
}

function boxAround(corners: readonly Vector[]): Bounds {
  return {
    min: triple((axis) => corners.reduce((least, corner) => Math.min(least, corner[axis]), Infinity)),
    max: triple((axis) => corners.reduce((most, corner) => Math.max(most, corner[axis]), -Infinity)),
  };
}
