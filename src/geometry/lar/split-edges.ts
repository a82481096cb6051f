// Splits the edges of a complex at T-junctions and crossings, in any dimension.
// Invariant: each face keeps its point set, with the pieces of its edges in their place.
// Cost: a BVH search for each vertex, and for each edge if crossings are wanted.
import { checkLimit } from "../../fl/limits.ts";
import { concatenate, pickPoints, upTo } from "../maths/points.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { BoxIndex } from "../spatial/box-index.ts";
import { weld } from "../spatial/weld.ts";
import { ComplexBuilder, type SignedCell } from "./builder.ts";
import { Lar } from "./lar.ts";

/** A vertex inside an edge, and its parameter from the edge's lower vertex. */
interface SplitPoint {
  readonly vertex: number;
  readonly parameter: number;
}

/** The split points of each edge that has any, and the coordinates of the vertices that crossings add. */
function findSplits(
  lar: Lar,
  crossings: boolean,
  tolerance: number,
): { splits: Map<number, SplitPoint[]>; added: number[] } {
  const { rn, points } = lar;
  const ends = lar.boundary(1).indices;
  const index = new BoxIndex(lar, lar.count(1), (edge) => [ends[2 * edge], ends[2 * edge + 1]], tolerance);
  const splits = new Map<number, SplitPoint[]>();
  const added: number[] = [];

  /** (b − a)·(d − c). */
  function dotOf(a: number, b: number, c: number, d: number): number {
    let sum = 0;
    for (let i = 0; i < rn; i++)
      sum += (points[b * rn + i] - points[a * rn + i]) * (points[d * rn + i] - points[c * rn + i]);
    return sum;
  }
  /** Whether the point at s of the way from a to b is the one at t of the way from c to d. */
  function meet(a: number, b: number, s: number, c: number, d: number, t: number): boolean {
    for (let i = 0; i < rn; i++) {
      const [from, to] = [points[a * rn + i], points[c * rn + i]];
      if (
        !(Math.abs(from - to + s * (points[b * rn + i] - from) - t * (points[d * rn + i] - to)) <= tolerance)
      )
        return false;
    }
    return true;
  }
  const within = (parameter: number, square: number): boolean =>
    Math.min(parameter, 1 - parameter) * Math.sqrt(square) > tolerance;
  function addSplit(edge: number, vertex: number, parameter: number): void {
    if (!splits.get(edge)?.push({ vertex, parameter })) splits.set(edge, [{ vertex, parameter }]);
  }

  for (let vertex = 0; vertex < lar.count(0); vertex++) {
    for (const edge of index.near([vertex])) {
      const [a, b] = [ends[2 * edge], ends[2 * edge + 1]];
      const square = dotOf(a, b, a, b);
      const parameter = dotOf(a, b, a, vertex) / square;
      if (within(parameter, square) && meet(a, b, parameter, vertex, vertex, 0))
        addSplit(edge, vertex, parameter);
    }
  }
  for (let edge = 0; crossings && edge < lar.count(1); edge++) {
    const [a, b] = [ends[2 * edge], ends[2 * edge + 1]];
    for (const other of index.near([a, b])) {
      if (other <= edge) continue;
      const [c, d] = [ends[2 * other], ends[2 * other + 1]];
      const [uu, uv, vv] = [dotOf(a, b, a, b), dotOf(a, b, c, d), dotOf(c, d, c, d)];
      const [uw, vw, area] = [dotOf(a, b, a, c), dotOf(c, d, a, c), uu * vv - uv * uv];
      const [s, t] = [(uw * vv - vw * uv) / area, (uw * uv - vw * uu) / area];
      // Edges in one line meet at their ends, which are found already.
      if (area <= 1e-12 * uu * vv || !within(s, uu) || !within(t, vv) || !meet(a, b, s, c, d, t)) continue;
      const vertex = lar.count(0) + added.length / rn;
      checkLimit("vertices", vertex);
      for (let i = 0; i < rn; i++)
        added.push(points[a * rn + i] + s * (points[b * rn + i] - points[a * rn + i]));
      addSplit(edge, vertex, s);
      addSplit(other, vertex, t);
    }
  }
  return { splits, added };
}

/**
 * Splits each edge at the vertices that lie on it and, with `crossings`, where other edges cross it. If there are
 * none it returns the same Lar.
 */
export function splitEdges(lar: Lar, crossings: boolean, tolerance = toleranceFor(lar.points, lar.rn)): Lar {
  if (lar.dim < 1) return lar;
  const { splits, added } = findSplits(lar, crossings, tolerance);
  if (splits.size === 0) return lar;
  const all = concatenate([lar.points, new Float64Array(added)]);
  const leaders = weld(all, lar.rn, tolerance);
  const kept = upTo(leaders.length).filter((vertex) => vertex < lar.count(0) || leaders[vertex] === vertex);
  const numbers = new Map(kept.map((vertex, number) => [vertex, number]));

  const builder = new ComplexBuilder();
  const ends = lar.boundary(1);
  const paths = upTo(lar.count(1)).map((edge): SignedCell[] => {
    const inside = (splits.get(edge) ?? []).sort((p, q) => p.parameter - q.parameter);
    const path = [
      ends.indices[2 * edge],
      ...inside.map(({ vertex }) => numbers.get(vertex) ?? numbers.get(leaders[vertex])!),
      ends.indices[2 * edge + 1],
    ];
    if (ends.values[2 * edge] > 0) path.reverse();
    return path.slice(1).map((end, at) => builder.edge(path[at], end));
  });
  builder.addOver(2, lar.boundaries, paths);
  return new Lar(lar.rn, pickPoints(all, lar.rn, kept), builder.boundaries(kept.length), undefined, {
    assembled: true,
  });
}
