/** Scrambles 32 bits, so that inputs that differ by one bit give unrelated outputs. */
export function hash32(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** Numbers spread evenly from 0 up to 1, the same for the same seed. */
export function seeded(seed: number): () => number {
  let state = hash32(seed);
  return () => hash32((state = (state + 0x9e3779b9) | 0)) / 2 ** 32;
}

/** The first place that holds more than a value. With running totals and a random value, it draws by weight. */
export function firstAbove(ascending: Float64Array, value: number): number {
  let [low, high] = [0, ascending.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
