// Lofts: a skin over the grids of corresponding points, ruled or along cubic splines, and capped.
// Invariant: every section is a ring of the skin, unchanged. Cost: rows times columns, and the fusing.
import { PlasmError } from "../../../fl/error.ts";
import { warn } from "../../../fl/warnings.ts";
import { inheritedProperties } from "../../booleans/operands.ts";
import { cubicSpline } from "../../curves/cubic-spline.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { type Indices, upTo } from "../../maths/points.ts";
import { cross, dot, length, lerp, minus, type Vector } from "../../maths/vector.ts";
import { isFlat } from "../../regions/flat-region.ts";
import { apexOf, type Grid, gridOfCurves, gridsOfRegions, type Section } from "./loft-sections.ts";
import { hasOpenCurve } from "./profile.ts";
import { checkSkin, Skin, Workspace } from "./skin.ts";

/** How far a face may be from the ruled surface, as a share of the widest section. */
const SAG = 0.005;

const apart = (a: Vector, b: Vector): number => length(minus(a, b));

/** How far a quadrilateral's diagonals pass from its ruled surface. */
function warpOf(p: Vector, q: Vector, r: Vector, s: Vector): number {
  const normal = cross(minus(r, p), minus(s, q));
  return Math.abs(dot(normal, minus(q, p))) / (2 * length(normal)) || 0;
}

function divided<T>(
  items: readonly T[],
  counts: readonly number[],
  between: (a: T, b: T, t: number) => T,
): T[] {
  const parts = counts.flatMap((count, at) =>
    upTo(count).map((step) => between(items[at], items[(at + 1) % items.length], step / count)),
  );
  return counts.length < items.length ? [...parts, items.at(-1)!] : parts;
}

/** With more rows and columns where its quadrilaterals are warped. The new points are on the ruled surface. */
function ruled(grid: Grid, isClosed: boolean): Grid {
  const width = grid.reduce(
    (most, row) => row.reduce((far, point) => Math.max(far, apart(point, row[0])), most),
    0,
  );
  const columns = upTo(grid[0].length - Number(!isClosed));
  const warps = grid.slice(1).map((row, at) =>
    columns.map((column) => {
      const next = (column + 1) % row.length;
      return warpOf(grid[at][column], grid[at][next], row[next], row[column]) / (SAG * width);
    }),
  );
  const down = warps.map((row) => Math.ceil(Math.sqrt(row.reduce((most, warp) => Math.max(most, warp), 1))));
  const across = columns.map((column) =>
    Math.ceil(warps.reduce((most, row, at) => Math.max(most, row[column] / down[at]), 1)),
  );
  checkSkin(down.reduce((sum, count) => sum + count, 1) * across.reduce((sum, count) => sum + count));
  const rows = grid.map((row) => divided(row, across, lerp));
  return divided(rows, down, (a, b, t) => a.map((point, at) => lerp(point, b[at], t)));
}

/** All columns share their parameters, so a row between level sections is level. */
function smooth(grid: Grid, steps: number, spans: readonly number[], isRing: boolean): Grid {
  checkSkin(grid[0].length * (spans.length * steps + 1));
  const columns = grid[0].map((_, column) => {
    const through = grid.slice(0, isRing ? -1 : undefined).map((row) => row[column]);
    const curve = cubicSpline(through, steps, { spans });
    return isRing ? [...curve, curve[0]] : curve;
  });
  return columns[0].map((_, row) => columns.map((column) => column[row]));
}

/** The mean distance between corresponding points of two rows. */
function gapBetween(grids: readonly Grid[], from: number, to: number): number {
  const gaps = grids.flatMap((grid) => grid[from].map((point, at) => apart(point, grid[to][at])));
  return gaps.reduce((sum, gap) => sum + gap) / gaps.length;
}

function gridsOf(sections: readonly Section[]): { grids: Grid[]; isClosed: boolean } {
  const outlines = sections.filter(({ shape }) => shape.dim > 0);
  const inner = sections.slice(1, -1).find(({ shape }) => shape.dim === 0);
  if (inner || outlines.length === 0)
    throw new PlasmError(
      `section ${(inner ?? sections[1]).place} is a point, but a loft can only start or end in one, from an outline`,
    );
  const isClosed = !hasOpenCurve(outlines[0].shape);
  const grids = isClosed ? gridsOfRegions(outlines) : [gridOfCurves(outlines)];
  const tip = (section: Section, { length: count }: readonly Vector[]): Grid =>
    section.shape.dim === 0 ? [Array<Vector>(count).fill(apexOf(section))] : [];
  return {
    grids: grids.map((grid) => [...tip(sections[0], grid[0]), ...grid, ...tip(sections.at(-1)!, grid[0])]),
    isClosed,
  };
}

function skinOver(grids: readonly Grid[], isClosed: boolean, isRing: boolean, space: Workspace): Skin {
  const skin = new Skin(space);
  const [first, last]: Indices[][] = [[], []];
  const coincide = (a: Vector, b: Vector): boolean => apart(a, b) <= space.tolerance;
  for (const grid of grids) {
    const rings: Indices[] = [];
    grid.forEach((row, at) => {
      // Sections may share a point or a side, and the row of an apex is one point.
      const ring: number[] = [];
      row.forEach((point, column) => {
        if (isRing && at === grid.length - 1) ring.push(rings[0][column]);
        else if (at > 0 && coincide(point, grid[at - 1][column])) ring.push(rings[at - 1][column]);
        else
          ring.push(column > 0 && coincide(point, row[column - 1]) ? ring[column - 1] : skin.vertex(point));
      });
      if (at > 0) skin.strip(rings[at - 1], ring, isClosed);
      rings.push(ring);
    });
    first.push(rings[0]);
    last.push(rings.at(-1)!);
  }
  if (isClosed && !isRing) skin.cap(first, last);
  return skin;
}

/** Ruled, or with `steps` smooth in so many between each two sections. */
export function loft(shapes: readonly Hpc[], steps?: number): Hpc {
  if (shapes.length < 2) throw new PlasmError(`expected at least two sections, but got ${shapes.length}`);
  const sections = shapes.flatMap((shape, at) => (shape.isEmpty ? [] : { shape, place: at + 1 }));
  if (sections.length < 2 || steps === 0) return Hpc.empty(3);
  if (sections.length < shapes.length)
    warn(`section ${shapes.findIndex(({ isEmpty }) => isEmpty) + 1} is empty, so the loft leaves it out`);
  const { grids: given, isClosed } = gridsOf(sections);
  if (isClosed && isFlat(Hpc.group(shapes))) {
    warn("the sections all lie in one plane, so the loft has no volume. Move them apart, as T:3:height does");
    return Hpc.empty(3);
  }
  const space = new Workspace(given.flat(2));
  const rows = upTo(sections.length).filter(
    (row) => row === 0 || gapBetween(given, row - 1, row) > space.tolerance,
  );
  if (rows.length < 2) return Hpc.empty(3);
  const isRing = rows.length > 3 && gapBetween(given, 0, rows.at(-1)!) <= space.tolerance;
  const spans = rows.slice(1).map((row, at) => gapBetween(given, rows[at], row));
  const grids = given
    .map((grid) => rows.map((row) => grid[row]))
    .map((grid) => (steps === undefined ? ruled(grid, isClosed) : smooth(grid, steps, spans, isRing)));
  const skin = skinOver(grids, isClosed, isRing, space);
  return (isClosed ? space.solid([skin.body({ mayFaceIn: true })]) : skin.surface()).tagged(
    inheritedProperties(shapes),
  );
}
