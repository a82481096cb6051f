import { type Box3, Plane, Vector3 } from "three";

export interface Section {
  readonly axis: number;
  /** How far across the model's box the plane lies, from 0 to 1. */
  readonly share: number;
  /** Whether the low side is cut away, and not the high one. */
  readonly flipped: boolean;
}

export function coordinateOf({ axis, share }: Section, { min, max }: Box3): number {
  return min.getComponent(axis) + share * (max.getComponent(axis) - min.getComponent(axis));
}

/** The plane whose positive side is cut away. */
export function planeOf(section: Section, box: Box3): Plane {
  const sign = section.flipped ? -1 : 1;
  // A face exactly in the plane would be cut at some pixels and kept at others.
  const nudge = 1e-4 * box.min.distanceTo(box.max);
  return new Plane(
    new Vector3().setComponent(section.axis, sign),
    -sign * coordinateOf(section, box) - nudge,
  );
}
