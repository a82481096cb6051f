// In a crowded union or difference, most edges lie deep in a convex figure that decides the matter on both sides.
import { pseudoAngle } from "../arrangements/planar-faces.ts";
import type { Segments } from "../arrangements/segments.ts";
import type { Wireframe } from "../arrangements/wireframe.ts";
import { estimatedSum, MIN_ITEMS_TO_SAMPLE } from "../maths/cost-estimate.ts";
import { MatrixBuilder } from "../maths/sparse-matrix.ts";
import { BoxQuery } from "../spatial/box-query.ts";
import { Bvh } from "../spatial/bvh.ts";
import type { Rule } from "./rules.ts";

/** With no more neighbours than this, a figure's edges share one list of them. Nor are more tried for one edge. */
const FEW_FIGURES = 32;

/** A convex figure, shrunk about its centre until it is clear of its own edges by a margin. */
class Cover {
  private readonly x: number;
  private readonly y: number;
  /** The squares of the radii of circles within it and around it. */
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

  holds(vertex: number): boolean {
    const dx = this.points[3 * vertex] - this.x;
    const dy = this.points[3 * vertex + 1] - this.y;
    const square = dx * dx + dy * dy;
    return square < this.outer && (square < this.inner || this.isWithinEdge(vertex));
  }

  /** Whether a point is on the inner side of the edge that lies its way from the centre. */
  private isWithinEdge(vertex: number): boolean {
    const { points, first, end, x, y, scale } = this;
    const turn = this.turnTo(vertex);
    let low = first;
    for (let high = end; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (this.turnTo(middle) <= turn) low = middle;
      else high = middle;
    }
    const a = 3 * low;
    const b = 3 * (low + 1 < end ? low + 1 : first);
    const u = x + scale * (points[3 * vertex] - x) - points[a];
    const v = y + scale * (points[3 * vertex + 1] - y) - points[a + 1];
    return this.sign * ((points[b] - points[a]) * v - (points[b + 1] - points[a + 1]) * u) > 0;
  }

  /** Seen from the centre, from the first corner on. */
  private turnTo(vertex: number): number {
    const { points, first, x, y } = this;
    const ux = points[3 * first] - x;
    const uy = points[3 * first + 1] - y;
    const vx = points[3 * vertex] - x;
    const vy = points[3 * vertex + 1] - y;
    return pseudoAngle(ux * vx + uy * vy, this.sign * (ux * vy - uy * vx));
  }
}

/** 1 for each edge that is more than `margin` inside a convex figure of an operand that decides. */
function coveredEdges(segments: Segments, rule: Rule, margin: number): Uint8Array {
  const { wireframe, weights, figures, boxes } = segments;
  const { points, ends } = wireframe;
  const covers = figures.map(({ operand, first, end, isConvex }) =>
    isConvex && rule.decides(operand)
      ? new Cover(points, ends[2 * first], ends[2 * first] + end - first, weights[first], margin)
      : undefined,
  );
  const covered = new Uint8Array(weights.length);
  if (!covers.some(Boolean)) return covered;
  const tree = new Bvh(boxes);
  const probe = new BoxQuery();
  const point = new Float64Array(6);
  const holds = (figure: number, edge: number): boolean => {
    const cover = covers[figure];
    return cover !== undefined && cover.holds(ends[2 * edge]) && cover.holds(ends[2 * edge + 1]);
  };
  // What covers one edge is likely to cover the next.
  let latest = 0;
  /** Gives how many edges of a figure are covered. */
  function mark(own: number): number {
    const { first, end } = figures[own];
    let count = 0;
    let neighbours: number[] | undefined;
    for (let edge = first; edge < end; edge++) {
      if (holds(latest, edge)) {
        covered[edge] = 1;
        count++;
        continue;
      }
      let near = (neighbours ??= tree.search(probe.aroundBox(boxes, 6 * own, 0), FEW_FIGURES + 1));
      if (near.length > FEW_FIGURES) {
        point[0] = point[3] = points[3 * ends[2 * edge]];
        point[1] = point[4] = points[3 * ends[2 * edge] + 1];
        near = tree.search(probe.aroundBox(point, 0, 0), FEW_FIGURES);
      }
      for (let at = 0; at < near.length && !covered[edge]; at++) {
        if (near[at] === own || !holds(near[at], edge)) continue;
        covered[edge] = 1;
        latest = near[at];
        count++;
      }
    }
    return count;
  }
  // Long thin figures meet many boxes and cover nothing.
  if (figures.length >= MIN_ITEMS_TO_SAMPLE && estimatedSum(figures.length, mark) === 0) return covered;
  for (let own = 0; own < figures.length; own++) mark(own);
  return covered;
}

/**
 * The edges that are not covered, with one chain: that of the operands which decide, and no longer closed.
 * Nothing, if too few are covered for it to pay.
 */
export function exposedEdges(segments: Segments, rule: Rule, margin: number): Wireframe | undefined {
  const { wireframe, weights, figures } = segments;
  const covered = coveredEdges(segments, rule, margin);
  let count = 0;
  for (let edge = 0; edge < covered.length; edge++) count += 1 - covered[edge];
  if (count >= 0.75 * covered.length) return undefined;

  const ends = new Int32Array(2 * count);
  const points = new Float64Array(6 * count);
  const numbers = new Int32Array(wireframe.points.length / 3);
  const chain = new MatrixBuilder(count, count);
  let [at, pointCount] = [0, 0];
  for (const { operand, first, end } of figures) {
    const decides = rule.decides(operand);
    for (let side = 2 * first; side < 2 * end; side++) {
      if (covered[side >> 1]) continue;
      const vertex = wireframe.ends[side];
      if (numbers[vertex] === 0) {
        points[3 * pointCount] = wireframe.points[3 * vertex];
        points[3 * pointCount + 1] = wireframe.points[3 * vertex + 1];
        numbers[vertex] = ++pointCount;
      }
      if (decides && side & 1) chain.add(at >> 1, weights[side >> 1]);
      ends[at++] = numbers[vertex] - 1;
    }
  }
  chain.endColumn();
  return { points: points.subarray(0, 3 * pointCount), ends, chains: chain.build() };
}
