// Tilings on a lattice of whole numbers, so that neighbours share their corners exactly, and their images on a surface.
import { PlasmError } from "../../../fl/error.ts";
import { checkLimit } from "../../../fl/limits.ts";
import { show } from "../../../fl/show.ts";
import { warn } from "../../../fl/warnings.ts";
import type { Cell } from "../../convex/complex.ts";
import { ConvexComplex } from "../../convex/convex-complex.ts";
import { Frame } from "../../frames/frame.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { checkVertices, pack, type Point, upTo } from "../../maths/points.ts";
import { toleranceFor } from "../../maths/tolerance.ts";
import { cross, length, minus, plusScaled, scaled, type Vector, vectorOf } from "../../maths/vector.ts";
import type { Xy } from "../../maths/vector2.ts";
import { clipped, type HalfPlane, type Loop } from "../../regions/region.ts";
import { flatPieces } from "../meshing/flat-pieces.ts";
import { nearestOnSegment, squaredDistance } from "../queries/triangles.ts";

export type Surface = (u: number, v: number) => Point;
export type Pattern = keyof typeof TILINGS;

interface Tiling {
  /** The steps of the lattice from one panel to the next along u, and along v. */
  readonly period: Xy;
  /** The tiles of one period, anticlockwise. */
  readonly tiles: readonly Loop[];
  /** Every other row is shifted by half a period. */
  readonly isStaggered?: true;
}

const loop = (...xy: number[]): Loop => upTo(xy.length / 2).map((at) => [xy[2 * at], xy[2 * at + 1]]);

const HEXAGON = loop(0, -1, 1, -2, 2, -1, 2, 1, 1, 2, 0, 1);

const TILINGS = {
  quad: { period: [1, 1], tiles: [loop(0, 0, 1, 0, 1, 1, 0, 1)] },
  triangle: { period: [1, 1], tiles: [loop(0, 0, 1, 0, 1, 1), loop(0, 0, 1, 1, 0, 1)] },
  diamond: { period: [2, 2], tiles: [loop(0, -1, 1, 0, 0, 1, -1, 0), loop(1, 0, 2, 1, 1, 2, 0, 1)] },
  hexagon: { period: [2, 3], tiles: [HEXAGON], isStaggered: true },
  // A brick has a corner where two others meet it, or a curved wall would gape there.
  brick: { period: [2, 1], tiles: [loop(0, 0, 1, 0, 2, 0, 2, 1, 1, 1, 0, 1)], isStaggered: true },
} satisfies Record<string, Tiling>;

function tilesAt({ period, tiles, isStaggered }: Tiling, column: number, row: number): Loop[] {
  const shift = isStaggered ? -(row % 2) : 0;
  return tiles.map((tile) => tile.map(([x, y]) => [x + shift + column * period[0], y + row * period[1]]));
}

/** Regular hexagons with a corner upward, row by row. The first is centred on the origin. */
export function hexGrid(side: number, columns: number, rows: number): Hpc {
  checkLimit("cells", columns * rows);
  checkVertices(2 * (columns + 1) * (rows + 1), 2);
  if (side === 0 || columns === 0) return Hpc.empty(2);
  const [numbers, points, cells] = [new Map<number, number>(), [] as number[], [] as Cell[]];
  function vertex(x: number, y: number): number {
    const key = x + (2 * columns + 3) * y;
    if (!numbers.has(key))
      numbers.set(key, points.push(((x - 1) * side * Math.sqrt(3)) / 2, (y * side) / 2) / 2 - 1);
    return numbers.get(key)!;
  }
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      cells.push(HEXAGON.map(([x, y]) => vertex(x + 2 * column + (row % 2), y + 3 * row)));
  }
  return Hpc.leaf(new ConvexComplex(2, 2, Float64Array.from(points), cells));
}

/** A panel through some corners, without those that lie on its sides. */
function panelThrough(images: readonly Point[], centre: () => Point): Hpc {
  const { points, rn } = pack(images);
  const tolerance = 10 * toleranceFor(points, rn);
  const corners = images.map(vectorOf);
  for (let at = corners.length - 1; at >= 0 && corners.length > 2; at--) {
    const onSide = nearestOnSegment(corners.at(at - 1)!, corners[(at + 1) % corners.length], corners[at]);
    if (squaredDistance(onSide, corners[at]) <= tolerance ** 2) corners.splice(at, 1);
  }
  if (corners.length < 3) return Hpc.empty(rn);
  const cells = flatPieces(corners, upTo(corners.length), tolerance, () => vectorOf(centre()));
  return Hpc.leaf(new ConvexComplex(2, rn, pack(corners.map((corner) => corner.slice(0, rn))).points, cells));
}

/** Panels that cover a surface, row by row along u. Those at its rim are cut to it. */
export function panels(surface: Surface, nu: number, nv: number, pattern: Pattern): Hpc[] {
  if (nu === 0 || nv === 0) return [];
  const tiling: Tiling = TILINGS[pattern];
  // A shape of its own takes the room of several cells.
  checkLimit("cells", 4 * (nu + 1) * (nv + 1) * tiling.tiles.length);
  const [width, height] = [nu * tiling.period[0], nv * tiling.period[1]];
  const square: HalfPlane[] = [
    { through: [0, 0], normal: [1, 0] },
    { through: [0, 0], normal: [0, 1] },
    { through: [width, height], normal: [-1, 0] },
    { through: [width, height], normal: [0, -1] },
  ];
  const images = new Map<number, Point>();
  function imageOf([x, y]: Xy): Point {
    const key = x + (width + 1) * y;
    if (!images.has(key)) images.set(key, surface(x / width, y / height));
    return images.get(key)!;
  }
  const tiles = upTo(nv + 1)
    .flatMap((row) => upTo(nu + 1).flatMap((column) => tilesAt(tiling, column, row)))
    .map((tile) => clipped(tile, square, 0))
    .filter((tile) => [0, 1].every((axis) => tile.some((corner) => corner[axis] !== tile[0][axis])));
  const all = tiles.map((tile) => {
    const mean = (axis: number): number => tile.reduce((sum, corner) => sum + corner[axis], 0) / tile.length;
    return panelThrough(tile.map(imageOf), () => surface(mean(0) / width, mean(1) / height));
  });
  const kept = all.filter((panel) => !panel.isEmpty);
  if (kept.length === 0) warn("there are no panels, since the surface has no area between their corners");
  return kept;
}

const STEP = 2 ** -13;

/** The derivative of a curve on 0..1, to second order, from samples that stay within that range. */
function tangent(curve: (t: number) => Vector, t: number): Vector {
  if (t >= STEP && t <= 1 - STEP) return scaled(minus(curve(t + STEP), curve(t - STEP)), 0.5 / STEP);
  const [step, here] = [t < STEP ? STEP : -STEP, curve(t)];
  return scaled(plusScaled(minus(curve(t + step), here), minus(curve(t + 2 * step), here), -0.25), 2 / step);
}

/** With x along u and z along ∂u × ∂v. At a pole, where that is zero, it has the axes of a place just beside it. */
export function surfaceFrame(surface: Surface, u: number, v: number): Frame {
  if (Math.max(-u, -v, u - 1, v - 1) > 1e-9)
    throw new PlasmError(`expected u and v from 0 to 1, but got ${show([u, v])}`);
  const place = (s: number, t: number): Vector => vectorOf(surface(s, t));
  for (const inward of [0, 1e-6, 1e-4, 1e-2]) {
    const [s, t] = [u, v].map((x) => x + (x < 0.5 ? inward : -inward));
    const [alongU, alongV] = [tangent((x) => place(x, t), s), tangent((x) => place(s, x), t)];
    const [normal, a, b] = [cross(alongU, alongV), length(alongU), length(alongV)];
    const noise = (16 * Number.EPSILON * (length(place(s, t)) + a + b)) / STEP;
    if (Math.min(a, b) > 1e3 * noise && length(normal) > 1e-6 * a * b)
      return Frame.at(place(u, v), normal, alongU);
  }
  throw new PlasmError(`the surface has no normal at ${show([u, v])}: it is a curve or a point there`);
}
