// Axis-aligned bounding boxes (AABBs) in flat arrays. A box is six numbers: three least coordinates, then three
// greatest.

/** The longest side of the box that starts at index `at`. */
export function extentAt(boxes: Float64Array, at: number): number {
  return Math.max(boxes[at + 3] - boxes[at], boxes[at + 4] - boxes[at + 1], boxes[at + 5] - boxes[at + 2]);
}

/** Grows box number `box` to hold box number `other`. If `fresh`, it is set to that box instead. */
export function expandBox(
  bounds: Float64Array,
  box: number,
  boxes: Float64Array,
  other: number,
  fresh: boolean,
): void {
  for (let to = 6 * box, from = 6 * other, end = to + 3; to < end; to++, from++) {
    if (fresh || boxes[from] < bounds[to]) bounds[to] = boxes[from];
    if (fresh || boxes[from + 3] > bounds[to + 3]) bounds[to + 3] = boxes[from + 3];
  }
}

/** Whether the boxes that start at indices `a` and `b` overlap or touch. */
export function boxesOverlap(boxes: Float64Array, a: number, others: Float64Array, b: number): boolean {
  // One branch is cheaper than six unpredictable ones.
  const inPlan =
    +(boxes[a] <= others[b + 3]) &
    +(others[b] <= boxes[a + 3]) &
    +(boxes[a + 1] <= others[b + 4]) &
    +(others[b + 1] <= boxes[a + 4]);
  return (inPlan & +(boxes[a + 2] <= others[b + 5]) & +(others[b + 2] <= boxes[a + 5])) === 1;
}

/** From a point to the box that starts at index `at`; 0 inside it. */
export function squaredDistanceToBox(
  boxes: Float64Array,
  at: number,
  x: number,
  y: number,
  z: number,
): number {
  const dx = Math.max(boxes[at] - x, x - boxes[at + 3], 0);
  const dy = Math.max(boxes[at + 1] - y, y - boxes[at + 4], 0);
  const dz = Math.max(boxes[at + 2] - z, z - boxes[at + 5], 0);
  return dx * dx + dy * dy + dz * dz;
}

/** The box of each triangle of nine coordinates. */
export function triangleBoxes(triangles: Float64Array): Float64Array {
  const boxes = new Float64Array((2 * triangles.length) / 3);
  for (let from = 0, to = 0; from < triangles.length; from += 9, to += 6) {
    for (let axis = 0, k = from; axis < 3; axis++, k++) {
      boxes[to + axis] = Math.min(triangles[k], triangles[k + 3], triangles[k + 6]);
      boxes[to + axis + 3] = Math.max(triangles[k], triangles[k + 3], triangles[k + 6]);
    }
  }
  return boxes;
}
