import type { Affine } from "../maths/affine.ts";
import type { Point } from "../maths/points.ts";
import { cross, type Vector } from "../maths/vector.ts";

/** Coordinates for a plane of 3-space. */
export class PlaneFrame {
  /** Takes the plane z = 0 onto this one. */
  readonly map: Affine;

  /** `axes` holds two orthonormal vectors. */
  constructor(
    private readonly origin: Point,
    private readonly axes: ArrayLike<number>,
  ) {
    const u: Vector = [axes[0], axes[1], axes[2]];
    const v: Vector = [axes[3], axes[4], axes[5]];
    const linear = Float64Array.from(cross(u, v).flatMap((normal, row) => [u[row], v[row], normal]));
    this.map = { n: 3, linear, shift: Float64Array.from(origin) };
  }

  /** Two coordinates in the plane for each point of three. */
  flatten(points: Float64Array): Float64Array {
    const flat = new Float64Array((2 * points.length) / 3);
    for (let at = 0; at < points.length; at++) {
      const axis = at % 3;
      const to = (2 * (at - axis)) / 3;
      flat[to] += this.axes[axis] * (points[at] - this.origin[axis]);
      flat[to + 1] += this.axes[axis + 3] * (points[at] - this.origin[axis]);
    }
    return flat;
  }
}
