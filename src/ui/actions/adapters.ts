// Nodes that are put between a wire and its input, so that the first wire that a user tries does what they meant.
import { isSequence } from "../../fl/value.ts";
import { type Graph, type GraphNode, idSupply, type NodeId, wiredInto } from "../../graph/document.ts";
import type { Edit, Slot } from "../../graph/edits.ts";
import { sizeOf } from "../../graph/node-size.ts";
import type { Row } from "../../graph/rows.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { reachable } from "../../program/topological-order.ts";
import type { Session } from "../state/session.ts";
import { freePlace } from "./placing.ts";
import { heldBy, listFor } from "./new-nodes.ts";
import { kindsOf, rowAt } from "./wires.ts";

/** The room that such a node takes, left of the one that it feeds. */
export const ADAPTER_WIDTH = 232;

/** The items of a longer sequence are not offered one by one. */
export const MOST_ITEMS = 8;

/** Where a row holds several numbers, as the sides of a Cuboid do, a List with the wire as the first of them. */
function listAround(graph: Graph, slot: Slot, row: Row | undefined, from: NodeId): GraphNode | undefined {
  const [node, held] = [graph.nodes[slot.node], heldBy(row)];
  const isVector = held !== undefined && isSequence(held) && held.length > 1 && held.every(Number.isFinite);
  if (!isVector || slot.index !== undefined || slot.port === "axes" || row?.filling?.each) return undefined;
  // To scale by one number is to scale evenly.
  const isEven = node.type === "operation" && node.name === "S" && held.every((each) => each === held[0]);
  return isEven
    ? { type: "list", inputs: { items: { items: held.map(() => ({ from })) } } }
    : listFor(row, { from });
}

/** The List that a wire needs if it brings one number to several. */
export function vectorFor(session: Session, graph: Graph, from: NodeId, slot: Slot): GraphNode | undefined {
  const isNumber = kindsOf(session, graph, from).join() === "number";
  if (!isNumber || reachable([from], (id) => wiredInto(graph.nodes[id])).has(slot.node)) return undefined;
  return listAround(graph, slot, rowAt(graph, slot, session.editor.catalogue), from);
}

/** What must stand between a slider or number, with the id `from`, and its row. */
export function adapterFor(
  graph: Graph,
  slot: Slot,
  row: Row,
  from: NodeId,
  node: GraphNode,
): GraphNode | undefined {
  if (node.type !== "slider" && node.type !== "number") return undefined;
  // No one means more than two turns in radians.
  const inDegrees = row.type.control === "angle" && node.type === "slider" && node.max > 4 * Math.PI;
  return inDegrees
    ? { type: "operation", name: "RADIANS", inputs: { degrees: { from } } }
    : listAround(graph, slot, row, from);
}

/** The edits that add a node left of `slot` and wire it in. */
export function adapterEdits(graph: Graph, slot: Slot, adapter: GraphNode, catalogue: Catalogue): Edit[] {
  const [id, { scope }, [x, y]] = [idSupply(graph)(), graph.nodes[slot.node], graph.layout[slot.node]];
  const at = freePlace(graph, scope, sizeOf(graph, adapter, catalogue), [x - ADAPTER_WIDTH, y], catalogue);
  return [
    { type: "add", id, node: { ...adapter, scope }, at },
    { type: "fill", slot, filling: { from: id } },
  ];
}
