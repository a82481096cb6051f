// The winding number over a triangle that others of its own surface cross. A ray gives it at the middle; it is one
// higher on the left of each segment than on its right. All is decided on the perturbed points. Cost: O(k²) for k segments.
import { grouped, type Groups } from "../maths/typed-arrays.ts";
import { EdgeTable } from "../spatial/edge-table.ts";
import type { FaceChains } from "./face-chains.ts";
import type { Intersections } from "./intersections.ts";
import { addAreaVector, dominantAxis, heightAbove, nextSide } from "./mesh.ts";
import type { MeshIndex } from "./mesh-index.ts";
import { segmentThrough, TIE } from "./predicates.ts";

/** 1 if a point with this winding number is inside, else 0. */
export type FillRule = (winding: number) => number;

/** A place along a line where the winding number changes. */
interface Stop {
  readonly vertex: number;
  readonly place: number;
  readonly step: number;
}

/** A segment or a side, in the plane of the triangle, about its middle. */
interface Line {
  readonly from: number;
  readonly to: number;
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  /** The triangle that crosses along it, or -1 for a side. */
  readonly other: number;
  readonly stops: Stop[];
}

export class CutTriangles {
  /** Places in `found.segments` that name each triangle. */
  private readonly segmentsOf: Groups;
  private readonly normal = new Float64Array(3);
  /** Number the points where three triangles meet. */
  private readonly pairs = new EdgeTable(16);
  private readonly triples = new EdgeTable(16);
  private readonly firstTriple: number;

  constructor(
    private readonly found: Intersections,
    private readonly index: MeshIndex,
    private readonly rule: FillRule,
    private readonly reach: number,
    private readonly tolerance: number,
    private readonly chains: FaceChains,
  ) {
    const keys = new Int32Array(found.segments.length);
    for (let at = 0; at < keys.length; at++) keys[at] = at & 2 ? -1 : found.segments[at];
    this.segmentsOf = grouped(keys, keys.length > 0 ? found.marks.length : 0);
    this.firstTriple = found.vertexCount;
    found.crossingsByEdge(found.movedPlaces);
  }

  /** How many times a piece is kept, given the winding number in front of it; negative if it is turned over. */
  timesKept(inFront: number): number {
    return this.rule(inFront + 1) - this.rule(inFront);
  }

  /** At a triangle's middle, which stays in the first spare point of `found.moved`. */
  windingInFront(triangle: number): number {
    const { found, normal } = this;
    const { moved, firstCrossing: start } = found;
    const { triangles } = found.mesh;
    const [a, b, c] = [triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]];
    for (let k = 0; k < 3; k++)
      moved[3 * start + k] = (moved[3 * a + k] + moved[3 * b + k] + moved[3 * c + k]) / 3;
    addAreaVector(normal.fill(0), 0, moved, a, b, c);
    const axis = dominantAxis(normal, 0);
    let winding = 0;
    for (const other of this.index.alongRay(moved, start, start + 1, this.reach, axis)) {
      if (other === triangle) continue;
      const at = 3 * other;
      const passage = segmentThrough(
        moved,
        start,
        start + 1,
        triangles[at],
        triangles[at + 1],
        triangles[at + 2],
      );
      if (passage === TIE) found.hasTie = true;
      else winding += passage;
    }
    const leavesBehind = moved[3 * start + 3 + axis] > moved[3 * start + axis] !== normal[axis] > 0;
    return winding - +leavesBehind;
  }

  /** Adds the outline of what is kept of a triangle. False if that is not a cycle. */
  trace(triangle: number): boolean {
    const { found, chains, segmentsOf } = this;
    const { segments } = found;
    const { triangles, faceOf } = found.mesh;
    const atMiddle = this.windingInFront(triangle);
    const lines: Line[] = [];
    for (let k = segmentsOf.starts[triangle]; k < segmentsOf.starts[triangle + 1]; k++) {
      const at = segmentsOf.places[k];
      lines.push(this.lineOf(segments[at + 2], segments[(at ^ 1) + 2], segments[at ^ 1]));
    }
    for (let i = 1; i < lines.length; i++)
      for (let j = 0; j < i; j++) this.crossLines(triangle, lines[i], lines[j]);

    const first = chains.count;
    for (const line of lines) {
      line.stops.sort((a, b) => a.place - b.place);
      this.addPieces(faceOf[triangle], line, lines, atMiddle);
    }
    const { starts, places } = found.crossingsByEdge(found.movedPlaces);
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      const line = this.lineOf(triangles[side], triangles[nextSide(side)], -1);
      const edge = found.edges.find(line.from, line.to);
      const rises = line.from < line.to;
      for (let at = edge < 0 ? 0 : starts[edge]; at < starts[edge + 1]; at++) {
        const [place, step] = [found.movedPlaces[places[at]], found.steps[places[at]]];
        const vertex = found.firstCrossing + places[at];
        line.stops.push({ vertex, place: rises ? place : 1 - place, step: rises ? step : -step });
      }
      if (!rises) line.stops.reverse();
      this.addPieces(faceOf[triangle], line, lines, atMiddle);
    }
    return isCycle(chains, first);
  }

  private lineOf(from: number, to: number, other: number): Line {
    const axis = dominantAxis(this.normal, 0);
    const faces = this.normal[axis] > 0;
    const u = (axis + (faces ? 1 : 2)) % 3;
    const v = (axis + (faces ? 2 : 1)) % 3;
    const [x0, y0, x1, y1] = [
      this.offset(from, u),
      this.offset(from, v),
      this.offset(to, u),
      this.offset(to, v),
    ];
    return { from, to, x0, y0, x1, y1, other, stops: [] };
  }

  /** A perturbed coordinate of a vertex or a crossing, from the middle of the triangle. */
  private offset(vertex: number, axis: number): number {
    const { moved, firstCrossing, edges, edgeOf, movedPlaces } = this.found;
    const middle = moved[3 * firstCrossing + axis];
    if (vertex < firstCrossing) return moved[3 * vertex + axis] - middle;
    const edge = edgeOf[vertex - firstCrossing];
    const low = moved[3 * edges.ends[2 * edge] + axis];
    return (
      low - middle + movedPlaces[vertex - firstCrossing] * (moved[3 * edges.ends[2 * edge + 1] + axis] - low)
    );
  }

  private crossLines(triangle: number, a: Line, b: Line): void {
    if (a.from === b.from || a.from === b.to || a.to === b.from || a.to === b.to) return;
    const beforeA = leftOf(b, a.x0, a.y0);
    const afterA = leftOf(b, a.x1, a.y1);
    if (beforeA > 0 === afterA > 0) return;
    const beforeB = leftOf(a, b.x0, b.y0);
    const afterB = leftOf(a, b.x1, b.y1);
    if (beforeB > 0 === afterB > 0) return;
    const place = beforeA / (beforeA - afterA);
    const vertex = this.triplePoint(triangle, a, b.other, place);
    a.stops.push({ vertex, place, step: afterA > 0 ? 1 : -1 });
    b.stops.push({ vertex, place: beforeB / (beforeB - afterB), step: afterB > 0 ? 1 : -1 });
  }

  /** Where a third triangle crosses a segment: in its true plane if the segment goes through that, else at `place`. */
  private triplePoint(triangle: number, { from, to, other }: Line, third: number, place: number): number {
    const { found } = this;
    const [a, b, c] = [triangle, other, third].sort((x, y) => x - y);
    const vertex =
      this.firstTriple + (this.triples.side(c, found.marks.length + (this.pairs.side(a, b) >> 1)) >> 1);
    if (vertex < found.vertexCount) return vertex;
    found.addVertex();
    const { planes, faceOf } = found.mesh;
    const before = heightAbove(planes, faceOf[third], found.points, from);
    const after = heightAbove(planes, faceOf[third], found.points, to);
    const isSteep = Math.abs(before - after) > 1024 * this.tolerance;
    found.interpolate(
      vertex,
      from,
      to,
      isSteep ? Math.min(Math.max(before / (before - after), 0), 1) : place,
    );
    return vertex;
  }

  /** The winding number is found at the middle of the longest piece, where it is surest, and stepped from there. */
  private addPieces(face: number, line: Line, lines: readonly Line[], atMiddle: number): void {
    const { stops } = line;
    let [longest, place, stepsBefore] = [-1, 0, 0];
    for (let at = 0, start = 0, steps = 0; at <= stops.length; at++) {
      const end = at < stops.length ? stops[at].place : 1;
      if (end - start > longest) [longest, place, stepsBefore] = [end - start, (start + end) / 2, steps];
      if (at < stops.length) steps += stops[at].step;
      start = end;
    }
    const x = line.x0 + place * (line.x1 - line.x0);
    const y = line.y0 + place * (line.y1 - line.y0);
    const isSide = line.other < 0;
    let onLeft = atMiddle - stepsBefore + +(!isSide && leftOf(line, 0, 0) <= 0);
    for (const each of lines) {
      if (each === line || x * each.y0 > y * each.x0 === x * each.y1 > y * each.x1) continue;
      onLeft += +(leftOf(each, x, y) > 0) - +(leftOf(each, 0, 0) > 0);
    }
    for (let at = 0, { from } = line; at <= stops.length; at++) {
      const to = at < stops.length ? stops[at].vertex : line.to;
      this.chains.add(face, from, to, this.timesKept(onLeft) - (isSide ? 0 : this.timesKept(onLeft - 1)));
      if (at < stops.length) onLeft += stops[at].step;
      from = to;
    }
  }
}

function leftOf({ x0, y0, x1, y1 }: Line, x: number, y: number): number {
  return (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
}

/** Whether the terms from `first` on arrive at each vertex as often as they leave it. */
function isCycle({ terms, count }: FaceChains, first: number): boolean {
  const net = new Map<number, number>();
  for (let at = 4 * first; at < 4 * count; at += 4) {
    net.set(terms[at + 1], (net.get(terms[at + 1]) ?? 0) - terms[at + 3]);
    net.set(terms[at + 2], (net.get(terms[at + 2]) ?? 0) + terms[at + 3]);
  }
  for (const sum of net.values()) if (sum !== 0) return false;
  return true;
}
