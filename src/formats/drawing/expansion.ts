// A few nested references can stand for billions of things, so a drawing is weighed before it is drawn.
import { checkLimit } from "../../fl/limits.ts";

export interface Piece<T> {
  readonly points: number;
  /** How long it is in the file, less its parts. */
  readonly characters: number;
  readonly parts: readonly T[];
  /** How many times its parts are drawn. */
  readonly copies: number;
}

interface Weight {
  elements: number;
  points: number;
  characters: number;
  depth: number;
}

/** Refuses a drawing that contains itself, or would pass a limit with every reference written out. */
export function checkExpansion<T>(
  root: T,
  pieceOf: (item: T) => Piece<T>,
  loopFault: (path: readonly T[]) => Error,
): void {
  /** Undefined while an item's parts are being weighed. */
  const weights = new Map<T, Weight | undefined>();
  const path: (Piece<T> & { readonly item: T; readonly sum: Weight; next: number })[] = [];
  function enter(item: T): void {
    const piece = pieceOf(item);
    const { points, characters, copies } = piece;
    weights.set(item, undefined);
    path.push({ ...piece, item, sum: { elements: copies, points, characters, depth: 0 }, next: 0 });
  }
  enter(root);
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const { item, parts, copies, sum } = top;
    checkLimit("drawing", sum.elements);
    checkLimit("vertices", sum.points);
    checkLimit("file", sum.characters);
    checkLimit("depth", Math.max(sum.depth, path.length - 1));
    const part = parts.at(top.next);
    if (part === undefined) weights.set(item, path.pop()!.sum);
    else if (!weights.has(part)) enter(part);
    else {
      const weight = weights.get(part);
      if (!weight) throw loopFault([...path.map((each) => each.item), part]);
      sum.elements += copies * weight.elements;
      sum.points += copies * weight.points;
      sum.characters += copies * weight.characters;
      sum.depth = Math.max(sum.depth, weight.depth + 1);
      top.next++;
    }
  }
}
