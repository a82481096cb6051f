// Removes the crossings that snapping leaves in an outline, without a new vertex: of two edges that cross, one is bent
// through an end of the other, whichever is nearest. Invariant: the new edges and the slivers between the old and the
// new add up to the old edges. Cost: O(n log n) a round.
import { Bvh } from "../spatial/bvh.ts";

/** Bending an edge can make it cross another. What is left after so many rounds stays. */
const ROUNDS = 12;

export interface WeightedEdge {
  readonly from: number;
  readonly to: number;
  readonly times: number;
}

/** An edge that now goes by way of a vertex. */
export interface Bend extends WeightedEdge {
  readonly via: number;
}

/** `turn` is positive if its third vertex is on the left of the line through the others. */
export function untangled(
  xy: Float64Array,
  given: readonly WeightedEdge[],
  turn: (a: number, b: number, c: number) => number,
): { edges: WeightedEdge[]; bends: Bend[] } {
  const edges = [...given];
  const bends: Bend[] = [];
  const parts = (a: WeightedEdge, b: WeightedEdge): boolean =>
    turn(a.from, a.to, b.from) * turn(a.from, a.to, b.to) < 0;
  for (let round = 0, before = -1; round < ROUNDS && bends.length > before; round++) {
    before = bends.length;
    const boxes = new Float64Array(6 * edges.length);
    edges.forEach(({ from, to }, at) => {
      for (let axis = 0; axis < 2; axis++) {
        boxes[6 * at + axis] = Math.min(xy[2 * from + axis], xy[2 * to + axis]);
        boxes[6 * at + axis + 3] = Math.max(xy[2 * from + axis], xy[2 * to + axis]);
      }
    });
    new Bvh(boxes).visitPairs((i, j) => {
      if (!parts(edges[i], edges[j]) || !parts(edges[j], edges[i])) return;
      const choices = [i, j].flatMap((place) => {
        const { from, to } = edges[i + j - place];
        return [from, to].map((via) => ({ place, via, distance: distanceTo(xy, edges[place], via) }));
      });
      const { place, via } = choices.reduce((best, each) => (each.distance < best.distance ? each : best));
      const edge = edges[place];
      bends.push({ ...edge, via });
      edges[place] = { ...edge, to: via };
      edges.push({ ...edge, from: via });
    });
  }
  return { edges, bends };
}

function distanceTo(xy: Float64Array, { from, to }: WeightedEdge, vertex: number): number {
  const [ux, uy] = [xy[2 * to] - xy[2 * from], xy[2 * to + 1] - xy[2 * from + 1]];
  const [x, y] = [xy[2 * vertex] - xy[2 * from], xy[2 * vertex + 1] - xy[2 * from + 1]];
  const place = Math.min(Math.max((x * ux + y * uy) / (ux * ux + uy * uy), 0), 1);
  return Math.hypot(x - place * ux, y - place * uy);
}
