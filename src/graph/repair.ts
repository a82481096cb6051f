import type { Catalogue } from "../program/catalogue.ts";
import { components } from "../program/topological-order.ts";
import { type Graph, type GraphNode, mapSources, type NodeId, wiredInto } from "./document.ts";
import { nameOf, portsOf } from "./ports.ts";

/** Drops the wires and values of a file that cannot stand, and says what each was. */
export function repair(stored: Graph, catalogue: Catalogue): { graph: Graph; warnings: string[] } {
  const warnings: string[] = [];
  const nodes = { ...stored.nodes };
  const name = (id: NodeId): string => `"${nameOf(stored, stored.nodes[id], catalogue)}" (${id})`;

  function dropWires(id: NodeId, whyNot: (from: NodeId) => string | undefined): void {
    if (!wiredInto(nodes[id]).some(whyNot)) return;
    nodes[id] = mapSources(nodes[id], (source) => {
      const reason = "from" in source ? whyNot(source.from) : undefined;
      if (reason) warnings.push(`Dropped a wire into ${name(id)}: ${reason}.`);
      return reason ? undefined : source;
    });
  }

  for (const [id, node] of Object.entries(stored.nodes)) {
    const ports = portsOf(stored, node, catalogue);
    const entries = Object.entries(node.inputs ?? {});
    const kept = entries.filter(([key, input]) => {
      const port = ports.find((each) => each.name === key);
      if (port && (port.item || !("items" in input))) return true;
      const reason = port ? "that port takes only one" : "it has no such port";
      warnings.push(`Dropped the input "${key}" of ${name(id)}: ${reason}.`);
      return false;
    });
    if (kept.length < entries.length) nodes[id] = { ...node, inputs: Object.fromEntries(kept) };
    dropWires(id, (from) => whyNoSource(stored, node, from));
  }

  // Within a cycle, a wire from a later node to an earlier one closes it.
  for (const { members, cyclic } of components(Object.keys(nodes), (id) => wiredInto(nodes[id]))) {
    const later = new Set(cyclic ? members : []);
    for (const id of later) {
      dropWires(id, (from) => (later.has(from) ? `from ${name(from)} it closed a cycle` : undefined));
      later.delete(id);
    }
  }
  return { graph: { ...stored, nodes }, warnings };
}

function whyNoSource(graph: Graph, node: GraphNode, from: NodeId): string | undefined {
  if (!Object.hasOwn(graph.nodes, from)) return `its source ${from} is missing`;
  if (graph.nodes[from].type === "note") return "it came from a note";
  return graph.nodes[from].scope === node.scope ? undefined : "it came from another function";
}
