// Culls edges before a planar union or difference of many overlapping shapes. Most of them lie deep inside a convex
// polygon of a dominating operand, and cannot be on the boundary.
// Invariant: an edge is dropped only if both its ends are inside one such polygon by more than a margin.
// Cost: at most a few dozen point-in-convex-polygon tests for an edge, each logarithmic.
import { pseudoAngle } from "../arrangements/planar-faces.ts";
import type { Segments } from "../arrangements/segments.ts";
import type { Wireframe } from "../arrangements/wireframe.ts";
import { estimatedSum, MIN_ITEMS_TO_SAMPLE } from "../maths/cost-estimate.ts";
import { MatrixBuilder } from "../maths/sparse-matrix.ts";
import { BoxQuery } from "../spatial/box-query.ts";
import { Bvh } from "../spatial/bvh.ts";
import type { Rule } from "./rules.ts";

/**
 * The most occluders that are tried for one edge. A polygon with no more neighbours than this finds them once for
 * all its edges.
 */
const MAX_CANDIDATES = 32;

/** A convex polygon, shrunk about its centre until it is a margin inside its own edges. */
class Occluder {
  private readonly x: number;
  private readonly y: number;
  /** The squared radii of an inscribed and a circumscribed circle, which answer most queries. */
  private readonly inner: number;
  private readonly outer: number;
  private readonly scale: number;

  /** It has the points from `first` up to `end`. They run counter-clockwise if `sign` is 1. */
  constructor(
    private readonly points: Float64Array,
    private readonly first: number,
    private readonly end: number,
    private readonly sign: number,
    margin: number,
  ) {
    let x = 0;
    let y = 0;
    for (let k = 3 * first; k < 3 * end; k += 3) {
      x += points[k];
      y += points[k + 1];
    }
    this.x = x /= end - first;
    this.y = y /= end - first;
    let inner = Infinity;
    let outer = 0;
    for (let a = 3 * end - 3, b = 3 * first; b < 3 * end; a = b, b += 3) {
      const ux = points[b] - points[a];
      const uy = points[b + 1] - points[a + 1];
      const area = Math.max(0, sign * (ux * (y - points[a + 1]) - uy * (x - points[a])));
      inner = Math.min(inner, (area * area) / (ux * ux + uy * uy));
      outer = Math.max(outer, (points[b] - x) ** 2 + (points[b + 1] - y) ** 2);
    }
    const share = 1 - margin / Math.sqrt(inner);
    this.scale = 1 / share;
    this.inner = inner * share * share;
    this.outer = share > 0.5 ? outer : 0;
  }

  contains(vertex: number): boolean {
    const dx = this.points[3 * vertex] - this.x;
    const dy = this.points[3 * vertex + 1] - this.y;
    const square = dx * dx + dy * dy;
    return square < this.outer && (square < this.inner || this.isWithinEdge(vertex));
  }

  /** Finds the wedge from the centre that holds a point, by binary search, and tests the edge across it. */
  private isWithinEdge(vertex: number): boolean {
    const { points, first, end, x, y, scale } = this;
    const angle = this.angleTo(vertex);
    let low = first;
    for (let high = end; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (this.angleTo(middle) <= angle) low = middle;
      else high = middle;
    }
    const a = 3 * low;
    const b = 3 * (low + 1 < end ? low + 1 : first);
    const u = x + scale * (points[3 * vertex] - x) - points[a];
    const v = y + scale * (points[3 * vertex + 1] - y) - points[a + 1];
    return this.sign * ((points[b] - points[a]) * v - (points[b + 1] - points[a + 1]) * u) > 0;
  }

  /** The pseudo-angle of a point about the centre, from the first vertex. */
  private angleTo(vertex: number): number {
    const { points, first, x, y } = this;
    const ux = points[3 * first] - x;
    const uy = points[3 * first + 1] - y;
    const vx = points[3 * vertex] - x;
    const vy = points[3 * vertex + 1] - y;
    return pseudoAngle(ux * vx + uy * vy, this.sign * (ux * vy - uy * vx));
  }
}

/** 1 for each edge that is more than `margin` inside a convex polygon of a dominating operand. */
function coveredEdges(segments: Segments, rule: Rule, margin: number): Uint8Array {
  const { wireframe, weights, ranges, boxes } = segments;
  const { points, ends } = wireframe;
  const occluders = ranges.map(({ operand, first, end, isConvex }) =>
    isConvex && rule.dominates(operand)
      ? new Occluder(points, ends[2 * first], ends[2 * first] + end - first, weights[first], margin)
      : undefined,
  );
  const covered = new Uint8Array(weights.length);
  if (!occluders.some(Boolean)) return covered;
  const bvh = new Bvh(boxes);
  const query = new BoxQuery();
  const point = new Float64Array(6);
  const contains = (range: number, edge: number): boolean => {
    const occluder = occluders[range];
    return (
      occluder !== undefined && occluder.contains(ends[2 * edge]) && occluder.contains(ends[2 * edge + 1])
    );
  };
  // What covers one edge is likely to cover the next.
  let latest = 0;
  /** Marks the covered edges of a range, and returns how many there are. */
  function mark(own: number): number {
    const { first, end } = ranges[own];
    let count = 0;
    let neighbours: number[] | undefined;
    for (let edge = first; edge < end; edge++) {
      if (contains(latest, edge)) {
        covered[edge] = 1;
        count++;
        continue;
      }
      let near = (neighbours ??= bvh.search(query.aroundBox(boxes, 6 * own, 0), MAX_CANDIDATES + 1));
      if (near.length > MAX_CANDIDATES) {
        point[0] = point[3] = points[3 * ends[2 * edge]];
        point[1] = point[4] = points[3 * ends[2 * edge] + 1];
        near = bvh.search(query.aroundBox(point, 0, 0), MAX_CANDIDATES);
      }
      for (let at = 0; at < near.length && !covered[edge]; at++) {
        if (near[at] === own || !contains(near[at], edge)) continue;
        covered[edge] = 1;
        latest = near[at];
        count++;
      }
    }
    return count;
  }
  // Long thin polygons overlap many boxes and cover nothing, so a sample decides whether to go on.
  if (ranges.length >= MIN_ITEMS_TO_SAMPLE && estimatedSum(ranges.length, mark) === 0) return covered;
  for (let own = 0; own < ranges.length; own++) mark(own);
  return covered;
}

/**
 * The edges that are not covered, with one chain, no longer closed: that of the dominating operands. Undefined if
 * too few are covered to be worth it.
 */
export function exposedEdges(segments: Segments, rule: Rule, margin: number): Wireframe | undefined {
  const { wireframe, weights, ranges } = segments;
  const covered = coveredEdges(segments, rule, margin);
  let count = 0;
  for (let edge = 0; edge < covered.length; edge++) count += 1 - covered[edge];
  if (count >= 0.75 * covered.length) return undefined;

  const ends = new Int32Array(2 * count);
  const points = new Float64Array(6 * count);
  const numbers = new Int32Array(wireframe.points.length / 3);
  const chain = new MatrixBuilder(count, count);
  let [at, pointCount] = [0, 0];
  for (const { operand, first, end } of ranges) {
    const dominates = rule.dominates(operand);
    for (let side = 2 * first; side < 2 * end; side++) {
      if (covered[side >> 1]) continue;
      const vertex = wireframe.ends[side];
      if (numbers[vertex] === 0) {
        points[3 * pointCount] = wireframe.points[3 * vertex];
        points[3 * pointCount + 1] = wireframe.points[3 * vertex + 1];
        numbers[vertex] = ++pointCount;
      }
      if (dominates && side & 1) chain.add(at >> 1, weights[side >> 1]);
      ends[at++] = numbers[vertex] - 1;
    }
  }
  chain.endColumn();
  return { points: points.subarray(0, 3 * pointCount), ends, chains: chain.build() };
}
