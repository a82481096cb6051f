// Plane-sweep triangulation (Hertel and Mehlhorn 1983) of a closed chain of edges, then Delaunay flips (Lawson 1977).
// Invariant: the triangles, each times its winding number, have exactly the given edges as their boundary. That holds
// even if edges cross; some triangles then overlap. Cost: O(n log n), and O(k) a vertex where k edges cross the sweep line.
import { orient2d } from "robust-predicates";
import { grown } from "../maths/typed-arrays.ts";
import { dominantAxis, nextSide, triangleOf } from "./mesh.ts";
import { untangled } from "./untangle.ts";

const NONE = -1;
/** Flips only improve the shapes of triangles, so they may stop early. */
const FLIPS_A_TRIANGLE = 24;

/** Triangulates one flat face after another. Give it edges with `addEdge`, then call `run`. */
export class Triangulator {
  /** Three vertices for each of `count` triangles, counter-clockwise about the normal. */
  readonly corners: number[] = [];
  /** The winding number of the edges around each triangle. It is never zero. */
  readonly windings: number[] = [];
  count = 0;
  /** How many edges had to be bent because they crossed others, in all runs. */
  bent = 0;

  /** Whether the last sweep met edges that cross. */
  private mayOverlap = false;
  private readonly vertices: number[] = [];
  private readonly numbers: Int32Array;
  private vertexCount = 0;
  private xy = new Float64Array(64);
  private readonly order: number[] = [];
  /** For each vertex, the first edge that starts there and the first that ends there. */
  private readonly firstOut: number[] = [];
  private readonly firstIn: number[] = [];

  // Edges run in the direction of the sweep.
  private edgeCount = 0;
  private readonly from: number[] = [];
  /** As `from`, before the sweep bent any edge. */
  private readonly givenFrom: number[] = [];
  private readonly to: number[] = [];
  private readonly weight: number[] = [];
  private readonly nextOut: number[] = [];
  private readonly nextIn: number[] = [];
  /** The edges that cross the sweep line, from the bottom up. */
  private readonly active: number[] = [];
  private readonly starting: number[] = [];

  // Above each active edge is a gap. If its winding number is not zero, it has a front: the chain of vertices,
  // from the bottom up, behind which it is triangulated.
  private readonly winding: number[] = [];
  private readonly bottom: number[] = [];
  private readonly top: number[] = [];
  private readonly latest: number[] = [];
  private linkCount = 0;
  private readonly vertexAt: number[] = [];
  private readonly above: number[] = [];
  private readonly below: number[] = [];
  /** The side of a triangle that lies along the front, from a link to the one above. */
  private readonly sideAt: number[] = [];
  private readonly twins: number[] = [];
  private readonly pending: number[] = [];

  constructor(private readonly points: Float64Array) {
    this.numbers = new Int32Array(points.length / 3).fill(NONE);
  }

  /** An edge that is passed `times` times, with the face on its left. One that is passed 0 times is only kept as an edge. */
  addEdge(from: number, to: number, times: number): void {
    this.from[this.edgeCount] = this.numberOf(from);
    this.to[this.edgeCount] = this.numberOf(to);
    this.weight[this.edgeCount++] = times;
  }

  /** Fills the edges given since the last run. Their normal starts at a place in a list. */
  run(normals: Float64Array, at: number): void {
    const { vertices, vertexCount, corners } = this;
    this.project(normals, at);
    this.sortVertices();
    this.sweep();
    if (this.mayOverlap) this.untangle();
    this.flip();
    for (let side = 0; side < 3 * this.count; side++) corners[side] = vertices[corners[side]];
    for (let vertex = 0; vertex < vertexCount; vertex++) this.numbers[vertices[vertex]] = NONE;
    this.vertexCount = this.edgeCount = 0;
  }

  private sweep(): void {
    this.count = this.linkCount = 0;
    this.mayOverlap = false;
    this.linkEdges();
    for (let rank = 0; rank < this.vertexCount; rank++) this.pass(this.order[rank]);
  }

  /** After even a tiny crossing, a sweep can cover much of the face twice. So it is done again without the crossings. */
  private untangle(): void {
    const given = Array.from({ length: this.edgeCount }, (_, edge) => ({
      from: this.givenFrom[edge],
      to: this.to[edge],
      times: this.weight[edge],
    }));
    const { edges, bends } = untangled(this.xy, given, (a, b, c) => this.turn(a, b, c));
    if (bends.length === 0) return;
    this.bent += bends.length;
    this.edgeCount = 0;
    for (const { from, to, times } of edges) this.addEdge(this.vertices[from], this.vertices[to], times);
    this.sweep();
    for (const { from, to, via, times } of bends) this.addSliver(from, to, via, times);
  }

  private numberOf(vertex: number): number {
    if (this.numbers[vertex] === NONE) {
      this.vertices[this.vertexCount] = vertex;
      this.numbers[vertex] = this.vertexCount++;
    }
    return this.numbers[vertex];
  }

  /** Drops an axis, which rounds nothing. The sweep goes along the longer side, so that few edges cross it. */
  private project(normals: Float64Array, at: number): void {
    const { points, vertices, vertexCount } = this;
    if (2 * vertexCount > this.xy.length) this.xy = grown(this.xy, 2 * vertexCount);
    const axis = dominantAxis(normals, at);
    const first = (axis + 1) % 3;
    const second = (axis + 2) % 3;
    const swaps = vertexCount > 32 && this.spread(second) > this.spread(first);
    const sign = normals[at + axis] < 0 === swaps ? 1 : -1;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      this.xy[2 * vertex] = points[3 * vertices[vertex] + (swaps ? second : first)];
      this.xy[2 * vertex + 1] = sign * points[3 * vertices[vertex] + (swaps ? first : second)];
    }
  }

  private spread(axis: number): number {
    let least = Infinity;
    let most = -Infinity;
    for (let vertex = 0; vertex < this.vertexCount; vertex++) {
      least = Math.min(least, this.points[3 * this.vertices[vertex] + axis]);
      most = Math.max(most, this.points[3 * this.vertices[vertex] + axis]);
    }
    return most - least;
  }

  private precedes(a: number, b: number): boolean {
    const { xy } = this;
    if (xy[2 * a] !== xy[2 * b]) return xy[2 * a] < xy[2 * b];
    return xy[2 * a + 1] !== xy[2 * b + 1] ? xy[2 * a + 1] < xy[2 * b + 1] : a < b;
  }

  private sortVertices(): void {
    const { order, vertexCount } = this;
    if (vertexCount > 24) {
      const sorted = Array.from({ length: vertexCount }, (_, vertex) => vertex);
      sorted.sort((a, b) => (this.precedes(a, b) ? -1 : 1));
      for (let rank = 0; rank < vertexCount; rank++) order[rank] = sorted[rank];
      return;
    }
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      let rank = vertex;
      for (; rank > 0 && this.precedes(vertex, order[rank - 1]); rank--) order[rank] = order[rank - 1];
      order[rank] = vertex;
    }
  }

  private linkEdges(): void {
    const { from, to, firstOut, firstIn } = this;
    for (let vertex = 0; vertex < this.vertexCount; vertex++) firstOut[vertex] = firstIn[vertex] = NONE;
    for (let edge = 0; edge < this.edgeCount; edge++) {
      const start = from[edge];
      if (!this.precedes(start, to[edge])) {
        from[edge] = to[edge];
        to[edge] = start;
        this.weight[edge] = 0 - this.weight[edge];
      }
      this.givenFrom[edge] = from[edge];
      this.nextOut[edge] = firstOut[from[edge]];
      this.nextIn[edge] = firstIn[to[edge]];
      firstOut[from[edge]] = firstIn[to[edge]] = edge;
      this.winding[edge] = this.bottom[edge] = this.top[edge] = this.latest[edge] = 0;
    }
  }

  /** 1 if c is on the left of the line from a to b, -1 if on its right, and 0 if on it. It is exact. */
  private turn(a: number, b: number, c: number): number {
    const { xy } = this;
    const left = (xy[2 * b] - xy[2 * a]) * (xy[2 * c + 1] - xy[2 * a + 1]);
    const right = (xy[2 * b + 1] - xy[2 * a + 1]) * (xy[2 * c] - xy[2 * a]);
    const error = 4e-16 * (Math.abs(left) + Math.abs(right));
    if (left - right > error) return 1;
    if (right - left > error) return -1;
    if (error === 0) return 0;
    const exact = orient2d(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1]);
    return exact < 0 ? 1 : exact > 0 ? -1 : 0;
  }

  /** Moves the sweep line past a vertex. */
  private pass(vertex: number): void {
    const { active, starting, from, to, winding, bottom, top, latest } = this;
    let low = active.length;
    let high = 0;
    for (let edge = this.firstIn[vertex]; edge !== NONE; edge = this.nextIn[edge]) {
      const place = active.indexOf(edge);
      low = Math.min(low, place);
      high = Math.max(high, place + 1);
    }
    if (high === 0) low = high = this.placeOf(vertex);

    let count = 0;
    for (let edge = this.firstOut[vertex]; edge !== NONE; edge = this.nextOut[edge]) starting[count++] = edge;
    for (let place = low; place < high; place++) {
      const edge = active[place];
      if (to[edge] === vertex) continue;
      // It has crossed an edge that ends here. It is bent through the vertex, and a triangle makes up for that.
      this.addSliver(from[edge], to[edge], vertex, this.weight[edge]);
      this.mayOverlap = true;
      from[edge] = vertex;
      starting[count++] = edge;
    }
    for (let next = 1; next < count; next++) {
      const edge = starting[next];
      let at = next;
      for (; at > 0 && this.turn(vertex, to[starting[at - 1]], to[edge]) < 0; at--)
        starting[at] = starting[at - 1];
      starting[at] = edge;
    }

    // The gap under the vertex gets it as the top of its front, and the gap over it as the bottom.
    const under = low > 0 ? active[low - 1] : NONE;
    const over = high > 0 ? active[high - 1] : NONE;
    const windingUnder = under === NONE ? 0 : winding[under];
    const windingOver = over === NONE ? 0 : winding[over];
    const topOver = windingOver === 0 ? NONE : top[over];
    let bottomOver = windingOver === 0 ? NONE : bottom[over];
    let lowerEnd = windingUnder === 0 ? NONE : top[under];
    let upperEnd = topOver;
    let firstSide = NONE;
    if (low === high && windingUnder !== 0) {
      lowerEnd = latest[under];
      bottomOver = this.copyLink(lowerEnd);
      if (topOver === lowerEnd) upperEnd = bottomOver;
      firstSide = 3 * this.count;
    }
    if (windingUnder !== 0) top[under] = latest[under] = this.extendUp(lowerEnd, vertex, windingUnder, false);
    const middleSide = 3 * this.count;
    if (windingOver !== 0) bottomOver = this.extendDown(bottomOver, vertex, windingOver);
    if (firstSide !== NONE) this.bridge(firstSide, middleSide, top[under], bottomOver);
    for (let place = low; place < high - 1; place++) {
      const gap = active[place];
      if (winding[gap] !== 0) this.extendUp(top[gap], vertex, winding[gap], true);
    }

    if (count === 0 && windingUnder !== 0) {
      const link = top[under];
      this.above[link] = this.above[bottomOver];
      this.sideAt[link] = this.sideAt[bottomOver];
      this.below[this.above[link]] = link;
      top[under] = upperEnd;
    }
    for (let at = 0, sum = windingUnder; at < count; at++) {
      const edge = starting[at];
      winding[edge] = sum += this.weight[edge];
      if (sum === 0) continue;
      bottom[edge] = latest[edge] = at === count - 1 ? bottomOver : this.addLink(vertex);
      top[edge] = at === count - 1 ? upperEnd : bottom[edge];
    }
    this.replaceActive(low, high, count);
    // The first crossing is always between neighbours on the sweep line (Shamos and Hoey 1976).
    if (this.mayOverlap) return;
    this.mayOverlap = this.crossesNext(low - 1) || (count > 0 && this.crossesNext(low + count - 1));
  }

  /** Whether an active edge and the one above it have changed places by the time that one of them ends. */
  private crossesNext(place: number): boolean {
    const { active, from, to } = this;
    if (place < 0 || place + 1 >= active.length) return false;
    const lower = active[place];
    const upper = active[place + 1];
    if (to[lower] === to[upper]) return false;
    return this.precedes(to[lower], to[upper])
      ? this.turn(from[upper], to[upper], to[lower]) > 0
      : this.turn(from[lower], to[lower], to[upper]) < 0;
  }

  private replaceActive(low: number, high: number, count: number): void {
    const { active, starting } = this;
    const growth = count - (high - low);
    const { length } = active;
    for (let added = 0; added < growth; added++) active.push(0);
    if (growth > 0) for (let at = length - 1; at >= high; at--) active[at + growth] = active[at];
    if (growth < 0) for (let at = high; at < length; at++) active[at + growth] = active[at];
    for (let removed = 0; removed > growth; removed--) active.pop();
    for (let at = 0; at < count; at++) active[low + at] = starting[at];
  }

  /** How many active edges pass under a vertex. */
  private placeOf(vertex: number): number {
    const { active } = this;
    let low = 0;
    for (let high = active.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.turn(this.from[active[middle]], this.to[active[middle]], vertex) > 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** What lies between an edge and the way round by a vertex. */
  private addSliver(start: number, end: number, via: number, times: number): void {
    if (times === 0) return;
    if (this.turn(start, end, via) >= 0) this.addTriangle(start, end, via, times);
    else this.addTriangle(end, start, via, -times);
  }

  private addLink(vertex: number): number {
    const link = this.linkCount++;
    this.vertexAt[link] = vertex;
    this.above[link] = this.below[link] = this.sideAt[link] = NONE;
    return link;
  }

  /** Cuts a front at a link, and gives the bottom of the upper part. */
  private copyLink(link: number): number {
    const { above, sideAt } = this;
    const copy = this.addLink(this.vertexAt[link]);
    above[copy] = above[link];
    sideAt[copy] = sideAt[link];
    if (above[copy] !== NONE) this.below[above[copy]] = copy;
    return copy;
  }

  /** Puts a vertex on top of a front, and clips the ears that it sees; if the gap `closes`, all of them. */
  private extendUp(end: number, vertex: number, winding: number, closes: boolean): number {
    const { below, vertexAt, sideAt } = this;
    let side = NONE;
    for (let next = below[end]; next !== NONE; end = next, next = below[end]) {
      if (this.turn(vertexAt[end], vertexAt[next], vertex) <= 0) {
        if (!closes) break;
        this.mayOverlap = true;
      }
      const first = this.addTriangle(vertexAt[end], vertexAt[next], vertex, winding);
      this.pair(first, sideAt[next]);
      this.pair(first + 2, side);
      side = first + 1;
    }
    const link = this.addLink(vertex);
    this.above[end] = link;
    below[link] = end;
    sideAt[end] = side;
    return link;
  }

  private extendDown(end: number, vertex: number, winding: number): number {
    const { above, vertexAt, sideAt } = this;
    let side = NONE;
    for (let next = above[end]; next !== NONE; end = next, next = above[end]) {
      if (this.turn(vertexAt[next], vertexAt[end], vertex) <= 0) break;
      const first = this.addTriangle(vertexAt[next], vertexAt[end], vertex, winding);
      this.pair(first, sideAt[end]);
      this.pair(first + 1, side);
      side = first + 2;
    }
    const link = this.addLink(vertex);
    this.below[end] = link;
    above[link] = end;
    sideAt[link] = side;
    return link;
  }

  /** Where a vertex has split a gap, tells each of the two parts what lies beyond the diagonal between them. */
  private bridge(firstSide: number, middleSide: number, lowerTop: number, upperBottom: number): void {
    const lower = middleSide > firstSide ? firstSide + 2 : NONE;
    const upper = 3 * this.count > middleSide ? middleSide + 1 : NONE;
    if (lower === NONE) this.sideAt[this.below[lowerTop]] = upper;
    else if (upper === NONE) this.sideAt[upperBottom] = lower;
    else this.pair(lower, upper);
  }

  /** Gives its first side. */
  private addTriangle(a: number, b: number, c: number, winding: number): number {
    const { corners, twins } = this;
    const first = 3 * this.count;
    corners[first] = a;
    corners[first + 1] = b;
    corners[first + 2] = c;
    twins[first] = NONE;
    twins[first + 1] = NONE;
    twins[first + 2] = NONE;
    this.windings[this.count++] = winding;
    return first;
  }

  private pair(side: number, twin: number): void {
    this.twins[side] = twin;
    if (twin !== NONE) this.twins[twin] = side;
  }

  private flip(): void {
    const { corners, twins, pending, windings } = this;
    let budget = FLIPS_A_TRIANGLE * this.count;
    for (let first = 0; first < 3 * this.count; first++) {
      if (twins[first] < first) continue;
      pending[0] = first;
      for (let waiting = 1; waiting > 0 && budget > 0;) {
        const side = pending[--waiting];
        const twin = twins[side];
        if (twin === NONE) continue;
        const sideAfter = nextSide(side);
        const sideBefore = nextSide(sideAfter);
        const twinAfter = nextSide(twin);
        const twinBefore = nextSide(twinAfter);
        const c = corners[sideBefore];
        const d = corners[twinBefore];
        if (!this.gainsByFlip(corners[side], corners[twin], c, d)) continue;
        if (c === d || windings[triangleOf(side)] !== windings[triangleOf(twin)]) continue;
        budget--;
        corners[side] = d;
        corners[twin] = c;
        const beyond = twins[sideBefore];
        this.pair(side, twins[twinBefore]);
        this.pair(twin, beyond);
        this.pair(sideBefore, twinBefore);
        pending[waiting++] = side;
        pending[waiting++] = sideAfter;
        pending[waiting++] = twin;
        pending[waiting++] = twinAfter;
      }
    }
  }

  /** Whether the angles under which c and d see the diagonal from a to b sum to more than a half turn. */
  private gainsByFlip(a: number, b: number, c: number, d: number): boolean {
    const { xy } = this;
    const cax = xy[2 * a] - xy[2 * c];
    const cay = xy[2 * a + 1] - xy[2 * c + 1];
    const cbx = xy[2 * b] - xy[2 * c];
    const cby = xy[2 * b + 1] - xy[2 * c + 1];
    const dax = xy[2 * a] - xy[2 * d];
    const day = xy[2 * a + 1] - xy[2 * d + 1];
    const dbx = xy[2 * b] - xy[2 * d];
    const dby = xy[2 * b + 1] - xy[2 * d + 1];
    const atC = (cax * cbx + cay * cby) * (dbx * day - dby * dax);
    const atD = (dax * dbx + day * dby) * (cax * cby - cay * cbx);
    if (!(atC + atD < -1e-6 * (Math.abs(atC) + Math.abs(atD)))) return false;
    return this.turn(c, a, d) > 0 && this.turn(d, b, c) > 0;
  }
}
