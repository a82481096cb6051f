// What can be put into an input: a wire, a typed value, or a new node that feeds it.
import { ArrowRightToLine, List, SlidersHorizontal } from "lucide";
import type { Graph, GraphNode, NodeId, Source } from "../../graph/document.ts";
import { type Edit, type Filling, fillingOf, type Slot } from "../../graph/edits.ts";
import { freeLabel } from "../../graph/labels.ts";
import { HEADER } from "../../graph/node-size.ts";
import { type Row, rowName } from "../../graph/rows.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { MenuItem } from "../base/menu-item.ts";
import { itemNames } from "../typed-text/field-text.ts";
import type { Session } from "../state/session.ts";
import { fitNewSliders } from "./data-range.ts";
import { adapterFor, adapterEdits, MOST_ITEMS, vectorFor } from "./adapters.ts";
import { addNode } from "./nodes.ts";
import { heldBy, listFor, parameterFor, sliderFor, UNNAMED } from "./new-nodes.ts";
import { isLooseEnd } from "./splicing.ts";
import { checkWire, rowAt, slotOf } from "./wires.ts";

/** Adds a node just left of `slot`, and wires it in. */
export function feed(session: Session, slot: Slot, node: GraphNode, gesture?: symbol): void {
  const [x, y] = session.editor.graph.layout[slot.node];
  addNode(session, node, { at: [x - 56, y + HEADER / 2], wire: { slot } }, [], gesture);
}

function namesIn(graph: Graph, id: NodeId, row: Row, catalogue: Catalogue): string[] {
  return itemNames(row, heldBy(rowAt(graph, { node: id, port: "axes" }, catalogue)));
}

/** Gives a slider that has no name of its own yet the name of the first input that it feeds. */
function naming(graph: Graph, from: NodeId, name: string | undefined): Edit[] {
  const { type, label } = graph.nodes[from];
  const isUnnamed = type === "slider" && label?.replace(/\d+$/, "") === UNNAMED && isLooseEnd(graph, from);
  return isUnnamed && name ? [{ type: "update", id: from, changes: { label: freeLabel(graph, name) } }] : [];
}

/** Where one number can go in an input that holds several: into one item of a List, or into all. */
function placesFor({ editor }: Session, from: NodeId, slot: Slot, taken: readonly Edit[]): MenuItem[] {
  const row = rowAt(editor.graph, slot, editor.catalogue)!;
  const names = namesIn(editor.graph, slot.node, row, editor.catalogue);
  const place = (title: string, name: string, at: readonly number[]): MenuItem => ({
    title,
    icon: List,
    run: () =>
      editor.edit([
        ...naming(editor.graph, from, name),
        ...adapterEdits(editor.graph, slot, listFor(row, { from }, at), editor.catalogue),
        ...taken,
      ]),
  });
  return [
    ...names
      .slice(0, MOST_ITEMS)
      .map((name, at) => place(`${row.label} › ${name}`, row.label + name.toUpperCase(), [at])),
    place("Every item", row.label, [...names.keys()]),
  ];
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
    const row = rowAt(editor.graph, slot, editor.catalogue);
    const name =
      row?.index === undefined && editor.graph.nodes[slot.node].type !== "reroute" ? row?.label : undefined;
    editor.edit([...naming(editor.graph, from, name), { type: "fill", slot, filling }, ...taken]);
  };
  const [vector, verdict] = [
    vectorFor(session, editor.graph, from, slot),
    checkWire(session, editor.graph, from, slot),
  ];
  if (vector) {
    const whole = { title: "The whole input", icon: ArrowRightToLine, run: () => fill({ from }) };
    const sections = [placesFor(session, from, slot, taken), verdict.reason === undefined ? [whole] : []];
    return editor.request({ type: "menu", slot, sections });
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
  const row = rowAt(editor.graph, slot, editor.catalogue);
  const adapter =
    row?.type.control === "angle" && adapterFor(editor.graph, slot, row, from, editor.graph.nodes[from]);
  if (!adapter) return;
  editor.offer({
    text: "Angles are in radians.",
    action: {
      title: "Read this slider as degrees",
      run: () => editor.edit(adapterEdits(editor.graph, slot, adapter, editor.catalogue)),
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
  const { each, spread } = rowAt(editor.graph, slot, editor.catalogue)?.filling ?? {};
  editor.edit({ type: "fill", slot, filling: source && { ...source, each, spread } }, gesture);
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
  const node = isSequence ? listFor(row) : parameterFor(graph, row, session.editor.catalogue);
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

/** For a row that holds a few numbers, a slider in the place of each. */
export function itemSliders(session: Session, id: NodeId, row: Row): MenuItem[] {
  const { editor } = session;
  const held = heldBy(row);
  if (!Array.isArray(held) || held.length > MOST_ITEMS || !held.every(Number.isFinite) || row.port === "axes")
    return [];
  return namesIn(editor.graph, id, row, editor.catalogue).map((name, index) => ({
    title: `Make a slider for ${row.label} › ${name}`,
    icon: SlidersHorizontal,
    run: () => {
      const [gesture, before] = [Symbol(), editor.graph];
      feed(session, slotOf(id, row), listFor(row), gesture);
      const slot = { node: editor.selected[0], port: "items", index };
      feed(
        session,
        slot,
        sliderFor(
          editor.graph,
          editor.catalogue,
          rowAt(editor.graph, slot, editor.catalogue),
          row.label + name.toUpperCase(),
        ),
        gesture,
      );
      void fitNewSliders(session, id, before, gesture);
    },
  }));
}
