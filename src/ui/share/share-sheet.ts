import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { Check, Copy } from "lucide";
import { messageOf } from "../../fl/error.ts";
import { icon } from "../base/icon.ts";
import { SessionElement } from "../controls/session-element.ts";
import { controls } from "../base/styles.ts";
import { linkTo } from "./address.ts";
import { filesLeftOut } from "./links.ts";
import { packGraph } from "./link-encoding.ts";

/** Some mail and chat programs cut a longer link. */
const LONG = 8000;

@customElement("pf-share")
export class ShareSheet extends SessionElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        gap: 18px;
        box-sizing: border-box;
        width: 600px;
        padding: 18px 20px 20px;
      }
      strong {
        font-weight: 600;
      }
      .row {
        display: flex;
        gap: 6px;
        margin-top: 8px;
      }
      input[type="text"] {
        flex: 1;
        font: 12px var(--pf-mono);
        text-overflow: ellipsis;
      }
      button {
        width: 92px;
      }
      [role="note"] {
        color: var(--pf-warning);
      }
    `,
  ];

  @state() private packed?: string;
  @state() private problem?: string;
  @state() private leftOut: readonly string[] = [];
  @state() private copied?: string;

  override async firstUpdated(): Promise<void> {
    const { graph } = this.editor;
    try {
      [this.packed, this.leftOut] = await Promise.all([
        packGraph(graph),
        filesLeftOut(graph, this.editor.catalogue),
      ]);
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  private async copy(label: string, text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      this.copied = label;
    } catch {
      this.problem = "the browser does not allow copying here, so select the text and copy it yourself";
    }
  }

  private offer(label: string, use: string, text: string): TemplateResult {
    const select = (event: Event): void => (event.target as HTMLInputElement).select();
    return html`<div>
      <strong>${label}</strong>
      <p class="muted">${use}</p>
      <div class="row">
        <input type="text" readonly aria-label=${label} .value=${text} @focus=${select} />
        <button class="outlined" aria-label="Copy: ${label}" @click=${() => this.copy(label, text)}>
          ${this.copied === label ? html`${icon(Check)}Copied` : html`${icon(Copy)}Copy`}
        </button>
      </div>
    </div>`;
  }

  private cautions(packed: string): string[] {
    const isLocal = /^(localhost|127\.|\[::1\])/.test(location.hostname);
    return [
      this.leftOut.length > 0 &&
        `A link cannot carry files, and this graph uses ${this.leftOut.join(", ")}. Send a bundle instead: File › Export a bundle with its files.`,
      packed.length > LONG &&
        `The link has ${packed.length.toLocaleString("en")} characters, and some mail and chat programs cut one so long.`,
      isLocal && "This page is served from your own computer, so others need PlasmFlow at the same address.",
    ].filter((caution) => caution !== false);
  }

  override render(): TemplateResult {
    const { packed, problem } = this;
    const fault = problem ? html`<p class="error" role="alert">Could not share: ${problem}.</p>` : nothing;
    if (!packed) return html`${fault}`;
    const view = linkTo("view", packed);
    const script = new URL("embed.js", location.href).href;
    const element = `<script defer src="${script}"></script><plasmflow-model link="${view}"></plasmflow-model>`;
    return html`
      ${this.offer("Link to try it", "Only the model, its parameters, outputs and downloads.", view)}
      ${this.offer("Link to edit a copy", "Opens in the editor as a new graph.", linkTo("edit", packed))}
      ${this.offer("HTML for your page", "Puts the first of these into any web page.", element)}
      <p class="muted">Each holds the whole graph as it is now. Nothing is uploaded.</p>
      ${this.cautions(packed).map((caution) => html`<p role="note">${caution}</p>`)} ${fault}
    `;
  }
}
