// The lines of a plan as a planar graph, whose edges meet only at their ends.
import { PlasmError } from "../../fl/error.ts";
import { partitionPlane } from "../../geometry/arrangements/arrangement-2d.ts";
import { visitWindings } from "../../geometry/arrangements/planar-regions.ts";
import { segmentsOf } from "../../geometry/arrangements/segments.ts";
import { Hpc } from "../../geometry/hpc/hpc.ts";
import { ComplexBuilder } from "../../geometry/lar/builder.ts";
import { Lar } from "../../geometry/lar/lar.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { gather } from "../../geometry/hpc/walk.ts";
import { weld } from "../../geometry/spatial/weld.ts";
import { cross, directionOf, dot, type Segment, type Xy } from "../../geometry/maths/vector2.ts";

export const OUTSIDE = -1;

export interface Edge {
  readonly from: number;
  readonly to: number;
  /** The room on each side, or `OUTSIDE`. */
  readonly left: number;
  readonly right: number;
}

export interface PlanarGraph {
  readonly points: readonly Xy[];
  readonly edges: readonly Edge[];
}

/** Directions that differ by less than this many radians are one. */
export const STRAIGHT = 1e-7;

export function requireFlat({ rn, isEmpty }: Hpc): void {
  if (rn > 2 && !isEmpty) {
    throw new PlasmError(`expected a plan in 2 dimensions, but it is in ${rn}. PROJECT drops coordinates`);
  }
}

function partitioned(shapes: readonly Hpc[], areRooms: boolean): PlanarGraph {
  if (shapes.every(({ dim }) => dim < 1)) return { points: [], edges: [] };
  const { wireframe, origin, tolerance } = segmentsOf(shapes);
  const partition = partitionPlane(wireframe, tolerance);
  const rooms = upTo(partition.count);
  if (areRooms) {
    // Where rooms overlap, the overlap belongs to the later one.
    visitWindings(partition, (region, windings) => {
      rooms[region] = [...windings.keys()].reduce((a, b) => Math.max(a, b), OUTSIDE);
    });
  }
  const { points, ends } = partition.wireframe;
  const roomAt = (side: number): number => rooms[partition.regionOf[side]] ?? OUTSIDE;
  return {
    points: upTo(points.length / 3).map((at) => [points[3 * at] + origin[0], points[3 * at + 1] + origin[1]]),
    edges: upTo(ends.length / 2).map((at) => ({
      from: ends[2 * at],
      to: ends[2 * at + 1],
      left: roomAt(2 * at),
      right: roomAt(2 * at + 1),
    })),
  };
}

/** The edges of a shape. Every bounded region counts as a room. */
export function graphOfLines(shape: Hpc): PlanarGraph {
  requireFlat(shape);
  return partitioned([gather([shape], 2)], false);
}

/** The edges of some regions, which may meet in T-junctions. A courtyard is outside. */
export function graphOfRooms(rooms: readonly Hpc[]): PlanarGraph {
  return partitioned(rooms, true);
}

export function segmentOf({ points }: PlanarGraph, { from, to }: Edge): Segment {
  return [points[from], points[to]];
}

export function reversed({ from, to, left, right }: Edge): Edge {
  return { from: to, to: from, left: right, right: left };
}

/** For each point, the numbers of the edges that end there. */
export function incidence({ points, edges }: PlanarGraph): number[][] {
  const lists = points.map((): number[] => []);
  edges.forEach(({ from, to }, at) => [from, to].forEach((end) => lists[end].push(at)));
  return lists;
}

/** The edge as it runs away from one of its ends. */
export function leaving(edge: Edge, point: number): Edge {
  return edge.from === point ? edge : reversed(edge);
}

/** The same edges, with those that go straight on as one wherever `joins` allows. */
export function straightRuns(graph: PlanarGraph, joins: (before: Edge, after: Edge) => boolean): Edge[] {
  const { points, edges } = graph;
  const at = incidence(graph);
  const isUsed = edges.map(() => false);
  const heading = ({ from, to }: Edge): Xy => directionOf(points[from], points[to]);

  function extended(run: Edge): Edge {
    for (;;) {
      const { to } = run;
      const ahead = heading(run);
      const before = run;
      const next = at[to].find((index) => {
        const after = leaving(edges[index], to);
        const onward = heading(after);
        const isStraight = dot(ahead, onward) > 0 && Math.abs(cross(ahead, onward)) < STRAIGHT;
        return !isUsed[index] && isStraight && joins(before, after);
      });
      if (next === undefined) return run;
      isUsed[next] = true;
      run = { ...run, to: leaving(edges[next], to).to };
    }
  }

  return edges.flatMap((edge, index) => {
    if (isUsed[index]) return [];
    isUsed[index] = true;
    return [reversed(extended(reversed(extended(edge))))];
  });
}

/** Segments as one complex, in which each keeps its direction. */
export function chainOf(segments: readonly Segment[]): Hpc {
  const all = segments.flat();
  const leaders = weld(Float64Array.from(all.flat()), 2);
  const numbers = new Map<number, number>();
  const points: number[] = [];
  const vertex = (leader: number): number => {
    if (!numbers.has(leader)) numbers.set(leader, points.push(...all[leader]) / 2 - 1);
    return numbers.get(leader)!;
  };
  const builder = new ComplexBuilder();
  for (let at = 0; at < all.length; at += 2) {
    if (leaders[at] !== leaders[at + 1]) builder.edge(vertex(leaders[at]), vertex(leaders[at + 1]));
  }
  return Hpc.leaf(new Lar(2, Float64Array.from(points), builder.boundaries(numbers.size)));
}
