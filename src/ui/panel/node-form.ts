// The Inspector's sections for one node.
import { html, nothing, type TemplateResult } from "lit";
import { ArrowDown, ArrowUp, Unlink } from "lucide";
import type { GraphNode, NodeId } from "../../graph/document.ts";
import { nameOf } from "../../graph/ports.ts";
import { type Row, rowName, rowsOf } from "../../graph/rows.ts";
import { goInside, rename } from "../actions/nodes.ts";
import { promotion } from "../actions/slots.ts";
import { setFormula } from "../actions/typing.ts";
import { slotOf } from "../actions/wires.ts";
import { inlineControl, itemsSwitch } from "../controls/slot.ts";
import "../controls/value.ts";
import { iconButton } from "../base/icon.ts";
import type { Session } from "../state/session.ts";
import { checkLine, line, rangeFields, textLine } from "./form.ts";

/** The lines that only this type of node has. */
function ownLines(session: Session, id: NodeId, node: GraphNode): unknown {
  const { editor } = session;
  const update = (changes: Partial<GraphNode>): void => editor.edit({ type: "update", id, changes });
  const value = line(
    "Value",
    html`<pf-value label="Value" .session=${session} .nodeId=${id} .node=${node}></pf-value>`,
  );
  const follow = (caption: string, title: string): TemplateResult =>
    line(caption, html`<button class="outlined" @click=${() => goInside(session, id)}>${title}</button>`);
  const atTop = node.scope === undefined;
  switch (node.type) {
    case "slider":
      return [value, line("Range", rangeFields(editor, id, node))];
    case "number":
    case "toggle":
    case "text":
    case "color": {
      const toggle = (): void => update({ parameter: node.parameter ? undefined : true });
      return [
        value,
        atTop ? checkLine("Show among the parameters", node.parameter === true, toggle) : nothing,
      ];
    }
    case "formula":
      return textLine("Formula", node.code, (code = "") => setFormula(session, id, code), {
        multiline: true,
      });
    case "output": {
      const toggle = (): void =>
        node.main ? update({ main: undefined }) : editor.edit({ type: "main", id });
      return atTop ? checkLine("The main result", node.main === true, toggle) : nothing;
    }
    case "input":
      return textLine("Check", node.check, (check) => update({ check }), { placeholder: "such as ISNUM" });
    case "call":
      return follow("Function", `Open ${editor.graph.functions[node.function].label}`);
    case "reference":
      return follow(
        "Refers to",
        `Go to ${nameOf(editor.graph, editor.graph.nodes[node.node], editor.catalogue)}`,
      );
    default:
      return nothing;
  }
}

export function settingsSection(session: Session, id: NodeId): TemplateResult {
  const { editor } = session;
  const node = editor.graph.nodes[id];
  const update = (changes: Partial<GraphNode>): void => editor.edit({ type: "update", id, changes });
  if (node.type === "note") {
    return html`<section>
      ${textLine("Text", node.text, (text = "") => update({ text }), { multiline: true })}
    </section>`;
  }
  return html`<section>
    ${ownLines(session, id, node)}
    ${textLine("Name", node.label, (text) => rename(session, id, text ?? ""), { placeholder: "its name in code" })}
    ${textLine("Comment", node.comment, (comment) => update({ comment }), { multiline: true })}
  </section>`;
}

function inputLine(session: Session, id: NodeId, row: Row, rows: readonly Row[]): TemplateResult {
  const { editor } = session;
  const { graph } = editor;
  const { filling, index, port } = row;
  const slot = slotOf(id, row);
  const from = filling && "from" in filling ? filling.from : undefined;
  const content = from
    ? html`<span class="grow line">
        <button class="link" title="Go to this node" @click=${() => editor.reveal(from)}>
          <span class="clipped">${nameOf(graph, graph.nodes[from], editor.catalogue)}</span>
        </button>
      </span>`
    : inlineControl(session, id, row);
  const tools: TemplateResult[] = [];
  if (filling && index !== undefined) {
    const last = rows.filter((each) => each.port === port).length - 2;
    const shift = (by: number) => (): void =>
      editor.edit({ type: "reorder", slot: { ...slot, index }, to: index + by });
    tools.push(
      iconButton(ArrowUp, `Move ${rowName(row)} up`, shift(-1), { disabled: index === 0 }),
      iconButton(ArrowDown, `Move ${rowName(row)} down`, shift(1), { disabled: index === last }),
    );
  }
  if (from) {
    tools.push(iconButton(Unlink, `Unwire ${rowName(row)}`, () => editor.edit({ type: "disconnect", slot })));
  }
  const made = promotion(session, id, row);
  if (made) tools.push(iconButton(made.icon, made.title, made.run));
  return line(rowName(row), [content, itemsSwitch(session, id, row), tools]);
}

export function inputsSection(session: Session, id: NodeId): TemplateResult | typeof nothing {
  const { editor } = session;
  const node = editor.graph.nodes[id];
  const rows = rowsOf(editor.graph, node, editor.catalogue);
  if (rows.length === 0) return nothing;
  const toggle = (): void =>
    editor.edit({ type: "update", id, changes: { cross: node.cross ? undefined : true } });
  const crossing = checkLine(
    "Cross the “each” inputs: every combination, not pairs",
    node.cross === true,
    toggle,
  );
  return html`<section>
    <h3>Inputs</h3>
    ${rows.map((row) => inputLine(session, id, row, rows))}
    ${rows.filter(({ filling }) => filling?.each).length > 1 ? crossing : nothing}
  </section>`;
}
