import type { BvhQuery } from "./bvh.ts";

/** A bound on the rounding error of a parameter along the segment. */
const SLACK = 2 ** -46;

/** A BVH query for the boxes within a margin of a segment, by the slab test. */
export class SegmentQuery implements BvhQuery {
  /** For each axis: the start moved ahead by the margin, and back by it, and the inverse of the run. */
  private readonly numbers = new Float64Array(9);
  /** For each axis, the place in a box of the side by which the segment enters. */
  private readonly entries = new Int32Array(3);

  /** `ends` holds the two points of a segment. */
  around(ends: Float64Array, margin: number): this {
    for (let axis = 0; axis < 3; axis++) {
      const inverse = 1 / (ends[axis + 3] - ends[axis]);
      const ahead = inverse > 0 ? margin : -margin;
      this.numbers[3 * axis] = ends[axis] + ahead;
      this.numbers[3 * axis + 1] = ends[axis] - ahead;
      this.numbers[3 * axis + 2] = inverse;
      this.entries[axis] = inverse > 0 ? axis : axis + 3;
    }
    return this;
  }

  overlaps(boxes: Float64Array, at: number): boolean {
    const { numbers, entries } = this;
    let first = 0;
    let last = 1;
    for (let axis = 0; axis < 3; axis++) {
      const enters = (boxes[at + entries[axis]] - numbers[3 * axis]) * numbers[3 * axis + 2];
      const leaves =
        (boxes[at + 2 * axis + 3 - entries[axis]] - numbers[3 * axis + 1]) * numbers[3 * axis + 2];
      // A segment that runs along a side gives NaN, which narrows nothing.
      if (enters > first) first = enters;
      if (leaves < last) last = leaves;
    }
    return first <= last + SLACK;
  }
}

/**
 * The parameter of a vertex along a line, from 0 at `a` to 1 at `b`; -1 if it is not within `tolerance` of that
 * line.
 */
export function parameterOnLine(
  points: Float64Array,
  a: number,
  b: number,
  vertex: number,
  tolerance: number,
): number {
  const ux = points[3 * b] - points[3 * a];
  const uy = points[3 * b + 1] - points[3 * a + 1];
  const uz = points[3 * b + 2] - points[3 * a + 2];
  const x = points[3 * vertex] - points[3 * a];
  const y = points[3 * vertex + 1] - points[3 * a + 1];
  const z = points[3 * vertex + 2] - points[3 * a + 2];
  const t = (x * ux + y * uy + z * uz) / (ux * ux + uy * uy + uz * uz);
  return (x - t * ux) ** 2 + (y - t * uy) ** 2 + (z - t * uz) ** 2 <= tolerance * tolerance ? t : -1;
}
