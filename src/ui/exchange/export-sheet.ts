import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { messageOf, PlasmError } from "../../fl/error.ts";
import { type FormatName, FORMATS } from "../../formats/writers.ts";
import { cutIn, scaleIn } from "../../formats/io/write-options.ts";
import type { NodeId } from "../../graph/document.ts";
import { resultNode } from "../../graph/parameters.ts";
import { nameOf } from "../../graph/ports.ts";
import { SessionElement } from "../session-element.ts";
import { controls } from "../styles.ts";
import { Inquiry } from "../values/inquiry.ts";
import { downloadModel, factsOf } from "./export-model.ts";

/** The formats that the result, or the selected node, can be written in. */
@customElement("pf-export-sheet")
export class ExportSheet extends SessionElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        gap: 14px;
        box-sizing: border-box;
        width: 660px;
        padding: 16px 20px 20px;
      }
      .formats {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(190px, 1fr));
        gap: 8px;
      }
      .formats button {
        flex-direction: column;
        align-items: start;
        gap: 1px;
        height: auto;
        padding: 8px 10px;
        text-align: left;
        white-space: normal;
      }
      .options,
      label {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 8px;
      }
      .options {
        column-gap: 24px;
      }
      input {
        width: 110px;
      }
    `,
  ];

  @state() private node?: NodeId;
  @state() private busy?: FormatName;
  @state() private problem = "";
  private readonly formats = new Inquiry<readonly FormatName[]>(this);

  override connectedCallback(): void {
    super.connectedCallback();
    this.choose(resultNode(this.editor.graph) ?? this.editor.selected.at(0));
  }

  private choose(node: NodeId | undefined): void {
    this.node = node;
    if (node) this.formats.follow(this.session.evaluation.engine.ask("formats", node, undefined));
  }

  private typed<T>(id: string, read: (text: string) => T): T | undefined {
    const text = this.renderRoot.querySelector<HTMLInputElement>(`#${id}`)?.value.trim();
    return text ? read(text) : undefined;
  }

  private async write(format: FormatName): Promise<void> {
    const { engine } = this.session.evaluation;
    const { graph, notices } = this.editor;
    [this.busy, this.problem] = [format, ""];
    try {
      const options = {
        name: graph.name,
        scale: this.typed("scale", scaleIn),
        cut: this.typed("cut", cutIn),
        design: format === "html" ? await factsOf(engine, graph, this.editor.catalogue) : undefined,
      };
      notices.warn(
        "The file was written, with a warning",
        await downloadModel(engine, this.node!, { format, options }),
      );
      this.dispatchEvent(new Event("pf-close", { bubbles: true, composed: true }));
    } catch (error) {
      this.problem = `Could not write ${FORMATS[format].title}: ${error instanceof PlasmError ? error.detail : messageOf(error)}`;
    }
    this.busy = undefined;
  }

  private chooser(): TemplateResult {
    const { graph, selected } = this.editor;
    const outputs = Object.keys(graph.nodes).filter(
      (id) => graph.nodes[id].type === "output" && !graph.nodes[id].scope,
    );
    const ids = new Set([resultNode(graph) ?? [], ...outputs, ...selected].flat());
    const change = (event: Event): void => this.choose((event.target as HTMLSelectElement).value);
    return html`<label>
      Value of
      <select @change=${change}>
        ${Array.from(ids, (id) => html`<option value=${id}>${nameOf(graph, graph.nodes[id], this.editor.catalogue)}</option>`)}
      </select>
    </label>`;
  }

  override render(): TemplateResult {
    if (!this.node)
      return html`<p class="empty">There is nothing to export yet. Add a node that makes a shape.</p>`;
    const { answer, isPending } = this.formats;
    const button = (format: FormatName): TemplateResult =>
      html`<button class="outlined" ?disabled=${this.busy !== undefined} @click=${() => this.write(format)}>
        <strong>${FORMATS[format].title}</strong>
        <span class="muted">${this.busy === format ? "Writing…" : FORMATS[format].use}</span>
      </button>`;
    const forShapes = html`<label>Scale <input id="scale" type="text" placeholder="1000 for mm" /></label>
      <label>Cut drawings at <input id="cut" type="text" placeholder="z=1.2" /></label>`;
    const waiting = isPending ? "Computing…" : "This node has no value. Mend its errors, or run the graph.";
    return html`<div class="options">${this.chooser()}${answer?.includes("stl") ? forShapes : nothing}</div>
      ${answer ? html`<div class="formats">${answer.map(button)}</div>` : html`<p class="empty">${waiting}</p>`}
      ${this.problem ? html`<p class="error" role="alert">${this.problem}</p>` : nothing}`;
  }
}
