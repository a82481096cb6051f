// Judging wires: whether one may go into an input, and which input suits it.
import type { Kind } from "../../fl/value.ts";
import type { Graph, NodeId } from "../../graph/document.ts";
import { applyEdit, type Filling, type Slot } from "../../graph/edits.ts";
import { bestRow, fitOf, rolesOf } from "../../graph/port-fit.ts";
import { isEach, nameOf, openPorts, outputKinds, resultKinds } from "../../graph/ports.ts";
import { type Row, rowsOf } from "../../graph/rows.ts";
import { refusal } from "../../graph/wiring.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { KindTree } from "../../program/kind-tree.ts";
import type { WireType } from "../../program/types.ts";
import type { Session } from "../state/session.ts";

export type WireCheck =
  | { readonly filling: Filling; readonly reason?: undefined }
  /** With `each`, the wire would fit if the node ran once for each item. */
  | { readonly reason: string; readonly each?: Filling };

export function overlap(a: readonly Kind[], b: readonly Kind[]): boolean {
  return a.some((kind) => b.includes(kind));
}

export function slotOf(node: NodeId, { port, index }: Row): Slot {
  return { node, port, index };
}

export function rowAt(graph: Graph, slot: Slot, catalogue: Catalogue): Row | undefined {
  const rows = slot.node in graph.nodes ? rowsOf(graph, graph.nodes[slot.node], catalogue) : [];
  return rows.find(({ port, index }) => port === slot.port && index === slot.index);
}

/** What a node can give, narrowed to what it last gave. One with open ports may yet be finished. */
export function kindsOf(
  { evaluation, editor: { catalogue } }: Session,
  graph: Graph,
  id: NodeId,
): readonly Kind[] {
  const node = graph.nodes[id];
  if (openPorts(graph, node, catalogue).length > 0) return ["function", ...resultKinds(node, catalogue)];
  const [kinds, report] = [outputKinds(graph, id, catalogue), evaluation.latest(id)];
  return report.status === "value" && kinds.includes(report.kind) ? [report.kind] : kinds;
}

/** The same with the kinds of a sequence's items: those that it last had, or else those that the node declares. */
export function kindTreeOf(session: Session, graph: Graph, id: NodeId): KindTree {
  const [node, report] = [graph.nodes[id], session.evaluation.latest(id)];
  const output = node.type === "operation" ? session.editor.catalogue.find(node.name)?.output : undefined;
  const declared = Object.values(node.inputs ?? {}).some(isEach) ? output : output?.item;
  return {
    kinds: kindsOf(session, graph, id),
    item: (report.status === "value" && report.item) || declared,
  };
}

export function wireTypeOf(session: Session, graph: Graph, id: NodeId): WireType {
  return { ...kindTreeOf(session, graph, id), roles: rolesOf(graph, id, session.editor.catalogue) };
}

/** Whether a wire may go into a slot, and how. A sequence spreads where items cannot be sequences. */
export function checkWire(session: Session, graph: Graph, from: NodeId, slot: Slot): WireCheck {
  const row = rowAt(graph, slot, session.editor.catalogue);
  if (!row) return { reason: "That input is gone." };
  const refusalAs = (filling: Filling): string | undefined =>
    refusal(
      applyEdit(graph, { type: "fill", slot, filling }, session.editor.catalogue),
      from,
      slot.node,
      slot.port,
      session.editor.catalogue,
    );
  const reason = refusalAs({ from });
  if (row.index !== undefined) {
    const kinds = kindsOf(session, graph, from);
    // An unfinished node counts as what it will give, except where only functions go.
    const given =
      row.type.kinds.length > 1 && kinds.length > 1 ? kinds.filter((kind) => kind !== "function") : kinds;
    const spreads = given.includes("sequence") && !overlap(given, row.type.kinds);
    return reason ? { reason } : { filling: spreads ? { from, spread: true } : { from } };
  }
  const { whole, items } = fitOf(row.type, kindTreeOf(session, graph, from));
  const each = refusalAs({ from, each: true }) ? undefined : ({ from, each: true } as const);
  if (each && row.filling?.each) return { filling: each };
  if (reason) return { reason, each: items ? each : undefined };
  if (whole || !items || !each) return { filling: { from } };
  const [giver, taker] = [from, slot.node].map((id) =>
    nameOf(graph, graph.nodes[id], session.editor.catalogue),
  );
  return {
    reason: `${taker} › ${row.label} takes ${row.type.wanted}, but ${giver} gives a sequence of such.`,
    each,
  };
}

/** The input of `node` that suits a wire best. */
export function bestSlot(session: Session, graph: Graph, from: NodeId, node: NodeId): Slot | undefined {
  const rows = rowsOf(graph, graph.nodes[node], session.editor.catalogue);
  const row = bestRow(rows, wireTypeOf(session, graph, from));
  return row && slotOf(node, row);
}
