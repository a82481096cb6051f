// What can be put into an input: a wire, a typed value, or a new node that feeds it.
import { List, SlidersHorizontal } from "lucide";
import { catalogue } from "../../../nodes/catalogue.ts";
import { type GraphNode, type NodeId, type Source, wiredInto } from "../../graph/document.ts";
import { type Edit, type Filling, fillingOf, type Slot } from "../../graph/edits.ts";
import { readInline } from "../../graph/inline.ts";
import { HEADER } from "../../graph/metrics.ts";
import { type Row, rowName } from "../../graph/rows.ts";
import { withRadians } from "../angles.ts";
import type { MenuItem } from "../controls/menu.ts";
import { withDecimalPoint } from "../numbers.ts";
import type { Session } from "../state/session.ts";
import { adapterFor, adapting, vectorFor } from "./feeding.ts";
import { addNode } from "./nodes.ts";
import { formulaFor, heldBy, listFor, parameterFor } from "./presets.ts";
import { judge, rowAt, slotOf } from "./wires.ts";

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
  const taken: Edit[] = lifted ? [{ type: "disconnect", slot: lifted }] : [];
  const fill = (filling: Filling): void => {
    editor.edit([{ type: "fill", slot, filling }, ...taken]);
  };
  const [vector, verdict] = [
    vectorFor(session, editor.graph, from, slot),
    judge(session, editor.graph, from, slot),
  ];
  if (vector) {
    editor.edit([...adapting(editor.graph, slot, vector), ...taken]);
    const run = (): void => {
      editor.undo();
      fill({ from });
    };
    return editor.offer({
      text: "That input holds several numbers, so the wire goes through a List.",
      action: verdict.reason === undefined ? { title: "Wire it directly", run } : undefined,
    });
  }
  if (verdict.reason !== undefined) {
    const { reason, each } = verdict;
    return editor.offer({
      text: reason,
      tone: "warning",
      action: each && { title: "Run for each item", run: () => fill(each) },
    });
  }
  fill(verdict.filling);
  const row = rowAt(editor.graph, slot);
  const adapter =
    row?.type.control === "angle" && adapterFor(editor.graph, slot, row, from, editor.graph.nodes[from]);
  if (!adapter) return;
  editor.offer({
    text: "Angles are in radians.",
    action: {
      title: "Read this slider as degrees",
      run: () => editor.edit(adapting(editor.graph, slot, adapter)),
    },
  });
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
export function typeInto(session: Session, slot: Slot, text: string, gesture?: symbol): void {
  const { graph, scope } = session.editor;
  const code = withRadians(withDecimalPoint(text.trim()));
  const formula = formulaFor(graph, scope, code);
  const [named] = wiredInto(formula);
  if (named === undefined) setInline(session, slot, readInline(code, catalogue), gesture);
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

/** What the inline value of a row can be turned into: a parameter, or a List whose items can be. */
export function promotion(session: Session, id: NodeId, row: Row): MenuItem | undefined {
  const { graph } = session.editor;
  if (!row.filling || "from" in row.filling) return undefined;
  const isSequence = Array.isArray(heldBy(row));
  const node = isSequence ? listFor(row) : parameterFor(graph, row);
  if (!node) return undefined;
  const kind = node.type === "slider" ? "slider" : "parameter";
  return {
    title: isSequence
      ? `Make a List of ${rowName(row)}, to wire its items`
      : `Make a ${kind} for ${rowName(row)}`,
    icon: isSequence ? List : SlidersHorizontal,
    run: () => feed(session, slotOf(id, row), node),
  };
}
