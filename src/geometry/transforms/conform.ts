// Makes convex cells conforming. The convex pieces of a concave solid meet in T-junctions, which a bend would open into
// cracks.
// Invariant: afterwards, cells meet only in whole faces.
// Cost: a BVH search for each face and edge, and a polygon clip for each pair of faces in contact.
import { checkLimit } from "../../fl/limits.ts";
import type { Cell } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { type Polygon, splitPolygon } from "../convex/split-polygon.ts";
import { FaceIndex } from "../hull/face-lattice.ts";
import { areBackToBack } from "../lar/contacts.ts";
import { planeAt } from "../maths/plane.ts";
import { meanPoint } from "../maths/points.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { areaVector, cross, dot, lerp, minus, unit, type Vector, vectorsOf } from "../maths/vector.ts";
import { BoxIndex } from "../spatial/box-index.ts";
import { weld } from "../spatial/weld.ts";
import { withoutRepeats } from "./cell-images.ts";

export interface Conforming {
  readonly complex: ConvexComplex;
  /** Its last points are each the mean of some earlier ones, which are listed here. */
  readonly means: readonly Cell[];
}

/** The intersection of a polygon with a coplanar one, and convex parts that cover the rest of it. */
function overlay(polygon: Polygon, other: Polygon, tolerance: number): { shared?: Polygon; rest: Polygon[] } {
  const up = areaVector(other);
  const rest: Polygon[] = [];
  let shared: Polygon | undefined = polygon;
  for (let at = 0; at < other.length && shared; at++) {
    const normal = unit(cross(minus(other[(at + 1) % other.length], other[at]), up));
    const halves = splitPolygon(shared, planeAt(other[at], normal), tolerance);
    if (halves[0]) rest.push(halves[0]);
    shared = halves[1];
  }
  return shared ? { shared, rest } : { rest: [polygon] };
}

/** The faces of each cell, cut so that each lies against one whole face of a neighbour, or against none. */
function matchedFaces(solid: ConvexComplex, tolerance: number): Polygon[][] {
  const points = vectorsOf(solid.points);
  const faces = solid.cells.flatMap((_, cell) =>
    solid.faces(cell).map((vertices) => {
      const corners = vertices.map((vertex) => points[vertex]);
      return { cell, vertices, corners, normal: unit(areaVector(corners)) };
    }),
  );
  const index = new BoxIndex(solid, faces.length, (at) => faces[at].vertices, tolerance);
  const matched = solid.cells.map((): Polygon[] => []);
  for (const face of faces) {
    let free: Polygon[] = [face.corners];
    for (const other of index.near(face.vertices).map((at) => faces[at])) {
      if (!areBackToBack(face, other, tolerance)) continue;
      const { shared } = overlay(face.corners, other.corners, tolerance);
      if (!shared) continue;
      matched[face.cell].push(shared);
      free = free.flatMap((part) => overlay(part, other.corners, tolerance).rest);
    }
    for (const part of free) matched[face.cell].push(part);
  }
  return matched;
}

/** Returns a function that inserts into a loop all the other vertices that lie on its edges. */
function junctionInserter(points: Float64Array, vertices: Cell, tolerance: number): (loop: Cell) => Cell {
  const index = new BoxIndex({ points, rn: 3 }, vertices.length, (at) => [vertices[at]], tolerance);
  const place = (vertex: number): Vector => [
    points[3 * vertex],
    points[3 * vertex + 1],
    points[3 * vertex + 2],
  ];
  return (loop) =>
    loop.flatMap((from, at) => {
      const to = loop[(at + 1) % loop.length];
      const side = minus(place(to), place(from));
      const junctions = index.near([from, to]).flatMap((found) => {
        const vertex = vertices[found];
        const parameter = dot(minus(place(vertex), place(from)), side) / dot(side, side);
        const off = minus(place(vertex), lerp(place(from), place(to), parameter));
        const isOn =
          parameter > 0 && parameter < 1 && dot(off, off) <= tolerance ** 2 && !loop.includes(vertex);
        return isOn ? [{ vertex, parameter }] : [];
      });
      return [from, ...junctions.sort((a, b) => a.parameter - b.parameter).map(({ vertex }) => vertex)];
    });
}

/** A cell with a T-junction is replaced by the cones from its centre over its faces. */
export function conforming(solid: ConvexComplex): Conforming {
  const tolerance = 10 * toleranceFor(solid.points, 3);
  const matched = matchedFaces(solid, tolerance);
  const all = new Float64Array(matched.flat(3));
  const leaders = weld(all, 3, 2 * tolerance);
  const numbers = new Map(Array.from(new Set(leaders), (leader, number) => [leader, number]));
  const coordinates = [...numbers.keys()].flatMap((leader) => [...all.subarray(3 * leader, 3 * leader + 3)]);
  const points = new Float64Array(coordinates);
  const withJunctions = junctionInserter(points, [...numbers.values()], 2 * tolerance);

  const means = new FaceIndex();
  const meanOf = (vertices: Cell): number => numbers.size + means.add(vertices);
  const [cells, facets]: [Cell[], Cell[][]] = [[], []];
  let next = 0;
  matched.forEach((polygons, cell) => {
    const loops = polygons
      .map((polygon) => withoutRepeats(polygon.map(() => numbers.get(leaders[next++])!)))
      .filter((loop) => loop.length > 2);
    const faces = loops.flatMap((loop) => {
      const full = withJunctions(loop);
      if (full.length === loop.length) return [loop];
      return full.map((vertex, at) => [vertex, full[(at + 1) % full.length], meanOf(full)]);
    });
    const corners = [...new Set(loops.flat())];
    if (faces.length === solid.facets(cell).length && corners.length === solid.cells[cell].length) {
      facets[cells.push(corners) - 1] = faces;
      return;
    }
    const apex = meanOf([...new Set(faces.flat())].filter((vertex) => vertex < numbers.size));
    for (const face of faces) {
      const sides = face.map((vertex, at) => [vertex, face[(at + 1) % face.length], apex]);
      facets[cells.push([...face, apex]) - 1] = [face, ...sides];
    }
    checkLimit("cells", cells.length);
  });
  for (const vertices of means.faces) coordinates.push(...meanPoint(points, 3, vertices));
  const complex = new ConvexComplex(3, 3, new Float64Array(coordinates), cells, {
    facets: (cell) => facets[cell],
  });
  return { complex, means: means.faces };
}
