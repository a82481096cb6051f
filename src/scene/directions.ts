// The marks that show which way a selected curve runs: a dot at its start, and arrowheads along it.
import { ArcLength } from "../geometry/curves/arc-length.ts";
import { chainsOf, type Curve } from "../geometry/curves/chains.ts";
import { Frame } from "../geometry/frames/frame.ts";
import type { Hpc } from "../geometry/hpc/hpc.ts";
import { KEY } from "../geometry/hpc/properties.ts";
import { length, minus, plusScaled, type Vector } from "../geometry/maths/vector.ts";
import { polylines } from "../geometry/primitives/lines.ts";
import { pointShapeOf } from "./drawables.ts";

/** More would hide the curves, and slow a drag. */
const MOST = { curves: 100, edges: 20_000 };
/** Where the arrowheads are, as shares of the length. These miss the corners of most regular polygons. */
const SHARES = [0.13, 0.46, 0.79];
const PAINT = new Map([[KEY.color, [0.93, 0.42, 0.13, 1]]]);

/** Each pair of barbs is a polyline through the tip. One pair is level; a curve in space gets an upright one too. */
function arrowheadsOf(curve: Curve): Vector[][] {
  const along = new ArcLength(curve);
  const reach = curve.points.reduce(
    (most, point) => Math.max(most, length(minus(point, curve.points[0]))),
    0,
  );
  return SHARES.flatMap((share) => {
    const station = along.at(share);
    const { origin, x, y, z } = Frame.at(station.point, along.directionOf(station.segment));
    const back = plusScaled(origin, z, -0.06 * reach);
    return (curve.rn === 2 ? [x] : [x, y]).map((side) => [
      plusScaled(back, side, 0.02 * reach),
      origin,
      plusScaled(back, side, -0.02 * reach),
    ]);
  });
}

/** None of a network such as a wireframe, whose chains meet and run in no meaningful direction. */
function curvesOf(shape: Hpc): Curve[] {
  const chains = chainsOf(shape);
  const ends = chains.flatMap(({ points, isClosed }) =>
    isClosed ? [points[0]] : [points[0], points.at(-1)!],
  );
  return new Set(ends.map(String)).size === ends.length ? chains : [];
}

/** The marks for some shapes of dimension 1, in the plane or in space. */
export function directionMarks(shapes: readonly Hpc[]): Hpc[] {
  if (shapes.reduce((sum, { cellCount }) => sum + cellCount, 0) > MOST.edges) return [];
  const curves = shapes.flatMap(curvesOf);
  if (curves.length === 0 || curves.length > MOST.curves) return [];
  const starts = pointShapeOf(curves.map(({ points }) => points[0]));
  return [polylines(curves.flatMap(arrowheadsOf)), starts].map((marks) => marks.tagged(PAINT));
}
