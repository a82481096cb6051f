// Curves from a few numbers or points. Every vertex lies on the true curve.
import { PlasmError } from "../../fl/error.ts";
import { warn } from "../../fl/warnings.ts";
import { type Curve, shapeOfCurves, showPoint } from "../curves/chains.ts";
import { cubicSpline } from "../curves/cubic-spline.ts";
import { Hpc } from "../hpc/hpc.ts";
import { cosSin } from "../maths/affine-maps.ts";
import { checkVertices, type Point, upTo } from "../maths/points.ts";
import {
  cross,
  dot,
  length,
  lerp,
  minus,
  plusScaled,
  scaled,
  unit,
  type Vector,
  vectorOf,
} from "../maths/vector.ts";
import { closedPolyline, polyline } from "../primitives/lines.ts";

export function rectangle(width: number, height: number): Hpc {
  const [x, y] = [Math.abs(width) / 2, Math.abs(height) / 2];
  // prettier-ignore
  return closedPolyline(x === 0 || y === 0 ? [] : [[-x, -y], [x, -y], [x, y], [-x, y]], 2);
}

/**
 * An arc that leaves `start` along the unit vector `tangent` and turns by `angle` toward `inward`, in `count` segments.
 * It is measured from its start, so a nearly straight one keeps its digits.
 */
export function arcFrom(
  start: Vector,
  tangent: Vector,
  inward: Vector,
  radius: number,
  angle: number,
  count: number,
): Vector[] {
  return upTo(count + 1).map((step) => {
    const turn = (angle * step) / count;
    return plusScaled(
      plusScaled(start, tangent, radius * Math.sin(turn)),
      inward,
      2 * radius * Math.sin(turn / 2) ** 2,
    );
  });
}

export function arcThrough(given: readonly Point[], count: number): Hpc {
  const rn = Math.max(...given.map((point) => point.length));
  checkVertices(count + 1, rn);
  if (count === 0) return Hpc.empty(rn);
  const [a, b, c] = given.map(vectorOf);
  const [ab, bc, ac] = [minus(b, a), minus(c, b), minus(c, a)];
  const normal = cross(ab, bc);
  if (length(normal) <= 1e-14 * length(ab) * length(bc)) {
    if (!(dot(ab, bc) > 0)) {
      const places = given.map((point) => showPoint(point)).join(", ");
      throw new PlasmError(`no arc runs through ${places} in that order: they lie on one line`);
    }
    warn("the three points lie on one line, so the arc is straight");
    return shapeOfCurves([
      { points: upTo(count + 1).map((step) => lerp(a, c, step / count)), isClosed: false, rn },
    ]);
  }
  // By the inscribed angle theorem, the path a, b, c turns by half of what the arc does.
  const half = Math.atan2(length(normal), dot(ab, bc));
  const [axis, chord] = [unit(normal), unit(ac)];
  const tangent = plusScaled(scaled(chord, Math.cos(half)), cross(axis, chord), -Math.sin(half));
  const points = arcFrom(
    a,
    tangent,
    cross(axis, tangent),
    length(ac) / (2 * Math.sin(half)),
    2 * half,
    count,
  );
  return shapeOfCurves([{ points: points.with(-1, c), isClosed: false, rn }]);
}

/** Negative turns go clockwise, and still upward. A part of a turn gets its share of the segments, rounded up. */
export function helix(radius: number, pitch: number, turns: number, perTurn: number): Hpc {
  const count = Math.ceil(Math.abs(turns) * perTurn * (1 - 1e-12));
  checkVertices(count + 1, 3);
  if (count === 0 || radius === 0) return Hpc.empty(3);
  return polyline(
    upTo(count + 1).map((step) => {
      const turn = (turns * step) / count;
      const [cos, sin] = cosSin(2 * Math.PI * turn);
      return [radius * cos, radius * sin, pitch * Math.abs(turn)];
    }),
  );
}

/** A cubic spline with centripetal parameters, which overshoot least where the points are unevenly spaced. */
export function curveThrough({ points, isClosed, rn }: Curve, perSpan: number): Hpc {
  checkVertices(points.length * perSpan, rn);
  if (perSpan === 0) return Hpc.empty(rn);
  const spans = upTo(isClosed ? points.length : points.length - 1).map((at) =>
    Math.sqrt(length(minus(points[(at + 1) % points.length], points[at]))),
  );
  return shapeOfCurves([{ points: cubicSpline(points, perSpan, { spans }), isClosed, rn }]);
}
