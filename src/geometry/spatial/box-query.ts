import { boxesOverlap } from "./aabb.ts";
import type { BvhQuery } from "./bvh.ts";

/** A BVH query for the boxes that overlap one box. It is reused, so that a search allocates nothing for it. */
export class BoxQuery implements BvhQuery {
  private readonly box = new Float64Array(6);

  /** The box that starts at index `at`, grown by a margin. */
  aroundBox(boxes: ArrayLike<number>, at: number, margin: number): this {
    for (let axis = 0; axis < 3; axis++) {
      this.box[axis] = boxes[at + axis] - margin;
      this.box[axis + 3] = boxes[at + axis + 3] + margin;
    }
    return this;
  }

  overlaps(boxes: Float64Array, at: number): boolean {
    return boxesOverlap(this.box, 0, boxes, at);
  }
}
