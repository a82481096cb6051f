// Judging wires: whether one may go into an input, and which input suits it.
import type { Kind } from "../../fl/value.ts";
import type { Graph, NodeId } from "../../graph/document.ts";
import { applyEdit, type Filling, type Slot } from "../../graph/edits.ts";
import { openPorts, outputKinds, resultKinds } from "../../graph/ports.ts";
import { type Row, rowsOf } from "../../graph/rows.ts";
import { refusal } from "../../graph/wiring.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { Session } from "../state/session.ts";

export type Verdict =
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

/** Whether a wire may go into a slot, and how. A sequence spreads where items cannot be sequences. */
export function judge(session: Session, graph: Graph, from: NodeId, slot: Slot): Verdict {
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
  const each = refusalAs({ from, each: true }) ? undefined : ({ from, each: true } as const);
  if (each && row.filling?.each) return { filling: each };
  return reason ? { reason, each } : { filling: { from } };
}

/** The row of `node` that suits a wire best: one of its kind, an open one, and an exact type before any. */
export function bestSlot(session: Session, graph: Graph, from: NodeId, node: NodeId): Slot | undefined {
  const kinds = kindsOf(session, graph, from);
  const cost = ({ filling, type, port }: Row): number =>
    (overlap(kinds, type.kinds) ? 0 : 8) +
    (filling === undefined ? 0 : "from" in filling ? 16 : 4) +
    (type.kinds.length > 2 ? 2 : 0) +
    // Axes take numbers too, but are seldom what a wire is for.
    (port === "axes" || port === "axis" ? 1 : 0);
  const slots = rowsOf(graph, graph.nodes[node], session.editor.catalogue)
    .toSorted((a, b) => cost(a) - cost(b))
    .map((row) => slotOf(node, row));
  return slots.at(0);
}
