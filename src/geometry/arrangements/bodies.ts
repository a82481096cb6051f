import { checkLimit } from "../../fl/limits.ts";
import { type Affine, identity, mapPoints } from "../affine.ts";
import type { Complex } from "../complex.ts";
import { ConvexComplex } from "../convex.ts";
import { FaceIndex } from "../faces.ts";
import type { Hpc } from "../hpc.ts";
import { Lar } from "../lar/lar.ts";
import { facePolygons } from "../lar/triangulate.ts";
import { areaVector, type Vector } from "../lar/vector.ts";
import { meanPoint } from "../points.ts";
import { occurrences } from "../walk.ts";
import { largestStretch, Solid } from "./solid.ts";
import { extentAt, PLANE, Soup } from "./soup.ts";
import { farthest, flushTolerance, localOrigin } from "./tolerance.ts";

/** The polygons from `first` up to `end`. Those of a solid enclose it and face out. */
interface Run {
  readonly first: number;
  readonly end: number;
  readonly kind: "convex" | "concave" | "surface";
  /** The polygons, counted from `first`, that have another cell of the same leaf on their far side. */
  readonly inner?: ReadonlySet<number>;
}

/** One cell of an operand. Bodies may overlap. */
export interface Body extends Run {
  readonly operand: number;
  /** Its place in the list of all bodies. */
  readonly number: number;
}

/** The faces of some shapes of 3-space, in coordinates about `origin`. */
export interface Bodies {
  readonly soup: Soup;
  /** In the order of their operands. */
  readonly list: readonly Body[];
  readonly boxes: Float64Array;
  readonly origin: Float64Array;
  /** That of the largest body of the smallest operand. */
  readonly size: number;
  readonly tolerance: number;
}

/** The faces of a leaf in its own coordinates. */
interface Pattern {
  readonly soup: Soup;
  readonly runs: readonly Run[];
  readonly tolerance: number;
}

export function bodiesOf(shapes: readonly Hpc[]): Bodies {
  const patterns = new Map<Complex, Pattern>();
  const copies: { operand: number; pattern: Pattern; map: Affine }[] = [];
  let polygons = 0;
  shapes.forEach((shape, operand) => {
    checkLimit("cells", shape.leafCount);
    for (const { part, map } of occurrences(shape)) {
      if (part.form.kind !== "leaf" || part.dim < 2) continue;
      const { complex } = part.form;
      if (!patterns.has(complex)) patterns.set(complex, patternOf(complex));
      const pattern = patterns.get(complex)!;
      if (pattern.soup.count > 0) copies.push({ operand, pattern, map });
      checkLimit("cells", (polygons += pattern.soup.count));
    }
  });

  const soup = new Soup(polygons + 256, polygons);
  const list: Body[] = [];
  const origin = copies.length > 0 ? originNear(copies[0].pattern.soup, copies[0].map) : new Float64Array(3);
  const shift = new Float64Array(3);
  let inherited = 0;
  for (const { operand, pattern, map } of copies) {
    inherited = Math.max(inherited, pattern.tolerance * largestStretch(map));
    for (const { first, end, kind, inner } of pattern.runs) {
      list.push({
        first: soup.count + first,
        end: soup.count + end,
        kind,
        inner,
        operand,
        number: list.length,
      });
    }
    for (let axis = 0; axis < 3; axis++) shift[axis] = map.shift[axis] - origin[axis];
    soup.addImage(pattern.soup, { n: 3, linear: map.linear, shift });
  }
  return measured(soup, list, origin, inherited);
}

function measured(soup: Soup, list: readonly Body[], origin: Float64Array, inherited: number): Bodies {
  const boxes = new Float64Array(6 * list.length);
  const sizes = new Map<number, number>();
  list.forEach(({ first, end, operand }, body) => {
    soup.boxInto(boxes, 6 * body, first, end);
    sizes.set(operand, Math.max(sizes.get(operand) ?? 0, extentAt(boxes, 6 * body)));
  });
  const far = farthest(boxes);
  // A huge operand, such as a box that stands for a half-space, must not blur a small one.
  let size = far;
  for (const each of sizes.values()) size = Math.min(size, each);
  const distance = far + Math.hypot(origin[0], origin[1], origin[2]);
  return {
    soup,
    list,
    boxes,
    origin,
    size,
    tolerance: Math.max(inherited, flushTolerance(size, distance)),
  };
}

function originNear(soup: Soup, map: Affine): Float64Array {
  return localOrigin(mapPoints(map, soup.xyz.subarray(0, 3), 3), soup.extent() * largestStretch(map));
}

/** A function from the faces that a ray crosses to the operands that hold its start, in order. */
export function holdersOf({ soup, list }: Bodies): (crossed: readonly number[]) => number[] {
  const bodyOf = new Int32Array(soup.count);
  for (const { first, end, number, kind } of list) bodyOf.fill(kind === "surface" ? -1 : number, first, end);
  return (crossed) => {
    const around = new Set<number>();
    for (const face of crossed)
      if (!around.delete(bodyOf[face]) && bodyOf[face] >= 0) around.add(bodyOf[face]);
    return [...new Set(Array.from(around, (body) => list[body].operand))].sort((a, b) => a - b);
  };
}

function patternOf(complex: Complex): Pattern {
  if (complex instanceof Solid) {
    const { soup, tolerance } = complex;
    return { soup, runs: [{ first: 0, end: soup.count, kind: "concave" }], tolerance };
  }
  const spatial = complex.rn === 3 ? complex : complex.transformed(identity(3));
  const { points } = spatial;
  const soup = new Soup(points.length / 3 + 2);
  const runs =
    spatial instanceof Lar ? addLar(soup, spatial) : addConvex(soup, ConvexComplex.from(spatial.convex()));
  return { soup, runs, tolerance: flushTolerance(0, farthest(points)) };
}

function addConvex(soup: Soup, complex: ConvexComplex): Run[] {
  const { points, cells } = complex;
  if (complex.dim === 2) {
    for (const loop of cells) {
      const plane = soup.addPlane(points, loop);
      if (plane >= 0) soup.addPolygon(points, loop, plane);
    }
    return [{ first: 0, end: soup.count, kind: "surface" }];
  }
  const index = cells.length > 1 ? new FaceIndex() : undefined;
  const holders: { inner: Set<number>; polygon: number; plane: number }[] = [];
  const runs = cells.map((corners, cell): Run => {
    const first = soup.count;
    const inner = index && new Set<number>();
    const [x, y, z] = meanPoint(points, 3, corners);
    for (const facet of complex.facets(cell)) {
      const plane = soup.addPlane(points, facet);
      if (plane < 0) continue;
      const { planes } = soup;
      const n = PLANE * plane;
      const inward = planes[n] * x + planes[n + 1] * y + planes[n + 2] * z + planes[n + 3] > 0;
      if (inward) soup.flipPlane(plane);
      const polygon = soup.addPolygon(points, facet, plane, inward) - first;
      if (!index || !inner) continue;
      const holder = (holders[index.add(facet)] ??= { inner, polygon, plane });
      const m = PLANE * holder.plane;
      // Cells of a folded MAP can share a facet and lie on the same side of it.
      if (planes[n] * planes[m] + planes[n + 1] * planes[m + 1] + planes[n + 2] * planes[m + 2] > 0) continue;
      holder.inner.add(holder.polygon);
      inner.add(polygon);
    }
    return { first, end: soup.count, kind: "convex", inner };
  });
  return runs.filter(({ first, end }) => end > first);
}

function addLar(soup: Soup, lar: Lar): Run[] {
  if (lar.dim === 2) {
    for (let face = 0; face < lar.cellCount; face++) addFace(soup, lar, face, false);
    return [{ first: 0, end: soup.count, kind: "surface" }];
  }
  const { starts, indices, values } = lar.boundary(3);
  const cofaces = lar.coboundary(2);
  const runs: Run[] = [];
  for (let cell = 0; cell < lar.cellCount; cell++) {
    const first = soup.count;
    const inner = new Set<number>();
    for (let at = starts[cell]; at < starts[cell + 1]; at++) {
      const face = indices[at];
      const from = soup.count;
      addFace(soup, lar, face, values[at] < 0);
      if (!cofaces.values.subarray(cofaces.starts[face], cofaces.starts[face + 1]).includes(-values[at]))
        continue;
      for (let polygon = from; polygon < soup.count; polygon++) inner.add(polygon - first);
    }
    if (soup.count > first) runs.push({ first, end: soup.count, kind: "concave", inner });
  }
  return runs;
}

/** All the convex pieces of a face get the one plane that its vertices give together. */
function addFace(soup: Soup, lar: Lar, face: number, reversed: boolean): void {
  const { points } = lar;
  const plane = soup.addPlane(points, lar.verticesOf(2, face));
  if (plane < 0) return;
  const loops = facePolygons(lar, face);
  const corner = (vertex: number): Vector => [
    points[3 * vertex],
    points[3 * vertex + 1],
    points[3 * vertex + 2],
  ];
  let area = 0;
  for (const loop of loops) {
    areaVector(loop.map(corner)).forEach((part, axis) => (area += part * soup.planes[PLANE * plane + axis]));
  }
  if (area < 0 !== reversed) soup.flipPlane(plane);
  for (const loop of loops) soup.addPolygon(points, loop, plane, reversed);
}
