// Text that is typed into a node. The names in it become wires.
import { accepts } from "../../graph/arithmetic.ts";
import { type GraphNode, type NodeId, nodesIn, wiredInto } from "../../graph/document.ts";
import { applyEdit, type Edit, type Slot } from "../../graph/edits.ts";
import { readInline } from "../../graph/inline.ts";
import { inputOf, openPorts } from "../../graph/ports.ts";
import { type Row, rowName } from "../../graph/rows.ts";
import { refusal } from "../../graph/wiring.ts";
import { reachable } from "../../program/topological-order.ts";
import { fold } from "../../program/tokens.ts";
import { takesNames } from "../typed-text/field-kinds.ts";
import { Question } from "../typed-text/question.ts";
import { codeFor, itemsIn } from "../typed-text/field-text.ts";
import type { Session } from "../state/session.ts";
import { fitNewSliders } from "./data-range.ts";
import { nearName, visibleNode, withName } from "./names.ts";
import { formulaFor, sliderFor } from "./new-nodes.ts";
import { connect, feed, setInline } from "./slots.ts";
import { sliderWithin, sourceEdits } from "./implicit-sliders.ts";
import { inRadians, readNames, type TypedNames } from "./typed-names.ts";
import { kindsOf, overlap, rowAt } from "./wires.ts";

/** A count that is typed as a fraction is rounded, with a notice. */
function setValue(session: Session, slot: Slot, row: Row, code: string, gesture?: symbol): void {
  const inline = readInline(code, session.editor.catalogue);
  const typed = "value" in inline ? inline.value : undefined;
  const isFraction = typeof typed === "number" && row.type.control === "integer" && !Number.isInteger(typed);
  if (!isFraction || !accepts(row.type, Math.round(typed))) return setInline(session, slot, inline, gesture);
  setInline(session, slot, { value: Math.round(typed) }, gesture);
  session.editor.offer({
    text: `${rowName(row)} takes a whole number, so ${typed} became ${Math.round(typed)}.`,
    tone: "warning",
  });
}

/** Adds the Formula and the sliders that the names need, and wires them in, as one step. */
function wireNames(session: Session, slot: Slot, row: Row, { written, formula, unwired }: TypedNames): void {
  const { editor } = session;
  const { graph, scope, selected, catalogue } = editor;
  const step = Symbol();
  const sliderNamed = (name: string): GraphNode => sliderWithin(graph, row, written, name, catalogue);
  if (written.kind === "variable") {
    const source = visibleNode(graph, scope, written.id);
    if (source && graph.nodes[source].scope === scope) return connect(session, source, slot);
    if (scope !== undefined) editor.edit(sourceEdits(graph, slot, sliderNamed(written.id), catalogue), step);
    else feed(session, slot, { ...sliderFor(graph, catalogue, row), label: written.id }, step);
  } else {
    feed(session, slot, formula, step);
    const edits: Edit[] = [];
    for (const port of unwired) {
      const sofar = edits.reduce((each, edit) => applyEdit(each, edit, catalogue), editor.graph);
      edits.push(...sourceEdits(sofar, { node: editor.selected[0], port }, sliderNamed(port), catalogue));
    }
    editor.edit(edits, step);
  }
  void fitNewSliders(session, slot.node, graph, step);
  const added = nodesIn(editor.graph, scope).flatMap(([id]) => (id in graph.nodes ? [] : id));
  editor.select(selected);
  editor.request({ type: "frame", ids: [slot.node, ...added] });
}

/** Puts `code` into a row. `confirmed` are new names that the user has said are no slips. */
function enterCode(
  session: Session,
  slot: Slot,
  code: string,
  gesture?: symbol,
  confirmed: readonly string[] = [],
): void {
  const { editor } = session;
  const { graph, catalogue } = editor;
  // A question may be answered late, when the row has gone or another function is on the canvas.
  const row = rowAt(graph, slot, catalogue);
  if (!row) return;
  const { scope } = graph.nodes[slot.node];
  const read = readNames(graph, scope, row, code, catalogue);
  if (read.names.length === 0) return setValue(session, slot, row, code, gesture);
  const again = (next: string, known = confirmed): void => enterCode(session, slot, next, gesture, known);

  const looping = read.names
    .flatMap((name) => visibleNode(graph, scope, name) ?? [])
    .find((from) => reachable([from], (id) => wiredInto(graph.nodes[id])).has(slot.node));
  // `connect` refuses it, and says why.
  if (looping) return connect(session, looping, slot);
  for (const name of read.unwired) {
    const near =
      !visibleNode(graph, scope, name) && !confirmed.includes(name) && nearName(graph, scope, name);
    if (!near) continue;
    throw new Question(`Nothing is named ${name}. Did you mean ${near}?`, [
      { title: `Use ${near}`, run: () => again(withName(code, name, near)) },
      { title: `Make a slider ${name}`, run: () => again(code, [...confirmed, name]) },
    ]);
  }
  const converted = row.type.control === "angle" ? inRadians(graph, scope, code, read.names) : code;
  if (converted !== code) return again(converted);
  if (scope !== editor.scope) editor.enter(scope);
  wireNames(session, slot, row, read);
}

/**
 * Takes what was typed into an input. In `<width, 1, 1>` the name gets a wire, from a new slider if need be.
 * Throws, and changes nothing, if the text is wrong or raises a Question.
 */
export function typeInto(session: Session, slot: Slot, text: string, gesture?: symbol): void {
  const { graph, scope, catalogue } = session.editor;
  const row = rowAt(graph, slot, catalogue);
  if (!row) return;
  const value = itemsIn(row, text);
  if (value !== undefined) {
    const run = (): void => session.editor.edit({ type: "fill", slot, filling: { value, each: true } });
    throw new Question(`${row.label} takes ${row.type.wanted}, not a list.`, [
      { title: "Run for each item", run },
    ]);
  }
  const enter = (namesOfNodes: boolean): void =>
    enterCode(session, slot, codeFor(row, text, namesOfNodes), gesture);
  const name = text.trim();
  const node = takesNames(row) && visibleNode(graph, scope, name);
  if (!node || !overlap(kindsOf(session, graph, node), row.type.kinds)) return enter(false);
  throw new Question(`A node is named ${name} too. Which do you mean?`, [
    { title: `The name “${name}”`, run: () => enter(false) },
    { title: "The node", run: () => enter(true) },
  ]);
}

/** Sets the text of a Formula. Each new name in it that a node has is wired to that node. */
export function setFormula(session: Session, id: NodeId, code: string): void {
  const { editor } = session;
  const { graph } = editor;
  const before = graph.nodes[id];
  const after = formulaFor(graph, before.scope, code, editor.catalogue);
  const trial = { ...graph, nodes: { ...graph.nodes, [id]: { ...after, scope: before.scope } } };
  const open = new Set(openPorts(graph, before, editor.catalogue).map(({ name }) => name));
  const wires = Object.entries(after.inputs ?? {}).flatMap(([port, input]): Edit[] =>
    "from" in input &&
    !inputOf(before, port) &&
    !open.has(port) &&
    !refusal(trial, input.from, id, port, editor.catalogue)
      ? [{ type: "fill", slot: { node: id, port }, filling: input }]
      : [],
  );
  editor.edit([{ type: "update", id, changes: { code } }, ...wires]);
  for (const { name } of openPorts(editor.graph, editor.graph.nodes[id], editor.catalogue)) {
    const near = !open.has(name) && nearName(graph, before.scope, name);
    if (!near || near === before.label || fold(near) === fold(name)) continue;
    editor.offer({
      text: `Nothing is named ${name}, so it is a new input of the Formula.`,
      action: { title: `Use ${near}`, run: () => setFormula(session, id, withName(code, name, near)) },
    });
  }
}
