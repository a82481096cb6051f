// Annotation shapes: arrows, axes, markers and planes.
import { PlasmError } from "../../fl/error.ts";
import { show } from "../../fl/show.ts";
import { COLORS } from "../hpc/colors.ts";
import { Hpc } from "../hpc/hpc.ts";
import { withProperty } from "../hpc/labels.ts";
import { KEY } from "../hpc/properties.ts";
import { gather } from "../hpc/walk.ts";
import { rotationOfZTo, scaling, translationBy } from "../maths/affine-maps.ts";
import { pack, type Point, upTo } from "../maths/points.ts";
import { spanOf } from "../maths/span.ts";
import { triangleNormal } from "../maths/vector.ts";
import { cuboid } from "./boxes.ts";
import { polyline, polylines } from "./lines.ts";
import { cone, cylinder } from "./round.ts";

const MARK_SIZE = 0.1;
// prettier-ignore
const [DIAMOND, CROSS, SQUARE] = [
  [[[1, 0], [0, 1], [-1, 0], [0, -1], [1, 0]]],
  [[[1, 1], [-1, -1]], [[-1, 1], [1, -1]]],
  [[[1, 1], [-1, 1], [-1, -1], [1, -1], [1, 1]]],
];
const STYLES = [[DIAMOND], [CROSS], [SQUARE], [DIAMOND, CROSS], [DIAMOND, SQUARE], [CROSS, SQUARE]];

/** A mark at each point. Styles count from 0, and start again after the sixth. */
export function markers(style: number, points: readonly Point[]): Hpc {
  const mark = polylines(STYLES[style % STYLES.length].flat()).placed(
    scaling([0, 1], [MARK_SIZE, MARK_SIZE]),
  );
  return gather(
    points.map((point) => mark.placed(translationBy(point))),
    pack(points).rn,
  );
}

export function unitArrow(): Hpc {
  return Hpc.group([
    cylinder(1 / 100, 7 / 8, 6),
    cone(1 / 16, 1 / 8, 8).placed(translationBy([0, 0, 7 / 8])),
  ]);
}

export function arrow(from: Point, to: Point): Hpc {
  const [a, b] = [from, to].map(inSpace);
  const direction = b.map((value, axis) => value - a[axis]);
  const length = Math.hypot(...direction);
  if (length === 0) return Hpc.empty(3);
  return unitArrow()
    .placed(scaling([0, 1, 2], [length, length, length]))
    .placed(rotationOfZTo(direction))
    .placed(translationBy(a));
}

/** The unit normal of the plane through three points, the first of them, and a rectangle centred there. */
export function planeOfPoints(first: Point, second: Point, third: Point): [Point, Point, Hpc] {
  const [a, b, c] = [first, second, third].map(inSpace);
  const { points } = pack([a, b, c]);
  if (spanOf(points, 3, [0, 1, 2]).dim < 2) {
    throw new PlasmError(
      `expected three points that are not on one line, but got ${show([first, second, third])}`,
    );
  }
  const normal = triangleNormal(points, [0, 1, 2]);
  const reach = [b, c].map((point) => Math.hypot(...point.map((value, axis) => value - a[axis])));
  const rectangle = cuboid(reach.map((half) => 2 * half))
    .placed(translationBy(reach.map((half) => -half)))
    .placed(rotationOfZTo(normal))
    .placed(translationBy(a));
  return [normal.map((value) => value / Math.hypot(...normal) + 0), first, rectangle];
}

function inSpace(point: Point): Point {
  if (point.length > 3)
    throw new PlasmError(`expected a point of at most three coordinates, but got ${show(point)}`);
  return upTo(3).map((axis) => point[axis] ?? 0);
}

export function axisLines(rn: number): Hpc {
  const axes = upTo(rn);
  return inAxisColors(
    axes.map((own) => polyline([axes.map(() => 0), axes.map((axis) => Number(axis === own))])),
  );
}

export function axisBars(size: number): Hpc {
  const axes = upTo(3);
  return inAxisColors(axes.map((own) => cuboid(axes.map((axis) => (axis === own ? size : size / 100)))));
}

function inAxisColors(shapes: readonly Hpc[]): Hpc {
  const colors = [COLORS.RED, COLORS.GREEN, COLORS.BLUE];
  return Hpc.group(shapes.map((shape, axis) => withProperty(shape, KEY.color, colors[axis])));
}
