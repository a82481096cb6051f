import { checkLimit } from "./limits.ts";

/** `item` of 0, 1, … up to but not including `count`. */
export function tabulate<T>(count: number, item: (index: number) => T): T[] {
  checkLimit("sequence", count);
  const items: T[] = [];
  for (let index = 0; index < count; index++) items.push(item(index));
  return items;
}

/** from, from + 1, … as far as `to`. */
export function countUp(from: number, to: number): number[] {
  if (to < from) return [];
  // The difference is rounded, so the last item itself decides: 0.1 + 4 is 4.1, though 4.1 - 0.1 is below 4.
  const steps = Math.round(to - from);
  return tabulate(from + steps <= to ? steps + 1 : steps, (index) => from + index);
}

export function countUpOrDown(from: number, to: number): number[] {
  return to < from ? countUp(-from, -to).map((item) => 0 - item) : countUp(from, to);
}

/** Both ends are met exactly. A single number is `from`. */
export function evenlySpaced(from: number, to: number, count: number): number[] {
  const last = count - 1;
  return tabulate(count, (index) => {
    if (index === 0 || index === last) return index === 0 ? from : to;
    const span = (to - from) * index;
    return Number.isFinite(span) ? from + span / last : from * (1 - index / last) + to * (index / last);
  });
}

/** Mulberry32. It needs only 32-bit integers, so the Julia and Python exports give the same numbers. */
export function seededRandom(seed: number, count: number): number[] {
  let state = seed | 0;
  return tabulate(count, () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  });
}
