// Snapping, which mends a traced plan: overshoots are trimmed, undershoots extended, and near corners merged.
// Ends move onto lines, never lines onto ends, so that what was drawn straight stays so.
// Cost: at most five rounds, in which each repair is followed by an arrangement of the lines.
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { boxSearch } from "../../geometry/regions/region.ts";
import {
  cross,
  directionOf,
  distance,
  dot,
  minus,
  type Segment,
  step,
  type Xy,
} from "../../geometry/maths/vector2.ts";
import { labelsOf, withLabels } from "./drawing.ts";
import {
  chainOf,
  incidence,
  leaving,
  type PlanarGraph,
  graphOfLines,
  segmentOf,
  straightRuns,
} from "./planar-graph.ts";

/** The cosine of the sharpest bend that is still part of a curve, whose points are left alone. */
const SMOOTH = Math.cos(Math.PI / 12);

const ROUNDS = 5;

type Repair = (graph: PlanarGraph, tolerance: number) => Segment[];

const segmentsIn = (graph: PlanarGraph): Segment[] => graph.edges.map((edge) => segmentOf(graph, edge));

/** For each point, the directions in which edges leave it. */
function fansOf(graph: PlanarGraph): Xy[][] {
  const { points, edges } = graph;
  return incidence(graph).map((list, point) =>
    list.map((edge) => directionOf(points[point], points[leaving(edges[edge], point).to])),
  );
}

const isCorner = (fan: readonly Xy[]): boolean =>
  fan.length > 0 && (fan.length !== 2 || -dot(fan[0], fan[1]) < SMOOTH);

const trimOvershoots: Repair = (graph, tolerance) => {
  const { points, edges } = graph;
  const at = incidence(graph);
  const trimmed = new Set<number>();
  at.forEach((list, end) => {
    if (list.length !== 1) return;
    const path: number[] = [];
    let [point, length] = [end, 0];
    do {
      const edge = at[point].find((each) => each !== path.at(-1))!;
      const next = leaving(edges[edge], point).to;
      length += distance(points[point], points[next]);
      path.push(edge);
      point = next;
    } while (at[point].length === 2 && length <= tolerance);
    if (at[point].length > 2 && length <= tolerance) for (const edge of path) trimmed.add(edge);
  });
  return segmentsIn(graph).filter((_, edge) => !trimmed.has(edge));
};

/** A loose end goes straight on to a line that is within the tolerance of it. */
const extendUndershoots: Repair = (graph, tolerance) => {
  const segments = segmentsIn(graph);
  const near = boxSearch(segments);
  const extensions = fansOf(graph).flatMap((fan, point): Segment[] => {
    if (fan.length !== 1) return [];
    const end = graph.points[point];
    let least = 2 * tolerance;
    for (const edge of near([end], least)) {
      const [a, b] = segments[edge];
      const [side, offset] = [minus(b, a), minus(a, end)];
      const turn = cross(fan[0], side);
      const [ahead, share] = [-cross(offset, side) / turn, cross(offset, fan[0]) / turn];
      const isNear = Math.abs(cross(offset, side)) <= tolerance * distance(a, b);
      if (a !== end && b !== end && isNear && share >= 0 && share <= 1 && ahead > 0 && ahead < least)
        least = ahead;
    }
    return least < 2 * tolerance ? [[end, step(end, fan[0], -least)]] : [];
  });
  return segments.concat(extensions);
};

/** Near corners become the one where most lines meet; two loose ends meet where their lines cross. */
const mergeCorners: Repair = (graph, tolerance) => {
  const { points, edges } = graph;
  const fans = fansOf(graph);
  const corners = upTo(points.length)
    .filter((point) => isCorner(fans[point]))
    .sort((a, b) => fans[b].length - fans[a].length);
  const near = boxSearch(corners.map((point) => [points[point]]));
  const moved = new Map<number, Xy>();
  for (const leader of corners) {
    if (moved.has(leader)) continue;
    const group = near([points[leader]], tolerance)
      .map((at) => corners[at])
      .filter((point) => !moved.has(point) && distance(points[point], points[leader]) <= tolerance);
    let place = points[leader];
    if (group.length === 2 && fans[leader].length === 1) {
      const [[u], [v]] = [fans[leader], fans[group[1]]];
      const ahead = cross(minus(points[group[1]], place), v) / cross(u, v);
      if (Math.abs(ahead) <= 2 * tolerance) place = step(place, u, ahead);
    }
    for (const point of group) moved.set(point, place);
  }
  return edges.map(({ from, to }) => [moved.get(from) ?? points[from], moved.get(to) ?? points[to]]);
};

/** A corner beside a line moves onto it. That also closes the slit between two rooms that were traced apart. */
const snapToEdges: Repair = (graph, tolerance) => {
  const { edges } = graph;
  const segments = segmentsIn(graph);
  const near = boxSearch(segments);
  const points = graph.points.slice();
  const stops = edges.map((): { point: number; along: number }[] => []);
  fansOf(graph).forEach((fan, point) => {
    if (!isCorner(fan)) return;
    const corner = points[point];
    let best: { edge: number; along: number; gap: number } | undefined;
    for (const edge of near([corner], tolerance)) {
      const [a, b] = segments[edge];
      if (a === corner || b === corner) continue;
      const [heading, offset] = [directionOf(a, b), minus(corner, a)];
      const [along, gap] = [dot(offset, heading), Math.abs(cross(heading, offset))];
      if (along > 0 && along < distance(a, b) && gap <= (best?.gap ?? tolerance)) best = { edge, along, gap };
    }
    if (!best) return;
    const [a, b] = segments[best.edge];
    points[point] = step(a, directionOf(a, b), best.along);
    stops[best.edge].push({ point, along: best.along });
  });
  return edges.flatMap(({ from, to }, edge) => {
    const path = [from, ...stops[edge].sort((a, b) => a.along - b.along).map(({ point }) => point), to];
    return path.slice(1).map((point, at): Segment => [points[path[at]], points[point]]);
  });
};

const REPAIRS = [
  trimOvershoots,
  extendUndershoots,
  trimOvershoots,
  mergeCorners,
  snapToEdges,
  trimOvershoots,
];

/** A point that only splits a straight line would become a kink if one end of that line moved. */
function simplified(lines: Hpc): PlanarGraph {
  const graph = graphOfLines(lines);
  const at = incidence(graph);
  return { ...graph, edges: straightRuns(graph, ({ to }) => at[to].length === 2) };
}

export function snap(drawing: Hpc, tolerance: number): Hpc {
  let graph = simplified(drawing);
  // Moving an end can make its line cross a neighbour, which is one more thing to mend.
  for (let round = 0, before = -1; round < ROUNDS && graph.edges.length !== before; round++) {
    before = round === 0 ? -1 : graph.edges.length;
    for (const repair of REPAIRS) graph = simplified(chainOf(repair(graph, tolerance)));
  }
  return withLabels(chainOf(segmentsIn(graph)), labelsOf(drawing));
}

/** The points where a line ends without meeting another. */
export function looseEnds(drawing: Hpc): Xy[] {
  const graph = graphOfLines(drawing);
  return incidence(graph).flatMap((list, point) => (list.length === 1 ? [graph.points[point]] : []));
}
