// Intersections of pairs of triangles, under controlled perturbation (Halperin and Shelton 1998).
// Invariant: whether an edge crosses a triangle is decided exactly, on perturbed points, so the segments always join
// up into closed curves. Where it crosses is computed from the true points. Cost: constant for each pair.
import { checkLimit, LIMITS } from "../../fl/limits.ts";
import { grouped, type Groups, grown, sortRange } from "../maths/typed-arrays.ts";
import { EdgeTable } from "../spatial/edge-table.ts";
import { cosine, PARALLEL } from "./coplanar.ts";
import { distanceBetween, heightAbove, type Mesh } from "./mesh.ts";
import { lineThrough, orientation, orientedVolume, TIE } from "./predicates.ts";

/** A triangle that another crosses. */
export const CUT = 1;
/** A triangle with a detail within the tolerance of another. */
export const NEAR = 2;

/** The sine of the angle below which a crossing is unsure. */
const SHALLOW = 1e-3;
/** The error in a height above a plane, as a share of the usual tolerance. */
const ROUNDING = 2 ** -16;

// Where the corners of a triangle are, with respect to a face: a bit for each in front, and for each behind.
const IN_FRONT = 0b000111;
const BEHIND = 0b111000;

export class Intersections {
  /** CUT and NEAR, for each triangle. */
  readonly marks: Uint8Array;
  /** Four numbers each: two triangles, and a start and an end. In the first, the back of the second is on the left. */
  readonly segments: number[] = [];
  /** Pairs of faces that may lie in one plane. */
  readonly coplanar = new EdgeTable(16);
  /** Whether a decision was a tie, so that another perturbation is needed. */
  hasTie = false;
  /** The mesh's points, and then the crossings: the first `vertexCount`. */
  points: Float64Array;
  vertexCount: number;
  /** Crossing c is vertex `firstCrossing + c`. */
  readonly firstCrossing: number;
  /** For each crossing, how the winding number changes there, on the way from its edge's lower vertex. */
  readonly steps: number[] = [];
  /** For each crossing, where it is from its edge's lower vertex to its higher: truly, and when perturbed. */
  places = new Float64Array(64);
  movedPlaces = new Float64Array(64);
  /** Crossings at so small an angle that their place is unsure. Where vertices are welded, another is preferred. */
  readonly unsure: number[] = [];
  /** The ends of sides that a crossing is within the tolerance of. */
  private readonly grazed: number[] = [];
  readonly edges = new EdgeTable(64);
  readonly edgeOf: number[] = [];
  private readonly numbers = new EdgeTable(64);
  private byEdge?: Groups;
  private start = -1;
  private end = -1;
  private readonly mostSegments = 4 * LIMITS.cells.value;

  constructor(
    readonly mesh: Mesh,
    /** The perturbed points. */
    readonly moved: Float64Array,
    private readonly thickness: Float64Array,
    private readonly tolerance: number,
    /** More than the tolerance, and than the perturbation can move two points apart. */
    private readonly reach: number,
  ) {
    this.marks = new Uint8Array(mesh.faceOf.length);
    this.points = mesh.points;
    this.firstCrossing = this.vertexCount = mesh.points.length / 3;
  }

  /** Intersects two triangles that share no vertex. */
  meet(f: number, g: number): void {
    const ofF = this.cornersAround(f, g);
    if (ofF === IN_FRONT || ofF === BEHIND) return;
    const ofG = this.cornersAround(g, f);
    if (ofG === IN_FRONT || ofG === BEHIND) return;
    if (!isClear(ofF) || !isClear(ofG)) this.markNear(f, g, ofF === 0 || ofG === 0);
    this.start = this.end = -1;
    if (this.crossSides(f, g, ofF, 1)) this.crossSides(g, f, ofG, -1);
    if (this.start >= 0 || this.end >= 0) this.addSegment(f, g);
  }

  /** Intersects two triangles that share just one vertex, which is at the given corner of each. */
  meetAtVertex(f: number, cornerF: number, g: number, cornerG: number): void {
    const { triangles, faceOf, planes } = this.mesh;
    // The planes of faces cannot reject such a pair: near the shared vertex, neither triangle is quite in its plane.
    if (faceOf[f] !== faceOf[g] && Math.abs(cosine(planes, faceOf[f], faceOf[g])) > PARALLEL)
      this.meetAtEdge(f, g);
    const a = triangles[3 * f + (cornerF === 2 ? 0 : cornerF + 1)];
    const b = triangles[3 * f + (cornerF === 0 ? 2 : cornerF - 1)];
    const acrossG = this.sideOf(g, a) * this.sideOf(g, b);
    if (acrossG > 0) return;
    const c = triangles[3 * g + (cornerG === 2 ? 0 : cornerG + 1)];
    const d = triangles[3 * g + (cornerG === 0 ? 2 : cornerG - 1)];
    const acrossF = this.sideOf(f, c) * this.sideOf(f, d);
    if (acrossF > 0) return;
    this.start = this.end = -1;
    this.cross(a, b, g, 1, acrossG === 0);
    this.cross(c, d, f, -1, acrossF === 0);
    if (this.start < 0 && this.end < 0) return;
    if (this.start < 0) this.start = triangles[3 * f + cornerF];
    else if (this.end < 0) this.end = triangles[3 * f + cornerF];
    this.addSegment(f, g);
  }

  /** Two triangles that share an edge cannot cross, but may lie on each other. */
  meetAtEdge(f: number, g: number): void {
    const { faceOf } = this.mesh;
    if (faceOf[f] !== faceOf[g] && this.cornersAround(f, g) === 0) this.markNear(f, g, true);
  }

  /** Marks the triangles beyond the sides that were grazed, which the perturbation let an edge miss. */
  markGrazed(): void {
    if (this.grazed.length === 0) return;
    const { marks } = this;
    const { triangles } = this.mesh;
    const isEnd = new Uint8Array(this.firstCrossing);
    for (const vertex of this.grazed) isEnd[vertex] = 1;
    for (let triangle = 0, at = 0; triangle < marks.length; triangle++, at += 3)
      if (isEnd[triangles[at]] + isEnd[triangles[at + 1]] + isEnd[triangles[at + 2]] > 1)
        marks[triangle] |= NEAR;
  }

  /** The crossings of each edge, from its lower vertex on. Edges that `edges` gains later have none. */
  crossingsByEdge(places: Float64Array): Groups {
    if (this.byEdge) return this.byEdge;
    const { starts, places: list } = (this.byEdge = grouped(Int32Array.from(this.edgeOf), this.edges.count));
    for (let edge = 0; edge < starts.length - 1; edge++)
      sortRange(list, starts[edge], starts[edge + 1], places);
    return this.byEdge;
  }

  /** Makes room for a vertex, and gives its number. */
  addVertex(): number {
    if (3 * this.vertexCount === this.points.length) {
      const larger = new Float64Array(this.points.length + 3 * Math.max(64, this.vertexCount >> 1));
      larger.set(this.points);
      this.points = larger;
    }
    return this.vertexCount++;
  }

  /** Puts a vertex on the line between two others. */
  interpolate(vertex: number, from: number, to: number, place: number): void {
    const { points } = this;
    // Starting from the nearer end keeps the digits of a small part that a huge one crosses.
    const near = 3 * (place < 0.5 ? from : to);
    const share = place < 0.5 ? place : place - 1;
    for (let axis = 0; axis < 3; axis++)
      points[3 * vertex + axis] =
        points[near + axis] + share * (points[3 * to + axis] - points[3 * from + axis]);
  }

  private cornersAround(triangle: number, other: number): number {
    const { points, triangles, faceOf, planes } = this.mesh;
    const face = faceOf[other];
    const slab = this.reach + this.thickness[face];
    let bits = 0;
    for (let corner = 0; corner < 3; corner++) {
      const height = heightAbove(planes, face, points, triangles[3 * triangle + corner]);
      bits |= (+(height > slab) | (+(height < -slab) << 3)) << corner;
    }
    return bits;
  }

  private markNear(f: number, g: number, isCoplanar: boolean): void {
    if (this.mesh.faceOf[f] === this.mesh.faceOf[g]) return;
    this.marks[f] |= NEAR;
    this.marks[g] |= NEAR;
    if (isCoplanar) this.coplanar.side(this.mesh.faceOf[f], this.mesh.faceOf[g]);
  }

  /** False if the triangle is all on one side of the other. */
  private crossSides(triangle: number, other: number, bits: number, role: number): boolean {
    const { triangles } = this.mesh;
    const a = triangles[3 * triangle];
    const b = triangles[3 * triangle + 1];
    const c = triangles[3 * triangle + 2];
    const isSure = isClear(bits);
    const atA = isSure ? 2 * (bits & 1) - 1 : this.sideOf(other, a);
    const atB = isSure ? (bits & 2) - 1 : this.sideOf(other, b);
    const atC = isSure ? ((bits & 4) >> 1) - 1 : this.sideOf(other, c);
    if (atA !== atB) this.cross(a, b, other, role, atA + atB !== 0);
    if (atB !== atC) this.cross(b, c, other, role, atB + atC !== 0);
    if (atC !== atA) this.cross(c, a, other, role, atC + atA !== 0);
    return Math.abs(atA + atB + atC) < 3;
  }

  private sideOf(triangle: number, vertex: number): number {
    const { triangles } = this.mesh;
    const at = 3 * triangle;
    return orientation(this.moved, triangles[at], triangles[at + 1], triangles[at + 2], vertex);
  }

  /** A side that leaves through the other triangle starts its own triangle's segment. `role` is -1 for the second of a pair. */
  private cross(from: number, to: number, triangle: number, role: number, endsInPlane: boolean): void {
    const { triangles } = this.mesh;
    const at = 3 * triangle;
    const passage = lineThrough(this.moved, from, to, triangles[at], triangles[at + 1], triangles[at + 2]);
    if (passage === 0) return;
    if (passage === TIE || endsInPlane) {
      this.hasTie = true;
      return;
    }
    const edge = this.edges.side(from, to) >> 1;
    const crossing = this.numbers.side(triangle, this.marks.length + edge) >> 1;
    if (crossing === this.steps.length) {
      this.steps.push(from < to ? -passage : passage);
      this.edgeOf.push(edge);
      this.locate(crossing, Math.min(from, to), Math.max(from, to), triangle);
    }
    if (passage === role) this.start = this.firstCrossing + crossing;
    else this.end = this.firstCrossing + crossing;
  }

  /** The true crossing, if the true triangle has it; otherwise the perturbed one, which is as near to both as the perturbation. */
  private locate(crossing: number, low: number, high: number, triangle: number): void {
    const { triangles, faceOf, planes, points } = this.mesh;
    const { moved, tolerance } = this;
    if (crossing === this.places.length)
      [this.places, this.movedPlaces] = [grown(this.places), grown(this.movedPlaces)];
    const vertex = this.addVertex();
    const a = triangles[3 * triangle];
    const b = triangles[3 * triangle + 1];
    const c = triangles[3 * triangle + 2];
    const before = orientedVolume(moved, a, b, c, low);
    const perturbed = before / (before - orientedVolume(moved, a, b, c, high));
    this.movedPlaces[crossing] = perturbed >= 0 ? Math.min(perturbed, 1) : 0;

    const atLow = heightAbove(planes, faceOf[triangle], points, low);
    const atHigh = heightAbove(planes, faceOf[triangle], points, high);
    const sine = Math.abs(atLow - atHigh) / distanceBetween(points, low, high);
    // At a small angle, rounding alone moves a crossing along its edge by more than the tolerance.
    const slack = Math.max(tolerance, (ROUNDING * tolerance) / sine);
    const isLowOn = Math.abs(atLow) <= tolerance;
    const isHighOn = Math.abs(atHigh) <= tolerance;
    for (let choice = isLowOn && isHighOn ? 2 : isLowOn || isHighOn ? 0 : 1; choice < 3; choice++) {
      const place =
        choice === 0 ? +isHighOn : choice === 1 ? atLow / (atLow - atHigh) : this.movedPlaces[crossing];
      if (!(place >= 0 && place <= 1)) continue;
      this.places[crossing] = place;
      this.interpolate(vertex, low, high, place);
      const standing = choice === 2 ? 0 : this.standingIn(triangle, vertex, choice === 0 ? tolerance : slack);
      if (standing < 0) continue;
      if (standing > 0) return;
      this.marks[triangle] |= NEAR;
      if (choice === 2 || sine < SHALLOW) this.unsure.push(vertex);
      return;
    }
  }

  /** 1 if a point of a triangle's plane is well inside it, -1 if it is outside by more than `slack`, else 0. */
  private standingIn(triangle: number, vertex: number, slack: number): number {
    const { triangles, faceOf, planes } = this.mesh;
    const { points } = this;
    const n = 4 * faceOf[triangle];
    let standing = 1;
    for (let corner = 0, a = 3 * triangles[3 * triangle + 2]; corner < 3; corner++) {
      const b = 3 * triangles[3 * triangle + corner];
      const ux = points[b] - points[a];
      const uy = points[b + 1] - points[a + 1];
      const uz = points[b + 2] - points[a + 2];
      const x = points[3 * vertex] - points[a];
      const y = points[3 * vertex + 1] - points[a + 1];
      const z = points[3 * vertex + 2] - points[a + 2];
      const inward =
        planes[n] * (uy * z - uz * y) + planes[n + 1] * (uz * x - ux * z) + planes[n + 2] * (ux * y - uy * x);
      const margin = slack * Math.sqrt(ux * ux + uy * uy + uz * uz);
      if (inward < -margin) return -1;
      if (inward <= 2 * margin) {
        standing = 0;
        this.grazed.push(a / 3, b / 3);
      }
      a = b;
    }
    return standing;
  }

  private addSegment(f: number, g: number): void {
    if (this.start < 0 || this.end < 0) {
      this.hasTie = true;
      return;
    }
    this.marks[f] |= CUT;
    this.marks[g] |= CUT;
    if (this.segments.push(f, g, this.start, this.end) > this.mostSegments)
      checkLimit("cells", this.segments.length / 4);
  }
}

/** Whether every corner is clear of the face. */
function isClear(bits: number): boolean {
  return ((bits | (bits >> 3)) & IN_FRONT) === IN_FRONT;
}
