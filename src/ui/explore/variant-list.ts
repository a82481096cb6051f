import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { Plus, Trash2 } from "lucide";
import type { Variant } from "../../graph/document.ts";
import { settingsOf, withSettings } from "../../graph/variants.ts";
import "../controls/field.ts";
import { icon, iconButton } from "../base/icon.ts";
import { SessionElement } from "../controls/session-element.ts";
import { Watch } from "../base/watch.ts";
import "./comparison.ts";
import { exploreStyles, whileOpen } from "./controls.ts";
import "./thumbnail.ts";

/** The graph's named settings. Their pictures and outputs are computed from the graph as it is now. */
@customElement("pf-variants")
export class VariantList extends SessionElement {
  static override styles = [
    exploreStyles,
    css`
      :host {
        grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
      }
      .top {
        padding: 12px 16px;
      }
      input[type="text"] {
        width: 200px;
      }
      ul {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
        align-content: start;
        gap: 12px;
        margin: 0;
        padding: 0 16px 16px;
        overflow: auto;
      }
      li {
        display: block;
        padding: 6px;
        border: 1px solid var(--pf-border);
        border-radius: 10px;
      }
      li[aria-current="true"] {
        border-color: var(--pf-accent);
        box-shadow: 0 0 0 1px var(--pf-accent);
      }
      li > button {
        width: 100%;
        height: auto;
        margin-top: 4px;
        padding: 0 0 4px;
      }
      pf-field {
        min-width: 0;
        font-weight: 550;
        --field-background: transparent;
      }
      li input {
        margin-left: 4px !important;
      }
    `,
  ];

  /** The names of the two to compare. */
  @state() private ticked: readonly string[] = [];
  @state() private isComparing = false;
  protected readonly graph = new Watch(this, () => whileOpen(this.editor, this.editor.graph$));

  private get variants(): readonly Variant[] {
    return this.editor.graph.variants ?? [];
  }

  private keep(variants: readonly Variant[]): void {
    this.editor.edit({ type: "describe", changes: { variants: variants.length > 0 ? variants : undefined } });
  }

  private freeName(wanted: string, own?: Variant): string {
    const taken = new Set(this.variants.filter((each) => each !== own).map(({ name }) => name));
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted} (${number})`;
    return name;
  }

  private save(): void {
    const field = this.renderRoot.querySelector("input")!;
    const name = this.freeName(field.value.trim() || `Variant ${this.variants.length + 1}`);
    this.keep([...this.variants, { name, settings: settingsOf(this.editor.graph) }]);
    field.value = "";
  }

  private card(variant: Variant): TemplateResult {
    const { editor, variants } = this;
    const { name, settings } = variant;
    const graph = withSettings(editor.graph, settings);
    const isTicked = this.ticked.includes(name);
    const tick = (): unknown =>
      (this.ticked = isTicked
        ? this.ticked.filter((each) => each !== name)
        : [...this.ticked, name].slice(-2));
    const rename = (text: string): void => {
      const renamed = { ...variant, name: this.freeName(text.trim() || name, variant) };
      this.keep(variants.map((each) => (each === variant ? renamed : each)));
    };
    return html`<li aria-current=${graph === editor.graph}>
      <div class="bar">
        <input
          type="checkbox"
          ?hidden=${variants.length <= 2}
          aria-label="Compare ${name}"
          title="Compare"
          .checked=${isTicked}
          @change=${tick}
        />
        <pf-field class="rest" label="Name of ${name}" .value=${name} .commit=${rename}></pf-field>
        ${iconButton(Trash2, `Delete ${name}`, () => this.keep(variants.filter((each) => each !== variant)))}
      </div>
      <button aria-label="Switch to ${name}" @click=${() => editor.edit({ type: "replace", graph })}>
        <pf-thumbnail detailed .graph=${graph}></pf-thumbnail>
      </button>
    </li>`;
  }

  override render(): TemplateResult {
    const { variants } = this;
    const pair = variants.length === 2 ? variants : variants.filter(({ name }) => this.ticked.includes(name));
    if (this.isComparing && pair.length === 2) {
      return html`<div class="bar top">
          <button class="outlined" @click=${() => (this.isComparing = false)}>All variants</button>
        </div>
        <pf-comparison
          .catalogue=${this.editor.catalogue}
          .graph=${this.editor.graph}
          .pair=${pair}
        ></pf-comparison>`;
    }
    const compare = html`<span class="muted">${pair.length === 2 ? "" : "Tick two to"}</span>
      <button class="outlined" ?disabled=${pair.length !== 2} @click=${() => (this.isComparing = true)}>
        Compare
      </button>`;
    const none = html`<p class="empty">Set the parameters as you like them, and save them under a name.</p>`;
    return html`<div class="bar top">
        <input
          type="text"
          aria-label="Name of the new variant"
          placeholder="Name"
          @keydown=${({ key }: KeyboardEvent) => key === "Enter" && this.save()}
        />
        <button class="primary" @click=${this.save}>${icon(Plus)}Save this design</button>
        <span class="rest"></span>${variants.length > 1 ? compare : nothing}
      </div>
      ${
        variants.length > 0
          ? html`<ul>
              ${variants.map((variant) => this.card(variant))}
            </ul>`
          : none
      }`;
  }
}
