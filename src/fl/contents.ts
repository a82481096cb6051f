// How much a value holds at all depths. Parts may be shared, so that can be far more than the memory that it takes.
import { watchHeap } from "./heap.ts";
import { checkLimit, LIMITS } from "./limits.ts";
import { isSequence, Opaque, type Sequence, type Value } from "./value.ts";

/** The items, characters and digits down to a depth, counted only as far as `enough`. */
function deepSize(value: Value, enough: number, depth: number, withOpaque: boolean): number {
  const waiting: Sequence[] = [[value]];
  const levels = [0];
  let count = 0;
  while (waiting.length > 0) {
    const items = waiting.pop()!;
    const level = levels.pop()! + 1;
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (typeof item === "number") continue;
      if (typeof item === "string" || isSequence(item)) count += item.length;
      else if (typeof item === "bigint") count += item.toString(16).length;
      else if (withOpaque && item instanceof Opaque) count += item.bulk;
      if (count > enough) return count;
      if (level < depth && isSequence(item) && !isNumberOrShortVector(item)) {
        waiting.push(item);
        levels.push(level);
      }
    }
  }
  return count;
}

/** Whether it is a number or a short vector, as most operands are. */
function isNumberOrShortVector(items: Value): boolean {
  if (!isSequence(items) || items.length > 8) return typeof items === "number";
  for (let index = 0; index < items.length; index++) if (typeof items[index] !== "number") return false;
  return true;
}

/** Refuses a value that is too large to visit item by item, down to a depth. */
export function checkContents(value: Value, depth = Infinity): void {
  if (isSequence(value) && value.length <= 2 && value.every(isNumberOrShortVector)) return;
  checkLimit("contents", deepSize(value, LIMITS.contents.value, depth, false));
}

/** The items allocated so far, whether or not they are still held. */
let made = 0;

/** Whatever allocates a sequence or a shape reports its size here. */
export function countAllocated(items: number): void {
  made += items;
  watchHeap(1 + items / 8);
}

/** A call that allocates fewer items than this is not measured. */
const NEGLIGIBLE_ALLOCATION = 64;

/**
 * The memory that one loop retains in its results. A result counts for at most what its call allocated, so a shared
 * value that existed before is free, and measuring a result never costs more than computing it did.
 */
export class RetainedResults {
  private held = 0;
  private seen = made;

  /** Call it after each call of the loop's function. */
  keep<T extends Value>(result: T): T {
    const fresh = made - this.seen;
    this.seen = made;
    if (fresh <= NEGLIGIBLE_ALLOCATION) return result;
    checkLimit("contents", (this.held += Math.min(fresh, deepSize(result, fresh, Infinity, true))));
    return result;
  }
}
