import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import type { Exportable } from "../../engine/exporting.ts";
import type { RunReport } from "../../engine/reports.ts";
import { messageOf, PlasmError } from "../../fl/error.ts";
import { type FormatName, FORMATS } from "../../formats/writers.ts";
import { cutIn, scaleIn } from "../../formats/io/write-options.ts";
import { SessionElement } from "../controls/session-element.ts";
import { controls } from "../base/styles.ts";
import { LatestAnswer } from "../base/latest-answer.ts";
import { Watch } from "../base/watch.ts";
import { type ExportChoice, exportChoices } from "./export-choices.ts";
import { downloadModel, factsOf } from "./export-model.ts";

/** The formats that what is shown, or one node, can be written in. */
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
      select {
        max-width: 540px;
      }
      .warning {
        color: var(--pf-warning);
      }
      input {
        width: 110px;
      }
    `,
  ];

  /** The nodes of the choice that the user made, joined. Until then it is the first. */
  @state() private chosen?: string;
  @state() private busy?: FormatName;
  @state() private problem = "";
  private choices: readonly ExportChoice[] = [];
  private readonly exportable = new LatestAnswer<Exportable>(this);
  private readonly run = new Watch(this, () => this.session.evaluation.engine.run$);
  /** The choice and the run that `exportable` is about. */
  private asked: readonly [nodes?: string, run?: RunReport] = [];

  private get choice(): ExportChoice | undefined {
    return this.choices.find(({ nodes }) => nodes.join() === this.chosen) ?? this.choices.at(0);
  }

  override willUpdate(): void {
    const run = this.run.value;
    // What is shown is known only once the run has finished.
    if (run?.status === "computing") return;
    this.choices = exportChoices(this.session);
    const nodes = this.choice?.nodes;
    if (!nodes || (this.asked[0] === nodes.join() && this.asked[1] === run)) return;
    this.asked = [nodes.join(), run];
    this.exportable.forget();
    this.exportable.follow(this.session.evaluation.engine.ask("exportable", nodes, undefined));
  }

  private typed<T>(id: string, read: (text: string) => T): T | undefined {
    const text = this.renderRoot.querySelector<HTMLInputElement>(`#${id}`)?.value.trim();
    return text ? read(text) : undefined;
  }

  private async write(format: FormatName): Promise<void> {
    const { engine } = this.session.evaluation;
    const { graph, notices } = this.editor;
    const { nodes, fileName } = this.choice!;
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
        await downloadModel(engine, nodes, { format, options }, fileName),
      );
      this.dispatchEvent(new Event("pf-close", { bubbles: true, composed: true }));
    } catch (error) {
      this.problem = `Could not write ${FORMATS[format].title}: ${error instanceof PlasmError ? error.detail : messageOf(error)}`;
    }
    this.busy = undefined;
  }

  private chooser(): TemplateResult {
    const change = (event: Event): void => void (this.chosen = (event.target as HTMLSelectElement).value);
    const option = (choice: ExportChoice): TemplateResult =>
      html`<option value=${choice.nodes.join()} .selected=${choice === this.choice}>${choice.title}</option>`;
    return html`<label>
      Value of
      <select @change=${change}>
        ${this.choices.map(option)}
      </select>
    </label>`;
  }

  override render(): TemplateResult {
    if (this.run.value?.status === "computing") return html`<p class="empty">Computing…</p>`;
    if (!this.choice)
      return html`<p class="empty">There is nothing to export yet. Add a node that makes a shape.</p>`;
    const { answer, isPending, problem } = this.exportable;
    const warnings = [this.choice.warning ?? [], answer?.warnings ?? []].flat();
    const button = (format: FormatName): TemplateResult =>
      html`<button class="outlined" ?disabled=${this.busy !== undefined} @click=${() => this.write(format)}>
        <strong>${FORMATS[format].title}</strong>
        <span class="muted">${this.busy === format ? "Writing…" : FORMATS[format].use}</span>
      </button>`;
    const forShapes = html`<label>Scale <input id="scale" type="text" placeholder="1000 for mm" /></label>
      <label>Cut drawings at <input id="cut" type="text" placeholder="z=1.2" /></label>`;
    const waiting = isPending
      ? "Computing…"
      : (problem ?? "This node has no value. Mend its errors, or run the graph.");
    return html`<div class="options">
        ${this.chooser()}${answer?.formats.includes("stl") ? forShapes : nothing}
      </div>
      ${warnings.map((warning) => html`<p class="warning" role="alert">${warning}</p>`)}
      ${answer ? html`<div class="formats">${answer.formats.map(button)}</div>` : html`<p class="empty">${waiting}</p>`}
      ${this.problem ? html`<p class="error" role="alert">${this.problem}</p>` : nothing}`;
  }
}
