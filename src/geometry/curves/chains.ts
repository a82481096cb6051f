// The edges of a shape as chains: the longest paths that pass through no junction.
// Each edge is in one chain, and a chain runs as the earliest of its edges was made. Cost: linear in the edges.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { show } from "../../fl/show.ts";
import type { Complex } from "../convex/complex.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { occurrences } from "../hpc/walk.ts";
import { isNatural } from "../lar/convert.ts";
import { mapPoints, widen } from "../maths/affine.ts";
import { concatenate, pack, type Point } from "../maths/points.ts";
import { type Vector, vectorOf, vectorsOf } from "../maths/vector.ts";
import { polylines } from "../primitives/lines.ts";
import { weld } from "../spatial/weld.ts";

/** A polyline with at least two points, of which no two neighbours coincide. */
export interface Curve {
  /** A closed curve does not repeat its first point. A curve of the plane has 0 for z. */
  readonly points: readonly Vector[];
  readonly isClosed: boolean;
  /** How many coordinates its points came with, and should go back with. */
  readonly rn: number;
}

type Edge = readonly [from: number, to: number];

export function requireSpace(rn: number, what = "a shape"): void {
  if (rn > 3) throw new PlasmError(`expected ${what} in at most 3 dimensions, but it is in ${rn}`);
}

/** A point for a message, without the noise of rounding. */
export function showPoint(point: readonly number[], rn = point.length): string {
  const noise = 1e-12 * Math.max(...point.map(Math.abs));
  return show(point.slice(0, rn).map((x) => (Math.abs(x) <= noise ? 0 : Number(x.toPrecision(10)))));
}

function directedEdges(complex: Complex): Edge[] {
  if (!isNatural(complex)) return complex.cellVertices().map(([from, to]) => [from, to]);
  const { columns, starts, indices, values } = complex.lar().boundary(1);
  return Array.from({ length: columns }, (_, edge): Edge => {
    const at = starts[edge];
    return values[at] < 0 ? [indices[at], indices[at + 1]] : [indices[at + 1], indices[at]];
  });
}

/** The edges of the parts of dimension 1, over shared vertices. An edge that occurs twice is listed once. */
export function edgeGraphOf(shape: Hpc): { vertices: Vector[]; edges: Edge[] } {
  requireSpace(shape.rn);
  checkLimit("cells", shape.cellCount);
  const blocks: Float64Array[] = [];
  const given: Edge[] = [];
  let first = 0;
  for (const { part, map } of occurrences(shape)) {
    if (part.form.kind !== "leaf" || part.dim !== 1) continue;
    const { complex } = part.form;
    blocks.push(mapPoints(widen(map, 3), complex.points, complex.rn));
    for (const [from, to] of directedEdges(complex)) given.push([first + from, first + to]);
    first += complex.points.length / complex.rn;
  }
  const points = concatenate(blocks);
  const leaders = weld(points, 3);
  const seen = new Set<number>();
  const edges = given
    .map(([from, to]): Edge => [leaders[from], leaders[to]])
    .filter(([from, to]) => {
      const key = Math.min(from, to) * first + Math.max(from, to);
      return from !== to && !seen.has(key) && seen.add(key);
    });
  return { vertices: vectorsOf(points), edges };
}

/**
 * In the order of their earliest edges. A chain ends where three or more edges meet, unless `throughJunctions` lets
 * it go on along the edge that was made next, as a figure of eight does.
 */
export function chainsOf(shape: Hpc, throughJunctions = false): Curve[] {
  const { vertices, edges } = edgeGraphOf(shape);
  const incident = vertices.map((): number[] => []);
  edges.forEach((ends, edge) => ends.forEach((vertex) => incident[vertex].push(edge)));
  const isUsed = new Uint8Array(edges.length);

  /** The vertices that follow `vertex`, which was reached along `edge`. */
  function onward(edge: number, vertex: number): number[] {
    const path: number[] = [];
    for (;;) {
      const around = incident[vertex];
      const goesOn = throughJunctions && edges[edge + 1]?.[0] === vertex;
      const next = around.length === 2 ? around[0] + around[1] - edge : goesOn ? edge + 1 : undefined;
      if (next === undefined || isUsed[next]) return path;
      isUsed[(edge = next)] = 1;
      path.push((vertex = edges[edge][0] + edges[edge][1] - vertex));
    }
  }

  return edges.flatMap(([from, to], edge) => {
    if (isUsed[edge]) return [];
    isUsed[edge] = 1;
    const ahead = onward(edge, to);
    const path = onward(edge, from).reverse().concat(from, to, ahead);
    const isClosed = path[0] === path.at(-1);
    return {
      points: path.slice(0, isClosed ? -1 : undefined).map((vertex) => vertices[vertex]),
      isClosed,
      rn: shape.rn,
    };
  });
}

/** The curve through some points, less those that repeat the one before; nothing if fewer than two are left. */
export function curveOfPoints(list: readonly Point[]): Curve | undefined {
  const { points, rn } = pack(list);
  requireSpace(rn, "points");
  const leaders = weld(points, rn);
  const kept = Array.from(leaders).filter((leader, at) => at === 0 || leader !== leaders[at - 1]);
  if (kept.length < 2) return undefined;
  const isClosed = kept.length > 3 && kept[0] === kept.at(-1);
  return { points: kept.slice(0, isClosed ? -1 : undefined).map((at) => vectorOf(list[at])), isClosed, rn };
}

/** The one chain that a shape of dimension 1 is; nothing if it is empty. */
export function curveOfShape(shape: Hpc): Curve | undefined {
  const chains = chainsOf(shape, true);
  if (chains.length < 2) return chains[0];
  throw new PlasmError(
    `expected one curve, but the shape has ${chains.length} chains, of which the second starts at ` +
      `${showPoint(chains[1].points[0], shape.rn)}. PATHS gives each`,
  );
}

/** Its points as a program sees them: with its own count of coordinates, and the first again if it is closed. */
export function pathOf({ points, isClosed, rn }: Curve): number[][] {
  return (isClosed ? [...points, points[0]] : points).map((point) => point.slice(0, rn));
}

/** Curves of one space as a shape that keeps their starts and directions. */
export function shapeOfCurves(curves: readonly Curve[]): Hpc {
  return polylines(curves.map(pathOf));
}
