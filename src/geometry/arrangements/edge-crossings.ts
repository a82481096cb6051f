// Segment intersection in the plane z = 0, by a BVH self-test of the edges' boxes.
// Invariant: a crossing is recorded only if both ends of each edge are clearly off the other's line. Anything closer
// sets `touches`, and is left to snapping.
// Cost: O(n log n) plus the pairs of overlapping boxes.
import { checkLimit } from "../../fl/limits.ts";
import { estimatedSum } from "../maths/cost-estimate.ts";
import { concatenate, upTo } from "../maths/points.ts";
import { grouped, grown, sortRange } from "../maths/typed-arrays.ts";
import { Bvh } from "../spatial/bvh.ts";
import { rerouted, type Wireframe } from "./wireframe.ts";

/** The box of each edge from `first` up to `end`, in axes of which the first has the direction (cos, sin). */
export function edgeBoxes(
  { points, ends }: Wireframe,
  { margin = 0, cos = 1, sin = 0, first = 0, end = ends.length >> 1 } = {},
): Float64Array {
  const boxes = new Float64Array(6 * (end - first));
  for (let edge = first, at = 0; edge < end; edge++, at += 6) {
    const a = 3 * ends[2 * edge];
    const b = 3 * ends[2 * edge + 1];
    const u0 = cos * points[a] + sin * points[a + 1];
    const v0 = cos * points[a + 1] - sin * points[a];
    const u1 = cos * points[b] + sin * points[b + 1];
    const v1 = cos * points[b + 1] - sin * points[b];
    boxes[at] = Math.min(u0, u1) - margin;
    boxes[at + 1] = Math.min(v0, v1) - margin;
    boxes[at + 3] = Math.max(u0, u1) + margin;
    boxes[at + 4] = Math.max(v0, v1) + margin;
  }
  return boxes;
}

export class Crossings {
  count = 0;
  /** Whether an edge ends on the middle of another. */
  touches = false;
  private points = new Float64Array(0);
  /** For each crossing its two edges, and its parameter along each. */
  private edges = new Int32Array(0);
  private parameters = new Float64Array(0);
  /** For each crossing, the length over which the two edges stay within a few tolerances of each other. */
  private uncertainties = new Float64Array(0);
  private readonly lengths: Float64Array;

  constructor(
    private readonly wireframe: Wireframe,
    private readonly tolerance: number,
  ) {
    const { points, ends } = wireframe;
    this.lengths = new Float64Array(ends.length >> 1);
    // Boxes are tightest in the axes that most edges follow. Four times an edge's angle is the same for both axes.
    let sumCos = 0;
    let sumSin = 0;
    for (let edge = 0; edge < this.lengths.length; edge++) {
      const x = points[3 * ends[2 * edge + 1]] - points[3 * ends[2 * edge]];
      const y = points[3 * ends[2 * edge + 1] + 1] - points[3 * ends[2 * edge] + 1];
      const square = x * x + y * y;
      this.lengths[edge] = Math.sqrt(square);
      sumCos += square - (8 * x * x * y * y) / square;
      sumSin += (4 * x * y * (x * x - y * y)) / square;
    }
    const angle = Math.atan2(sumSin, sumCos) / 4;
    const boxes = edgeBoxes(wireframe, { margin: tolerance, cos: Math.cos(angle), sin: Math.sin(angle) });
    new Bvh(boxes).visitPairs((a, b) => {
      if (this.crosses(a, b)) this.add(Math.min(a, b), Math.max(a, b));
    });
  }

  /** The wireframe with the crossings among its points, and its edges still whole. */
  withCrossingPoints(): Wireframe {
    const { points, ends, chains } = this.wireframe;
    return { points: concatenate([points, this.points.subarray(0, 3 * this.count)]), ends, chains };
  }

  /**
   * The wireframe cut at the crossings; undefined if two are too close to be sure of their order. A third edge near
   * a crossing would cross one of the two near it, so no piece can meet another except at its ends.
   */
  cut(): Wireframe | undefined {
    const { lengths, parameters, uncertainties, wireframe } = this;
    const { starts, places: stops } = grouped(this.edges.subarray(0, 2 * this.count), lengths.length);
    const firstCrossing = wireframe.points.length / 3;
    const sides = new Int32Array(lengths.length + stops.length);
    const ends = new Int32Array(2 * sides.length);
    const firstPieces = new Int32Array(lengths.length + 1);
    for (let edge = 0, at = 0; edge < lengths.length; edge++) {
      sortRange(stops, starts[edge], starts[edge + 1], parameters);
      ends[at++] = wireframe.ends[2 * edge];
      let before = 0;
      let free = 0;
      for (let k = starts[edge]; k < starts[edge + 1]; k++) {
        const place = parameters[stops[k]] * lengths[edge];
        const reach = uncertainties[stops[k] >> 1];
        if (!(place > free && place - reach > before)) return undefined;
        before = place;
        free = place + reach;
        ends[at++] = firstCrossing + (stops[k] >> 1);
        ends[at++] = firstCrossing + (stops[k] >> 1);
      }
      if (!(free < lengths[edge])) return undefined;
      ends[at++] = wireframe.ends[2 * edge + 1];
      firstPieces[edge + 1] = at >> 1;
    }
    for (let piece = 0; piece < sides.length; piece++) sides[piece] = 2 * piece;
    const chains = rerouted(wireframe.chains, sides.length, { starts: firstPieces, sides });
    return { points: this.withCrossingPoints().points, ends, chains };
  }

  /** The signed distance of a vertex from the line of an edge; 0 if that is too near to tell. */
  private offset(edge: number, vertex: number): number {
    const { points, ends } = this.wireframe;
    const a = ends[2 * edge];
    const b = ends[2 * edge + 1];
    if (vertex === a || vertex === b) return 0;
    const ux = points[3 * b] - points[3 * a];
    const uy = points[3 * b + 1] - points[3 * a + 1];
    const x = points[3 * vertex] - points[3 * a];
    const y = points[3 * vertex + 1] - points[3 * a + 1];
    const distance = (ux * y - uy * x) / this.lengths[edge];
    if (Math.abs(distance) > this.tolerance / 4) return distance;
    this.touches ||= x * ux + y * uy > 0 && x * ux + y * uy < ux * ux + uy * uy;
    return 0;
  }

  /** Where one edge ends on the line of the other, all four ends are measured, so that a touch is noticed. */
  private crosses(edge: number, other: number): boolean {
    const { ends } = this.wireframe;
    const sides = this.offset(other, ends[2 * edge]) * this.offset(other, ends[2 * edge + 1]);
    if (sides > 0) return false;
    const otherSides = this.offset(edge, ends[2 * other]) * this.offset(edge, ends[2 * other + 1]);
    return sides < 0 && otherSides < 0;
  }

  private add(edge: number, other: number): void {
    const { points, ends } = this.wireframe;
    const a = ends[2 * edge];
    const b = ends[2 * edge + 1];
    const c = ends[2 * other];
    const d = ends[2 * other + 1];
    const from = this.offset(other, a);
    const to = this.offset(other, b);
    const otherFrom = this.offset(edge, c);
    const otherTo = this.offset(edge, d);
    checkLimit("cells", this.lengths.length + 2 * this.count);
    if (this.count === this.uncertainties.length) this.grow();
    const at = this.count++;
    const place = from / (from - to);
    for (let axis = 0; axis < 2; axis++) {
      const along = points[3 * a + axis] + place * (points[3 * b + axis] - points[3 * a + axis]);
      // A crossing with an axis-parallel edge gets that edge's coordinate exactly.
      this.points[3 * at + axis] =
        points[3 * c + axis] === points[3 * d + axis] ? points[3 * c + axis] : along;
    }
    this.edges[2 * at] = edge;
    this.edges[2 * at + 1] = other;
    this.parameters[2 * at] = place;
    this.parameters[2 * at + 1] = otherFrom / (otherFrom - otherTo);
    this.uncertainties[at] = (8 * this.tolerance * this.lengths[edge]) / Math.abs(from - to);
  }

  private grow(): void {
    const edges = this.lengths.length;
    // With this many crossings, a sample of edges is a cheap way to refuse a total that would pass the limit.
    if (this.count > edges + 100_000) {
      const all = upTo(edges);
      const stops = estimatedSum(edges, (edge) => all.filter((other) => this.crosses(edge, other)).length);
      checkLimit("cells", edges + stops);
    }
    const room = 2 * this.count + 2 + (edges >> 2);
    this.points = grown(this.points, 3 * room);
    this.edges = grown(this.edges, 2 * room);
    this.parameters = grown(this.parameters, 2 * room);
    this.uncertainties = grown(this.uncertainties, room);
  }
}
