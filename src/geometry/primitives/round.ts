import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import type { Cell } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { Hpc } from "../hpc/hpc.ts";
import { cosSin } from "../maths/affine-maps.ts";
import { type Point, upTo } from "../maths/points.ts";
import { mapShape } from "../transforms/map.ts";
import { product } from "../transforms/product.ts";
import { intervals } from "./boxes.ts";
import { closedPolyline } from "./lines.ts";

/** Points evenly round a circle, anticlockwise from +x. */
export function circlePoints(radius: number, count: number): Point[] {
  checkLimit("vertices", count);
  return upTo(count).map((at) => cosSin((2 * Math.PI * at) / count).map((value) => radius * value + 0));
}

/** A regular polygon as one cell. Fewer than three sides enclose nothing. */
function regularPolygon(radius: number, sides: number): Hpc {
  if (radius === 0 || sides < 3) return Hpc.empty(2);
  const points = new Float64Array(circlePoints(radius, sides).flat());
  return Hpc.leaf(new ConvexComplex(2, 2, points, [upTo(sides)]));
}

export function circumference(radius: number, sides: number): Hpc {
  return closedPolyline(circlePoints(radius, sides), 2);
}

/** Each quarter is a rational quadratic arc, sampled evenly in its parameter, as in the other PLaSM systems. */
export function ellipse(a: number, b: number, perQuarter: number): Hpc {
  checkLimit("cells", 4 * perQuarter);
  let quarter = upTo(perQuarter).map((at) => {
    const t = at / perQuarter;
    const [first, middle, last] = [(1 - t) ** 2, Math.SQRT2 * t * (1 - t), t * t];
    return [first + middle, middle + last].map((value) => value / (first + middle + last));
  });
  const circle = upTo(4).flatMap(
    (turn) => (quarter = turn === 0 ? quarter : quarter.map(([x, y]) => [0 - y, x])),
  );
  return closedPolyline(
    circle.map(([x, y]) => [a * x, b * y]),
    2,
  );
}

/** The part of a ring from +x up to an angle. */
export function sector(inner: number, outer: number, angle: number, around: number, across: number): Hpc {
  checkLimit("cells", around * across);
  const domain = product(intervals(inner, outer, across), intervals(0, angle, around));
  return mapShape(domain, ([radius, turn]) => cosSin(turn).map((value) => radius * value + 0));
}

export function star(tips: number): Hpc {
  if (tips < 2) return Hpc.empty(2);
  const rim = circlePoints(1, 2 * tips).flatMap((point, at) =>
    point.map((value) => (at % 2 === 0 ? value : 2.5 * value)),
  );
  const triangles = upTo(2 * tips).map((at) => [0, at + 1, ((at + 1) % (2 * tips)) + 1]);
  return Hpc.leaf(new ConvexComplex(2, 2, new Float64Array([0, 0, ...rim]), triangles));
}

export function cylinder(radius: number, height: number, sides: number): Hpc {
  return product(regularPolygon(radius, sides), intervals(0, height, 1));
}

export function cone(radius: number, height: number, sides: number): Hpc {
  if (radius === 0 || height === 0 || sides < 3) return Hpc.empty(3);
  const points = new Float64Array([
    ...circlePoints(radius, sides).flatMap(([x, y]) => [x, y, 0]),
    0,
    0,
    height,
  ]);
  const base = upTo(sides);
  return solid(points, [base, ...base.map((at) => [at, (at + 1) % sides, sides])]);
}

export function ball(radius: number, bands: number, longitudes: number): Hpc {
  const { form } = sphere(radius, bands, longitudes);
  return form.kind === "leaf" ? solid(form.complex.points, form.complex.cellVertices()) : Hpc.empty(3);
}

export function sphere(radius: number, bands: number, longitudes: number): Hpc {
  if (radius === 0 || bands < 2 || longitudes < 3) return Hpc.empty(3);
  checkLimit("cells", bands * longitudes);
  const profile = upTo(bands + 1).map((band) => {
    const [cos, sin] = cosSin((Math.PI * band) / bands);
    return [Math.abs(radius) * sin, -Math.abs(radius) * cos];
  });
  return revolved(
    profile,
    circlePoints(1, longitudes).map(([x, y]) => [y, -x]),
  );
}

export function torus(inner: number, outer: number, around: number, tube: number): Hpc {
  if (inner === outer || around < 3 || tube < 3) return Hpc.empty(3);
  checkLimit("cells", around * tube);
  const profile = circlePoints(Math.abs(outer - inner) / 2, tube).map(([x, z]) => [
    (inner + outer) / 2 + x,
    z,
  ]);
  return revolved(profile, circlePoints(1, around), true);
}

/** The side of a truncated cone. */
export function frustumSide(bottom: number, top: number, height: number, sides: number): Hpc {
  if (bottom * top < 0) throw new PlasmError(`expected radii of one sign, but got ${bottom} and ${top}`);
  if (sides < 3 || (bottom === top && (height === 0 || top === 0))) return Hpc.empty(3);
  return revolved(
    [
      [bottom, 0],
      [top, height],
    ],
    circlePoints(1, sides),
  );
}

/** The surface that a profile of (radius, z) sweeps through the given directions. A rising profile faces out. */
function revolved(profile: readonly Point[], directions: readonly Point[], closed = false): Hpc {
  const count = profile.reduce((sum, [radius]) => sum + (radius === 0 ? 1 : directions.length), 0);
  const coordinates = new Float64Array(3 * count);
  let vertex = 0;
  const rings = profile.map(([radius, z]) => {
    const first = vertex;
    for (let at = 0; at < (radius === 0 ? 1 : directions.length); at++, vertex++) {
      coordinates[3 * vertex] = radius * directions[at][0] + 0;
      coordinates[3 * vertex + 1] = radius * directions[at][1] + 0;
      coordinates[3 * vertex + 2] = z;
    }
    return directions.map((_, at) => (radius === 0 ? first : first + at));
  });
  const cells: Cell[] = [];
  for (let band = 0; band < rings.length - (closed ? 0 : 1); band++) {
    const [low, high] = [rings[band], rings[(band + 1) % rings.length]];
    for (let at = 0; at < directions.length; at++) {
      const next = (at + 1) % directions.length;
      if (low[at] === low[next]) cells.push([low[at], high[next], high[at]]);
      else if (high[at] === high[next]) cells.push([low[at], low[next], high[at]]);
      else cells.push([low[at], low[next], high[next], high[at]]);
    }
  }
  return Hpc.leaf(new ConvexComplex(2, 3, coordinates, cells));
}

/** One convex cell, whose faces are known. */
export function solid(points: Float64Array, faces: readonly Cell[]): Hpc {
  return Hpc.leaf(new ConvexComplex(3, 3, points, [upTo(points.length / 3)], { facets: () => faces }));
}
