// A pitched roof on any outline, as a lower envelope of planes. A plane rises from each eave, over the strip in
// front of it and as far as the valleys at its ends, and at each point the lowest of these planes is the roof.
// The faces cover the outline once. Cost: quadratic in the eaves.
import { checkLimit } from "../../fl/limits.ts";
import { identity } from "../../geometry/maths/affine.ts";
import { intersection } from "../../geometry/booleans/boolean.ts";
import { hullOfPoints } from "../../geometry/hpc/from-hulls.ts";
import { Hpc } from "../../geometry/hpc/hpc.ts";
import { measure } from "../../geometry/hpc/measure.ts";
import { pack } from "../../geometry/maths/points.ts";
import { gather, rebuild } from "../../geometry/hpc/walk.ts";
import { STRAIGHT } from "../plan/planar-graph.ts";
import { element, type Recipe } from "../recipe.ts";
import {
  areaOf,
  boundsOf,
  clipped,
  convexShape,
  type HalfPlane,
  inFrame,
  type Loop,
  prism,
  rectangle,
  type Region,
  regionShape,
  regionsOf,
  sidesOf,
} from "../../geometry/regions/region.ts";
import {
  angleBetween,
  cross,
  directionOf,
  distance,
  dot,
  leftOf,
  minus,
  opposite,
  type Segment,
  placementAt,
  step,
  type Xy,
} from "../../geometry/maths/vector2.ts";
import { plates } from "./slabs.ts";
import { uncovered } from "./uncovered.ts";

interface Eave extends HalfPlane {
  readonly side: Segment;
  readonly heading: Xy;
  /** The numbers of the eaves before and after it. */
  readonly neighbours: readonly [number, number];
  /** Where its plane may be the roof. A gable has none. */
  readonly strip: Loop;
}

interface Face {
  readonly eave: number;
  readonly region: Region;
}

export interface RoofOptions {
  /** In radians. */
  readonly pitch: number;
  /** Square to the slope. */
  readonly thickness: number;
  readonly material: string;
  /** The walls that close the gables, centred `inset` within the outline. Without them the ends are hipped. */
  readonly gables?: { readonly thickness: number; readonly inset: number; readonly material: string };
}

/** Lengths below this share of an outline's size are rounding. */
const TOLERANCE = 1e-9;

/** The corners of a gable together turn at least so far, which those of a bay or a round tower do not. */
const GABLE_TURN = 0.8 * Math.PI;

function sizeOf({ outer }: Region): number {
  const [x0, y0, x1, y1] = boundsOf(outer);
  return Math.max(x1 - x0, y1 - y0);
}

function frameOf(outline: Region): Loop {
  const [[x0, y0, x1, y1], size] = [boundsOf(outline.outer), sizeOf(outline)];
  return rectangle(x0 - size, y0 - size, x1 + size, y1 + size).outer;
}

function eavesOf(outline: Region, gables: ReadonlySet<number>): Eave[] {
  const [frame, tolerance] = [frameOf(outline), TOLERANCE * sizeOf(outline)];
  let count = 0;
  return [outline.outer, ...outline.holes].map(sidesOf).flatMap((sides) => {
    const first = count;
    count += sides.length;
    return sides.map((side, at) => {
      const neighbours = [first + ((at || sides.length) - 1), first + ((at + 1) % sides.length)] as const;
      const heading = directionOf(...side);
      const eave = { through: side[0], normal: leftOf(heading) };
      const ends = neighbours.map((neighbour, end) => {
        const other = directionOf(...sides[neighbour - first]);
        if (gables.has(neighbour)) return { through: side[end], normal: leftOf(other) };
        const isValley = (end === 0 ? cross(other, heading) : cross(heading, other)) < 0;
        const onward = isValley ? directionOf(opposite(other), heading) : heading;
        return { through: side[end], normal: end === 0 ? onward : opposite(onward) };
      });
      const strip = gables.has(first + at) ? [] : clipped(frame, [eave, ...ends], tolerance);
      return { ...eave, side, heading, neighbours, strip };
    });
  });
}

/** Where the plane of `other` is below that of `eave`. Of two that are one plane, the earlier counts as lower. */
function below(other: Eave, eave: Eave, isEarlier: boolean, tolerance: number): Loop {
  const slope = minus(eave.normal, other.normal);
  const steepness = Math.hypot(...slope);
  const lead = dot(minus(other.through, eave.through), eave.normal);
  if (steepness < STRAIGHT) return lead > tolerance || (lead > -tolerance && isEarlier) ? other.strip : [];
  const normal = directionOf([0, 0], slope);
  return clipped(
    other.strip,
    [{ through: step(other.through, normal, -lead / steepness), normal }],
    tolerance,
  );
}

function facesOf(outline: Region, eaves: readonly Eave[]): Face[] {
  checkLimit("parts", eaves.length ** 2);
  const size = sizeOf(outline);
  const whole = regionShape(outline);
  return eaves.flatMap((eave, own) => {
    const lower = eaves.map((other, at) =>
      at === own ? [] : below(other, eave, at < own, TOLERANCE * size),
    );
    return regionsOf(intersection([whole, convexShape(eave.strip)]))
      .flatMap((region) => uncovered(region, lower, TOLERANCE * size ** 2))
      .map((region) => ({ eave: own, region }));
  });
}

/** The eaves at the end of a ridge, where a hipped roof has a triangle. Of two that meet, the shorter is chosen. */
function gablesOf(eaves: readonly Eave[], hipped: readonly Face[]): Set<number> {
  const ends = hipped.filter(({ eave, region }) => {
    const { heading, neighbours } = eaves[eave];
    const [before, after] = neighbours.map((at) => eaves[at].heading);
    const turns = [angleBetween(before, heading), angleBetween(heading, after)];
    return region.outer.length === 3 && Math.min(...turns) > 0 && turns[0] + turns[1] >= GABLE_TURN;
  });
  const width = ({ eave }: Face): number => Math.fround(distance(...eaves[eave].side));
  const gables = new Set<number>();
  for (const { eave } of ends.sort((a, b) => width(a) - width(b))) {
    if (!eaves[eave].neighbours.some((at) => gables.has(at))) gables.add(eave);
  }
  return gables;
}

/** The wall from z = 0 up to the two slopes that meet over a gable; nothing if they leave it no room. */
function gableWall(outline: Region, gable: Eave, slopes: readonly Eave[], options: RoofOptions): Recipe[] {
  const { thickness, inset } = options.gables!;
  const tolerance = TOLERANCE * sizeOf(outline);
  const within = ({ through, normal }: HalfPlane, by: number): HalfPlane => ({
    through: step(through, normal, by),
    normal,
  });
  const back = { ...within(gable, inset + thickness / 2), normal: opposite(gable.normal) };
  const flanks = slopes.map((slope) => within(slope, Math.max(0, inset - thickness / 2)));
  const footprint = clipped(
    frameOf(outline),
    [within(gable, inset - thickness / 2), back, ...flanks],
    tolerance,
  );
  const corners = slopes.flatMap((slope, at) =>
    below({ ...slope, strip: footprint }, slopes[1 - at], true, tolerance).flatMap((point) => [
      [...point, 0],
      [...point, dot(minus(point, slope.through), slope.normal) * Math.tan(options.pitch)],
    ]),
  );
  const body = hullOfPoints(pack(corners));
  if (body.dim < 3) return [];
  const [x, y] = gable.heading;
  const length = {
    amount: areaOf({ outer: footprint, holes: [] }) / thickness,
    axes: Float64Array.of(x, y, 0),
  };
  return [
    { body, length, area: { amount: measure(body) / thickness, axes: Float64Array.of(x, y, 0, 0, 0, 1) } },
  ];
}

function slopeOver(region: Region, { through, heading }: Eave, name: string, options: RoofOptions): Hpc {
  const { pitch, thickness, material } = options;
  const [cos, sin] = [Math.cos(pitch), Math.sin(pitch)];
  const lean = identity(3);
  lean.linear[7] = sin / cos;
  const flat = prism({ ...inFrame(region, through, heading), depth: thickness / cos });
  const body = rebuild(flat, (complex) => Hpc.leaf(complex.transformed(lean)));
  const area = { amount: areaOf(region) / cos, axes: Float64Array.of(1, 0, 0, 0, cos, sin) };
  return element({ kind: "roof", name, material }, { body, area }).placed(placementAt(through, heading));
}

/** The eaves' lower edges are at z = 0. With no pitch the roof is a plate below that. */
export function roof(outlines: readonly Region[], options: RoofOptions): Hpc {
  const { pitch, thickness, material } = options;
  if (pitch === 0) return plates(outlines, thickness, { kind: "roof", name: "Flat roof", material });
  const [slopes, walls]: Hpc[][] = [[], []];
  for (const outline of thickness === 0 ? [] : outlines) {
    const hips = eavesOf(outline, new Set());
    const hipped = facesOf(outline, hips);
    const gables = options.gables ? gablesOf(hips, hipped) : new Set<number>();
    for (const { eave, region } of gables.size > 0 ? facesOf(outline, eavesOf(outline, gables)) : hipped) {
      slopes.push(slopeOver(region, hips[eave], `Roof face ${slopes.length + 1}`, options));
    }
    for (const gable of options.gables?.thickness ? gables : []) {
      const wall = { kind: "wall", name: `Gable ${walls.length + 1}`, material: options.gables!.material };
      const sides = hips[gable].neighbours.map((at) => hips[at]);
      for (const recipe of gableWall(outline, hips[gable], sides, options)) walls.push(element(wall, recipe));
    }
  }
  return gather([...slopes, ...walls], 3);
}
