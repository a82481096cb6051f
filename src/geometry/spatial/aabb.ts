// A box is six numbers in a list of such: three least coordinates, then three greatest.

/** The longest side of the box that starts at a place. */
export function extentAt(boxes: Float64Array, at: number): number {
  return Math.max(boxes[at + 3] - boxes[at], boxes[at + 4] - boxes[at + 1], boxes[at + 5] - boxes[at + 2]);
}

/** Makes a box, given by its number, hold another; if `fresh`, nothing else. */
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

/** Whether the boxes that start at two places meet. */
export function boxesOverlap(boxes: Float64Array, a: number, others: Float64Array, b: number): boolean {
  // One branch is cheaper than six that cannot be foreseen.
  const inPlan =
    +(boxes[a] <= others[b + 3]) &
    +(others[b] <= boxes[a + 3]) &
    +(boxes[a + 1] <= others[b + 4]) &
    +(others[b + 1] <= boxes[a + 4]);
  return (inPlan & +(boxes[a + 2] <= others[b + 5]) & +(others[b + 2] <= boxes[a + 5])) === 1;
}
