// Hole filling. A hole of few edges gets the triangles that bend the surface least, by dynamic programming (after Liepa
// 2003), in O(k³); a larger one is triangulated as seen along its mean normal. Invariant: the patch has the hole's
// edges as its boundary.
import { areaVector, cross, dot, length, minus, type Vector } from "../../maths/vector.ts";
import { nextSide, type Triangles } from "../../mesh/mesh.ts";
import type { Stitched } from "../../mesh/seams.ts";
import { Triangulator } from "../../mesh/triangulation.ts";

const MOST_EDGES_TO_OPTIMIZE = 16;

/** The open edges as simple cycles, each in the direction in which its patch must run. */
function loopsOf(open: readonly number[]): number[][] {
  const next = new Map<number, number[]>();
  for (let at = 0; at < open.length; at += 2)
    next.set(open[at + 1], [...(next.get(open[at + 1]) ?? []), open[at]]);
  const loops: number[][] = [];
  for (const start of next.keys()) {
    const path = [start];
    const places = new Map([[start, 0]]);
    for (let to = next.get(start)!.pop(); to !== undefined; to = next.get(to)?.pop()) {
      const place = places.get(to);
      if (place === undefined) places.set(to, path.push(to) - 1);
      else {
        loops.push(path.slice(place));
        for (const vertex of path.splice(place + 1)) places.delete(vertex);
      }
    }
  }
  return loops;
}

/** The patch with the least sum of edge length times dihedral angle. `beyond` has the third corner across each edge. */
function leastBent(corners: readonly Vector[], beyond: readonly Vector[]): number[] {
  const n = corners.length;
  function bend(from: number, to: number, left: Vector, right: Vector): number {
    const edge = minus(corners[to], corners[from]);
    const [p, q] = [cross(edge, minus(left, corners[from])), cross(minus(right, corners[from]), edge)];
    // A triangle without area has no normal, and is a last resort.
    const isSliver = Math.min(length(p), length(q)) <= 1e-9 * dot(edge, edge);
    return length(edge) * (isSliver ? Math.PI : Math.atan2(length(cross(p, q)), dot(p, q)));
  }
  const costs = new Float64Array(n * n);
  const apexes = new Int32Array(n * n);
  const across = (i: number, k: number): Vector => (k === i + 1 ? beyond[i] : corners[apexes[i * n + k]]);
  for (let span = 2; span < n; span++) {
    for (let i = 0, k = span; k < n; i++, k++) {
      costs[i * n + k] = Infinity;
      for (let m = i + 1; m < k; m++) {
        let cost = costs[i * n + m] + costs[m * n + k];
        cost += bend(i, m, corners[k], across(i, m)) + bend(m, k, corners[i], across(m, k));
        if (span === n - 1) cost += bend(k, i, corners[m], beyond[k]);
        if (cost < costs[i * n + k]) [costs[i * n + k], apexes[i * n + k]] = [cost, m];
      }
    }
  }
  const patch = (i: number, k: number): number[] =>
    k - i < 2
      ? []
      : [i, apexes[i * n + k], k, ...patch(i, apexes[i * n + k]), ...patch(apexes[i * n + k], k)];
  return patch(0, n - 1);
}

/** The triangles that close a surface, over its points, and how many holes they fill. */
export function patchesOf({ points, triangles, open }: Stitched): Triangles & { holes: number } {
  const pointOf = (vertex: number): Vector => [
    points[3 * vertex],
    points[3 * vertex + 1],
    points[3 * vertex + 2],
  ];
  const isOnRim = new Set(open);
  const opposite = new Map<string, number>();
  triangles.forEach((from, side) => {
    if (isOnRim.has(from))
      opposite.set(`${triangles[nextSide(side)]} ${from}`, triangles[nextSide(nextSide(side))]);
  });
  const loops = loopsOf(open);
  const triangulator = new Triangulator(points);
  const patches = loops.flatMap((loop) => {
    const corners = loop.map(pointOf);
    const after = (at: number): number => loop[(at + 1) % loop.length];
    if (loop.length <= MOST_EDGES_TO_OPTIMIZE) {
      const beyond = loop.map((from, at) => pointOf(opposite.get(`${from} ${after(at)}`)!));
      return leastBent(corners, beyond).map((at) => loop[at]);
    }
    loop.forEach((from, at) => triangulator.addEdge(from, after(at), 1));
    triangulator.run(Float64Array.from(areaVector(corners)), 0);
    return triangulator.windings.slice(0, triangulator.count).flatMap((times, at) => {
      const triangle = triangulator.corners.slice(3 * at, 3 * at + 3);
      return Array.from({ length: Math.abs(times) }, () =>
        times > 0 ? triangle : triangle.toReversed(),
      ).flat();
    });
  });
  return { points, triangles: Int32Array.from(patches), holes: loops.length };
}
