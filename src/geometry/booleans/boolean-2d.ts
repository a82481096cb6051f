// Booleans in the plane: arrange the operands' edges, and choose regions by their winding numbers.
// Invariant: an operand contains a region if its winding number there is not zero.
// Cost: that of the arrangement, about O((n + k) log n) for n edges and k crossings.
import { placedAt } from "../hpc/placed-at.ts";
import { partitionAt, partitionPlane, type PlanePartition } from "../arrangements/arrangement-2d.ts";
import { edgeBoxes } from "../arrangements/edge-crossings.ts";
import { fuseRegions, visitWindings } from "../arrangements/planar-regions.ts";
import { type Segments, segmentsOf } from "../arrangements/segments.ts";
import type { Wireframe } from "../arrangements/wireframe.ts";
import type { Hpc } from "../hpc/hpc.ts";
import type { Lar } from "../lar/lar.ts";
import { grouped } from "../maths/typed-arrays.ts";
import { BoxQuery } from "../spatial/box-query.ts";
import { Bvh } from "../spatial/bvh.ts";
import { exposedEdges } from "./edge-culling.ts";
import { boundaryEdges, withoutInteriorEdges } from "./outlines.ts";
import type { Membership, Rule } from "./rules.ts";

/** In tolerances: farther than an arrangement moves any edge. */
const CLEARANCE = 32;
/** A region counts as a sliver if this many of its edges have no clear point beside them. */
const MAX_ATTEMPTS = 4;

export function boolean2d(shapes: readonly Hpc[], rule: Rule): Hpc {
  const segments = segmentsOf(shapes, boundaryEdges);
  const lar = byExposedEdges(segments, rule, shapes.length) ?? byWindings(segments, rule, shapes.length);
  return placedAt(lar, segments.origin);
}

function byWindings({ wireframe, ranges, tolerance }: Segments, rule: Rule, operands: number): Lar {
  const hasInteriorEdges = ranges.some(({ operand }, at) => operand === ranges[at + 1]?.operand);
  const partition = partitionPlane(
    hasInteriorEdges ? withoutInteriorEdges(wireframe, tolerance) : wireframe,
    tolerance,
  );
  const chosen = new Uint8Array(partition.count);
  visitWindings(partition, (region, windings) => {
    if (rule.holds({ count: windings.size, first: windings.has(0) }, operands)) chosen[region] = 1;
  });
  return fuseRegions(partition, chosen);
}

/**
 * Arranges only the edges that survive culling. Regions that merge for lack of the culled edges all have the same
 * result, so one sample point still classifies a region. Undefined if culling does not pay, or a region has no
 * reliable sample.
 */
function byExposedEdges(segments: Segments, rule: Rule, operands: number): Lar | undefined {
  const clearance = CLEARANCE * segments.tolerance;
  const exposed = exposedEdges(segments, rule, 4 * clearance);
  const partition = exposed && partitionAt(exposed, segments.tolerance);
  if (!partition) return undefined;
  const { wireframe, regionOf, count } = partition;
  const dominated = dominatedRegions(partition);
  const verdict = Number(rule.holds({ count: 1, first: false }, operands));
  const { starts, places: sides } = grouped(regionOf, count);
  const membershipAt = membershipTest(segments);
  const chosen = new Uint8Array(count).fill(verdict);
  for (let region = 0; region < count; region++) {
    if (dominated[region]) continue;
    const point = pointIn(wireframe, sides.subarray(starts[region], starts[region + 1]), clearance);
    if (!point) return undefined;
    chosen[region] = Number(rule.holds(membershipAt(point[0], point[1]), operands));
  }
  return fuseRegions(partition, chosen);
}

/** 1 for each region on the inner side of an edge of a dominating operand. */
function dominatedRegions({ wireframe: { chains }, regionOf, count }: PlanePartition): Uint8Array {
  const dominated = new Uint8Array(count);
  for (let at = 0; at < chains.nonzeros; at++) {
    const region = regionOf[2 * chains.indices[at] + (chains.values[at] > 0 ? 0 : 1)];
    if (region >= 0) dominated[region] = 1;
  }
  return dominated;
}

/** A point of the region with these sides that is clear of them all. */
function pointIn({ points, ends }: Wireframe, sides: Int32Array, clearance: number): number[] | undefined {
  for (let attempt = 0; attempt < Math.min(MAX_ATTEMPTS, sides.length); attempt++) {
    const side = sides[attempt];
    const [a, b] = [3 * ends[side], 3 * ends[side ^ 1]];
    const [ux, uy] = [points[b] - points[a], points[b + 1] - points[a + 1]];
    // Off-centre, because a feature too small to have edges is most likely at the exact middle.
    const [x, y] = [points[a] + 0.4137 * ux, points[a + 1] + 0.4137 * uy];
    const isClear = (other: number): boolean => {
      const [c, d] = [3 * ends[other], 3 * ends[other ^ 1]];
      const [vx, vy] = [points[d] - points[c], points[d + 1] - points[c + 1]];
      const [wx, wy] = [x - points[c], y - points[c + 1]];
      const t = Math.min(1, Math.max(0, (wx * vx + wy * vy) / (vx * vx + vy * vy)));
      return other >> 1 === side >> 1 || (wx - t * vx) ** 2 + (wy - t * vy) ** 2 > (2 * clearance) ** 2;
    };
    const step = clearance / Math.sqrt(ux * ux + uy * uy);
    if (sides.every(isClear)) return [x - step * uy, y + step * ux];
  }
  return undefined;
}

/** Returns a function that tells which operands contain a point, by the winding number along a ray to the left. */
function membershipTest({
  wireframe,
  weights,
  ranges,
  boxes,
}: Segments): (x: number, y: number) => Membership {
  const { points, ends } = wireframe;
  const bvh = new Bvh(boxes);
  const bvhs: Bvh[] = [];
  const query = new BoxQuery();
  const box = new Float64Array(6);
  return (x, y) => {
    box[0] = box[3] = x;
    box[1] = box[4] = y;
    const near = bvh.search(query.aroundBox(box, 0, 0));
    box[0] = -Infinity;
    query.aroundBox(box, 0, 0);
    const containing = new Set<number>();
    for (const range of near) {
      const { operand, first, end } = ranges[range];
      bvhs[range] ??= new Bvh(edgeBoxes(wireframe, { first, end }), first);
      let winding = 0;
      for (const edge of bvhs[range].search(query)) {
        const [a, b] = [3 * ends[2 * edge], 3 * ends[2 * edge + 1]];
        if (points[a + 1] > y === points[b + 1] > y) continue;
        const hit =
          points[a] + ((y - points[a + 1]) / (points[b + 1] - points[a + 1])) * (points[b] - points[a]);
        if (hit < x) winding += points[a + 1] > y ? weights[edge] : -weights[edge];
      }
      if (winding !== 0) containing.add(operand);
    }
    return { count: containing.size, first: containing.has(0) };
  };
}
