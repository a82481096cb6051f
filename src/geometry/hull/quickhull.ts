// Quickhull in 3-space, with exact orientation tests.
// Invariant: the live triangles form a closed convex surface, and each point outside it is on the `outside` list of one
// that it sees.
// Cost: expected O(n log n), and quadratic at worst.
import { orient3d } from "robust-predicates";
import type { Indices } from "../maths/points.ts";

export interface Triangle {
  readonly corners: readonly [number, number, number];
  /** Neighbour i lies across the edge from corner i to the next. */
  readonly neighbours: Triangle[];
  outside: number[];
  removed: boolean;
}

/** The exact hull of the chosen points of 3-space, as triangles that all run the same way. `seed` is a tetrahedron. */
export function quickhull(xyz: Float64Array, chosen: Indices, seed: Indices): Triangle[] {
  const triangles: Triangle[] = [];

  function above({ corners }: Pick<Triangle, "corners">, point: number): number {
    const a = 3 * corners[0];
    const b = 3 * corners[1];
    const c = 3 * corners[2];
    const d = 3 * point;
    // prettier-ignore
    return orient3d(
      xyz[a], xyz[a + 1], xyz[a + 2], xyz[b], xyz[b + 1], xyz[b + 2],
      xyz[c], xyz[c + 1], xyz[c + 2], xyz[d], xyz[d + 1], xyz[d + 2],
    );
  }

  function create(a: number, b: number, c: number): Triangle {
    const triangle: Triangle = { corners: [a, b, c], neighbours: [], outside: [], removed: false };
    triangles.push(triangle);
    return triangle;
  }

  function assignOutside(points: Indices, among: readonly Triangle[]): void {
    for (const point of points) among.find((triangle) => above(triangle, point) > 0)?.outside.push(point);
  }

  function addVertex(first: Triangle, apex: number): void {
    const visible = [first];
    const cone = new Map<number, Triangle>();
    first.removed = true;
    for (const triangle of visible) {
      triangle.neighbours.forEach((neighbour, edge) => {
        if (neighbour.removed) return;
        if (above(neighbour, apex) > 0) {
          neighbour.removed = true;
          visible.push(neighbour);
          return;
        }
        const [from, to] = [triangle.corners[edge], triangle.corners[(edge + 1) % 3]];
        const side = create(from, to, apex);
        side.neighbours[0] = neighbour;
        neighbour.neighbours[neighbour.corners.indexOf(to)] = side;
        cone.set(from, side);
      });
    }
    const sides = [...cone.values()];
    for (const side of sides) {
      side.neighbours[1] = cone.get(side.corners[1])!;
      side.neighbours[1].neighbours[2] = side;
    }
    for (const triangle of visible) {
      assignOutside(triangle.outside, sides);
      triangle.outside = [];
    }
  }

  // Two triangles back to back are a closed surface, to which the fourth point is added like any other.
  const [a, b, c, d] = seed;
  const [front, back] = [create(a, b, c), create(a, c, b)];
  front.neighbours.push(back, back, back);
  back.neighbours.push(front, front, front);
  addVertex(above(front, d) > 0 ? front : back, d);
  assignOutside(
    chosen,
    triangles.filter(({ removed }) => !removed),
  );

  for (const triangle of triangles) {
    let [apex, highest] = [-1, 0];
    for (const point of triangle.outside) {
      const height = above(triangle, point);
      if (height > highest) [apex, highest] = [point, height];
    }
    if (apex >= 0) addVertex(triangle, apex);
  }
  return triangles.filter(({ removed }) => !removed);
}
