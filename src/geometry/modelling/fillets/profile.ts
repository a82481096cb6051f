// The cross-section of a blend: the fillet or chamfer that replaces an edge.
import { upTo } from "../../maths/points.ts";
import { plusScaled, scaled, type Vector } from "../../maths/vector.ts";
import type { HalfEdge } from "../brep/polyhedron.ts";
import { slerp } from "../brep/surface-builder.ts";

export interface Blend {
  readonly kind: "fillet" | "chamfer";
  /** The radius, or the distance along each face. */
  readonly size: number;
  readonly segments: number;
}

/** How far from an edge its blend meets each face. */
export function setbackOf({ kind, size }: Blend, { turn }: HalfEdge): number {
  return kind === "chamfer" ? size : size * Math.tan(Math.abs(turn) / 2);
}

/** The arc on which a ball touches from one face to another. `radius` is negative if the ball is outside the solid. */
export function arcAbout(
  centre: Vector,
  radius: number,
  from: Vector,
  to: Vector,
  segments: number,
): Vector[] {
  return upTo(segments + 1).map((k) => plusScaled(centre, slerp(from, to, k / segments), radius));
}

/** The blend's corners, from the edge's own face to the other, measured from a point of the edge. */
export function profileOf(blend: Blend, side: HalfEdge): Vector[] {
  const [first, last] = [side, side.twin].map(({ inward }) => scaled(inward, setbackOf(blend, side)));
  if (blend.segments === 1) return [first, last];
  const radius = Math.sign(side.turn) * blend.size;
  const centre = plusScaled(first, side.face.normal, -radius);
  return arcAbout(centre, radius, side.face.normal, side.twin.face.normal, blend.segments);
}
