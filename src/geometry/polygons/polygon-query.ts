import { boxesOverlap, extentAt } from "../spatial/aabb.ts";
import type { BvhQuery } from "../spatial/bvh.ts";
import { PLANE_STRIDE } from "./plane-table.ts";
import type { PolygonSoup } from "./polygon-soup.ts";

const SLAB_STRIDE = 5;

/**
 * A BVH query around a polygon or a box: a bounding box, narrowed by two slabs so that it stays tight around a
 * slanted polygon.
 */
export class PolygonQuery implements BvhQuery {
  private readonly box = new Float64Array(6);
  /** For each slab a direction, and the middle and half the width of the slab along it. */
  private readonly slabs = new Float64Array(2 * SLAB_STRIDE);
  private slabCount = 0;
  private extent = 0;
  /** Set while the polygon's slabs are still to be computed, which waits until some box passes the box test. */
  private soup?: PolygonSoup;
  private polygon = 0;
  private margin = 0;

  aroundBox(boxes: Float64Array, at: number, margin: number): this {
    for (let axis = 0; axis < 3; axis++) {
      this.box[axis] = boxes[at + axis] - margin;
      this.box[axis + 3] = boxes[at + axis + 3] + margin;
    }
    this.extent = extentAt(this.box, 0);
    this.slabCount = 0;
    this.soup = undefined;
    return this;
  }

  /** The polygon must stay in the soup for as long as the query is used. */
  aroundPolygon(soup: PolygonSoup, polygon: number, margin: number): this {
    soup.boxInto(this.box, 0, polygon);
    this.aroundBox(this.box, 0, margin);
    this.soup = soup;
    this.polygon = polygon;
    this.margin = margin;
    return this;
  }

  overlaps(boxes: Float64Array, at: number): boolean {
    if (!boxesOverlap(this.box, 0, boxes, at)) return false;
    // The slabs seldom reject a box that is much larger than the query.
    return extentAt(boxes, at) > 4 * this.extent || this.overlapsSlabs(boxes, at);
  }

  /** The slabs are the polygon's plane, and the strip along its longest edge. */
  private addSlabs(soup: PolygonSoup): void {
    const { polygon } = this;
    this.soup = undefined;
    const { xyz, planes } = soup;
    const start = soup.starts[polygon];
    const end = soup.starts[polygon + 1];
    let x = 0;
    let y = 0;
    let z = 0;
    for (let a = end - 3, b = start, most = 0; b < end; a = b, b += 3) {
      const dx = xyz[b] - xyz[a];
      const dy = xyz[b + 1] - xyz[a + 1];
      const dz = xyz[b + 2] - xyz[a + 2];
      const length = dx * dx + dy * dy + dz * dz;
      if (length <= most) continue;
      most = length;
      x = dx;
      y = dy;
      z = dz;
    }
    const n = PLANE_STRIDE * soup.planeOf[polygon];
    const nx = planes[n];
    const ny = planes[n + 1];
    const nz = planes[n + 2];
    this.addSlab(nx, ny, nz, xyz, start, end);
    this.addSlab(ny * z - nz * y, nz * x - nx * z, nx * y - ny * x, xyz, start, end);
  }

  private overlapsSlabs(boxes: Float64Array, at: number): boolean {
    if (this.soup) this.addSlabs(this.soup);
    if (this.slabCount === 0) return true;
    const { slabs } = this;
    const x0 = boxes[at];
    const x1 = boxes[at + 3];
    const y0 = boxes[at + 1];
    const y1 = boxes[at + 4];
    const z0 = boxes[at + 2];
    const z1 = boxes[at + 5];
    for (let k = 0; k < SLAB_STRIDE * this.slabCount; k += SLAB_STRIDE) {
      const x = slabs[k];
      const y = slabs[k + 1];
      const z = slabs[k + 2];
      const middle = x * (x0 + x1) + y * (y0 + y1) + z * (z0 + z1);
      const reach = Math.abs(x) * (x1 - x0) + Math.abs(y) * (y1 - y0) + Math.abs(z) * (z1 - z0);
      if (Math.abs(middle / 2 - slabs[k + 3]) > reach / 2 + slabs[k + 4]) return false;
    }
    return true;
  }

  private addSlab(x: number, y: number, z: number, points: Float64Array, start: number, end: number): void {
    // Along an axis, a slab says no more than the box.
    if (x * y === 0 && y * z === 0 && z * x === 0) return;
    let least = Infinity;
    let most = -Infinity;
    for (let k = start; k < end; k += 3) {
      const height = x * points[k] + y * points[k + 1] + z * points[k + 2];
      if (height < least) least = height;
      if (height > most) most = height;
    }
    const at = SLAB_STRIDE * this.slabCount++;
    this.slabs[at] = x;
    this.slabs[at + 1] = y;
    this.slabs[at + 2] = z;
    this.slabs[at + 3] = (least + most) / 2;
    this.slabs[at + 4] = (most - least) / 2 + this.margin * (Math.abs(x) + Math.abs(y) + Math.abs(z));
  }
}
