// Which indexes a store lets go. One that is wanted again is built again.

const KEPT_INDEXES = 32;
const KEPT_BYTES = 8e9;

export interface KeptIndex {
  readonly id: string;
  readonly size: number;
  /** When it was last built or opened. */
  readonly used: number;
}

/** The indexes that do not fit beside those used more recently. Any used `since` then may be open, and stays. */
export function surplusIndexes(indexes: readonly KeptIndex[], since: number): string[] {
  let bytes = 0;
  return indexes
    .toSorted((a, b) => b.used - a.used)
    .filter(({ size, used }, at) => ((bytes += size) > KEPT_BYTES || at >= KEPT_INDEXES) && used < since)
    .map(({ id }) => id);
}
