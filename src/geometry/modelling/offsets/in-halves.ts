// Divide and conquer in space. Neighbours are combined first, so each union drops what is inside before the next meets it.

/** Combines some items in pairs, after halving them along their widest axis again and again. Undefined if there are none. */
export function inHalves<T>(
  items: readonly T[],
  placeOf: (item: T) => readonly number[],
  combine: (a: T, b: T) => T,
): T | undefined {
  function combined(own: readonly { item: T; place: readonly number[] }[]): T {
    if (own.length === 1) return own[0].item;
    const spreads = own[0].place.map((first, k) =>
      own.reduce((most, { place }) => Math.max(most, Math.abs(place[k] - first)), 0),
    );
    const axis = spreads.indexOf(Math.max(...spreads));
    const sorted = own.toSorted((a, b) => a.place[axis] - b.place[axis]);
    return combine(combined(sorted.slice(0, own.length >> 1)), combined(sorted.slice(own.length >> 1)));
  }
  return items.length === 0 ? undefined : combined(items.map((item) => ({ item, place: placeOf(item) })));
}
