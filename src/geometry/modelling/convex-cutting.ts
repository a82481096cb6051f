// Cuts convex polygons and polyhedra by planes, over one growing list of vertices.
// Invariant: cells that share an edge share the vertex at which it is cut, so cells that met in whole faces still do.
// Cost: linear in the size of a cell for each cut.
import type { Cell } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { lerp, type Vector } from "../maths/vector.ts";

/** A polygon as its one loop, or a polyhedron as its faces, anticlockwise from outside. Empty if nothing is left. */
export type Faces = readonly Cell[];

/** Corner k of a box is at the far end of axis i if k has bit i. */
export const BOX_FACES: Faces = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];

export function cornersOf(faces: Faces): number[] {
  const corners = new Set<number>();
  for (const face of faces) for (const vertex of face) corners.add(vertex);
  return [...corners];
}

export class ConvexCutter {
  private readonly crossings = new Map<number, number>();

  constructor(
    readonly dim: number,
    readonly vertices: Vector[],
    /** A vertex this close to a plane lies in it. */
    private readonly tolerance: number,
  ) {}

  /** The parts below and above a plane. All the cells around an edge must be cut by their planes in one order. */
  split(faces: Faces, heightOf: (point: Vector) => number, keepsAbove = true): [below: Faces, above: Faces] {
    const heights = faces.map((face) =>
      face.map((vertex) => {
        const height = heightOf(this.vertices[vertex]);
        return Math.abs(height) <= this.tolerance ? 0 : height;
      }),
    );
    if (heights.every((face) => face.every((height) => height <= 0))) return [faces, []];
    if (heights.every((face) => face.every((height) => height >= 0))) return [[], faces];
    const [below, above]: Cell[][] = [[], []];
    const inPlane = new Set<number>();
    faces.forEach((face, number) => {
      const own = heights[number];
      const [under, over]: number[][] = [[], []];
      for (let at = 0; at < face.length; at++) {
        const next = (at + 1) % face.length;
        if (own[at] <= 0) under.push(face[at]);
        if (own[at] >= 0) over.push(face[at]);
        if (own[at] === 0) inPlane.add(face[at]);
        if (own[at] * own[next] >= 0) continue;
        const crossing = this.crossing(face[at], face[next], own[at] / (own[at] - own[next]));
        under.push(crossing);
        over.push(crossing);
        inPlane.add(crossing);
      }
      if (own.some((height) => height < 0)) below.push(under);
      if (keepsAbove && own.some((height) => height > 0)) above.push(over);
    });
    if (this.dim === 2) return [below, above];
    const cap = capOf(below, inPlane);
    return cap.length < 3
      ? [below, above]
      : [[...below, cap], keepsAbove ? [...above, cap.toReversed()] : []];
  }

  /** Cells as a complex, with `rn` coordinates of each vertex. */
  complexOf(cells: readonly Faces[], rn: number): ConvexComplex {
    const points = new Float64Array(rn * this.vertices.length);
    this.vertices.forEach((vertex, at) => {
      for (let axis = 0; axis < rn; axis++) points[rn * at + axis] = vertex[axis];
    });
    return ConvexComplex.compact(this.dim, rn, points, cells.map(cornersOf), {
      facets: (cell) => cells[cell],
    });
  }

  private crossing(a: number, b: number, share: number): number {
    const key = Math.min(a, b) * 2 ** 26 + Math.max(a, b);
    if (!this.crossings.has(key))
      this.crossings.set(key, this.vertices.push(lerp(this.vertices[a], this.vertices[b], share)) - 1);
    return this.crossings.get(key)!;
  }
}

/** The face that closes some others, along those of their sides that lie in a plane. */
function capOf(faces: Faces, inPlane: ReadonlySet<number>): number[] {
  const next = new Map<number, number>();
  for (const face of faces) {
    for (let at = 0, from = face.at(-1)!; at < face.length; from = face[at++]) {
      if (!inPlane.has(from) || !inPlane.has(face[at])) continue;
      if (next.get(from) === face[at]) next.delete(from);
      else next.set(face[at], from);
    }
  }
  const cap = new Set<number>();
  for (
    let vertex = next.keys().next().value;
    vertex !== undefined && !cap.has(vertex);
    vertex = next.get(vertex)
  )
    cap.add(vertex);
  return [...cap];
}
