// Polygon soup: convex polygons of 3-space in flat typed arrays, with no shared vertices and no adjacency.
// Invariant: each polygon runs counter-clockwise about the normal of its plane, and the pieces of a face keep that
// face's plane.
// Cost: amortised O(1) for each vertex added. Polygons are freed like a stack, by lowering `count`.
import type { Affine } from "../maths/affine.ts";
import { determinant } from "../maths/determinant.ts";
import { grown } from "../maths/typed-arrays.ts";
import { extentAt } from "../spatial/aabb.ts";
import { mapVector, PLANE_STRIDE, PlaneTable } from "./plane-table.ts";

const box = new Float64Array(6);

export class PolygonSoup extends PlaneTable {
  /** Polygon p has the coordinates from `starts[p]` up to `starts[p + 1]`. */
  xyz: Float64Array;
  starts: Int32Array;
  planeOf: Int32Array;
  /** Lowering it frees the latest polygons. */
  count = 0;

  constructor(polygons = 16, planes = polygons, coordinates = 13 * polygons) {
    super(planes);
    this.xyz = new Float64Array(coordinates);
    this.starts = new Int32Array(polygons + 1);
    this.planeOf = new Int32Array(polygons + 1);
  }

  /** A copy whose arrays have no spare capacity. */
  copy(): PolygonSoup {
    const copy = new PolygonSoup(0, 0, 0);
    copy.xyz = this.xyz.slice(0, this.starts[this.count]);
    copy.starts = this.starts.slice(0, this.count + 1);
    copy.planeOf = this.planeOf.slice(0, this.count + 1);
    copy.planes = this.planes.slice(0, PLANE_STRIDE * this.planeCount);
    copy.count = this.count;
    copy.planeCount = this.planeCount;
    return copy;
  }

  /** Makes room for more coordinates, which may replace `xyz`, and returns the index of the first. */
  reserve(numbers: number): number {
    const at = this.starts[this.count];
    if (at + numbers > this.xyz.length) this.xyz = grown(this.xyz, at + numbers);
    return at;
  }

  /** Ends a polygon at coordinate index `end`, and returns its number. */
  close(end: number, plane: number): number {
    if (this.count + 1 === this.starts.length) {
      this.starts = grown(this.starts);
      this.planeOf = grown(this.planeOf);
    }
    this.planeOf[this.count] = plane;
    this.starts[++this.count] = end;
    return this.count - 1;
  }

  addPolygon(points: Float64Array, loop: ArrayLike<number>, plane: number, reversed = false): number {
    let at = this.reserve(3 * loop.length);
    const { xyz } = this;
    for (let corner = 0; corner < loop.length; corner++) {
      const from = 3 * loop[reversed ? loop.length - 1 - corner : corner];
      xyz[at++] = points[from];
      xyz[at++] = points[from + 1];
      xyz[at++] = points[from + 2];
    }
    return this.close(at, plane);
  }

  copyPolygon(source: PolygonSoup, polygon: number, plane: number, reversed: boolean): number {
    const start = source.starts[polygon];
    const end = source.starts[polygon + 1];
    let at = this.reserve(end - start);
    const { xyz } = this;
    const from = source.xyz;
    for (let k = start; k < end; k += 3) {
      const corner = reversed ? start + end - 3 - k : k;
      xyz[at++] = from[corner];
      xyz[at++] = from[corner + 1];
      xyz[at++] = from[corner + 2];
    }
    return this.close(at, plane);
  }

  /** Adds the image of another soup under an invertible map of 3-space. What faced out still does. */
  addImage(source: PolygonSoup, map: Affine): void {
    const { linear, shift } = map;
    const mirrored = determinant(linear, 3) < 0;
    const firstPlane = this.planeCount;
    this.addPlaneImages(source, map, mirrored);
    let at = this.reserve(source.starts[source.count]);
    const { xyz } = this;
    for (let polygon = 0; polygon < source.count; polygon++) {
      const start = source.starts[polygon];
      const end = source.starts[polygon + 1];
      for (let k = start; k < end; k += 3) {
        mapVector(linear, source.xyz, mirrored ? start + end - 3 - k : k, xyz, at);
        xyz[at++] += shift[0];
        xyz[at++] += shift[1];
        xyz[at++] += shift[2];
      }
      this.close(at, firstPlane + source.planeOf[polygon]);
    }
  }

  /** Writes the bounding box of polygons `first` up to `end`, at index `at`. */
  boxInto(boxes: Float64Array, at: number, first: number, end = first + 1): void {
    const { xyz } = this;
    let x0 = Infinity;
    let y0 = Infinity;
    let z0 = Infinity;
    let x1 = -Infinity;
    let y1 = -Infinity;
    let z1 = -Infinity;
    for (let k = this.starts[first], stop = this.starts[end]; k < stop; k += 3) {
      const x = xyz[k];
      const y = xyz[k + 1];
      const z = xyz[k + 2];
      if (x < x0) x0 = x;
      if (x > x1) x1 = x;
      if (y < y0) y0 = y;
      if (y > y1) y1 = y;
      if (z < z0) z0 = z;
      if (z > z1) z1 = z;
    }
    boxes[at] = x0;
    boxes[at + 1] = y0;
    boxes[at + 2] = z0;
    boxes[at + 3] = x1;
    boxes[at + 4] = y1;
    boxes[at + 5] = z1;
  }

  boxes(first = 0, end = this.count): Float64Array {
    const boxes = new Float64Array(6 * (end - first));
    for (let polygon = first; polygon < end; polygon++) this.boxInto(boxes, 6 * (polygon - first), polygon);
    return boxes;
  }

  /** Writes the mean of the vertices of polygons `first` up to `end`. */
  centroidInto(point: Float64Array, first: number, end = first + 1): Float64Array {
    const { xyz } = this;
    const start = this.starts[first];
    const stop = this.starts[end];
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let k = start + axis; k < stop; k += 3) sum += xyz[k] - xyz[start + axis];
      point[axis] = xyz[start + axis] + (3 * sum) / (stop - start);
    }
    return point;
  }

  area(polygon: number): number {
    const { xyz, planes } = this;
    const a = this.starts[polygon];
    const n = PLANE_STRIDE * this.planeOf[polygon];
    let sum = 0;
    for (let b = a + 3, end = this.starts[polygon + 1] - 3; b < end; b += 3) {
      const ux = xyz[b] - xyz[a];
      const uy = xyz[b + 1] - xyz[a + 1];
      const uz = xyz[b + 2] - xyz[a + 2];
      const vx = xyz[b + 3] - xyz[a];
      const vy = xyz[b + 4] - xyz[a + 1];
      const vz = xyz[b + 5] - xyz[a + 2];
      sum +=
        planes[n] * (uy * vz - uz * vy) +
        planes[n + 1] * (uz * vx - ux * vz) +
        planes[n + 2] * (ux * vy - uy * vx);
    }
    return sum / 2;
  }

  /** An estimate of a polygon's width: its area over its longest extent. */
  width(polygon: number): number {
    this.boxInto(box, 0, polygon);
    return this.area(polygon) / extentAt(box, 0);
  }

  /** The longest side of the box around all the polygons. */
  extent(): number {
    this.boxInto(box, 0, 0, this.count);
    return extentAt(box, 0);
  }

  /** How far behind the plane of a polygon the first vertex of polygon `apex` lies. */
  depth(polygon: number, apex: number): number {
    const { xyz, planes } = this;
    const a = this.starts[polygon];
    const o = this.starts[apex];
    const n = PLANE_STRIDE * this.planeOf[polygon];
    let height = 0;
    for (let axis = 0; axis < 3; axis++) height += planes[n + axis] * (xyz[a + axis] - xyz[o + axis]);
    return height;
  }
}
