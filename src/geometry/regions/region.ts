// Regions of the plane as loops of points, and the shapes made from them.
import { Bvh } from "../spatial/bvh.ts";
import { PolygonQuery } from "../polygons/polygon-query.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { Hpc } from "../hpc/hpc.ts";
import { ComplexBuilder } from "../lar/builder.ts";
import { cellsOf } from "../lar/convert.ts";
import { Lar } from "../lar/lar.ts";
import { directedEdges } from "../lar/triangulate.ts";
import { upTo } from "../maths/points.ts";
import { quote } from "../primitives/boxes.ts";
import { product } from "../transforms/product.ts";
import { flatten } from "../hpc/walk.ts";
import { cross, dot, minus, type Segment, step, type Xy } from "../maths/vector2.ts";

export type Loop = readonly Xy[];

/** A polygon with holes. No loop repeats its first point. */
export interface Region {
  /** Counter-clockwise. */
  readonly outer: Loop;
  /** Clockwise. */
  readonly holes: readonly Loop[];
}

/** A region of the plane z = 0, swept up to z = `depth`. */
export interface Extrusion extends Region {
  readonly depth: number;
}

/** The points p with (p − through) · normal ≥ 0. */
export interface HalfPlane {
  readonly through: Xy;
  readonly normal: Xy;
}

export function sidesOf(loop: Loop): Segment[] {
  return loop.map((point, at) => [point, loop[(at + 1) % loop.length]]);
}

function signedArea(loop: Loop): number {
  return sidesOf(loop).reduce((sum, [a, b]) => sum + cross(minus(a, loop[0]), minus(b, loop[0])), 0) / 2;
}

export function areaOf({ outer, holes }: Region): number {
  return holes.reduce((sum, hole) => sum + signedArea(hole), signedArea(outer));
}

export function rectangle(x0: number, y0: number, x1: number, y1: number): Region {
  const outer: Loop = [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
  return { outer, holes: [] };
}

export function mapRegion({ outer, holes }: Region, move: (point: Xy) => Xy): Region {
  return { outer: outer.map(move), holes: holes.map((hole) => hole.map(move)) };
}

/** A region as seen from a point, with x along a unit heading. */
export function inFrame(region: Region, origin: Xy, heading: Xy): Region {
  return mapRegion(region, (point) => [
    dot(minus(point, origin), heading),
    cross(heading, minus(point, origin)),
  ]);
}

export function holds({ outer, holes }: Region, [x, y]: Xy): boolean {
  const crossings = [outer, ...holes]
    .flatMap(sidesOf)
    .filter(([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]));
  return crossings.length % 2 === 1;
}

/** What is left of a convex loop in all the half-planes. A corner within `tolerance` of a line counts as on it. */
export function clipped(loop: Loop, halves: readonly HalfPlane[], tolerance: number): Loop {
  return halves.reduce((kept, { through, normal }) => {
    const height = (point: Xy): number => {
      const above = dot(minus(point, through), normal);
      return Math.abs(above) <= tolerance ? 0 : above;
    };
    const next = sidesOf(kept).flatMap(([a, b]) => {
      const [from, to] = [height(a), height(b)];
      return [
        ...(from >= 0 ? [a] : []),
        ...(from * to < 0 ? [step(a, minus(b, a), from / (from - to))] : []),
      ];
    });
    return next.length < 3 ? [] : next;
  }, loop);
}

export function convexShape(loop: Loop): Hpc {
  if (loop.length < 3) return Hpc.empty(2);
  return Hpc.leaf(new ConvexComplex(2, 2, Float64Array.from(loop.flat()), [upTo(loop.length)]));
}

export function regionShape({ outer, holes }: Region): Hpc {
  const numbers = new Map<string, number>();
  const points: number[] = [];
  // A hole may touch the outline at a corner, which must then be one vertex.
  const vertex = (point: Xy): number => {
    const key = point.join();
    if (!numbers.has(key)) numbers.set(key, points.push(...point) / 2 - 1);
    return numbers.get(key)!;
  };
  const builder = new ComplexBuilder();
  const sides = [outer, ...holes].flatMap(sidesOf);
  builder.table(2).cell(sides.map(([a, b]) => builder.edge(vertex(a), vertex(b))));
  return Hpc.leaf(new Lar(2, Float64Array.from(points), builder.boundaries(numbers.size)));
}

export function prism(extrusion: Extrusion): Hpc {
  return product(regionShape(extrusion), quote([extrusion.depth]));
}

export function faceRegion(lar: Lar, face: number): Region {
  const onward = new Map<number, number[]>();
  for (const [from, to] of directedEdges(lar, face)) onward.set(from, [...(onward.get(from) ?? []), to]);
  const loops: Loop[] = [];
  for (const [start, ways] of onward) {
    while (ways.length > 0) {
      const loop: Xy[] = [];
      let vertex = start;
      do {
        loop.push([lar.points[2 * vertex], lar.points[2 * vertex + 1]]);
        vertex = onward.get(vertex)!.pop()!;
      } while (vertex !== start);
      loops.push(loop);
    }
  }
  const [outer, ...holes] = loops.sort((a, b) => signedArea(b) - signedArea(a));
  return { outer, holes };
}

/** Each face of a shape of the plane. */
export function regionsOf(shape: Hpc): Region[] {
  return flatten(shape).flatMap(({ complex }) => {
    const lar = cellsOf(complex);
    return upTo(lar.count(2)).map((face) => faceRegion(lar, face));
  });
}

/** The least x and y, then the greatest. */
export function boundsOf(points: Loop): [number, number, number, number] {
  let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    [x0, y0, x1, y1] = [Math.min(x0, x), Math.min(y0, y), Math.max(x1, x), Math.max(y1, y)];
  }
  return [x0, y0, x1, y1];
}

/** A search for the sets of points whose boxes come within a margin of the box of some others. */
export function boxSearch(sets: readonly Loop[]): (points: Loop, margin: number) => number[] {
  const boxOf = (points: Loop): number[] => {
    const [x0, y0, x1, y1] = boundsOf(points);
    return [x0, y0, 0, x1, y1, 0];
  };
  const tree = new Bvh(Float64Array.from(sets.flatMap(boxOf)));
  const probe = new PolygonQuery();
  return (points, margin) =>
    tree.search(probe.aroundBox(Float64Array.from(boxOf(points)), 0, margin)).sort((a, b) => a - b);
}
