import type { Body } from "../arrangements/bodies.ts";

/** How many operands hold a point, and whether the first is among them. */
export interface Tally {
  readonly count: number;
  readonly first: boolean;
}

export interface Rule {
  /** Whether a point is in the result, when there are so many operands in all. */
  holds(tally: Tally, operands: number): boolean;
  /** Whether being in this operand decides the matter, whatever the others say. */
  decides(operand: number): boolean;
  /** Whether the two sides of a face are sure to end up alike, whatever the bodies still near it add. */
  isIdle(front: Tally, back: Tally, near: readonly Body[], operands: number): boolean;
}

const isCut = ({ count, first }: Tally): boolean => count > (first ? 1 : 0);

export const RULES = {
  union: {
    holds: ({ count }) => count > 0,
    decides: () => true,
    isIdle: (front, back) => front.count > 0 && back.count > 0,
  },
  intersection: {
    holds: ({ count }, operands) => count === operands,
    decides: () => false,
    isIdle: (front, back, near, operands) => Math.max(front.count, back.count) + near.length < operands,
  },
  difference: {
    holds: (tally) => tally.first && !isCut(tally),
    decides: (operand) => operand > 0,
    isIdle: (front, back, near) =>
      (isCut(front) && isCut(back)) ||
      (!front.first && !back.first && near.every((body) => body.operand > 0)),
  },
  xor: {
    holds: ({ count }) => count % 2 === 1,
    decides: () => false,
    isIdle: () => false,
  },
} satisfies Record<string, Rule>;
