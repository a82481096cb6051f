import { type Affine, widen } from "../../geometry/maths/affine.ts";
import { cross, dot, unit, type Vector } from "../../geometry/maths/vector.ts";

/** A map of 3-space as a deformation followed by a rigid motion, for formats whose placements cannot mirror or shear. */
export interface Rigid {
  /** Right-handed and orthonormal. */
  readonly axes: readonly [Vector, Vector, Vector];
  readonly origin: Vector;
  /** Linear and upper triangular, so it keeps the plane z = 0. Of its diagonal, only y can be negative. */
  readonly deformation: Affine;
}

export function rigidOf(map: Affine): Rigid {
  const { linear, shift } = widen(map, 3);
  const columns = [0, 1, 2].map((at): Vector => [linear[at], linear[at + 3], linear[at + 6]]);
  const x = unit(columns[0]);
  const normal = cross(columns[0], columns[1]);
  const z = unit(dot(normal, columns[2]) < 0 ? cross(columns[1], columns[0]) : normal);
  const axes = [x, cross(z, x), z] as const;
  // Rounding lets copies that were only turned share one deformation.
  const entry = (axis: Vector, column: Vector): number => {
    const along = dot(axis, column);
    return Math.abs(along) < 1e-13 * Math.hypot(...column) ? 0 : Number(along.toPrecision(14));
  };
  const entries = axes.flatMap((axis) => columns.map((column) => entry(axis, column)));
  return {
    axes,
    origin: [shift[0], shift[1], shift[2]],
    deformation: { n: 3, linear: Float64Array.from(entries), shift: new Float64Array(3) },
  };
}
