import { checkLimit } from "../../fl/limits.ts";
import { concatenate, pickPoints, upTo } from "../maths/points.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { BoxIndex } from "../spatial/box-index.ts";
import { weld } from "../spatial/weld.ts";
import { ComplexBuilder, type SignedCell } from "./builder.ts";
import { Lar } from "./lar.ts";

/** A vertex within an edge, and what part of the way from the edge's lower vertex it is. */
interface Stop {
  readonly vertex: number;
  readonly share: number;
}

/** The stops of each edge that has any, and the coordinates of the vertices that crossings add. */
function findStops(
  lar: Lar,
  crossings: boolean,
  tolerance: number,
): { stops: Map<number, Stop[]>; added: number[] } {
  const { rn, points } = lar;
  const ends = lar.boundary(1).indices;
  const index = new BoxIndex(lar, lar.count(1), (edge) => [ends[2 * edge], ends[2 * edge + 1]], tolerance);
  const stops = new Map<number, Stop[]>();
  const added: number[] = [];

  /** (b − a)·(d − c). */
  function inner(a: number, b: number, c: number, d: number): number {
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
  const within = (share: number, square: number): boolean =>
    Math.min(share, 1 - share) * Math.sqrt(square) > tolerance;
  function stop(edge: number, vertex: number, share: number): void {
    if (!stops.get(edge)?.push({ vertex, share })) stops.set(edge, [{ vertex, share }]);
  }

  for (let vertex = 0; vertex < lar.count(0); vertex++) {
    for (const edge of index.near([vertex])) {
      const [a, b] = [ends[2 * edge], ends[2 * edge + 1]];
      const square = inner(a, b, a, b);
      const share = inner(a, b, a, vertex) / square;
      if (within(share, square) && meet(a, b, share, vertex, vertex, 0)) stop(edge, vertex, share);
    }
  }
  for (let edge = 0; crossings && edge < lar.count(1); edge++) {
    const [a, b] = [ends[2 * edge], ends[2 * edge + 1]];
    for (const other of index.near([a, b])) {
      if (other <= edge) continue;
      const [c, d] = [ends[2 * other], ends[2 * other + 1]];
      const [uu, uv, vv] = [inner(a, b, a, b), inner(a, b, c, d), inner(c, d, c, d)];
      const [uw, vw, area] = [inner(a, b, a, c), inner(c, d, a, c), uu * vv - uv * uv];
      const [s, t] = [(uw * vv - vw * uv) / area, (uw * uv - vw * uu) / area];
      // Edges in one line meet at their ends, which are found already.
      if (area <= 1e-12 * uu * vv || !within(s, uu) || !within(t, vv) || !meet(a, b, s, c, d, t)) continue;
      const vertex = lar.count(0) + added.length / rn;
      checkLimit("vertices", vertex);
      for (let i = 0; i < rn; i++)
        added.push(points[a * rn + i] + s * (points[b * rn + i] - points[a * rn + i]));
      stop(edge, vertex, s);
      stop(other, vertex, t);
    }
  }
  return { stops, added };
}

/** Splits each edge at the vertices that lie on it, and if asked where others cross it. If there are none it gives the same Lar. */
export function splitEdges(lar: Lar, crossings: boolean, tolerance = toleranceFor(lar.points, lar.rn)): Lar {
  if (lar.dim < 1) return lar;
  const { stops, added } = findStops(lar, crossings, tolerance);
  if (stops.size === 0) return lar;
  const all = concatenate([lar.points, new Float64Array(added)]);
  const leaders = weld(all, lar.rn, tolerance);
  const kept = upTo(leaders.length).filter((vertex) => vertex < lar.count(0) || leaders[vertex] === vertex);
  const numbers = new Map(kept.map((vertex, number) => [vertex, number]));

  const builder = new ComplexBuilder();
  const ends = lar.boundary(1);
  const paths = upTo(lar.count(1)).map((edge): SignedCell[] => {
    const inside = (stops.get(edge) ?? []).sort((p, q) => p.share - q.share);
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
