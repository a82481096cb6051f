import { PlasmError } from "../../fl/error.ts";
import { lazy } from "../../fl/lazy.ts";
import { checkLimit } from "../../fl/limits.ts";
import type { Cell } from "../convex/complex.ts";
import { ConvexComplex, type PackedPolygons } from "../convex/convex-complex.ts";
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
  const surface = sphereSurface(radius, bands, longitudes);
  if (!surface) return Hpc.empty(3);
  const faces = lazy(() => polygonsOf(surface));
  const corners = upTo(surface.points.length / 3);
  return Hpc.leaf(new ConvexComplex(3, 3, surface.points, [corners], { facets: faces, boundary: surface }));
}

export function sphere(radius: number, bands: number, longitudes: number): Hpc {
  const surface = sphereSurface(radius, bands, longitudes);
  return surface ? shapeOfSurface(surface) : Hpc.empty(3);
}

function sphereSurface(radius: number, bands: number, longitudes: number): Surface | undefined {
  if (radius === 0 || bands < 2 || longitudes < 3) return undefined;
  checkLimit("cells", bands * longitudes);
  const profile = upTo(bands + 1).map((band) => {
    const [cos, sin] = cosSin((Math.PI * band) / bands);
    return [Math.abs(radius) * sin, -Math.abs(radius) * cos];
  });
  return revolvedSurface(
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
  return shapeOfSurface(revolvedSurface(profile, directions, closed));
}

interface Surface extends PackedPolygons {
  readonly points: Float64Array;
}

function polygonsOf({ starts, corners }: Surface): Cell[] {
  return upTo(starts.length - 1).map((face) => {
    const at = starts[face];
    const [a, b, c] = [corners[at], corners[at + 1], corners[at + 2]];
    return starts[face + 1] - at === 3 ? [a, b, c] : [a, b, c, corners[at + 3]];
  });
}

function shapeOfSurface(surface: Surface): Hpc {
  return Hpc.leaf(new ConvexComplex(2, 3, surface.points, polygonsOf(surface)));
}

function revolvedSurface(profile: readonly Point[], directions: readonly Point[], closed = false): Surface {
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
    return { first, stride: Number(radius !== 0) };
  });
  const bands = rings.length - (closed ? 0 : 1);
  const starts = new Int32Array(bands * directions.length + 1);
  const corners = new Int32Array(4 * starts.length);
  let [face, end] = [0, 0];
  for (let band = 0; band < bands; band++) {
    const [low, high] = [rings[band], rings[(band + 1) % rings.length]];
    for (let at = 0; at < directions.length; at++) {
      const next = (at + 1) % directions.length;
      corners[end++] = low.first + low.stride * at;
      if (low.stride > 0) corners[end++] = low.first + next;
      if (high.stride > 0 || low.stride === 0) corners[end++] = high.first + high.stride * next;
      corners[end++] = high.first + high.stride * at;
      starts[++face] = end;
    }
  }
  return { points: coordinates, starts, corners: corners.subarray(0, end) };
}

/** One convex cell, whose faces are known. */
export function solid(points: Float64Array, faces: readonly Cell[]): Hpc {
  return Hpc.leaf(new ConvexComplex(3, 3, points, [upTo(points.length / 3)], { facets: () => faces }));
}
