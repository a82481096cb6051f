import type { Membership } from "./rules.ts";

/**
 * The operands that contain one side of a piece. All are counted. One with several bodies can be found twice, so
 * those are also kept in a persistent linked list.
 */
export interface OperandSet extends Membership {
  readonly listed: Link | undefined;
}

interface Link {
  readonly operand: number;
  readonly rest: Link | undefined;
}

export const NO_OPERANDS: OperandSet = { count: 0, first: false, listed: undefined };

export function isListed(containing: OperandSet, operand: number): boolean {
  for (let each = containing.listed; each; each = each.rest) if (each.operand === operand) return true;
  return false;
}

export function withOperand(containing: OperandSet, operand: number, hasSeveralBodies: boolean): OperandSet {
  if (hasSeveralBodies && isListed(containing, operand)) return containing;
  return {
    count: containing.count + 1,
    first: containing.first || operand === 0,
    listed: hasSeveralBodies ? { operand, rest: containing.listed } : containing.listed,
  };
}

/** Whether a listed operand before `operand` contains `side` and not `other`. Its own face then supplies the piece. */
export function isBoundaryOfEarlier(side: OperandSet, other: OperandSet, operand: number): boolean {
  for (let each = side.listed; each; each = each.rest) {
    if (each.operand < operand && !isListed(other, each.operand)) return true;
  }
  return false;
}
