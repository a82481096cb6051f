// A few nested references can stand for billions of things, so a file's content is weighed before it is built.
import { checkLimit, type Limit } from "../../fl/limits.ts";

export interface Weight<T> {
  /** What it counts towards each limit, less its parts. */
  readonly weights: readonly number[];
  readonly parts: readonly T[];
  /** How many times its parts are used. */
  readonly copies?: number;
}

interface Total {
  readonly weights: number[];
  depth: number;
}

/** Refuses what contains itself, or would pass one of `limits` with every reference written out. */
export function checkExpansion<T>(
  root: T,
  limits: readonly Limit[],
  pieceOf: (item: T) => Weight<T>,
  loopFault: (path: readonly T[]) => Error,
): void {
  /** Undefined while an item's parts are being weighed. */
  const totals = new Map<T, Total | undefined>();
  const path: { readonly item: T; readonly piece: Weight<T>; readonly total: Total; next: number }[] = [];
  function enter(item: T): void {
    const piece = pieceOf(item);
    totals.set(item, undefined);
    path.push({ item, piece, total: { weights: [...piece.weights], depth: 0 }, next: 0 });
  }
  enter(root);
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const { item, piece, total } = top;
    limits.forEach((limit, at) => checkLimit(limit, total.weights[at]));
    checkLimit("depth", Math.max(total.depth, path.length - 1));
    const part = piece.parts.at(top.next);
    if (part === undefined) totals.set(item, path.pop()!.total);
    else if (!totals.has(part)) enter(part);
    else {
      const below = totals.get(part);
      if (!below) throw loopFault([...path.map((each) => each.item), part]);
      below.weights.forEach((weight, at) => (total.weights[at] += (piece.copies ?? 1) * weight));
      total.depth = Math.max(total.depth, below.depth + 1);
      top.next++;
    }
  }
}
