import { grown } from "../maths/typed-arrays.ts";
import { FRAME_OFFSET, PLANE_STRIDE } from "./plane-table.ts";
import type { PolygonSoup } from "./polygon-soup.ts";

/** How one plane lies to another. */
export const NOT_COPLANAR = 0;
export const SAME_FACING = 1;
const OPPOSITE_FACING = -1;
export type Coplanarity = typeof NOT_COPLANAR | typeof SAME_FACING | typeof OPPOSITE_FACING;

/** Where the corners of a polygon are, as bits. None is set if all lie on the knife. */
const ABOVE = 1;
export const BELOW = 2;
export const SPANNING = 3;

/** Planes whose normals have a greater cosine than this are nearly parallel. */
const PARALLEL = 0.999;

/** Cuts the polygons of a soup. All decisions about sides and about coplanar faces are made here. */
export class PlaneSplitter {
  /** The cutting plane, as unit normal and offset. */
  readonly blade = new Float64Array(4);
  /** Of each corner last measured, its height above the blade; exactly 0 if it counts as on it. */
  heights = new Float64Array(64);
  /** Corners this close to the blade are on it. It is well below the tolerance, so welding closes all gaps. */
  readonly thickness: number;

  /** Faces within `tolerance` of each other are coplanar. */
  constructor(
    readonly soup: PolygonSoup,
    readonly tolerance: number,
  ) {
    this.thickness = tolerance / 8;
  }

  /** Unless the two are coplanar, sets the blade to cut polygons of the plane `host` as `plane` does. */
  aim(host: number, plane: number): Coplanarity {
    const { blade } = this;
    const { planes } = this.soup;
    const f = PLANE_STRIDE * host;
    const g = PLANE_STRIDE * plane;
    const x = (blade[0] = planes[g]);
    const y = (blade[1] = planes[g + 1]);
    const z = (blade[2] = planes[g + 2]);
    blade[3] = planes[g + 3];
    const cosine = x * planes[f] + y * planes[f + 1] + z * planes[f + 2];
    return Math.abs(cosine) < PARALLEL
      ? NOT_COPLANAR
      : this.aimShallow(f, g, cosine > 0 ? SAME_FACING : OPPOSITE_FACING);
  }

  /**
   * The difference of two close equations is exact, and is a plane that stands square on both along the
   * line where they meet. Cutting with it puts that line in one place for both, however small the angle.
   */
  private aimShallow(f: number, g: number, lie: Coplanarity): Coplanarity {
    const { blade } = this;
    const { planes } = this.soup;
    if (this.holds(f, g) || this.holds(g, f)) return lie;
    for (let k = 0; k < 4; k++) blade[k] -= lie * planes[f + k];
    const length = Math.sqrt(blade[0] ** 2 + blade[1] ** 2 + blade[2] ** 2);
    const scale = 1 / Math.max(length, 1e-30);
    for (let k = 0; k < 4; k++) blade[k] *= scale;
    return NOT_COPLANAR;
  }

  /** Whether the frame of the plane at `g` lies in the plane at `f`. */
  private holds(f: number, g: number): boolean {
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

  heightOf(point: Float64Array): number {
    const { blade } = this;
    return blade[0] * point[0] + blade[1] * point[1] + blade[2] * point[2] + blade[3];
  }

  /** Fills `heights`, and tells on which sides the polygon has corners. */
  measure(polygon: number): number {
    const { xyz, starts } = this.soup;
    const start = starts[polygon];
    const end = starts[polygon + 1];
    if (end - start > 3 * this.heights.length) this.heights = grown(this.heights, (end - start) / 3);
    const { blade, heights, thickness } = this;
    const x = blade[0];
    const y = blade[1];
    const z = blade[2];
    const offset = blade[3];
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

  /** Whether the polygon last measured has a whole side on the blade. */
  restsOnSide(polygon: number): boolean {
    const { starts } = this.soup;
    let resting = 0;
    for (let corner = (starts[polygon + 1] - starts[polygon]) / 3 - 1; corner >= 0; corner--) {
      if (this.heights[corner] === 0) resting++;
    }
    return resting >= 2;
  }

  /**
   * Writes the least and the greatest `direction`·x over the points of a polygon that are on the blade.
   * A side that meets the blade at a very small angle is on it for a long way.
   */
  chord(polygon: number, direction: Float64Array, at: number, span: Float64Array): void {
    const { xyz, starts } = this.soup;
    const { blade, thickness } = this;
    const last = starts[polygon + 1] - 3;
    let least = Infinity;
    let most = -Infinity;
    let before = 0;
    let from = 0;
    for (let k = last, next = starts[polygon]; next <= last + 3; k = next, next += 3) {
      const height = blade[0] * xyz[k] + blade[1] * xyz[k + 1] + blade[2] * xyz[k + 2] + blade[3];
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

  /** Adds the part on one side, 1 or -1, of the polygon last measured, and gives its number. */
  keep(polygon: number, side: number): number {
    const { soup, heights, blade } = this;
    const start = soup.starts[polygon];
    const end = soup.starts[polygon + 1];
    let at = soup.reserve(2 * (end - start));
    const { xyz } = soup;
    const axis = axisOf(blade);
    let before = heights[(end - start) / 3 - 1];
    for (let a = end - 3, b = start, corner = 0; b < end; a = b, b += 3, corner++) {
      const height = heights[corner];
      if (height * before < 0) {
        const t = before / (before - height);
        xyz[at] = xyz[a] + t * (xyz[b] - xyz[a]);
        xyz[at + 1] = xyz[a + 1] + t * (xyz[b + 1] - xyz[a + 1]);
        xyz[at + 2] = xyz[a + 2] + t * (xyz[b + 2] - xyz[a + 2]);
        // A cut square to an axis has that coordinate exactly.
        if (axis >= 0) xyz[at + axis] = 0 - blade[3] / blade[axis];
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

/** The axis to which a plane is square, or -1. */
function axisOf(plane: Float64Array): number {
  if (plane[1] === 0 && plane[2] === 0) return 0;
  if (plane[0] !== 0) return -1;
  return plane[2] === 0 ? 1 : plane[1] === 0 ? 2 : -1;
}
