// Finds the outer faces of many cells in one pass, by cancelling each face as soon as its twin comes.
// Invariant: only faces that still wait for a twin are held, in a hash table keyed by the sum of their vertices.
// Cost: linear time. Memory is that of the front between the cells seen and the rest: one layer of a grid.
import { watchHeap } from "../../fl/heap.ts";
import type { Cell } from "./complex.ts";

export interface CellFace {
  readonly face: Cell;
  readonly cell: number;
}

interface Waiting extends CellFace {
  readonly arrival: number;
  next: Waiting | undefined;
}

export class UnmatchedFaces {
  private readonly lists: (Waiting | undefined)[];
  private arrivals = 0;

  /** `areTwins` is asked only about faces with as many vertices. */
  constructor(
    vertexCount: number,
    private readonly areTwins: (a: Cell, b: Cell) => boolean,
  ) {
    this.lists = new Array<Waiting | undefined>(vertexCount).fill(undefined);
  }

  /** Returns the cell whose face this one cancels, or -1. */
  add(face: Cell, cell: number): number {
    let sum = 0;
    for (let at = 0; at < face.length; at++) sum += face[at];
    const key = sum % this.lists.length;
    for (
      let other = this.lists[key], before: Waiting | undefined;
      other;
      before = other, other = other.next
    ) {
      if (other.face.length !== face.length || !this.areTwins(other.face, face)) continue;
      if (before) before.next = other.next;
      else this.lists[key] = other.next;
      return other.cell;
    }
    watchHeap();
    this.lists[key] = { face, cell, arrival: this.arrivals++, next: this.lists[key] };
    return -1;
  }

  /** In the order in which they came. */
  remaining(): CellFace[] {
    const all: Waiting[] = [];
    for (const first of this.lists) for (let each = first; each; each = each.next) all.push(each);
    return all.sort((a, b) => a.arrival - b.arrival);
  }
}
