import type { PackedPoints, Point } from "../maths/points.ts";
import { BoxQuery } from "./box-query.ts";
import { Bvh } from "./bvh.ts";

type Vertices = ArrayLike<number>;

/** A BVH over items that are lists of vertices, in any dimension. It compares only the first three coordinates. */
export class BoxIndex {
  private readonly bvh: Bvh;
  private readonly query = new BoxQuery();
  private readonly box = new Float64Array(6);

  constructor(
    private readonly packed: PackedPoints,
    count: number,
    verticesOf: (item: number) => Vertices,
    private readonly margin: number,
  ) {
    const boxes = new Float64Array(6 * count);
    for (let item = 0; item < count; item++) this.enclose(verticesOf(item), boxes, 6 * item);
    this.bvh = new Bvh(boxes);
  }

  near(vertices: Vertices): number[] {
    this.enclose(vertices, this.box, 0);
    return this.bvh.search(this.query.aroundBox(this.box, 0, this.margin));
  }

  nearPoint(point: Point): number[] {
    for (let axis = 0; axis < 3; axis++) this.box[axis] = this.box[axis + 3] = point[axis] ?? 0;
    return this.bvh.search(this.query.aroundBox(this.box, 0, this.margin));
  }

  private enclose(vertices: Vertices, boxes: Float64Array, at: number): void {
    const { points, rn } = this.packed;
    for (let axis = 0; axis < Math.min(rn, 3); axis++) {
      let least = Infinity;
      let most = -Infinity;
      for (let k = 0; k < vertices.length; k++) {
        least = Math.min(least, points[vertices[k] * rn + axis]);
        most = Math.max(most, points[vertices[k] * rn + axis]);
      }
      boxes[at + axis] = least;
      boxes[at + axis + 3] = most;
    }
  }
}
