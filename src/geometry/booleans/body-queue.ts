import type { Body } from "../arrangements/bodies.ts";
import type { Membership } from "./rules.ts";

/**
 * The bodies that a piece has still to meet. They come in the order of space, and are taken from the middle
 * outward, so that each cut halves them. All are added before any is taken.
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
    const body = this.bodies[this.placeOf(this.count >> 1)];
    this.count--;
    if (body.operand === 0) this.firsts--;
    return body;
  }

  takeEarliest(): Body {
    const { bodies } = this;
    const middle = this.placeOf(this.count >> 1);
    let earliest = middle;
    for (let rank = 0; rank < this.count; rank++) {
      if (bodies[this.placeOf(rank)].number < bodies[earliest].number) earliest = this.placeOf(rank);
    }
    [bodies[middle], bodies[earliest]] = [bodies[earliest], bodies[middle]];
    return this.takeMiddle();
  }

  rest(): Body[] {
    const rest: Body[] = [];
    for (let rank = 0; rank < this.count; rank++) rest.push(this.bodies[this.placeOf(rank)]);
    return rest;
  }

  /** Those taken leave a gap, with half of the others before it, rounded up. */
  private placeOf(rank: number): number {
    return 2 * rank < this.count ? rank : rank + this.length - this.count;
  }
}
