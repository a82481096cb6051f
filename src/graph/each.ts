import type { Catalogue } from "../program/catalogue.ts";
import { type Graph, type GraphNode, type Input, type Item, type NodeId, wiredInto } from "./document.ts";
import { inputOf, isEach, portsOf, resultKinds } from "./ports.ts";

function runsForEach(node: GraphNode | undefined): boolean {
  return Object.values(node?.inputs ?? {}).some(isEach);
}

/**
 * A node that starts or stops running for each item starts or stops giving a sequence. Its wires into ports whose
 * items cannot be sequences then spread, or cease to.
 */
export function followEach(before: Graph, after: Graph, id: NodeId, catalogue: Catalogue): Graph {
  if (runsForEach(before.nodes[id]) === runsForEach(after.nodes[id])) return after;
  const spreads = resultKinds(after.nodes[id], catalogue).join() === "sequence";
  const mend = (item: Item): Item =>
    "from" in item && item.from === id ? { from: id, ...(spreads && { spread: true }) } : item;
  const nodes = { ...after.nodes };
  for (const [user, node] of Object.entries(nodes)) {
    if (!wiredInto(node).includes(id)) continue;
    const inputs: Record<string, Input> = { ...node.inputs };
    for (const { name, item } of portsOf(after, node, catalogue)) {
      const input = inputOf(node, name);
      if (input && "items" in input && !item?.kinds.includes("sequence"))
        inputs[name] = { items: input.items.map(mend) };
    }
    nodes[user] = { ...node, inputs };
  }
  return { ...after, nodes };
}
