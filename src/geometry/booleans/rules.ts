/** How many operands hold a point, and whether the first is among them. */
export interface Membership {
  readonly count: number;
  readonly first: boolean;
}

export interface Rule {
  /** Operands with the same result, among which none is repeated needlessly. */
  distinct<T>(operands: readonly T[]): T[];
  /** Whether a point is in the result, when there are so many operands in all. */
  holds(tally: Membership, operands: number): boolean;
  /** Whether being in this operand decides the matter, whatever the others say. */
  decides(operand: number): boolean;
  /** Whether the two sides of a face are sure to end up alike, whatever the bodies still near it add. */
  isIdle(front: Membership, back: Membership, near: Membership, operands: number): boolean;
}

const isCut = ({ count, first }: Membership): boolean => count > (first ? 1 : 0);

const once = <T>(items: readonly T[]): T[] => [...new Set(items)];

function unpaired<T>(items: readonly T[]): T[] {
  const odd = new Set<T>();
  for (const item of items) if (!odd.delete(item)) odd.add(item);
  return [...odd];
}

export const RULES = {
  union: {
    distinct: once,
    holds: ({ count }) => count > 0,
    decides: () => true,
    isIdle: (front, back) => front.count > 0 && back.count > 0,
  },
  intersection: {
    distinct: once,
    holds: ({ count }, operands) => count === operands,
    decides: () => false,
    isIdle: (front, back, near, operands) => Math.max(front.count, back.count) + near.count < operands,
  },
  difference: {
    distinct: (operands) => [operands[0], ...once(operands.slice(1))],
    holds: (tally) => tally.first && !isCut(tally),
    decides: (operand) => operand > 0,
    isIdle: (front, back, near) =>
      (isCut(front) && isCut(back)) || (!front.first && !back.first && !near.first),
  },
  xor: {
    distinct: unpaired,
    holds: ({ count }) => count % 2 === 1,
    decides: () => false,
    isIdle: () => false,
  },
} satisfies Record<string, Rule>;
