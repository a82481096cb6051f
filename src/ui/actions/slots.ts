// What can be put into an input: a wire, a typed value, or a new node that feeds it.
import { catalogue } from "../../../nodes/catalogue.ts";
import { isSequence } from "../../fl/value.ts";
import { type GraphNode, type NodeId, type Source, wiredInto } from "../../graph/document.ts";
import { type Edit, type Filling, fillingOf, type Slot } from "../../graph/edits.ts";
import { readInline, showInline } from "../../graph/inline.ts";
import { HEADER } from "../../graph/metrics.ts";
import { withDecimalPoint } from "../numbers.ts";
import type { Session } from "../state/session.ts";
import { addNode } from "./nodes.ts";
import { formulaFor, heldBy, listFor } from "./presets.ts";
import { judge, kindsOf, rowAt } from "./wires.ts";

/** Adds a node just left of `slot`, and wires it in. */
export function feed(session: Session, slot: Slot, node: GraphNode): void {
  const [x, y] = session.editor.graph.layout[slot.node];
  addNode(session, node, { at: [x - 56, y + HEADER / 2], wire: { slot } });
}

/** Wires `from` into `slot`, or says why not. `lifted` is where the wire was, if it is being moved. */
export function connect(session: Session, from: NodeId, slot: Slot, lifted?: Slot): void {
  const { editor } = session;
  if (lifted?.node === slot.node && lifted.port === slot.port) {
    const [index, to] = [lifted.index, slot.index];
    if (index !== undefined && to !== undefined)
      editor.edit({ type: "reorder", slot: { ...lifted, index }, to });
    return;
  }
  const fill = (filling: Filling): void => {
    const taken: Edit[] = lifted ? [{ type: "disconnect", slot: lifted }] : [];
    editor.edit([{ type: "fill", slot, filling }, ...taken]);
  };
  const [row, verdict] = [rowAt(editor.graph, slot), judge(session, editor.graph, from, slot)];
  if (verdict.reason !== undefined) {
    const { reason, each } = verdict;
    return editor.offer({
      text: reason,
      tone: "warning",
      action: each && { title: "Run for each item", run: () => fill(each) },
    });
  }
  fill(verdict.filling);
  const held = heldBy(row);
  if (
    held !== undefined &&
    isSequence(held) &&
    held.length > 1 &&
    kindsOf(session, editor.graph, from).join() === "number"
  ) {
    editor.offer({
      text: `One number now stands for all of ${showInline({ value: held })}.`,
      action: { title: "Replace only the first", run: () => feed(session, slot, listFor(row, { from })) },
    });
  }
}

/** Sets an input's inline value; undefined opens the port. */
export function setInline(
  { editor }: Session,
  slot: Slot,
  source: Source | undefined,
  gesture?: symbol,
): void {
  const { each, spread } = rowAt(editor.graph, slot)?.filling ?? {};
  editor.edit({ type: "fill", slot, filling: source && { ...source, each, spread } }, gesture);
}

/** Takes PLaSM that was typed into an input. Text that names other nodes, such as `<width, 1, 1>`, gets wires to them. */
export function typeInto(session: Session, slot: Slot, text: string): void {
  const { graph, scope } = session.editor;
  const code = withDecimalPoint(text.trim());
  const formula = formulaFor(graph, scope, code);
  const [named] = wiredInto(formula);
  if (named === undefined) setInline(session, slot, readInline(code, catalogue));
  else if (graph.nodes[named].label === code) connect(session, named, slot);
  else feed(session, slot, formula);
}

/** Switches "each" on a port, or "spread" on an item. */
export function toggleItems({ editor }: Session, slot: Slot): void {
  const filling = fillingOf(editor.graph.nodes[slot.node], slot);
  if (!filling) return;
  const flag = slot.index === undefined ? "each" : "spread";
  editor.edit({ type: "fill", slot, filling: { ...filling, [flag]: filling[flag] ? undefined : true } });
}
