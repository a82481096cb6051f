import type { Kind } from "../fl/value.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { reachable } from "../program/topological-order.ts";
import { KIND_TRAITS } from "../program/value-types/table.ts";
import { type Graph, type NodeId, wiredInto } from "./document.ts";
import { inputOf, isEach, nameOf, openPorts, outputKinds, portsOf, resultKinds } from "./ports.ts";

/** Why a wire from one node into a port of another is refused; undefined if it is allowed. */
export function refusal(
  graph: Graph,
  from: NodeId,
  to: NodeId,
  portName: string,
  catalogue: Catalogue,
): string | undefined {
  const [source, target] = [graph.nodes[from], graph.nodes[to]];
  const [giver, taker] = [source, target].map((node) => nameOf(graph, node, catalogue));
  const port = portsOf(graph, target, catalogue).find(({ name }) => name === portName);
  if (!port) return `${taker} has no input named ${portName}.`;
  if (source.scope !== target.scope) return "A wire cannot cross into or out of a function.";
  if (from === to) return `${giver} cannot feed itself: that would be a cycle.`;
  if (reachable([from], (id) => wiredInto(graph.nodes[id])).has(to)) {
    return `${giver} already depends on ${taker}, so this wire would close a cycle.`;
  }

  const each = isEach(inputOf(target, portName));
  const wanted: readonly Kind[] = each ? ["sequence"] : [...port.type.kinds, ...(port.item?.kinds ?? [])];
  // Users wire in any order, so a node with open ports also fits where its finished result will.
  const isOpen = openPorts(graph, source, catalogue).length > 0;
  const given = isOpen ? resultKinds(source, catalogue) : outputKinds(graph, from, catalogue);
  if (given.some((kind) => wanted.includes(kind)) || (isOpen && wanted.includes("function")))
    return undefined;

  const takes = each ? "a sequence" : (port.item?.several ?? port.type.wanted);
  const gives = given.map((kind) => KIND_TRAITS[kind].noun).join(" or ") || "nothing";
  const hint = given.includes("sequence") ? ' Switch the input to "each" to run it for every item.' : "";
  return `${taker} › ${port.label} takes ${takes}, but ${giver} gives ${gives}.${hint}`;
}
