type Numbers = Float64Array | Int32Array;

/** A copy with room for `length` numbers, and for twice as many as before. */
export function grown<T extends Numbers>(array: T, length = 1): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** The first `length` numbers. They are copied only if that frees much memory. */
export function trimmed<T extends Numbers>(array: T, length: number): T {
  if (length === array.length) return array;
  return (length > 64 && 2 * length > array.length ? array.subarray(0, length) : array.slice(0, length)) as T;
}

/** The indices of a list, grouped by the key at each. */
export interface Groups {
  /** Key k occurs at the indices from `places[starts[k]]` up to `places[starts[k + 1]]`, which ascend. */
  readonly starts: Int32Array;
  readonly places: Int32Array;
}

/** A counting sort. Keys are below `count`, and negative ones are left out. */
export function grouped(keys: Int32Array, count: number): Groups {
  const starts = new Int32Array(count + 1);
  for (let at = 0; at < keys.length; at++) if (keys[at] >= 0) starts[keys[at]]++;
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  const places = new Int32Array(starts[count]);
  for (let at = keys.length - 1; at >= 0; at--) if (keys[at] >= 0) places[--starts[keys[at]]] = at;
  return { starts, places };
}

/** Sorts a range of a list of indices by their keys, and then by the indices themselves. */
export function sortRange(list: Int32Array, start: number, end: number, keys: Float64Array): void {
  // Most ranges are so short that the built-in sort would spend longer on setting up.
  if (end - start > 32) {
    list.subarray(start, end).sort((a, b) => keys[a] - keys[b] || a - b);
    return;
  }
  for (let at = start + 1; at < end; at++) {
    const item = list[at];
    let to = at;
    for (; to > start && (keys[list[to - 1]] - keys[item] || list[to - 1] - item) > 0; to--)
      list[to] = list[to - 1];
    list[to] = item;
  }
}
