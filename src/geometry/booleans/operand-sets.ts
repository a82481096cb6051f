import type { Membership } from "./rules.ts";

/**
 * The operands on one side of a piece. All are counted. Those with several bodies can be met again, so they are
 * also in a list, whose tail other pieces share.
 */
export interface OperandSet extends Membership {
  readonly listed: Link | undefined;
}

interface Link {
  readonly operand: number;
  readonly rest: Link | undefined;
}

export const NO_OPERANDS: OperandSet = { count: 0, first: false, listed: undefined };

export function isListed(holders: OperandSet, operand: number): boolean {
  for (let each = holders.listed; each; each = each.rest) if (each.operand === operand) return true;
  return false;
}

export function withOperand(holders: OperandSet, operand: number, hasSeveralBodies: boolean): OperandSet {
  if (hasSeveralBodies && isListed(holders, operand)) return holders;
  return {
    count: holders.count + 1,
    first: holders.first || operand === 0,
    listed: hasSeveralBodies ? { operand, rest: holders.listed } : holders.listed,
  };
}

/** Whether a listed operand before this one holds one side and not the other. */
export function boundsEarlier(side: OperandSet, other: OperandSet, operand: number): boolean {
  for (let each = side.listed; each; each = each.rest) {
    if (each.operand < operand && !isListed(other, each.operand)) return true;
  }
  return false;
}
