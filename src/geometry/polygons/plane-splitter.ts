// Sutherland–Hodgman splitting of the polygons of a soup by a plane, with a thick plane for robustness.
// Invariant: every decision about sides and coplanarity is made here, from the planes of the original faces, so that
// two faces agree on the line where they meet.
// Cost: linear in the vertices of the polygon, with no allocation.
import { grown } from "../maths/typed-arrays.ts";
import { FRAME_OFFSET, PLANE_STRIDE } from "./plane-table.ts";
import type { PolygonSoup } from "./polygon-soup.ts";

/** Whether two planes coincide, and if so how they face. The last two are the sign of the cosine of their normals. */
export const NOT_COPLANAR = 0;
export const SAME_FACING = 1;
const OPPOSITE_FACING = -1;
export type Coplanarity = typeof NOT_COPLANAR | typeof SAME_FACING | typeof OPPOSITE_FACING;

/** The sides of the cutting plane on which a polygon has vertices, as bits. None is set if all lie on it. */
const ABOVE = 1;
export const BELOW = 2;
export const SPANNING = 3;

/** Planes whose normals have a greater cosine than this are nearly parallel. */
const NEARLY_PARALLEL = 0.999;

export class PlaneSplitter {
  /** A unit normal and an offset. */
  readonly cuttingPlane = new Float64Array(4);
  /**
   * The signed distance of each vertex of the polygon last classified; exactly 0 for one that counts as on the
   * plane.
   */
  heights = new Float64Array(64);
  /**
   * Vertices this close to the cutting plane are on it. It is well below the tolerance, so that welding closes all
   * gaps.
   */
  readonly thickness: number;

  /** Faces within `tolerance` of each other are coplanar. */
  constructor(
    readonly soup: PolygonSoup,
    readonly tolerance: number,
  ) {
    this.thickness = tolerance / 8;
  }

  /**
   * Sets the cutting plane to `plane`, for cutting polygons that lie in `host`. Says whether the two are coplanar
   * instead.
   */
  setPlane(host: number, plane: number): Coplanarity {
    const { cuttingPlane } = this;
    const { planes } = this.soup;
    const f = PLANE_STRIDE * host;
    const g = PLANE_STRIDE * plane;
    const x = (cuttingPlane[0] = planes[g]);
    const y = (cuttingPlane[1] = planes[g + 1]);
    const z = (cuttingPlane[2] = planes[g + 2]);
    cuttingPlane[3] = planes[g + 3];
    const cosine = x * planes[f] + y * planes[f + 1] + z * planes[f + 2];
    return Math.abs(cosine) < NEARLY_PARALLEL
      ? NOT_COPLANAR
      : this.setShallowPlane(f, g, cosine > 0 ? SAME_FACING : OPPOSITE_FACING);
  }

  /**
   * For two planes at a small angle, the difference of their equations is computed exactly, and is a plane nearly
   * perpendicular to both through the line where they meet. Cutting with it puts that line in the same place for
   * both.
   */
  private setShallowPlane(f: number, g: number, coplanarity: Coplanarity): Coplanarity {
    const { cuttingPlane } = this;
    const { planes } = this.soup;
    if (this.containsFrame(f, g) || this.containsFrame(g, f)) return coplanarity;
    for (let k = 0; k < 4; k++) cuttingPlane[k] -= coplanarity * planes[f + k];
    const length = Math.sqrt(cuttingPlane[0] ** 2 + cuttingPlane[1] ** 2 + cuttingPlane[2] ** 2);
    const scale = 1 / Math.max(length, 1e-30);
    for (let k = 0; k < 4; k++) cuttingPlane[k] *= scale;
    return NOT_COPLANAR;
  }

  /** Whether the frame of the plane at `g` lies in the plane at `f`. */
  private containsFrame(f: number, g: number): boolean {
    const { planes } = this.soup;
    const x = planes[f];
    const y = planes[f + 1];
    const z = planes[f + 2];
    const a = g + FRAME_OFFSET;
    const height = x * planes[a] + y * planes[a + 1] + z * planes[a + 2] + planes[f + 3];
    return (
      Math.abs(height) <= this.tolerance &&
      Math.abs(height + x * planes[a + 3] + y * planes[a + 4] + z * planes[a + 5]) <= this.tolerance &&
      Math.abs(height + x * planes[a + 6] + y * planes[a + 7] + z * planes[a + 8]) <= this.tolerance
    );
  }

  signedDistance(point: Float64Array): number {
    const { cuttingPlane } = this;
    return (
      cuttingPlane[0] * point[0] + cuttingPlane[1] * point[1] + cuttingPlane[2] * point[2] + cuttingPlane[3]
    );
  }

  /** Fills `heights`, and returns the bits of the sides on which the polygon has vertices. */
  classify(polygon: number): number {
    const { xyz, starts } = this.soup;
    const start = starts[polygon];
    const end = starts[polygon + 1];
    if (end - start > 3 * this.heights.length) this.heights = grown(this.heights, (end - start) / 3);
    const { cuttingPlane, heights, thickness } = this;
    const x = cuttingPlane[0];
    const y = cuttingPlane[1];
    const z = cuttingPlane[2];
    const offset = cuttingPlane[3];
    let sides = 0;
    for (let k = start, corner = 0; k < end; k += 3, corner++) {
      let height = x * xyz[k] + y * xyz[k + 1] + z * xyz[k + 2] + offset;
      if (height > thickness) sides |= ABOVE;
      else if (height < -thickness) sides |= BELOW;
      else height = 0;
      heights[corner] = height;
    }
    return sides;
  }

  /** Whether the polygon last classified has a whole edge on the cutting plane. */
  hasEdgeOnPlane(polygon: number): boolean {
    const { starts } = this.soup;
    let resting = 0;
    for (let corner = (starts[polygon + 1] - starts[polygon]) / 3 - 1; corner >= 0; corner--) {
      if (this.heights[corner] === 0) resting++;
    }
    return resting >= 2;
  }

  /**
   * Writes to `span` the range of `direction`·x over the points of a polygon that are on the cutting plane. An edge
   * that meets the plane at a very small angle is on it for a long stretch.
   */
  chord(polygon: number, direction: Float64Array, at: number, span: Float64Array): void {
    const { xyz, starts } = this.soup;
    const { cuttingPlane, thickness } = this;
    const last = starts[polygon + 1] - 3;
    let least = Infinity;
    let most = -Infinity;
    let before = 0;
    let from = 0;
    for (let k = last, next = starts[polygon]; next <= last + 3; k = next, next += 3) {
      const height =
        cuttingPlane[0] * xyz[k] +
        cuttingPlane[1] * xyz[k + 1] +
        cuttingPlane[2] * xyz[k + 2] +
        cuttingPlane[3];
      const to = direction[at] * xyz[k] + direction[at + 1] * xyz[k + 1] + direction[at + 2] * xyz[k + 2];
      if (
        next > starts[polygon] &&
        Math.min(before, height) <= thickness &&
        Math.max(before, height) >= -thickness
      ) {
        const slope = (to - from) / (height - before);
        const enters =
          Math.abs(before) <= thickness ? from : from + slope * (Math.sign(before) * thickness - before);
        const leaves =
          Math.abs(height) <= thickness ? to : to + slope * (Math.sign(height) * thickness - height);
        least = Math.min(least, enters, leaves);
        most = Math.max(most, enters, leaves);
      }
      before = height;
      from = to;
    }
    span[0] = least;
    span[1] = most;
  }

  /**
   * Adds to the soup the part of the polygon last classified that is in front (side 1) or behind (-1), and returns
   * its number.
   */
  clip(polygon: number, side: number): number {
    const { soup, heights, cuttingPlane } = this;
    const start = soup.starts[polygon];
    const end = soup.starts[polygon + 1];
    let at = soup.reserve(2 * (end - start));
    const { xyz } = soup;
    const axis = axisOf(cuttingPlane);
    let before = heights[(end - start) / 3 - 1];
    for (let a = end - 3, b = start, corner = 0; b < end; a = b, b += 3, corner++) {
      const height = heights[corner];
      if (height * before < 0) {
        const t = before / (before - height);
        xyz[at] = xyz[a] + t * (xyz[b] - xyz[a]);
        xyz[at + 1] = xyz[a + 1] + t * (xyz[b + 1] - xyz[a + 1]);
        xyz[at + 2] = xyz[a + 2] + t * (xyz[b + 2] - xyz[a + 2]);
        // A cut perpendicular to an axis gets that coordinate exactly.
        if (axis >= 0) xyz[at + axis] = 0 - cuttingPlane[3] / cuttingPlane[axis];
        at += 3;
      }
      if (height * side >= 0) {
        xyz[at++] = xyz[b];
        xyz[at++] = xyz[b + 1];
        xyz[at++] = xyz[b + 2];
      }
      before = height;
    }
    return soup.close(at, soup.planeOf[polygon]);
  }
}

/** The axis to which a plane is perpendicular, or -1. */
function axisOf(plane: Float64Array): number {
  if (plane[1] === 0 && plane[2] === 0) return 0;
  if (plane[0] !== 0) return -1;
  return plane[2] === 0 ? 1 : plane[1] === 0 ? 2 : -1;
}
