import type { Affine } from "../affine.ts";

/**
 * The numbers of a plane: its unit normal and offset (n·x + d = 0), then its frame: a corner of the face that
 * gave it, and the vectors to two more. The frame says where the plane is known well. It outlives the cutting
 * of that face, so that a sliver never has to tell its own plane.
 */
export const PLANE = 13;
export const FRAME = 4;

export function grown<T extends Float64Array | Int32Array>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

const box = new Float64Array(6);

/** Convex polygons in space that share nothing but planes. Each runs counter-clockwise about its normal. */
export class Soup {
  /** Polygon p has the coordinates from `starts[p]` up to `starts[p + 1]`. */
  xyz: Float64Array;
  starts: Int32Array;
  planeOf: Int32Array;
  /** Lowering it frees the latest polygons. */
  count = 0;
  planes: Float64Array;
  planeCount = 0;

  constructor(polygons = 16, planes = polygons) {
    this.xyz = new Float64Array(13 * polygons);
    this.starts = new Int32Array(polygons + 1);
    this.planeOf = new Int32Array(polygons + 1);
    this.planes = new Float64Array(PLANE * planes);
  }

  /** Makes room for more coordinates, which may replace `xyz`, and gives the place of the first. */
  reserve(numbers: number): number {
    const at = this.starts[this.count];
    if (at + numbers > this.xyz.length) this.xyz = grown(this.xyz, at + numbers);
    return at;
  }

  /** Makes a polygon of the coordinates written up to `end`, and gives its number. */
  close(end: number, plane: number): number {
    if (this.count + 1 === this.starts.length) {
      this.starts = grown(this.starts, 0);
      this.planeOf = grown(this.planeOf, 0);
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

  /** The plane through three well-spread corners, in their order in the loop; -1 if all lie on a line. */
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
    const frame = this.reservePlane() + FRAME;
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
    const at = PLANE * plane;
    for (let k = at; k < at + FRAME; k++) planes[k] = -planes[k];
    for (let k = at + FRAME + 3; k < at + FRAME + 6; k++) {
      const u = planes[k];
      planes[k] = planes[k + 3];
      planes[k + 3] = u;
    }
  }

  copyPlane(source: Soup, plane: number): number {
    const at = this.reservePlane();
    for (let k = 0; k < PLANE; k++) this.planes[at + k] = source.planes[PLANE * plane + k];
    return this.planeCount++;
  }

  copyPolygon(source: Soup, polygon: number, plane: number, reversed: boolean): number {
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
  addImage(source: Soup, map: Affine): void {
    const { linear, shift } = map;
    const mirrored = determinant(linear) < 0;
    const firstPlane = this.planeCount;
    for (let plane = 0; plane < source.planeCount; plane++) {
      const to = this.reservePlane() + FRAME;
      const from = PLANE * plane + FRAME;
      mapVector(linear, source.planes, from, this.planes, to);
      for (let axis = 0; axis < 3; axis++) this.planes[to + axis] += shift[axis];
      mapVector(linear, source.planes, from + 3, this.planes, to + (mirrored ? 6 : 3));
      mapVector(linear, source.planes, from + 6, this.planes, to + (mirrored ? 3 : 6));
      this.closePlane();
    }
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

  /** Writes the box around polygons `first` up to `end`: three least coordinates, then three greatest. */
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

  /** Writes the mean of the corners of polygons `first` up to `end`. */
  middleInto(point: Float64Array, first: number, end = first + 1): Float64Array {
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
    const n = PLANE * this.planeOf[polygon];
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

  /** About how wide a polygon is, across its length. */
  width(polygon: number): number {
    this.boxInto(box, 0, polygon);
    return this.area(polygon) / extentAt(box, 0);
  }

  /** The longest side of the box around all the polygons. */
  extent(): number {
    this.boxInto(box, 0, 0, this.count);
    return extentAt(box, 0);
  }

  /** How far behind a polygon the first corner of another is. */
  depth(polygon: number, apex: number): number {
    const { xyz, planes } = this;
    const a = this.starts[polygon];
    const o = this.starts[apex];
    const n = PLANE * this.planeOf[polygon];
    let height = 0;
    for (let axis = 0; axis < 3; axis++) height += planes[n + axis] * (xyz[a + axis] - xyz[o + axis]);
    return height;
  }

  private reservePlane(): number {
    const at = PLANE * this.planeCount;
    if (at + PLANE > this.planes.length) this.planes = grown(this.planes, at + PLANE);
    return at;
  }

  /** Derives the equation of the reserved plane from its frame. */
  private closePlane(): number {
    const { planes } = this;
    const at = PLANE * this.planeCount;
    const a = at + FRAME;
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

export function extentAt(boxes: Float64Array, at: number): number {
  return Math.max(boxes[at + 3] - boxes[at], boxes[at + 4] - boxes[at + 1], boxes[at + 5] - boxes[at + 2]);
}

function mapVector(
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

function determinant(m: Float64Array): number {
  return (
    m[0] * (m[4] * m[8] - m[5] * m[7]) -
    m[1] * (m[3] * m[8] - m[5] * m[6]) +
    m[2] * (m[3] * m[7] - m[4] * m[6])
  );
}

/** Collects polygons of one soup in a new one, with only the planes that they use. */
export class Selection {
  readonly soup: Soup;
  /** One more than the new number of each plane, and of its reverse. */
  private readonly copies: Int32Array;

  constructor(
    private readonly source: Soup,
    expected = source.count,
  ) {
    this.soup = new Soup(expected, Math.min(expected, source.planeCount));
    this.copies = new Int32Array(2 * source.planeCount);
  }

  add(polygon: number, reversed: boolean): void {
    const { source, soup, copies } = this;
    const plane = source.planeOf[polygon];
    const slot = 2 * plane + (reversed ? 1 : 0);
    if (copies[slot] === 0) {
      copies[slot] = soup.copyPlane(source, plane) + 1;
      if (reversed) soup.flipPlane(copies[slot] - 1);
    }
    soup.copyPolygon(source, polygon, copies[slot] - 1, reversed);
  }
}
