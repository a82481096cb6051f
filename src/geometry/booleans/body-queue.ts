import type { Body } from "../arrangements/bodies.ts";
import type { Membership } from "./rules.ts";

/**
 * The bodies that a piece has still to be tested against. They arrive in BVH order and are taken from the middle
 * outward, so that each cut roughly halves the rest. All are added before any is taken.
 */
export class BodyQueue implements Membership {
  count = 0;
  private readonly bodies: Body[] = [];
  private length = 0;
  /** How many belong to the first operand. */
  private firsts = 0;

  get first(): boolean {
    return this.firsts > 0;
  }

  clear(): void {
    this.count = this.length = this.firsts = 0;
  }

  add(body: Body): void {
    this.bodies[this.length] = body;
    this.count = ++this.length;
    if (body.operand === 0) this.firsts++;
  }

  takeMiddle(): Body {
    const body = this.bodies[this.indexOfRank(this.count >> 1)];
    this.count--;
    if (body.operand === 0) this.firsts--;
    return body;
  }

  takeEarliest(): Body {
    const { bodies } = this;
    const middle = this.indexOfRank(this.count >> 1);
    let earliest = middle;
    for (let rank = 0; rank < this.count; rank++) {
      if (bodies[this.indexOfRank(rank)].number < bodies[earliest].number) earliest = this.indexOfRank(rank);
    }
    [bodies[middle], bodies[earliest]] = [bodies[earliest], bodies[middle]];
    return this.takeMiddle();
  }

  rest(): Body[] {
    const rest: Body[] = [];
    for (let rank = 0; rank < this.count; rank++) rest.push(this.bodies[this.indexOfRank(rank)]);
    return rest;
  }

  /** The bodies taken leave a gap in the array, with half of the rest before it, rounded up. */
  private indexOfRank(rank: number): number {
    return 2 * rank < this.count ? rank : rank + this.length - this.count;
  }
}
