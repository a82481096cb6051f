// Adding, naming and deleting nodes.
import { catalogue } from "../../../nodes/catalogue.ts";
import { PlasmError } from "../../fl/error.ts";
import {
  type FunctionId,
  type Graph,
  type GraphNode,
  idSupply,
  type NodeId,
  nodesIn,
  type Position,
} from "../../graph/document.ts";
import { applyEdit, type Edit, type Slot } from "../../graph/edits.ts";
import { HEADER, type Size, sizeOf } from "../../graph/metrics.ts";

import type { Session } from "../state/session.ts";
import { bestSlot, judge } from "./wires.ts";

/** A wire with one end free: it comes from a node, or goes to a slot. */
export type Loose = { readonly from: NodeId } | { readonly slot: Slot };

/** Where a new node goes, and the wire that waits for it. */
export interface Placement {
  readonly at: Position;
  readonly wire?: Loose;
}

const GAP = 16;

/** The first place from a position downwards where a box covers no node. */
export function freePlace(
  graph: Graph,
  scope: FunctionId | undefined,
  size: Size,
  [x, wanted]: Position,
): Position {
  const others = nodesIn(graph, scope).map(([id, other]) => {
    const [left, top] = graph.layout[id];
    return { left, top, ...sizeOf(graph, other, catalogue) };
  });
  let y = wanted;
  for (const { left, top, width, height } of others.sort((a, b) => a.top - b.top)) {
    if (x < left + width && left < x + size.width && y < top + height && top < y + size.height)
      y = top + height + GAP;
  }
  return [x, y];
}

/** Adds a node to the scope on show and wires it, as one step with the edits `first`. */
export function addNode(
  session: Session,
  made: GraphNode,
  { at, wire }: Placement,
  first: readonly Edit[] = [],
  gesture?: symbol,
): void {
  const { editor } = session;
  const before = first.reduce((graph, edit) => applyEdit(graph, edit, catalogue), editor.graph);
  const [id, node] = [idSupply(before)(), { ...made, scope: editor.scope }];
  const size = sizeOf(before, node, catalogue);
  const x = wire && "slot" in wire ? at[0] - size.width : at[0];
  const add: Edit = {
    type: "add",
    id,
    node,
    at: freePlace(before, node.scope, size, [x, at[1] - HEADER / 2]),
  };
  const graph = applyEdit(before, add, catalogue);
  const edits = [...first, add];
  const [from, slot] = !wire
    ? []
    : "slot" in wire
      ? [id, wire.slot]
      : [wire.from, bestSlot(session, graph, wire.from, id)];
  if (from && slot) {
    const verdict = judge(session, graph, from, slot);
    const filling = verdict.reason === undefined ? verdict.filling : verdict.each;
    if (filling) edits.push({ type: "fill", slot, filling });
    else editor.notices.show({ text: verdict.reason!, tone: "warning" });
  }
  editor.edit(edits, gesture);
  editor.select([id]);
  editor.request({ type: "frame", ids: [id] });
}

export function renameFunction({ editor }: Session, id: FunctionId, text = ""): void {
  if (text.trim()) editor.edit({ type: "updateFunction", id, changes: { label: text.trim() } });
}

export function rename({ editor }: Session, id: NodeId, text: string): void {
  const label = text.trim() || undefined;
  if (!label && editor.graph.nodes[id]?.type === "input") throw new PlasmError("an input needs a name");
  editor.edit({ type: "update", id, changes: { label } });
}

/** Goes into the function that a node calls, or to the node that it refers to. */
export function goInside({ editor }: Session, id: NodeId): void {
  const node = editor.graph.nodes[id];
  if (node.type === "call") editor.enter(node.function);
  if (node.type === "reference") editor.reveal(node.node);
}

export function deleteNodes({ editor }: Session, ids: readonly NodeId[]): void {
  const { graph, scope } = editor;
  const removable = ids.filter((id) => scope === undefined || graph.nodes[id].type !== "output");
  editor.edit({ type: "remove", ids: removable });
  if (removable.length < ids.length) editor.notices.show({ text: "A function keeps its Output." });
}
