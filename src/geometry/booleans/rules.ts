/** How many operands contain a point, and whether the first is among them. */
export interface Membership {
  readonly count: number;
  readonly first: boolean;
}

export interface Rule {
  /** The operands without needless repeats, giving the same result. */
  distinct<T>(operands: readonly T[]): T[];
  /** Whether a point is in the result, when there are so many operands in all. */
  holds(tally: Membership, operands: number): boolean;
  /**
   * Whether this operand alone fixes the result at its points, as any does in a union, and any but the first in a
   * difference.
   */
  dominates(operand: number): boolean;
}

const isSubtracted = ({ count, first }: Membership): boolean => count > (first ? 1 : 0);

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
    dominates: () => true,
  },
  intersection: {
    distinct: once,
    holds: ({ count }, operands) => count === operands,
    dominates: () => false,
  },
  difference: {
    distinct: (operands) => [operands[0], ...once(operands.slice(1))],
    holds: (tally) => tally.first && !isSubtracted(tally),
    dominates: (operand) => operand > 0,
  },
  xor: {
    distinct: unpaired,
    holds: ({ count }) => count % 2 === 1,
    dominates: () => false,
  },
} satisfies Record<string, Rule>;
