import type { Affine } from "../maths/affine.ts";
import { grown } from "../maths/typed-arrays.ts";

/**
 * A plane takes 13 numbers: its unit normal and offset (n·x + d = 0), then its frame, which is a vertex of the face
 * that defined it and the vectors to two more. The frame marks where the plane is accurate. The pieces of a face
 * keep its plane, so no plane is ever computed from a sliver.
 */
export const PLANE_STRIDE = 13;
export const FRAME_OFFSET = 4;

/** Oriented planes of 3-space, by number. */
export class PlaneTable {
  planes: Float64Array;
  planeCount = 0;

  constructor(expected: number) {
    this.planes = new Float64Array(PLANE_STRIDE * expected);
  }

  /**
   * Adds the plane through three well-spread vertices of a loop, facing as the loop does. Returns -1 if they are
   * collinear.
   */
  addPlane(points: Float64Array, loop: ArrayLike<number>): number {
    const a = 3 * loop[0];
    const ax = points[a];
    const ay = points[a + 1];
    const az = points[a + 2];
    let far = 0;
    let wide = 0;
    for (let corner = 1, most = 0; corner < loop.length; corner++) {
      const at = 3 * loop[corner];
      const reach = (points[at] - ax) ** 2 + (points[at + 1] - ay) ** 2 + (points[at + 2] - az) ** 2;
      if (reach <= most) continue;
      most = reach;
      far = corner;
    }
    const ux = points[3 * loop[far]] - ax;
    const uy = points[3 * loop[far] + 1] - ay;
    const uz = points[3 * loop[far] + 2] - az;
    for (let corner = 1, most = 0; corner < loop.length; corner++) {
      const at = 3 * loop[corner];
      const x = points[at] - ax;
      const y = points[at + 1] - ay;
      const z = points[at + 2] - az;
      const spread = (uy * z - uz * y) ** 2 + (uz * x - ux * z) ** 2 + (ux * y - uy * x) ** 2;
      if (spread <= most) continue;
      most = spread;
      wide = corner;
    }
    if (wide === 0) return -1;
    const frame = this.reservePlane() + FRAME_OFFSET;
    const u = 3 * loop[Math.min(far, wide)];
    const v = 3 * loop[Math.max(far, wide)];
    for (let axis = 0; axis < 3; axis++) {
      this.planes[frame + axis] = points[a + axis];
      this.planes[frame + 3 + axis] = points[u + axis] - points[a + axis];
      this.planes[frame + 6 + axis] = points[v + axis] - points[a + axis];
    }
    return this.closePlane();
  }

  flipPlane(plane: number): void {
    const { planes } = this;
    const at = PLANE_STRIDE * plane;
    for (let k = at; k < at + FRAME_OFFSET; k++) planes[k] = -planes[k];
    for (let k = at + FRAME_OFFSET + 3; k < at + FRAME_OFFSET + 6; k++) {
      const u = planes[k];
      planes[k] = planes[k + 3];
      planes[k + 3] = u;
    }
  }

  /** The cosine of the angle between the normals of two planes. */
  cosine(a: number, b: number): number {
    const { planes } = this;
    const m = PLANE_STRIDE * a;
    const n = PLANE_STRIDE * b;
    return planes[m] * planes[n] + planes[m + 1] * planes[n + 1] + planes[m + 2] * planes[n + 2];
  }

  copyPlane(source: PlaneTable, plane: number): number {
    const at = this.reservePlane();
    for (let k = 0; k < PLANE_STRIDE; k++) this.planes[at + k] = source.planes[PLANE_STRIDE * plane + k];
    return this.planeCount++;
  }

  /** Adds the images of planes under a map. If it is `mirrored` they are flipped, so that fronts map to fronts. */
  protected addPlaneImages(source: PlaneTable, { linear, shift }: Affine, mirrored: boolean): void {
    for (let plane = 0; plane < source.planeCount; plane++) {
      const to = this.reservePlane() + FRAME_OFFSET;
      const from = PLANE_STRIDE * plane + FRAME_OFFSET;
      mapVector(linear, source.planes, from, this.planes, to);
      for (let axis = 0; axis < 3; axis++) this.planes[to + axis] += shift[axis];
      mapVector(linear, source.planes, from + 3, this.planes, to + (mirrored ? 6 : 3));
      mapVector(linear, source.planes, from + 6, this.planes, to + (mirrored ? 3 : 6));
      this.closePlane();
    }
  }

  private reservePlane(): number {
    const at = PLANE_STRIDE * this.planeCount;
    if (at + PLANE_STRIDE > this.planes.length) this.planes = grown(this.planes, at + PLANE_STRIDE);
    return at;
  }

  /** Derives the equation of the reserved plane from its frame. */
  private closePlane(): number {
    const { planes } = this;
    const at = PLANE_STRIDE * this.planeCount;
    const a = at + FRAME_OFFSET;
    const x = planes[a + 4] * planes[a + 8] - planes[a + 5] * planes[a + 7];
    const y = planes[a + 5] * planes[a + 6] - planes[a + 3] * planes[a + 8];
    const z = planes[a + 3] * planes[a + 7] - planes[a + 4] * planes[a + 6];
    const length = Math.sqrt(x * x + y * y + z * z);
    planes[at] = x / length;
    planes[at + 1] = y / length;
    planes[at + 2] = z / length;
    planes[at + 3] = -(
      planes[at] * planes[a] +
      planes[at + 1] * planes[a + 1] +
      planes[at + 2] * planes[a + 2]
    );
    return this.planeCount++;
  }
}

/** Writes the product of a 3 × 3 matrix and the vector at index `from`. */
export function mapVector(
  m: Float64Array,
  source: Float64Array,
  from: number,
  target: Float64Array,
  to: number,
): void {
  const x = source[from];
  const y = source[from + 1];
  const z = source[from + 2];
  target[to] = m[0] * x + m[1] * y + m[2] * z;
  target[to + 1] = m[3] * x + m[4] * y + m[5] * z;
  target[to + 2] = m[6] * x + m[7] * y + m[8] * z;
}
