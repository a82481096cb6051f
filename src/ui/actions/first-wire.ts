import type { GraphNode } from "../../graph/document.ts";
import { type Edit, type Filling, itemsOf, type Slot } from "../../graph/edits.ts";

/**
 * The edits that put the first wire into a new node. In a many-input port it takes the place of the sample values:
 * from a slider x, Subtract gives `x - 1` and not `2 - 1 - x`. Only a number keeps the other samples beside it.
 */
export function firstWireEdits(node: GraphNode, slot: Slot, filling: Filling, isNumber: boolean): Edit[] {
  const samples =
    node.type === "operation" && slot.index !== undefined ? itemsOf(node.inputs?.[slot.port]) : [];
  if (samples.length === 0) return [{ type: "fill", slot, filling }];
  const removals = samples.slice(1).map((): Edit => ({ type: "fill", slot: { ...slot, index: 1 } }));
  return [{ type: "fill", slot: { ...slot, index: 0 }, filling }, ...(isNumber ? [] : removals)];
}
