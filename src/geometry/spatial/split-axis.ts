/** Where a tree parts some items: those whose centre on an axis is below the pivot, from the rest. */
export interface Split {
  readonly axis: number;
  readonly pivot: number;
}

/**
 * Across the axis along which a sample of a range of `order` spreads most. An item is a point of three numbers,
 * or a box of six.
 */
export function chooseSplit(
  items: Float64Array,
  size: 3 | 6,
  order: Int32Array,
  start: number,
  end: number,
): Split {
  const step = 1 + ((end - start) >> 3);
  let axis = 0;
  let pivot = 0;
  for (let candidate = 0, widest = -1; candidate < 3; candidate++) {
    let least = Infinity;
    let most = -Infinity;
    for (let at = start; at < end; at += step) {
      const k = size * order[at] + candidate;
      const centre = (items[k] + items[k + size - 3]) / 2;
      if (centre < least) least = centre;
      if (centre > most) most = centre;
    }
    if (most - least <= widest) continue;
    widest = most - least;
    axis = candidate;
    pivot = (least + most) / 2;
  }
  return { axis, pivot };
}
