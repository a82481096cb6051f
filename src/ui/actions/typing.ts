// Text that is typed into a node. The names in it become wires.
import { isSequence } from "../../fl/value.ts";
import { accepts, operandNames } from "../../graph/arithmetic.ts";
import {
  type Graph,
  type GraphNode,
  idSupply,
  type NodeId,
  nodesIn,
  wiredInto,
} from "../../graph/document.ts";
import { applyEdit, type Edit, type Slot } from "../../graph/edits.ts";
import { readInline } from "../../graph/inline.ts";
import { sizeOf } from "../../graph/metrics.ts";
import { inputOf, openPorts } from "../../graph/ports.ts";
import { type Row, rowName } from "../../graph/rows.ts";
import { refusal } from "../../graph/wiring.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { Expression } from "../../program/expression.ts";
import { reachable } from "../../program/order.ts";
import { parseLoneExpression } from "../../program/parse-items.ts";
import { libraryMeaning, resolve } from "../../program/resolve.ts";
import { fold } from "../../program/tokens.ts";
import { partsOf } from "../../program/traverse.ts";
import { holdsNumbers, takesNames, takesOnlyNumbers } from "../controls/field-kinds.ts";
import { Question } from "../controls/question.ts";
import { codeFor } from "../controls/typed.ts";
import type { Session } from "../state/session.ts";
import { ADAPTER_WIDTH, adapting } from "./feeding.ts";
import { nearName, visibleNode, withName } from "./names.ts";
import { freePlace } from "./placing.ts";
import { formulaFor, heldBy, sliderFor } from "./presets.ts";
import { connect, feed, setInline } from "./slots.ts";
import { kindsOf, overlap, rowAt } from "./wires.ts";

/** The names in `written` that mean a parameter, given those that the library lacks. */
function parameterNames(
  row: Row,
  written: Expression,
  unknown: readonly string[],
  catalogue: Catalogue,
): string[] {
  const isStrict = takesOnlyNumbers(row);
  if (!isStrict && !row.type.kinds.includes("number") && !holdsNumbers(row)) return [];
  const applied = new Set(
    partsOf(written).flatMap((part) =>
      part.kind === "apply" && part.callee.kind === "variable" ? fold(part.callee.id) : [],
    ),
  );
  const isConstant = (name: string): boolean => catalogue.find(name)?.inputs.length === 0;
  const isParameter = (name: string): boolean => {
    if (applied.has(fold(name)) || isConstant(name)) return false;
    // Where a function or a shape could be meant, a name in capitals is one of the library, or a slip in one.
    if (isStrict || (holdsNumbers(row) && /^\p{L}$|\p{Ll}/u.test(name))) return true;
    return unknown.includes(name) && /\p{Ll}/u.test(name);
  };
  const names = [...unknown, ...operandNames(written, catalogue)].filter(isParameter);
  return names.filter((name, at) => names.findIndex((other) => fold(other) === fold(name)) === at);
}

/** A slider for one name in `code`. It starts at the number whose place it takes, unless that would show nothing. */
function sliderWithin(
  graph: Graph,
  row: Row,
  written: Expression,
  name: string,
  catalogue: Catalogue,
): GraphNode {
  const isName = (part: Expression): boolean => part.kind === "variable" && part.id === name;
  const held = heldBy(row);
  const at = written.kind === "sequence" ? written.items.findIndex(isName) : -1;
  const value = (held !== undefined && (isSequence(held) ? held[at] : isName(written) && held)) || 1;
  // It goes into the Formula as it is, so it cannot be in degrees.
  const plain: Row = { ...row, type: { ...row.type, control: "number" }, filling: { value } };
  return { ...sliderFor(graph, catalogue, plain), label: name };
}

/** Adds a slider at the top level, where it is a parameter, beside the first call of the function that wants it. */
function addingOutside(
  graph: Graph,
  slider: GraphNode,
  user: NodeId,
  catalogue: Catalogue,
): Edit & { type: "add" } {
  const top = nodesIn(graph, undefined);
  const [beside] =
    top.find(([, node]) => node.type === "call" && node.function === graph.nodes[user].scope) ?? top[0] ?? [];
  const [x, y] = beside ? graph.layout[beside] : [0, 0];
  const at = freePlace(graph, undefined, sizeOf(graph, slider, catalogue), [x - ADAPTER_WIDTH, y], catalogue);
  return { type: "add", id: idSupply(graph)(), node: slider, at };
}

/** The edits that feed `slot` from the node that has the slider's name, after adding the slider if there is none. */
function supplying(graph: Graph, slot: Slot, slider: GraphNode, catalogue: Catalogue): Edit[] {
  const { scope } = graph.nodes[slot.node];
  const known = visibleNode(graph, scope, slider.label!);
  if (known && graph.nodes[known].scope === scope) return [{ type: "fill", slot, filling: { from: known } }];
  if (known) return adapting(graph, slot, { type: "reference", node: known }, catalogue);
  if (scope === undefined) return adapting(graph, slot, slider, catalogue);
  const add = addingOutside(graph, slider, slot.node, catalogue);
  return [
    add,
    ...adapting(applyEdit(graph, add, catalogue), slot, { type: "reference", node: add.id }, catalogue),
  ];
}

/** Whether a node's value is known to be in degrees, because it is converted somewhere. */
function isInDegrees({ nodes }: Graph, id: NodeId | undefined): boolean {
  return Object.values(nodes).some(
    (node) =>
      node.type === "operation" && node.name === "RADIANS" && wiredInto(node).some((from) => from === id),
  );
}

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

/** Puts `code` into a row. Each name in it gets a wire. `confirmed` are new names that the user has said are no slips. */
function enterCode(
  session: Session,
  slot: Slot,
  row: Row,
  code: string,
  gesture?: symbol,
  confirmed: readonly string[] = [],
): void {
  const { editor } = session;
  const { graph, scope, selected, catalogue } = editor;
  const written = parseLoneExpression(code);
  const formula = formulaFor(graph, scope, code, catalogue);
  const unknown = openPorts(graph, formula, catalogue).map(({ name }) => name);
  const isWired = (name: string): boolean =>
    Object.keys(formula.inputs ?? {}).some((port) => fold(port) === fold(name));
  const isOutside = (name: string): boolean =>
    !libraryMeaning(name, catalogue) && visibleNode(graph, scope, name) !== undefined;
  const wanted = [
    ...new Set([...parameterNames(row, written, unknown, catalogue), ...unknown.filter(isOutside)]),
  ].filter((name) => !isWired(name));
  const names = [...Object.keys(formula.inputs ?? {}), ...wanted];
  if (names.length === 0) return setValue(session, slot, row, code, gesture);
  // Any other name would make the Formula a function. This throws, with the library's nearest name.
  if (!row.type.kinds.includes("function") || wanted.length > 0)
    resolve(
      written,
      catalogue,
      names.map((name) => ({ id: name, label: name })),
    );

  const sources = names.flatMap((name) => visibleNode(graph, scope, name) ?? []);
  const looping = sources.find((from) =>
    reachable([from], (id) => wiredInto(graph.nodes[id])).has(slot.node),
  );
  if (looping) return connect(session, looping, slot);
  for (const name of wanted) {
    const near =
      !visibleNode(graph, scope, name) && !confirmed.includes(name) && nearName(graph, scope, name);
    if (!near) continue;
    throw new Question(`Nothing is named ${name}. Did you mean ${near}?`, [
      {
        title: `Use ${near}`,
        run: () => enterCode(session, slot, row, withName(code, name, near), gesture, confirmed),
      },
      {
        title: `Make a slider ${name}`,
        run: () => enterCode(session, slot, row, code, gesture, [...confirmed, name]),
      },
    ]);
  }
  const inDegrees = row.type.control === "angle" && sources.some((id) => isInDegrees(graph, id));
  if (inDegrees && !/\b(?:PI|RADIANS)\b/i.test(code))
    return enterCode(
      session,
      slot,
      row,
      `RADIANS:${written.kind === "variable" ? code : `(${code})`}`,
      gesture,
      confirmed,
    );

  const step = Symbol();
  const sliderNamed = (name: string): GraphNode => sliderWithin(graph, row, written, name, catalogue);
  if (written.kind === "variable") {
    const [source] = sources;
    if (source && graph.nodes[source].scope === scope) return connect(session, source, slot);
    if (source || scope !== undefined)
      editor.edit(supplying(graph, slot, sliderNamed(written.id), catalogue));
    else feed(session, slot, { ...sliderFor(graph, catalogue, row), label: written.id });
  } else {
    feed(session, slot, formula, step);
    const edits: Edit[] = [];
    for (const port of wanted) {
      const sofar = edits.reduce((each, edit) => applyEdit(each, edit, catalogue), editor.graph);
      edits.push(...supplying(sofar, { node: editor.selected[0], port }, sliderNamed(port), catalogue));
    }
    editor.edit(edits, step);
  }
  const added = nodesIn(editor.graph, scope).flatMap(([id]) => (id in graph.nodes ? [] : id));
  editor.select(selected);
  editor.request({ type: "frame", ids: [slot.node, ...added] });
}

/**
 * Takes what was typed into an input. In `<width, 1, 1>` the name gets a wire, from a new slider if need be.
 * Throws, and changes nothing, if the text is wrong or raises a Question.
 */
export function typeInto(session: Session, slot: Slot, text: string, gesture?: symbol): void {
  const { graph, scope, catalogue } = session.editor;
  const row = rowAt(graph, slot, catalogue);
  if (!row) return;
  const enter = (namesOfNodes: boolean): void =>
    enterCode(session, slot, row, codeFor(row, text, namesOfNodes), gesture);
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
