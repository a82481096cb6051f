// Fillets and chamfers on the corners of polylines and regions. Two corners that want more of an edge than there is
// share it in proportion. Cost: linear for curves; a region is then filled again, since a corner may cut into a hole.
import { plural } from "../../fl/show.ts";
import { warn } from "../../fl/warnings.ts";
import { chainsOf, type Curve, shapeOfCurves, showPoint } from "../curves/chains.ts";
import { changeByProperties } from "../hpc/by-properties.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { checkVertices } from "../maths/points.ts";
import { cross, dot, length, minus, plusScaled, unit, type Vector, vectorOf } from "../maths/vector.ts";
import { flatRegionOf, inPlaceOf } from "../regions/flat-region.ts";
import { fillLoops } from "../regions/winding.ts";
import { arcFrom } from "./curve-primitives.ts";

/** A corner that turns by less than this many radians is straight. */
const STRAIGHT = 1e-9;

interface Corner {
  readonly point: Vector;
  /** The unit directions in and out. */
  readonly u: Vector;
  readonly v: Vector;
  /** 0 at the end of an open curve, and where a curve doubles back. */
  readonly turn: number;
}

interface Treatment {
  /** How far along both edges a corner of some turn is cut back. */
  readonly setback: (turn: number) => number;
  readonly segments: number;
}

function cornersOf({ points, isClosed }: Curve): Corner[] {
  return points.flatMap((point, at) => {
    const [u, v] = [
      unit(minus(point, points.at(at - 1)!)),
      unit(minus(points[(at + 1) % points.length], point)),
    ];
    if (!isClosed && (at === 0 || at === points.length - 1)) return { point, u, v, turn: 0 };
    const turn = Math.atan2(length(cross(u, v)), dot(u, v));
    return turn < STRAIGHT ? [] : { point, u, v, turn: turn > Math.PI - STRAIGHT ? 0 : turn };
  });
}

/** Corners that get less than they want go into `cramped`. */
function treated(curve: Curve, { setback, segments }: Treatment, cramped: Vector[]): Curve {
  checkVertices(curve.points.length * (segments + 1), curve.rn);
  const corners = cornersOf(curve);
  const wanted = corners.map(({ turn }) => (turn > 0 ? setback(turn) : 0));
  const shares = corners.map(({ point }, at) => {
    const next = (at + 1) % corners.length;
    return Math.min(1, length(minus(corners[next].point, point)) / (wanted[at] + wanted[next]));
  });
  const points = corners.flatMap(({ point, u, v, turn }, at) => {
    if (turn === 0) return [point];
    const share = Math.min(shares.at(at - 1)!, shares[at]);
    if (share < 1 - 1e-9) cramped.push(point);
    const back = share * wanted[at];
    const inward = unit(cross(cross(u, v), u));
    const arc = arcFrom(plusScaled(point, u, -back), u, inward, back / Math.tan(turn / 2), turn, segments);
    return arc.with(-1, plusScaled(point, v, back));
  });
  return { ...curve, points };
}

function treatCorners(shape: Hpc, treatment: Treatment): Hpc {
  const cramped: Vector[] = [];
  const result = changeByProperties(shape, (parts) => {
    if (parts.dim === 1)
      return shapeOfCurves(chainsOf(parts, true).map((curve) => treated(curve, treatment, cramped)));
    const region = flatRegionOf(parts);
    const local: Vector[] = [];
    const loops = region.pieces
      .flatMap(({ outer, holes }) => [outer, ...holes])
      .map((loop) => treated({ points: loop.map(vectorOf), isClosed: true, rn: 2 }, treatment, local).points);
    for (const point of local) cramped.push(region.frame.toWorld(point));
    return inPlaceOf(
      region,
      fillLoops(
        loops.map((loop) => loop.map(([x, y]) => [x, y])),
        "positive",
      ),
    );
  });
  if (cramped.length > 0)
    warn(
      `there is too little room at ${plural(cramped.length, "corner")}, such as ${showPoint(cramped[0], shape.rn)}, so each takes what fits`,
    );
  return result;
}

export function filletCorners(shape: Hpc, radius: number, segments: number): Hpc {
  if (radius === 0 || segments === 0) return shape;
  return treatCorners(shape, { setback: (turn) => radius * Math.tan(turn / 2), segments });
}

export function chamferCorners(shape: Hpc, distance: number): Hpc {
  return distance === 0 ? shape : treatCorners(shape, { setback: () => distance, segments: 1 });
}
