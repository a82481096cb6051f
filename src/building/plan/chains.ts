// Chains of edges on a plan. An edge of the envelope is one that the boundary of the sum of all rooms keeps.
import { PlasmError } from "../../fl/error.ts";
import { warn } from "../../fl/warnings.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { cellsOf } from "../../geometry/lar/convert.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { flatten, gather } from "../../geometry/hpc/walk.ts";
import { boxSearch, regionShape } from "../../geometry/regions/region.ts";
import type { Table } from "../table.ts";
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
import {
  chainOf,
  type Edge,
  type PlanarGraph,
  graphOfLines,
  graphOfRooms,
  OUTSIDE,
  requireFlat,
  segmentOf,
  straightRuns,
  reversed,
} from "./planar-graph.ts";
import { chosenRooms, type RoomChoice, roomsOf } from "./rooms.ts";

const known = new WeakMap<Hpc, PlanarGraph>();

/** Each straight stretch between two rooms, or a room and the outside, as one edge. The outside is on the right. */
export function bordersOf(plan: Hpc): PlanarGraph {
  if (!known.has(plan)) {
    const graph = graphOfRooms(roomsOf(plan).map(({ region }) => regionShape(region)));
    const edges = graph.edges
      .filter(({ left, right }) => left !== right)
      .map((edge) => (edge.left === OUTSIDE ? reversed(edge) : edge));
    const runs = straightRuns({ ...graph, edges }, (a, b) => a.left === b.left && a.right === b.right);
    known.set(plan, { ...graph, edges: runs });
  }
  return known.get(plan)!;
}

export const isOuter = ({ left, right }: Edge): boolean => (left === OUTSIDE) !== (right === OUTSIDE);

function chainWhere(plan: Hpc, pick: (edge: Edge) => Edge | false): Hpc {
  const graph = bordersOf(plan);
  return chainOf(graph.edges.flatMap((edge) => pick(edge) || []).map((edge) => segmentOf(graph, edge)));
}

export function envelope(plan: Hpc): Hpc {
  return chainWhere(plan, (edge) => isOuter(edge) && edge);
}

export function partitions(plan: Hpc): Hpc {
  return chainWhere(plan, (edge) => !isOuter(edge) && edge);
}

/** Besides rooms, a side may name `outside`, or `any` for every room. */
function sideTest(plan: Hpc, choices: readonly RoomChoice[]): (room: number) => boolean {
  const words = choices.map((choice) => (typeof choice === "string" ? choice.trim().toLowerCase() : ""));
  const named = choices.filter((_, at) => words[at] !== "outside" && words[at] !== "any");
  const chosen = chosenRooms(roomsOf(plan), named);
  return (room) => (room === OUTSIDE ? words.includes("outside") : words.includes("any") || chosen.has(room));
}

/** The edges with one of `these` on the left, and one of `those` on the right. */
export function edgesBetween(plan: Hpc, these: readonly RoomChoice[], those: readonly RoomChoice[]): Hpc {
  const [isThis, isThat] = [sideTest(plan, these), sideTest(plan, those)];
  const fits = (edge: Edge): Edge | false => isThis(edge.left) && isThat(edge.right) && edge;
  const chain = chainWhere(plan, (edge) => fits(edge) || fits(reversed(edge)));
  if (chain.isEmpty && !plan.isEmpty) warn("no edge lies between these rooms and those");
  return chain;
}

/** A row for each pair of rooms that share an edge. */
export function adjacency(plan: Hpc): Table {
  const rooms = roomsOf(plan);
  const graph = bordersOf(plan);
  const lengths = new Map<number, number>();
  for (const edge of graph.edges.filter((each) => !isOuter(each))) {
    const pair = Math.min(edge.left, edge.right) * rooms.length + Math.max(edge.left, edge.right);
    lengths.set(pair, (lengths.get(pair) ?? 0) + distance(...segmentOf(graph, edge)));
  }
  const rows = [...lengths]
    .sort(([a], [b]) => a - b)
    .map(([pair, length]) => [Math.floor(pair / rooms.length), pair % rooms.length, length]);
  return [
    ["Number", "Room", "Next to number", "Next to", "Length (m)"],
    ...rows.map(([a, b, length]) => [a + 1, rooms[a].name, b + 1, rooms[b].name, length]),
  ];
}

/** The graph on which walls or beams stand: the borders of rooms, or lines as they are. */
export function graphOfPlan(plan: Hpc): PlanarGraph {
  return plan.dim === 2 ? bordersOf(plan) : graphOfLines(plan);
}

/** The edges of a chain as they were given; of rooms, their borders. */
export function segmentsOfChain(chain: Hpc): Segment[] {
  requireFlat(chain);
  if (chain.dim === 2) return bordersOf(chain).edges.map((edge) => segmentOf(bordersOf(chain), edge));
  if (chain.dim === 0) throw new PlasmError("expected edges, but got only points");
  return flatten(gather([chain], 2)).flatMap(({ complex }) => {
    const lar = cellsOf(complex);
    const { indices, values } = lar.boundary(1);
    const point = (at: number): Xy => [lar.points[2 * indices[at]], lar.points[2 * indices[at] + 1]];
    return upTo(lar.count(1)).map((edge): Segment => {
      const [a, b] = [point(2 * edge), point(2 * edge + 1)];
      return values[2 * edge] < 0 ? [a, b] : [b, a];
    });
  });
}

/** A chain less the stretches that run along another. */
export function exceptEdges(chain: Hpc, unwanted: Hpc): Hpc {
  const others = segmentsOfChain(unwanted);
  const near = boxSearch(others);
  let isAnyLeftOut = false;
  const rest = chainOf(
    segmentsOfChain(chain).flatMap(([from, to]) => {
      const [heading, length] = [directionOf(from, to), distance(from, to)];
      const slack = 1e-6 * length;
      const gaps = near([from, to], slack)
        .map((at) => others[at].map((end) => minus(end, from)))
        .filter((ends) => ends.every((end) => Math.abs(cross(heading, end)) <= slack))
        .map((ends) => ends.map((end) => Math.min(length, dot(heading, end))).sort((a, b) => a - b))
        .sort(([a], [b]) => a - b);
      isAnyLeftOut ||= gaps.some(([start, end]) => end > Math.max(start, 0) + slack);
      const pointAt = (along: number): Xy => (along === length ? to : step(from, heading, along));
      const kept: Segment[] = [];
      let reached = 0;
      for (const [start, end] of [...gaps, [length, length]]) {
        if (start > reached + slack) kept.push([pointAt(reached), pointAt(start)]);
        reached = Math.max(reached, end);
      }
      return kept;
    }),
  );
  if (!isAnyLeftOut && others.length > 0 && !chain.isEmpty)
    warn("nothing was left out: no unwanted edge runs along the chain");
  return rest;
}
