// The raw offset of a solid's boundary, after Chen and McMains (2005), in space. Each face sweeps a slab, each edge
// at which the slabs part adds a wedge, and each extreme corner adds a cap. Where it is safe, the slabs at a corner
// are mitred to one point instead, which spares their crossings.
// Invariant: the surface winds once about the solid, and once more (or less) about each piece, so the offset is where
// its winding number is positive. Cost: O(n), and for a round join a few hundred triangles for each right-angled corner.
import { checkLimit } from "../../../fl/limits.ts";
import { warn } from "../../../fl/warnings.ts";
import { hull } from "../../hull/hull.ts";
import { upTo } from "../../maths/points.ts";
import {
  areaVector,
  cross,
  dot,
  length,
  plusScaled,
  scaled,
  unit,
  type Vector,
  vectorsOf,
} from "../../maths/vector.ts";
import { meetOfPlanes, meetOfTwo, residualOf } from "../brep/planes.ts";
import {
  type Face,
  type Fan,
  fanOf,
  type HalfEdge,
  type Polyhedron,
  SMOOTH_TURN,
} from "../brep/polyhedron.ts";
import { crossingPairs } from "../brep/segments.ts";
import { angleBetween, meanOf, slerp, SurfaceBuilder } from "../brep/surface-builder.ts";
import { type Join, MITRE_LIMIT } from "../joins.ts";
import { addCap, STEP } from "./cap.ts";
import { meshOfHalfSpaces } from "./convex.ts";

/** How far, as a share of the distance, the facets of a curved surface may be from their planes so that they still meet. */
const CURVED_SLACK = 0.002;

export interface Offsetting {
  /** Negative to shrink. */
  readonly distance: number;
  readonly join: Join;
  /** The faces that stay where they are. */
  readonly fixed: ReadonlySet<Face>;
}

/** Whether a moving face meets a fixed one so nearly flat that its slab must end square. */
export const endsSquare = ({ face, twin, turn }: HalfEdge, { fixed }: Offsetting): boolean =>
  fixed.has(face) !== fixed.has(twin.face) && Math.abs(turn) <= SMOOTH_TURN;

export class RawOffset extends SurfaceBuilder {
  /**
   * The facets of a curve that is tighter than the distance. Their slabs would all cross each other, so they are left
   * out of the surface, to be fused a few at a time.
   */
  readonly detached = new Set<Face>();
  /** For each half-edge, the one point that its corner moves by, if there is one. */
  private readonly mitres: (Vector | undefined)[] = [];
  private readonly areas = new Map<Face, number>();
  private readonly cutOff: Vector[] = [];
  private readonly reach: number;
  private readonly sign: number;

  constructor(
    private readonly solid: Polyhedron,
    private readonly offsetting: Offsetting,
  ) {
    super();
    [this.reach, this.sign] = [Math.abs(offsetting.distance), Math.sign(offsetting.distance)];
    if (offsetting.join === "round") {
      const turns = solid.sides.reduce((sum, side) => sum + (this.opens(side) ? Math.abs(side.turn) : 0), 0);
      checkLimit("cells", Math.ceil((4 * turns) / STEP));
    }
    for (const fan of solid.fans) {
      const mitre = this.mitreOf(fan);
      for (const { index } of fan) this.mitres[index] = mitre;
    }
    do this.undoReversals();
    while (solid.faces.filter((face) => this.undoCrossings(face)).length > 0);
    const isTight = (side: HalfEdge): boolean =>
      !side.isSharp && !this.opens(side) && !this.mitres[side.index];
    for (const face of solid.faces)
      if (face.sides.length === 3 && face.sides.every(isTight) && !offsetting.fixed.has(face))
        this.detached.add(face);
    const profiles: Vector[][] = [];
    for (const edge of solid.edges)
      profiles[edge.twin.index] = (profiles[edge.index] = this.profileOf(edge)).toReversed();
    const rows: number[][] = [];
    for (const fan of solid.fans)
      this.addCorner(fan, profiles).forEach((row, at) => (rows[fan[at].index] = row));
    for (const side of solid.sides) {
      const [near, far] = [rows[side.index], rows[side.twin.index].toReversed()];
      this.path(side.face, [near[0], far[0]]);
      if (side.index < side.twin.index) this.strip(near, far);
    }
    if (this.cutOff.length > 0)
      warn(
        `the mitre at ${solid.show(this.cutOff[0])} would reach past ${MITRE_LIMIT} times the distance, and is cut off`,
      );
  }

  private heightOf(face: Face): number {
    return this.offsetting.fixed.has(face) || this.detached.has(face) ? 0 : this.offsetting.distance;
  }

  /** Whether the slabs of its two faces leave a gap. */
  private opens({ turn }: HalfEdge): boolean {
    return this.sign * turn > 0;
  }

  private areaOf(face: Face): number {
    if (!this.areas.has(face))
      this.areas.set(
        face,
        face.triangles.reduce((sum, triangle) => sum + length(areaVector(this.solid.cornersOf(triangle))), 0),
      );
    return this.areas.get(face)!;
  }

  private mitreOf(fan: Fan): Vector | undefined {
    const { offsetting } = this;
    if (fan.some((side) => (offsetting.join !== "mitre" && this.opens(side)) || endsSquare(side, offsetting)))
      return undefined;
    // Without a mitre to keep, only the many facets of a curved surface repay the shortcut.
    if (offsetting.join !== "mitre" && fan.every(({ isSharp }) => isSharp)) return undefined;
    const faces = fan.map(({ face }) => face);
    const [normals, heights] = [faces.map(({ normal }) => normal), faces.map((face) => this.heightOf(face))];
    let mitre = meetOfPlanes(normals, heights);
    if (!(length(mitre) <= MITRE_LIMIT * this.reach)) return undefined;
    if (residualOf(mitre, normals, heights) <= this.solid.tolerance / 2) return mitre;
    if (fan.every(({ isSharp }) => isSharp)) return undefined;
    // The facets of a curved surface give way, and flat faces beside them stay flat.
    const least = faces.reduce((area, face) => Math.min(area, this.areaOf(face)), Infinity);
    const flat = faces.filter(
      (face) => this.heightOf(face) === 0 || (face.triangles.length > 1 && this.areaOf(face) > 4 * least),
    );
    if (flat.length > 0) {
      const gaps = flat.map((face) => this.heightOf(face) - dot(face.normal, mitre!));
      mitre = plusScaled(
        mitre,
        meetOfPlanes(
          flat.map(({ normal }) => normal),
          gaps,
        ),
        1,
      );
    }
    return residualOf(mitre, normals, heights) <= CURVED_SLACK * this.reach ? mitre : undefined;
  }

  /** A slab that turns inside out would count negatively, so no corner is mitred whose edge would run backward. */
  private undoReversals(): void {
    const { mitres } = this;
    const waiting = [...this.solid.sides];
    const reversed = new Set<HalfEdge>();
    for (let side = waiting.pop(); side; side = waiting.pop()) {
      const [start, end] = [side, side.twin].map(({ index }) =>
        mitres[index] ? dot(mitres[index], side.direction) : 0,
      );
      // Beside an unmitred corner, the slab of a small facet may be twisted inside out with no edge reversed.
      const isTwisted = !side.isSharp && !this.opens(side) && side.length < this.reach && reversed.has(side);
      if (!isTwisted && side.length + end - start > 16 * this.solid.tolerance) continue;
      for (const first of [side, side.twin]) {
        for (let around = first; mitres[around.index]; around = around.clockwise) {
          mitres[around.index] = undefined;
          reversed.add(around);
          waiting.push(around);
        }
      }
    }
  }

  /** So would part of a slab whose top crosses itself, or faces the other way. It tells whether it unmitred a corner. */
  private undoCrossings(face: Face): boolean {
    const { mitres } = this;
    if (!face.sides.some(({ index }) => mitres[index])) return false;
    const topOf = ({ from, index }: HalfEdge): Vector =>
      plusScaled(from, mitres[index] ?? scaled(face.normal, this.heightOf(face)), 1);
    const top = face.sides.map((side) => ({ side, from: topOf(side), to: topOf(side.next) }));
    const area = top.reduce(
      (sum, { from, to }) => sum + dot(areaVector([top[0].from, from, to]), face.normal),
      0,
    );
    const wrong =
      area <= 0 ? top : top.length > 3 ? crossingPairs(top, face.normal, this.solid.tolerance).flat() : [];
    const corners = wrong.flatMap(({ side }) => [side, side.next]).filter(({ index }) => mitres[index]);
    for (const { index } of corners.flatMap(fanOf)) mitres[index] = undefined;
    return corners.length > 0;
  }

  /** From the top of its own slab to the top of the other, measured from the edge. Without a wedge it passes through the edge. */
  private profileOf(edge: HalfEdge): Vector[] {
    const [left, right] = [edge.face, edge.twin.face];
    const [a, b] = [left, right].map((face) => scaled(face.normal, this.heightOf(face)));
    const { join, fixed } = this.offsetting;
    const nothing: Vector = [0, 0, 0];
    if (this.detached.has(left) || this.detached.has(right)) return [a, nothing, b];
    if (endsSquare(edge, this.offsetting) || (fixed.has(left) && fixed.has(right))) return [a, nothing, b];
    if (join !== "mitre") {
      const count = join === "round" ? Math.ceil(Math.abs(edge.turn) / STEP) : 1;
      return this.opens(edge)
        ? upTo(count + 1).map((k) => (k === 0 ? a : k === count ? b : slerp(a, b, k / count)))
        : [a, nothing, b];
    }
    const mitre = meetOfTwo(left.normal, this.heightOf(left), right.normal, this.heightOf(right));
    const isBeyond = ({ face, inward }: HalfEdge): boolean =>
      !fixed.has(face) && dot(mitre, inward) < -this.solid.tolerance;
    if (!isBeyond(edge) && !isBeyond(edge.twin))
      return this.opens(edge) && fixed.size === 0 ? [a, b] : [a, nothing, b];
    if (length(mitre) <= MITRE_LIMIT * this.reach) return [a, mitre, b];
    this.cutOff.push(edge.from);
    return [
      a,
      plusScaled(a, edge.inward, -MITRE_LIMIT * this.reach),
      plusScaled(b, edge.twin.inward, -MITRE_LIMIT * this.reach),
      b,
    ];
  }

  /** Gives the vertices of each edge's profile at this corner. */
  private addCorner(fan: Fan, profiles: readonly Vector[][]): number[][] {
    const [{ from: place, index }] = fan;
    const mitre = this.mitres[index];
    if (mitre) {
      const vertex = this.add(plusScaled(place, mitre, 1));
      return fan.map((side) => profiles[side.index].map(() => vertex));
    }
    const corner = this.add(place);
    const vertexAt = (offset: Vector): number =>
      length(offset) === 0 ? corner : this.add(plusScaled(place, offset, 1));
    const tops = fan.map((side) => vertexAt(profiles[side.index][0]));
    const rows = fan.map((side, at) => [
      tops[at],
      ...profiles[side.index].slice(1, -1).map(vertexAt),
      tops[(at + 1) % fan.length],
    ]);
    const isConvex = fan.length > 2 && fan.every((side) => this.opens(side));
    if (isConvex && this.offsetting.join !== "mitre") addCap(this, place, rows, this.offsetting.join);
    else {
      for (const row of rows) this.fan([corner, ...row.toReversed()]);
      const cone = isConvex ? fan.map(({ face }) => scaled(face.normal, this.sign)) : this.normalCone(fan);
      if (cone.length > 2 && !fan.some(({ face }) => this.offsetting.fixed.has(face)))
        this.addCone(fan, cone);
    }
    return rows;
  }

  /** The corners of the cone of directions, on the side that the faces move to, in which this corner is the nearest point. */
  private normalCone(fan: Fan): Vector[] {
    const isReflex = (side: HalfEdge): boolean => dot(side.clockwise.direction, side.twin.inward) < 1e-9;
    if (fan.length < 4 || fan.some(isReflex) || !fan.some((side) => this.opens(side))) return [];
    const points = [...fan.map(({ direction }) => direction), [0, 0, 0] as Vector];
    const { dim, facets } = hull(Float64Array.from(points.flat()), 3);
    const inside = meanOf(points);
    const normals = (dim === 3 ? facets : [])
      .filter((facet) => facet.includes(fan.length))
      .map((facet) => {
        const normal = unit(areaVector(facet.map((at) => points[at])));
        return scaled(normal, -Math.sign(dot(normal, inside)));
      });
    if (normals.length < 3) return [];
    const axis = unit(meanOf(normals));
    const facing = fan.reduce(
      (sum, side) =>
        sum + angleBetween(side.direction, side.clockwise.direction) * dot(side.twin.face.normal, axis),
      0,
    );
    if (this.sign * facing <= 0) return [];
    const across = cross(axis, normals[0]);
    const angleOf = (normal: Vector): number =>
      Math.atan2(dot(normal, across), dot(normal, cross(across, axis)));
    return normals.toSorted((a, b) => this.sign * (angleOf(b) - angleOf(a)));
  }

  /** A cap as a closed piece of its own. */
  private addCone(fan: Fan, cone: readonly Vector[]): void {
    const [{ from: place }] = fan;
    const { join } = this.offsetting;
    if (join === "mitre") {
      const axis = unit(meanOf(cone));
      const walls = fan.map(({ direction }) => direction);
      if (walls.some((wall) => dot(wall, axis) > -1e-6)) return;
      const heights = [...walls.map(() => 0), ...cone.map(() => this.reach), MITRE_LIMIT * this.reach];
      const { points, triangles } = meshOfHalfSpaces(
        [...walls, ...cone, axis],
        heights,
        scaled(axis, this.reach / 2),
      );
      const corners = vectorsOf(points);
      if (corners.some((point) => dot(point, axis) > 0.999 * MITRE_LIMIT * this.reach))
        this.cutOff.push(place);
      const vertices = corners.map((point) => this.add(plusScaled(place, point, 1)));
      for (let at = 0; at < triangles.length; at += 3)
        this.fan([0, this.sign > 0 ? 1 : 2, this.sign > 0 ? 2 : 1].map((k) => vertices[triangles[at + k]]));
      return;
    }
    const corner = this.add(place);
    const tops = cone.map((normal) => this.add(plusScaled(place, normal, this.reach)));
    const rows = cone.map((normal, at) => {
      const next = (at + 1) % cone.length;
      return this.arc(
        place,
        tops[at],
        tops[next],
        join === "round" ? Math.ceil(angleBetween(normal, cone[next]) / STEP) : 1,
      );
    });
    for (const row of rows) this.fan([corner, ...row]);
    addCap(this, place, rows, this.offsetting.join);
  }
}
