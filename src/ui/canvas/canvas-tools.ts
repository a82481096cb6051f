import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { ChevronRight, Ellipsis, Minus, Plus, SquareDashed, SquareFunction } from "lucide";
import { type FunctionId, nodesIn, scopeChain } from "../../graph/document.ts";
import { commandButton, commands, nodeMenu } from "../commands/commands.ts";
import { showMenu } from "../controls/menu.ts";
import { below, type Point } from "../controls/popup.ts";
import { icon, iconButton } from "../base/icon.ts";
import { SessionElement } from "../controls/session-element.ts";
import { controls } from "../base/styles.ts";
import "../values/call-picker.ts";
import { Watch } from "../base/watch.ts";

/** What floats over the canvas: its toolbars, the breadcrumb, and what to do with an empty one. */
@customElement("pf-canvas-tools")
export class CanvasTools extends SessionElement {
  static override styles = [
    controls,
    css`
      :host {
        position: absolute;
        inset: 10px;
        display: grid;
        grid-template: auto 1fr auto / minmax(0, 1fr);
        pointer-events: none;
      }
      .line {
        display: flex;
        align-items: center;
        gap: 8px;
      }
      .bar {
        display: flex;
        align-items: center;
        min-width: 0;
        padding: 2px;
        border-radius: 8px;
        background: var(--pf-surface);
        box-shadow:
          0 0 0 1px var(--pf-border),
          var(--pf-shadow);
        pointer-events: auto;
      }
      .bar:not(nav, .call) {
        flex: none;
      }
      .end {
        margin-left: auto;
      }
      nav button {
        flex: 0 1 auto;
        min-width: 0;
        color: var(--pf-muted);
      }
      nav button[aria-current="true"] {
        color: var(--pf-violet);
        font-weight: 600;
      }
      nav > svg {
        margin: 0 -4px;
        color: var(--pf-muted);
      }
      .add svg {
        margin-left: -3px;
        color: var(--pf-accent);
      }
      .hint {
        padding: 2px 6px;
        border-radius: 4px;
        background: var(--pf-canvas);
        font-size: 11px;
      }
      .start {
        display: grid;
        gap: 8px;
        place-content: center;
        justify-items: center;
        text-align: center;
      }
      .start h2 {
        font-size: 16px;
        font-weight: 600;
      }
      .start p {
        max-width: 340px;
        text-wrap: balance;
      }
      .start button {
        margin-top: 6px;
        background: var(--pf-surface);
        pointer-events: auto;
      }
    `,
  ];

  @property({ attribute: false }) zoomBy!: (factor: number) => void;
  @property({ attribute: false }) search!: (at: Point) => void;
  @property({ type: Boolean }) boxing = false;
  protected readonly content = new Watch(this, () => this.editor.content$);

  private breadcrumb(): TemplateResult {
    const { graph, scope } = this.editor;
    const crumb = (each: FunctionId | undefined): TemplateResult =>
      html`${each === undefined ? nothing : icon(ChevronRight)}
        <button aria-current=${each === scope} @click=${() => this.editor.enter(each)}>
          <span class="clipped">${each === undefined ? graph.name : graph.functions[each].label}</span>
        </button>`;
    return html`<nav class="bar" aria-label="Breadcrumb">
      ${scopeChain(graph, scope).reverse().map(crumb)}
    </nav>`;
  }

  private showFunctions(event: Event): void {
    const items = Object.entries(this.editor.graph.functions).map(([id, { label }]) => ({
      title: label,
      icon: SquareFunction,
      run: () => this.editor.enter(id),
    }));
    showMenu(below(event), [items]);
  }

  private start(): TemplateResult {
    return html`<div class="start">
      <h2>Start with a shape</h2>
      <p class="muted">
        Double-click anywhere and type “box”, “wall” or “cloud”. You can also paste PLaSM text, or drop a
        scan, a drawing or a graph here.
      </p>
      <button class="outlined" @click=${() => commands.examples.run(this.session)}>
        Browse the examples
      </button>
    </div>`;
  }

  override render(): TemplateResult {
    const { graph, scope, selected } = this.editor;
    const button = (name: keyof typeof commands): TemplateResult =>
      commandButton(this.session, commands[name]);
    const functions = html`<button @click=${this.showFunctions} aria-haspopup="menu">
      ${icon(SquareFunction)}Functions
    </button>`;
    return html`
      <div class="line">
        <div class="bar">
          <button
            class="add"
            title="Add a node (Space)"
            @click=${(event: Event) => this.search(below(event))}
          >
            ${icon(Plus)}Add node
          </button>
          ${Object.keys(graph.functions).length > 0 ? functions : nothing}
        </div>
        ${scope === undefined ? nothing : this.breadcrumb()}
        <div class="bar end" role="toolbar" aria-label="Selection" ?hidden=${selected.length === 0}>
          ${button("pin")}${button("bypass")}${button("group")}${button("collapse")}${button("duplicate")}${button("delete")}
          ${iconButton(Ellipsis, "More for the selection", (event) => showMenu(below(event), nodeMenu(this.session)))}
        </div>
      </div>
      ${nodesIn(graph, scope).length === 0 ? this.start() : html`<div></div>`}
      <div class="line">
        ${scope === undefined ? html`<p class="hint muted clipped">Double-click to add · Drag to pan · Shift-drag to select</p>` : html`<div class="bar call"><pf-call-picker .session=${this.session}></pf-call-picker></div>`}
        <div class="bar end" role="toolbar" aria-label="Canvas view">
          <button
            class="icon"
            aria-label="Select with a box"
            title="Select with a box (Shift-drag)"
            aria-pressed=${this.boxing}
            @click=${() => this.dispatchEvent(new Event("pf-box"))}
          >
            ${icon(SquareDashed)}
          </button>
          ${button("find")} ${button("times")} ${button("tidy")}
          ${iconButton(Minus, "Zoom out", () => this.zoomBy(1 / 1.25))}
          ${iconButton(Plus, "Zoom in", () => this.zoomBy(1.25))} ${button("frame")}
        </div>
      </div>
    `;
  }
}
