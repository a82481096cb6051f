// A flat shape that may lie in space, as a shape of the plane and the frame that puts it in its place.
import { PlasmError } from "../../fl/error.ts";
import { union } from "../booleans/boolean.ts";
import { inheritedProperties } from "../booleans/operands.ts";
import { solidify } from "../booleans/solidify.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { chainsOf, requireSpace, showPoint } from "../curves/chains.ts";
import { Frame } from "../frames/frame.ts";
import { Hpc, type Properties } from "../hpc/hpc.ts";
import { changeParts, flatten } from "../hpc/walk.ts";
import { isNatural } from "../lar/convert.ts";
import { Lar } from "../lar/lar.ts";
import { signedMeasures } from "../lar/simplices.ts";
import { identity } from "../maths/affine.ts";
import { concatenate, upTo } from "../maths/points.ts";
import { type Span, spanOf } from "../maths/span.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { cross, dot, minus, scaled, type Vector, vectorOf, vectorsOf } from "../maths/vector.ts";
import { type Region, regionsOf } from "./region.ts";

export interface FlatRegion {
  /** Its normal's last nonzero coordinate is positive. For a shape of the plane it is the world's frame. */
  readonly frame: Frame;
  /** Filled and fused, in the frame's x and y, with no properties. */
  readonly shape: Hpc;
  /** The connected pieces of `shape`. */
  readonly pieces: readonly Region[];
  /** Of the space that it came in: 2 or 3. */
  readonly rn: number;
  /** Those that held for all of it. */
  readonly properties: Properties;
}

/** What rounding may leave of a zero in a unit normal. */
const NEGLIGIBLE = 1e-9;
/** How many times the tolerance of coincidence a point may lie off a plane, after the rounding of a few operations. */
const FLATNESS = 16;

const pointsOf = (shape: Hpc): Float64Array =>
  concatenate(flatten(shape).map(({ complex }) => complex.points));

const spanOfAll = (points: Float64Array): Span =>
  spanOf(points, 3, upTo(points.length / 3), FLATNESS * toleranceFor(points, 3));

export function isFlat(shape: Hpc): boolean {
  return shape.rn < 3 || shape.isEmpty || (shape.rn === 3 && spanOfAll(pointsOf(shape)).dim < 3);
}

/** Whether a shape of 3-space lies in a frame's xy plane. */
export function liesIn(shape: Hpc, frame: Frame): boolean {
  const points = pointsOf(shape);
  const tolerance = FLATNESS * toleranceFor(points, 3);
  return vectorsOf(points).every((point) => Math.abs(frame.toLocal(point)[2]) <= tolerance);
}

/** The plane in which a shape lies. Of a straight line, it is the most level one. */
export function planeOf(shape: Hpc): Frame {
  requireSpace(shape.rn);
  if (shape.rn < 3 || shape.isEmpty) return Frame.WORLD;
  const points = pointsOf(shape);
  const all = vectorsOf(points);
  if (all.every((point) => point[2] === points[2])) return Frame.WORLD.movedTo([0, 0, points[2]]);
  const { dim, axes, pivots, heights } = spanOfAll(points);
  if (dim === 3) {
    const gap = Number(heights[2].toPrecision(3));
    throw new PlasmError(
      `expected a flat shape, but its point ${showPoint(all[pivots[3]])} is ${gap} off the plane of three others`,
    );
  }
  const [u = [1, 0, 0] as Vector, v = Frame.at(all[0], u).x] = vectorsOf(axes);
  const normal = vectorOf(cross(u, v).map((x) => (Math.abs(x) < Number.EPSILON ? 0 : x)));
  return Frame.at(all[0], scaled(normal, Math.sign(normal.findLast((x) => Math.abs(x) > NEGLIGIBLE)!)));
}

/** A shape that lies in a frame's xy plane, in that frame's x and y. It keeps its cells and its properties. */
export function layFlat(shape: Hpc, frame = planeOf(shape)): Hpc {
  if (shape.rn < 3 && frame === Frame.WORLD) return shape.rn === 2 ? shape : shape.placed(identity(2));
  return changeParts(shape.placed(identity(3)), 2, (complex) => {
    const xy = new Float64Array((2 * complex.points.length) / 3);
    vectorsOf(complex.points).forEach((point, at) => {
      const offset = minus(point, frame.origin);
      xy.set([dot(offset, frame.x), dot(offset, frame.y)], 2 * at);
    });
    if (!isNatural(complex)) return Hpc.leaf(new ConvexComplex(complex.dim, 2, xy, complex.convex().cells));
    const flat = new Lar(2, xy, complex.lar().boundaries, undefined, complex.lar().traitsOfParts);
    if (flat.dim < 2) return Hpc.leaf(flat);
    const areas = signedMeasures(flat);
    return Hpc.leaf(flat.oriented((face) => Math.sign(areas[face]) || 1));
  });
}

function withoutProperties(shape: Hpc): Hpc {
  return shape.form.kind === "tagged" ? withoutProperties(shape.form.part) : shape;
}

/** A filled flat shape, or what closed flat curves enclose by the even-odd rule. */
export function flatRegionOf(given: Hpc): FlatRegion {
  if (given.dim === 0 || given.dim > 2)
    throw new PlasmError(
      `expected a flat region or a closed curve, but got ${given.dim === 0 ? "points" : "a solid"}`,
    );
  const frame = planeOf(given);
  const open = given.dim === 1 && given.rn === 3 && chainsOf(given, true);
  // In the plane's own coordinates the place would mean nothing to the user.
  if (open && open.length === 1 && !open[0].isClosed)
    throw new PlasmError(`expected a closed outline, but it is open at ${showPoint(open[0].points[0])}`);
  const flat = layFlat(given, frame);
  const shape = withoutProperties(flat.dim === 1 ? solidify(flat) : union([flat]));
  return {
    frame,
    shape,
    pieces: regionsOf(shape),
    rn: Math.max(2, given.rn),
    properties: inheritedProperties([given]),
  };
}

/** A shape in a region's own x and y, put where the region is and given its properties. */
export function inPlaceOf({ frame, rn, properties }: Omit<FlatRegion, "shape" | "pieces">, shape: Hpc): Hpc {
  return (rn === 2 ? shape : shape.placed(frame.map)).tagged(properties);
}
