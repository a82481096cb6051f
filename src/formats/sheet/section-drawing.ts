// A plan or a section: what SVG and DXF write, in the coordinates of the model.
import { elementsOf, storeysOf, textAt } from "../../building/elements.ts";
import { PlasmError } from "../../fl/error.ts";
import { section } from "../../geometry/booleans/section.ts";
import type { Color } from "../../geometry/hpc/colors.ts";
import { Hpc, type Properties } from "../../geometry/hpc/hpc.ts";
import { larOf } from "../../geometry/lar/convert.ts";
import type { Lar } from "../../geometry/lar/lar.ts";
import { faceTriangles } from "../../geometry/lar/triangulate.ts";
import { areaVector } from "../../geometry/maths/vector.ts";
import { box } from "../../geometry/hpc/measure.ts";
import { type Box, boxOfPoints, type Point, upTo } from "../../geometry/maths/points.ts";
import { colorOf, KEY } from "../../geometry/hpc/properties.ts";
import { occurrences } from "../../geometry/hpc/walk.ts";
import { edgePaths, faceLoops } from "../mesh/edge-paths.ts";
import { cornerOf, inSpace } from "../mesh/mesh.ts";
import type { Cut } from "../io/write-options.ts";

/** A plan is cut this far above its floor, through doors and windows. */
export const PLAN_HEIGHT = 1.2;

/** Things on one layer, in one colour. */
export interface Figure {
  readonly layer: string;
  readonly color?: Color;
  /** Each is its rim and its holes. */
  readonly regions: readonly (readonly (readonly Point[])[])[];
  /** One that closes ends with its first point. */
  readonly paths: readonly (readonly Point[])[];
  readonly dots: readonly Point[];
}

export interface Label {
  readonly at: Point;
  readonly lines: readonly string[];
  /** How wide the room is. */
  readonly room: number;
}

export interface Drawing extends Box {
  readonly figures: readonly Figure[];
  readonly labels: readonly Label[];
}

const across = ({ axis }: Cut, point: Point): Point => point.filter((_, each) => each !== axis);

function planeOf({ axis, at }: Cut): number[] {
  return [...upTo(3).map((each) => Number(each === axis)), -at];
}

function meets(shape: Hpc, { axis, at }: Cut): boolean {
  const { min, max } = box(shape)!;
  const slack = 1e-10 * (max[axis] - min[axis]) + 1e-14 * Math.abs(at);
  return min[axis] - slack <= at && at <= max[axis] + slack;
}

/** A flat shape is drawn whole, a building as the plan of its lowest storey with walls, and all else at half height. */
export function usualCut(shape: Hpc): Cut {
  const { min, max } = box(inSpace(shape))!;
  const size = Math.max(...max.map((high, axis) => high - min[axis]));
  const flat = [2, 1, 0].find((axis) => max[axis] - min[axis] <= 1e-10 * size);
  if (flat !== undefined) return { axis: flat, at: min[flat] };
  const walls = elementsOf(shape).filter(({ kind }) => kind === "wall");
  const at = (storeysOf(walls).at(0)?.elevation ?? 0) + PLAN_HEIGHT;
  return { axis: 2, at: walls.length > 0 && at > min[2] && at < max[2] ? at : (min[2] + max[2]) / 2 };
}

function figureOf(lar: Lar, cut: Cut): Pick<Figure, "regions" | "paths" | "dots"> {
  const pointOf = (vertex: number): Point => across(cut, cornerOf(lar.points, vertex));
  return {
    regions: upTo(lar.count(2)).map((face) => faceLoops(lar, face).map((loop) => loop.map(pointOf))),
    paths: (lar.dim === 1 ? edgePaths(lar) : []).map((path) => path.map(pointOf)),
    dots: upTo(lar.dim === 0 ? lar.count(0) : 0).map(pointOf),
  };
}

/** The middle of the widest run across a region, at the height of the middle of its largest triangle. */
function spotIn(region: Lar, cut: Cut): Pick<Label, "at" | "room"> {
  const [[loops], triangles] = [figureOf(region, cut).regions, faceTriangles(region, 0)];
  const corners = upTo(triangles.length / 3).map((at) =>
    [0, 1, 2].map((k) => cornerOf(region.points, triangles[3 * at + k])),
  );
  const area = (triangle: (typeof corners)[number]): number => Math.hypot(...areaVector(triangle));
  const largest = corners.reduce((best, each) => (area(each) > area(best) ? each : best));
  const heights = largest.map((corner) => across(cut, corner)[1]);
  const y = (Math.min(...heights) + Math.max(...heights)) / 2;
  const crossings = loops
    .flatMap((loop) =>
      loop.flatMap(([bx, by], at) => {
        const [ax, ay] = loop.at(at - 1)!;
        return ay > y === by > y ? [] : ax + ((y - ay) * (bx - ax)) / (by - ay);
      }),
    )
    .sort((a, b) => a - b);
  const runs = upTo(crossings.length / 2).map((at) => crossings.slice(2 * at, 2 * at + 2));
  const [from, to] = runs.reduce((best, run) => (run[1] - run[0] > best[1] - best[0] ? run : best));
  return { at: [(from + to) / 2, y], room: to - from };
}

function labelsOf(shape: Hpc, cut: Cut): Label[] {
  return elementsOf(shape).flatMap(({ kind, name, shape: own, placement, quantities }) => {
    if (kind !== "space" || own.dim < 3 || !meets(own.placed(placement), cut)) return [];
    const region = larOf(section(planeOf(cut), own.placed(placement)));
    const lines = [
      name ?? "",
      cut.axis === 2 && quantities.area > 0 ? `${quantities.area.toFixed(1)} m²` : "",
    ];
    return region.dim < 2 ? [] : { ...spotIn(region, cut), lines: lines.filter(Boolean) };
  });
}

const layerOf = (properties: Properties): string =>
  textAt(properties, KEY.layer) ?? textAt(properties, KEY.kind) ?? "0";

/** What lies in a plane, seen from above, from the south or from the east. Nothing if the plane misses the shape. */
export function drawingAt(shape: Hpc, cut: Cut): Drawing | undefined {
  const groups = new Map<string, { layer: string; color?: Color; parts: Hpc[] }>();
  for (const { part, map, properties } of occurrences(inSpace(shape))) {
    const placed = part.placed(map);
    // The outline that stands for a space would be cut to dots; its label speaks for it.
    if ((part.dim < 2 && textAt(properties, KEY.kind) === "space") || !meets(placed, cut)) continue;
    const look = { layer: layerOf(properties), color: colorOf(properties, part.dim) };
    const key = JSON.stringify([part.dim, look]);
    if (!groups.has(key)) groups.set(key, { ...look, parts: [] });
    groups.get(key)!.parts.push(placed);
  }
  const figures = [...groups.values()].flatMap(({ parts, ...look }) => {
    const whole = Hpc.group(parts);
    const { min, max } = box(whole)!;
    const isInPlane =
      whole.dim < 3 &&
      max[cut.axis] - min[cut.axis] <= 1e-10 * Math.hypot(...max.map((x, at) => x - min[at]));
    const byDim: Hpc[][] = [[], [], []];
    for (const { part, map } of occurrences(isInPlane ? whole : section(planeOf(cut), whole)))
      byDim[part.dim].push(part.placed(map));
    return byDim.flatMap((own) =>
      own.length > 0 ? { ...look, ...figureOf(larOf(Hpc.group(own)), cut) } : [],
    );
  });
  if (figures.length === 0) return undefined;
  // Lines go over areas, and dots over both.
  const rank = ({ regions, paths }: Figure): number => (regions.length > 0 ? 0 : paths.length > 0 ? 1 : 2);
  const points = figures
    .flatMap(({ regions, paths, dots }) => [regions.flat(3), paths.flat(2), dots.flat()])
    .flat();
  return {
    ...boxOfPoints(Float64Array.from(points), 2),
    figures: figures.sort((a, b) => rank(a) - rank(b)),
    labels: labelsOf(shape, cut),
  };
}

export function drawingOf(shape: Hpc, cut = usualCut(shape)): Drawing {
  const drawing = drawingAt(shape, cut);
  if (drawing) return drawing;
  const { min, max } = box(inSpace(shape))!;
  const axis = "xyz"[cut.axis];
  throw new PlasmError(
    `nothing lies in the plane ${axis} = ${cut.at}. Choose another cut: the shape runs from ${axis} = ${min[cut.axis]} to ${max[cut.axis]}`,
  );
}

/** The height of a label's letters: small beside the drawing, and small enough for its room. */
export function letterHeight({ min, max }: Box, { lines, room }: Label): number {
  const longest = Math.max(1, ...lines.map(({ length }) => length));
  return Math.min(Math.max(max[0] - min[0], max[1] - min[1]) / 65, (1.6 * room) / longest);
}
