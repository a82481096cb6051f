// Text that is typed into a node. The names in it become wires.
import { isSequence } from "../../fl/value.ts";
import {
  type Graph,
  type GraphNode,
  type NodeId,
  nodesIn,
  scopeChain,
  wiredInto,
} from "../../graph/document.ts";
import type { Edit, Slot } from "../../graph/edits.ts";
import { readInline } from "../../graph/inline.ts";
import { inputOf, openPorts } from "../../graph/ports.ts";
import type { Row } from "../../graph/rows.ts";
import { refusal } from "../../graph/wiring.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { parseLoneExpression } from "../../program/parse-items.ts";
import { codeFor } from "../controls/typed.ts";
import type { Session } from "../state/session.ts";
import { formulaFor, heldBy, sliderFor } from "./presets.ts";
import { connect, feed, setInline } from "./slots.ts";
import { rowAt } from "./wires.ts";

/** The node for a name that nothing on the canvas has: the node of that name outside, or else a new slider. */
function nodeNamed(
  graph: Graph,
  { node }: Slot,
  row: Row,
  code: string,
  name: string,
  catalogue: Catalogue,
): GraphNode {
  const outside = scopeChain(graph, graph.nodes[node].scope)
    .slice(1)
    .flatMap((scope) => nodesIn(graph, scope))
    .find(([, { label }]) => label === name);
  if (outside) return { type: "reference", node: outside[0] };
  if (code === name) return sliderFor(graph, catalogue, row, name);
  // It starts at the number whose place it takes, unless that would show nothing.
  const [held, at] = [
    heldBy(row),
    code.split(",").findIndex((item) => item.replace(/[<>]/g, "").trim() === name),
  ];
  const value = (held !== undefined && isSequence(held) && held[at]) || 1;
  return sliderFor(graph, catalogue, { ...row, filling: { value } }, name);
}

/** Takes what was typed into an input. In `<width, 1, 1>` the name gets a wire, from a new slider if need be. */
export function typeInto(session: Session, slot: Slot, text: string, gesture?: symbol): void {
  const { editor } = session;
  const { graph, scope, selected } = editor;
  const row = rowAt(graph, slot, editor.catalogue);
  if (!row) return;
  const code = codeFor(row, text);
  parseLoneExpression(code);
  const formula = formulaFor(graph, scope, code, editor.catalogue);
  const [named] = wiredInto(formula);
  const unknown = openPorts(graph, formula, editor.catalogue).map(({ name }) => name);
  // A name in capitals, or one that is applied, is more likely a slip in a name of the library.
  const isVariable = (name: string): boolean =>
    /^\p{Ll}/u.test(name) && !code.replace(/\s/g, "").includes(`${name}:`);
  const takesNumbers = row.type.kinds.includes("number") || Array.isArray(heldBy(row));
  const created = takesNumbers && unknown.every(isVariable) ? unknown : [];
  if (named === undefined && created.length === 0)
    return setInline(session, slot, readInline(code, editor.catalogue), gesture);
  if (named !== undefined && graph.nodes[named].label === code) return connect(session, named, slot);

  const step = Symbol();
  const add = (into: Slot, node: GraphNode): NodeId => {
    feed(session, into, node, step);
    return editor.selected[0];
  };
  const nodeFor = (name: string): GraphNode =>
    nodeNamed(editor.graph, slot, row, code, name, editor.catalogue);
  const isLone = created[0] === code;
  const first = add(slot, isLone ? nodeFor(code) : formula);
  const sources = isLone ? [] : created.map((port) => add({ node: first, port }, nodeFor(port)));
  editor.select(selected);
  editor.request({ type: "frame", ids: [slot.node, first, ...sources] });
}

/** Sets the text of a Formula. Each new name in it that a node has is wired to that node. */
export function setFormula({ editor }: Session, id: NodeId, code: string): void {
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
}
