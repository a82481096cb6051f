// Reaching nodes and wires without a pointer.
import { isWaiting, type Graph, type NodeId, nodesIn, wiredInto } from "../../graph/document.ts";
import type { Slot } from "../../graph/edits.ts";
import { showInline } from "../../graph/inline.ts";
import { fitOf } from "../../graph/port-fit.ts";
import { nameOf, titleOf } from "../../graph/ports.ts";
import { type Row, rowName, rowsOf } from "../../graph/rows.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { KindTree } from "../../program/kind-tree.ts";
import { groupOf } from "../base/appearance.ts";
import { showPicker } from "../palette/palette.ts";
import type { Choice } from "../palette/choice.ts";
import type { Editor } from "../state/editor.ts";
import type { Session } from "../state/session.ts";
import { connect, promotion } from "../actions/slots.ts";
import { addReroute } from "../actions/splicing.ts";
import { kindTreeOf, slotOf } from "../actions/wires.ts";

export type Direction = readonly [x: number, y: number];

function nodeChoice({ editor }: Session, id: NodeId, run: () => void): Choice {
  const { graph } = editor;
  const node = graph.nodes[id];
  const text = node.type === "note" ? node.text : node.type === "formula" ? node.code : undefined;
  const kind = titleOf(graph, node, editor.catalogue);
  const sources = wiredInto(node).map((from) => nameOf(graph, graph.nodes[from], editor.catalogue));
  const where = [
    kind,
    node.scope && `in the function ${graph.functions[node.scope].label}`,
    node.group && `in the group ${node.group}`,
    sources.length > 0 && `fed by ${sources.join(", ")}`,
  ];
  return {
    title: nameOf(graph, node, editor.catalogue),
    names: [node.type === "operation" ? node.name : (text ?? kind)],
    keywords: [kind, node.group ?? ""],
    summary: `${where.filter(Boolean).join(", ")}. ${node.comment ?? text ?? ""}`,
    group: groupOf(node, editor.catalogue),
    run,
  };
}

export function findNode(session: Session): void {
  const { editor } = session;
  const choices = Object.keys(editor.graph.nodes).map((id) =>
    nodeChoice(session, id, () => editor.reveal(id, true)),
  );
  showPicker(session, {
    label: "Find in the graph",
    placeholder: "Find by name, kind, group or comment",
    choices,
  });
}

function isFilled({ filling }: Row): boolean {
  return filling !== undefined && !isWaiting(filling);
}

function holding(graph: Graph, { filling }: Row, catalogue: Catalogue): string {
  if (!filling) return "open";
  if (isWaiting(filling)) return "waiting";
  return "from" in filling ? nameOf(graph, graph.nodes[filling.from], catalogue) : showInline(filling);
}

/** The other nodes of a node's scope, the nearest first. */
function around(graph: Graph, id: NodeId): NodeId[] {
  const [x, y] = graph.layout[id];
  const distance = (other: NodeId): number =>
    Math.hypot(graph.layout[other][0] - x, graph.layout[other][1] - y);
  return nodesIn(graph, graph.nodes[id].scope)
    .flatMap(([other, { type }]) => (other === id || type === "note" ? [] : other))
    .sort((a, b) => distance(a) - distance(b));
}

function fits(row: Row, given: KindTree): boolean {
  const { whole, items } = fitOf(row.type, given);
  return whole || items;
}

/** Lists the inputs that can take a node's value: open ones first. */
export function wireFrom(session: Session, from: NodeId): void {
  const { graph } = session.editor;
  const given = kindTreeOf(session, graph, from);
  const choices = around(graph, from)
    .flatMap((id) => rowsOf(graph, graph.nodes[id], session.editor.catalogue).map((row) => ({ id, row })))
    .filter(({ row }) => fits(row, given))
    .sort((a, b) => Number(isFilled(a.row)) - Number(isFilled(b.row)))
    .map(({ id, row }): Choice => {
      const choice = nodeChoice(session, id, () => connect(session, from, slotOf(id, row)));
      return {
        ...choice,
        title: `${choice.title} › ${rowName(row)}`,
        names: [holding(graph, row, session.editor.catalogue)],
      };
    });
  const placeholder = `Wire ${nameOf(graph, graph.nodes[from], session.editor.catalogue)} into…`;
  showPicker(session, { label: "Choose an input", placeholder, choices });
}

function fillSlot(session: Session, slot: Slot, row: Row): void {
  const { editor } = session;
  const { graph } = editor;
  const action = (title: string, summary: string, run: () => void): Choice => ({
    title,
    summary,
    run,
    names: [],
    group: "basics",
  });
  const from = row.filling && "from" in row.filling ? row.filling.from : undefined;
  const made = promotion(session, slot.node, row);
  const search = (): void => editor.request({ type: "search", wire: { slot } });
  const onWire = (source: NodeId): Choice[] => {
    const [x, y] = graph.layout[slot.node];
    const insert = (): void => editor.request({ type: "search", wire: { from: source }, before: slot });
    return [
      action("Remove the wire", "Takes the wire out.", () => editor.edit({ type: "disconnect", slot })),
      action("Insert a node", "Leads the wire through a new node.", insert),
      action("Add a reroute", "Puts a bend in the wire.", () => addReroute(session, slot, [x - 48, y - 24])),
    ];
  };
  const choices = [
    action("A new node", "Search the nodes that fit this input.", search),
    ...(made ? [action(made.title, "Puts the value in a node of its own.", made.run)] : []),
    ...(from ? onWire(from) : []),
    ...around(graph, slot.node)
      .filter((id) => fits(row, kindTreeOf(session, graph, id)))
      .map((id) => nodeChoice(session, id, () => connect(session, id, slot))),
  ];
  showPicker(session, { label: "Choose a source", placeholder: `Feed ${rowName(row)} from…`, choices });
}

/** Asks for one of a node's inputs, and then for what is to feed it. */
export function wireInto(session: Session, id: NodeId): void {
  const { graph } = session.editor;
  const choices = rowsOf(graph, graph.nodes[id], session.editor.catalogue).map((row): Choice => ({
    title: rowName(row),
    names: [holding(graph, row, session.editor.catalogue)],
    summary: `Takes ${row.type.wanted}.`,
    group: groupOf(graph.nodes[id], session.editor.catalogue),
    run: () => fillSlot(session, slotOf(id, row), row),
  }));
  showPicker(session, { label: "Choose an input", placeholder: "Which input?", choices });
}

/** Selects the next node in a direction. Across the canvas, one that is wired to this comes first. */
export function step(editor: Editor, [dx, dy]: Direction, adds: boolean): void {
  const { graph, scope, selected } = editor;
  const current = selected.at(-1);
  const [x, y] = current ? graph.layout[current] : editor.cursor();
  let [best, least]: [NodeId | undefined, number] = [undefined, Infinity];
  for (const [id, node] of nodesIn(graph, scope)) {
    const [across, down] = [graph.layout[id][0] - x, graph.layout[id][1] - y];
    const [ahead, aside] = [across * dx + down * dy, Math.abs(across * dy + down * dx)];
    if (current && ahead <= 0) continue;
    const isWired =
      current &&
      dx !== 0 &&
      (wiredInto(node).includes(current) || wiredInto(graph.nodes[current]).includes(id));
    const cost = (Math.abs(ahead) + 2 * aside) / (isWired ? 4 : 1);
    if (cost < least) [best, least] = [id, cost];
  }
  if (!best) return;
  editor.reveal(best, true, adds ? selected : []);
}

/** Each failure once, with the node that causes it, be that inside a function. */
export function problemsOf({
  editor: { graph, catalogue },
  evaluation,
}: Session): { title: string; message: string; cause: NodeId }[] {
  const problems = Object.keys(graph.nodes).flatMap((id) => {
    const report = evaluation.latest(id);
    if (report.status !== "error") return [];
    const cause = report.inside && report.inside in graph.nodes ? report.inside : id;
    const { scope } = graph.nodes[cause];
    const title = `${scope ? `${graph.functions[scope].label} › ` : ""}${nameOf(graph, graph.nodes[cause], catalogue)}`;
    return [[cause, { title, message: report.message, cause }] as const];
  });
  return [...new Map(problems).values()];
}

export function nextProblem(session: Session): void {
  const { editor } = session;
  const causes = problemsOf(session).map(({ cause }) => cause);
  if (causes.length === 0) editor.notices.show({ text: "There are no problems." });
  else editor.reveal(causes[(causes.indexOf(editor.selected[0]) + 1) % causes.length], true);
}
