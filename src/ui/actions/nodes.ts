// Adding, naming and deleting nodes.
import { PlasmError } from "../../fl/error.ts";
import {
  type FunctionId,
  type GraphNode,
  idSupply,
  type NodeId,
  type Position,
} from "../../graph/document.ts";
import { applyEdit, type Edit, type Slot } from "../../graph/edits.ts";
import { HEADER, sizeOf } from "../../graph/node-size.ts";
import { nameOf } from "../../graph/ports.ts";
import { Question } from "../typed-text/question.ts";
import type { Loose } from "../state/editor.ts";
import type { Session } from "../state/session.ts";
import { ADAPTER_WIDTH, adapterFor, adapterEdits, vectorFor } from "./adapters.ts";
import { firstWireEdits } from "./first-wire.ts";
import { reportLostWires } from "./lost-wires.ts";
import { namesake } from "./names.ts";
import { freePlace } from "./placing.ts";
import { parameterLabel } from "./new-nodes.ts";
import { bridged, splicing } from "./splicing.ts";
import { bestSlot, checkWire, kindsOf, rowAt } from "./wires.ts";

/** Where a new node goes, and the wire that waits for it. */
export interface Placement {
  readonly at: Position;
  readonly wire?: Loose;
  /** Where `wire` now ends, if the node is to stand in it. */
  readonly before?: Slot;
}

/** Adds a node to the scope on show and wires it, as one step with the edits `first`. */
export function addNode(
  session: Session,
  made: GraphNode,
  { at, wire, before: onward }: Placement,
  first: readonly Edit[] = [],
  gesture?: symbol,
): void {
  const { editor } = session;
  const before = first.reduce((graph, edit) => applyEdit(graph, edit, editor.catalogue), editor.graph);
  const [id, node] = [idSupply(before)(), { ...made, scope: editor.scope }];
  const size = sizeOf(before, node, editor.catalogue);
  const fed = wire && "slot" in wire ? wire.slot : undefined;
  const row = fed && rowAt(before, fed, editor.catalogue);
  const adapter = fed && row && adapterFor(before, fed, row, id, node);
  const right = adapter ? Math.min(at[0], before.layout[fed.node][0] - ADAPTER_WIDTH - 48) : at[0];
  const x = fed ? right - size.width : at[0];
  const add: Edit = {
    type: "add",
    id,
    node,
    at: freePlace(before, node.scope, size, [x, at[1] - HEADER / 2], editor.catalogue),
  };
  const graph = applyEdit(before, add, editor.catalogue);
  const edits = [...first, add];
  const [from, slot] = !wire
    ? []
    : "slot" in wire
      ? [id, wire.slot]
      : [wire.from, bestSlot(session, graph, wire.from, id)];
  const spliced = onward && splicing(session, graph, id, onward);
  if (spliced) edits.push(...spliced);
  else if (adapter) edits.push(...adapterEdits(graph, fed, adapter, editor.catalogue));
  else if (from && slot) {
    const verdict = checkWire(session, graph, from, slot);
    const filling = verdict.reason === undefined ? verdict.filling : verdict.each;
    const vector = vectorFor(session, graph, from, slot);
    if (vector) edits.push(...adapterEdits(graph, slot, vector, editor.catalogue));
    else if (filling && fed) edits.push({ type: "fill", slot, filling });
    else if (filling)
      edits.push(...firstWireEdits(node, slot, filling, kindsOf(session, graph, from).includes("number")));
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
  const { graph } = editor;
  if (label && id in graph.nodes && label !== graph.nodes[id].label && namesake(graph, id, label)) {
    const free = parameterLabel(graph, label);
    throw new Question(`Another node is named ${label}.`, [{ title: `Name it ${free}`, text: free }]);
  }
  editor.edit({ type: "update", id, changes: { label } });
}

/** Goes into the function that a node calls, or to the node that it refers to. */
export function goInside({ editor, evaluation }: Session, id: NodeId): void {
  const node = editor.graph.nodes[id];
  if (node.type === "call") {
    // A recursive call is made within the one that is shown, which stays.
    if (node.function !== node.scope) evaluation.previews.preferCall(node.function, id);
    editor.enter(node.function);
  }
  if (node.type === "reference") editor.reveal(node.node);
}

/** A wire is kept whole across a reroute, and with `reconnects` across any node. */
export function deleteNodes(session: Session, ids: readonly NodeId[], reconnects = false): void {
  const { editor } = session;
  const { graph, scope } = editor;
  const removable = ids.filter((id) => scope === undefined || graph.nodes[id].type !== "output");
  const crossed = removable.filter((id) => reconnects || graph.nodes[id].type === "reroute");
  editor.edit([
    { type: "replace", graph: bridged(session, crossed) },
    { type: "remove", ids: removable },
  ]);
  if (removable.length > 0) {
    const name = nameOf(graph, graph.nodes[removable[0]], editor.catalogue);
    reportLostWires(editor, `Deleted ${removable.length > 1 ? `${removable.length} nodes` : name}`, graph);
  }
  if (removable.length < ids.length) editor.notices.show({ text: "A function keeps its Output." });
}
