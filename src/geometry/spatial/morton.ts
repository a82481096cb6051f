// Sorts boxes along a Morton (Z-order) curve through their centres, by radix sort. Cost: O(n).

const BITS = 10;
const DIGITS = 1 << BITS;
/** Each number below 1,024 with two zeros after each of its bits. */
const SPREAD = Int32Array.from({ length: DIGITS }, (_, number) => {
  let spread = 0;
  for (let bit = 0; bit < BITS; bit++) spread |= ((number >> bit) & 1) << (3 * bit);
  return spread;
});

/** The boxes' numbers in that order, and the code of each. Boxes whose codes share their leading bits share a cell of an octree. */
export function mortonOrder(boxes: Float64Array): { order: Int32Array; codes: Int32Array } {
  const count = boxes.length / 6;
  // Centres are kept doubled.
  const least = new Float64Array(3).fill(Infinity);
  const most = new Float64Array(3).fill(-Infinity);
  for (let at = 0; at < boxes.length; at += 6) {
    for (let axis = 0; axis < 3; axis++) {
      const centre = boxes[at + axis] + boxes[at + axis + 3];
      if (centre < least[axis]) least[axis] = centre;
      if (centre > most[axis]) most[axis] = centre;
    }
  }
  const scale = (DIGITS - 1) / Math.max(most[0] - least[0], most[1] - least[1], most[2] - least[2]);
  let [order, codes, nextOrder, nextCodes] = [0, 0, 0, 0].map(() => new Int32Array(count));
  for (let item = 0; item < count; item++) {
    order[item] = item;
    for (let axis = 0; axis < 3; axis++) {
      const centre = boxes[6 * item + axis] + boxes[6 * item + axis + 3];
      codes[item] |= SPREAD[((centre - least[axis]) * scale) & (DIGITS - 1)] << axis;
    }
  }
  for (let shift = 0; shift < 3 * BITS; shift += BITS) {
    distribute(order, codes, shift, nextOrder, nextCodes);
    [order, codes, nextOrder, nextCodes] = [nextOrder, nextCodes, order, codes];
  }
  return { order, codes };
}

/** One stable pass, by the digit at `shift`. */
function distribute(
  order: Int32Array,
  codes: Int32Array,
  shift: number,
  toOrder: Int32Array,
  toCodes: Int32Array,
): void {
  const starts = new Int32Array(DIGITS + 1);
  for (let at = 0; at < codes.length; at++) starts[((codes[at] >> shift) & (DIGITS - 1)) + 1]++;
  for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit];
  for (let at = 0; at < codes.length; at++) {
    const to = starts[(codes[at] >> shift) & (DIGITS - 1)]++;
    toOrder[to] = order[at];
    toCodes[to] = codes[at];
  }
}

/** Where the highest bit in which some sorted codes differ turns to 1. They must not all be equal. */
export function mortonSplit(codes: Int32Array, start: number, end: number): number {
  const bit = 1 << (31 - Math.clz32(codes[start] ^ codes[end - 1]));
  let high = end - 1;
  for (let low = start + 1; low < high;) {
    const middle = (low + high) >> 1;
    if (codes[middle] & bit) high = middle;
    else low = middle + 1;
  }
  return high;
}
