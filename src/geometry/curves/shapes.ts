// Curves drawn as shapes.
import { evenlySpaced, tabulate } from "../../fl/ranges.ts";
import type { Sequence } from "../../fl/value.ts";
import { Hpc } from "../hpc/hpc.ts";
import { flatten } from "../hpc/walk.ts";
import { type Point, unpack } from "../maths/points.ts";
import { intervals } from "../primitives/boxes.ts";
import { polyline } from "../primitives/lines.ts";
import { markers } from "../primitives/marks.ts";
import { mkpol } from "../primitives/vertex-lists.ts";
import { mapShape } from "../transforms/map.ts";
import { product } from "../transforms/product.ts";
import { firstParameter, type Mapping, pointOfSize, rational } from "./blend.ts";
import { bspline, rationalBspline } from "./bspline.ts";
import { bezier, bezierDerivative, leftNormal } from "./curves.ts";

type Span = (controls: Sequence) => Hpc;

const SAMPLES = 80;
const [CONTROL_MARK, JOINT_MARK] = [1, 2];

export function drawSpline(curve: Mapping, knots: readonly number[]): Hpc {
  return polyline(evenlySpaced(knots[0], knots[knots.length - 1], SAMPLES).map((t) => curve([t])));
}

export function displaySpline(
  degree: number,
  knots: readonly number[],
  controls: readonly Point[],
  isRational: boolean,
): Hpc {
  const curve = (isRational ? rationalBspline : bspline)(degree, knots, controls.map(fixed));
  const polygon = isRational ? controls.map((control) => rational(fixed(control))(control)) : controls;
  const atKnots = Array.from(new Set(knots), (knot) => curve([knot]));
  return Hpc.group([
    drawSpline(curve, knots),
    polyline(polygon),
    markers(CONTROL_MARK, polygon),
    markers(JOINT_MARK, atKnots),
  ]);
}

/** One span for each four points in a row. */
export function spans(span: Span, points: Sequence): Hpc {
  return Hpc.group(tabulate(Math.max(points.length - 3, 0), (first) => span(points.slice(first, first + 4))));
}

/** A span over the one-point domain 0 is the point where it begins. */
export function joints(kind: (domain: Hpc) => Span, points: Sequence): Hpc {
  const starts = flatten(spans(kind(mkpol([[0]], [[1]])), points));
  return markers(
    JOINT_MARK,
    starts.flatMap(({ complex }) => unpack(complex)),
  );
}

export function bezierStripe(points: readonly Point[], width: number, segments: number): Hpc {
  const controls = points.map(fixed);
  const curve = bezier(firstParameter, controls);
  const tangent = bezierDerivative(controls);
  // A control given twice stops the curve for an instant, and its direction is then the one just beside.
  const normal = leftNormal(([t]) => {
    const exact = tangent([t]);
    return exact.some((coordinate) => coordinate !== 0) ? exact : tangent([t < 0.5 ? t + 1e-7 : t - 1e-7]);
  });
  const domain = product(intervals(0, 1, segments), intervals(0, Math.abs(width), 1));
  return mapShape(domain, (at) => {
    const point = pointOfSize(2, "curve", curve(at));
    return normal(at).map((coordinate, axis) => point[axis] + Math.sign(width) * at[1] * coordinate);
  });
}

function fixed(point: Point): Mapping {
  return () => point;
}
