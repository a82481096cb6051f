// The Inspector's sections while nothing is selected: the graph, or the function on the canvas.
import { html, nothing, type TemplateResult } from "lit";
import { ArrowDown, ArrowUp, BookmarkPlus, Plus, SquareFunction, Trash2 } from "lucide";
import type { FunctionId, GraphFunction, NodeId } from "../../graph/document.ts";
import { freeLabel } from "../../graph/labels.ts";
import { deleteFunction, saveToLibrary } from "../actions/functions.ts";
import { addNode, deleteNodes, rename, renameFunction } from "../actions/nodes.ts";
import { icon, iconButton } from "../base/icon.ts";
import type { Session } from "../state/session.ts";
import { textLine } from "./form.ts";

/** Puts inputs into brackets. `starts[i]` says whether the input at `i` begins one. */
function bracketed(inputs: readonly NodeId[], starts: readonly boolean[]): NodeId[][] {
  const brackets: NodeId[][] = [];
  for (const [at, input] of inputs.entries()) {
    if (at === 0 || starts[at]) brackets.push([]);
    brackets.at(-1)!.push(input);
  }
  return brackets;
}

function inputsSection(session: Session, id: FunctionId): TemplateResult {
  const { editor } = session;
  const { nodes, functions, layout } = editor.graph;
  const { label, brackets } = functions[id];
  const inputs = brackets.flat();
  const starts = brackets.flatMap((bracket) => bracket.map((_, at) => at === 0));
  const arrange = (order: readonly NodeId[], breaks: readonly boolean[]): void =>
    editor.edit({ type: "updateFunction", id, changes: { brackets: bracketed(order, breaks) } });
  const nameOf = (input: NodeId): string => nodes[input].label ?? "input";
  const inputLine = (input: NodeId, at: number): TemplateResult => {
    const swap = (other: number) => (): void =>
      arrange(inputs.with(at, inputs[other]).with(other, input), starts);
    return html`<div class="line">
      <pf-field
        .label=${`Name of input ${at + 1}`}
        .value=${nameOf(input)}
        .commit=${(text: string) => rename(session, input, text)}
      ></pf-field>
      <button
        class="flag"
        title="Take this input in a later argument than the one above"
        aria-label="New argument at ${nameOf(input)}"
        aria-pressed=${starts[at]}
        ?hidden=${at === 0}
        @click=${() => arrange(inputs, starts.with(at, !starts[at]))}
      >
        new argument
      </button>
      ${iconButton(ArrowUp, `Move ${nameOf(input)} up`, swap(at - 1), { disabled: at === 0 })}
      ${iconButton(ArrowDown, `Move ${nameOf(input)} down`, swap(at + 1), { disabled: at === inputs.length - 1 })}
      ${iconButton(Trash2, `Remove ${nameOf(input)}`, () => deleteNodes(session, [input]))}
    </div>`;
  };
  const add = (): void => {
    const [x, y] = layout[inputs[0]] ?? [0, 0];
    addNode(session, { type: "input", label: freeLabel(editor.graph, "x") }, { at: [x, y + 14] });
    editor.select([]);
  };
  const usage = brackets.map((bracket) =>
    bracket.length === 1 ? nameOf(bracket[0]) : `<${bracket.map(nameOf).join(", ")}>`,
  );
  return html`<section>
    <h3>Inputs</h3>
    ${inputs.map(inputLine)}
    <div class="line">
      <code class="grow clipped muted">${[label, ...usage].join(":")}</code>
      <button class="outlined" @click=${add}>${icon(Plus)}Add an input</button>
    </div>
  </section>`;
}

function functionLine(session: Session, id: FunctionId, { label }: GraphFunction): TemplateResult {
  const { editor } = session;
  return html`<div class="line">
    <button class="link grow" @click=${() => editor.enter(id)}>
      ${icon(SquareFunction)}<span class="clipped">${label}</span>
    </button>
    ${iconButton(BookmarkPlus, `Save ${label} to your library`, () => saveToLibrary(session, id))}
    ${iconButton(Trash2, `Delete ${label} and its calls`, () => deleteFunction(session, id))}
  </div>`;
}

function listsOfFunctions(session: Session): TemplateResult {
  const { editor, library } = session;
  const own = Object.entries(editor.graph.functions).filter(([, { scope }]) => scope === editor.scope);
  const kept = editor.scope === undefined ? library.functions$.value : [];
  const section = (title: string, lines: readonly TemplateResult[]): TemplateResult | typeof nothing =>
    lines.length > 0
      ? html`<section>
          <h3>${title}</h3>
          ${lines}
        </section>`
      : nothing;
  const keptLines = kept.map((stored) => {
    const forget = async (): Promise<void> => {
      await library.delete(stored.name);
      const action = { title: "Restore", run: () => void library.put(stored) };
      editor.notices.show({ text: `Removed ${stored.name} from your library.`, action });
    };
    return html`<div class="line">
      <span class="grow clipped">${stored.name}</span>
      ${iconButton(Trash2, `Remove ${stored.name} from your library`, forget)}
    </div>`;
  });
  return html`${section(
    "Functions",
    own.map(([id, each]) => functionLine(session, id, each)),
  )}
  ${section("Your library", keptLines)}`;
}

export function graphForm(session: Session): TemplateResult {
  const { editor } = session;
  const { name, comment } = editor.graph;
  return html`<section>
      <p class="muted">Select a node to see its value, inputs and help.</p>
      ${textLine("Name", name, (text = name) => editor.edit({ type: "describe", changes: { name: text } }))}
      ${textLine("Description", comment, (text) => editor.edit({ type: "describe", changes: { comment: text } }), { multiline: true })}
    </section>
    ${listsOfFunctions(session)}`;
}

export function functionForm(session: Session, id: FunctionId): TemplateResult {
  const { editor } = session;
  const { label, comment } = editor.graph.functions[id];
  const update = (changes: Partial<GraphFunction>): void =>
    editor.edit({ type: "updateFunction", id, changes });
  return html`<section>
      <div class="line">
        <h2 class="grow clipped">Function ${label}</h2>
        <button class="outlined" @click=${() => saveToLibrary(session, id)}>
          ${icon(BookmarkPlus)}Save to your library
        </button>
      </div>
      ${textLine("Name", label, (text) => renameFunction(session, id, text))}
      ${textLine("Comment", comment, (text) => update({ comment: text }), { multiline: true })}
    </section>
    ${inputsSection(session, id)} ${listsOfFunctions(session)}`;
}
