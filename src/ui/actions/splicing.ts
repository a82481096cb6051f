// Putting a node into a wire, and taking it out again.
import { type Graph, idSupply, type NodeId, type Position, wiredInto } from "../../graph/document.ts";
import { applyEdit, type Edit, fillingOf, type Slot } from "../../graph/edits.ts";
import { sizeOf } from "../../graph/node-size.ts";
import { passedOn, reconnected } from "../../graph/pass-through.ts";
import { nameOf, resultKinds } from "../../graph/ports.ts";
import { type Row, rowsOf } from "../../graph/rows.ts";
import { refusal } from "../../graph/wiring.ts";
import type { Session } from "../state/session.ts";
import { bestSlot, checkWire, kindsOf, overlap, slotOf } from "./wires.ts";

function sourceIn(row: Pick<Row, "filling"> | undefined): NodeId | undefined {
  return row?.filling && "from" in row.filling ? row.filling.from : undefined;
}

/** The edits that lead the wire of `slot` through the node `id`; undefined if it does not fit there. */
export function splicing(session: Session, graph: Graph, id: NodeId, slot: Slot): Edit[] | undefined {
  const filling = fillingOf(graph.nodes[slot.node], slot);
  const from = sourceIn({ filling });
  const inlet = from && bestSlot(session, graph, from, id);
  if (!inlet || sourceIn({ filling: fillingOf(graph.nodes[id], inlet) })) return undefined;
  const verdict = checkWire(session, graph, from, inlet);
  const given = verdict.reason === undefined ? verdict.filling : verdict.each;
  if (!given) return undefined;
  const feed: Edit = { type: "fill", slot: inlet, filling: given };
  const fed = applyEdit(graph, feed, session.editor.catalogue);
  if (refusal(fed, id, slot.node, slot.port, session.editor.catalogue)) return undefined;
  // A node that may give anything is taken to give what it is fed.
  const onward =
    resultKinds(fed.nodes[id], session.editor.catalogue).length > 2
      ? undefined
      : checkWire(session, fed, id, slot);
  return [
    feed,
    {
      type: "fill",
      slot,
      filling: onward && !onward.reason && "filling" in onward ? onward.filling : { ...filling, from: id },
    },
  ];
}

/** Adds a reroute to the wire of `slot`, with its middle at a position. */
export function addReroute({ editor }: Session, slot: Slot, [x, y]: Position): void {
  const { graph, scope } = editor;
  const filling = fillingOf(graph.nodes[slot.node], slot);
  const [from, id] = [sourceIn({ filling }), idSupply(graph)()];
  if (!from) return;
  const node = { type: "reroute", scope, inputs: { value: { from } } } as const;
  const { width, height } = sizeOf(graph, node, editor.catalogue);
  editor.edit([
    { type: "add", id, node, at: [x - width / 2, y - height / 2] },
    { type: "fill", slot, filling: { ...filling, from: id } },
  ]);
  editor.select([id]);
}

/** The input that a node works on: one of the kind that it gives. PLaSM puts that last, and a formula first. */
function throughRow(session: Session, id: NodeId): Row | undefined {
  const { graph } = session.editor;
  const node = graph.nodes[id];
  const declared =
    node.type === "operation" ? session.editor.catalogue.find(node.name)?.output.kinds : undefined;
  const gives = declared ?? kindsOf(session, graph, id);
  const rows = rowsOf(graph, node, session.editor.catalogue).filter(
    ({ index, type }) => !index && overlap(type.kinds, gives),
  );
  const ordered = node.type === "formula" ? rows : rows.toReversed();
  const carries = (row: Row): boolean => {
    const from = sourceIn(row);
    const several = row.filling?.each ?? row.filling?.spread;
    return from !== undefined && (several || overlap(kindsOf(session, graph, from), gives));
  };
  return ordered.find(carries) ?? ordered.find(({ filling }) => !filling);
}

/** Switches the selected nodes off, so that each hands on its input, or on again. */
export function toggleBypass(session: Session): void {
  const { editor } = session;
  const { graph, selected } = editor;
  const isOff = selected.some((id) => graph.nodes[id].bypass !== undefined);
  const edits = selected.flatMap((id): Edit[] => {
    const computes = ["operation", "call", "formula"].includes(graph.nodes[id].type);
    const bypass = isOff || !computes ? undefined : throughRow(session, id)?.port;
    return isOff || bypass ? [{ type: "update", id, changes: { bypass } }] : [];
  });
  editor.edit(edits);
  if (edits.length > 0) return;
  const name = nameOf(graph, graph.nodes[selected[0]], editor.catalogue);
  editor.notices.show({ text: `${name} has no input of the kind that it gives, so it cannot be bypassed.` });
}

/** The graph in which the wires that leave `ids` come from what those nodes work on. */
export function bridged(session: Session, ids: readonly NodeId[]): Graph {
  let { graph } = session.editor;
  const through = new Map<NodeId, NodeId>();
  for (const id of ids) {
    const from = passedOn(graph.nodes[id]) ?? sourceIn(throughRow(session, id));
    if (from) through.set(id, from);
  }
  // A chain that begins among `ids` leaves no wire to keep. Its first value is not what its last wire carried.
  const beginsAmong = (id: NodeId): boolean =>
    through.has(id) ? beginsAmong(through.get(id)!) : ids.includes(id);
  for (const id of [...through.keys()].filter(beginsAmong)) through.delete(id);
  for (const [id, from] of through) {
    // A wire that was spread only because this node ran for each item must cease to be.
    for (const row of rowsOf(graph, graph.nodes[id], session.editor.catalogue)) {
      if (row.filling?.each && sourceIn(row) !== from)
        graph = applyEdit(graph, { type: "fill", slot: slotOf(id, row) }, session.editor.catalogue);
    }
  }
  return through.size > 0 ? reconnected(graph, through) : graph;
}

/** Whether no wire leaves a node, so that dropping it on a wire can mean only one thing. */
export function isLooseEnd(graph: Graph, id: NodeId): boolean {
  return !Object.values(graph.nodes).some((node) => wiredInto(node).includes(id));
}
