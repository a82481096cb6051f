import { css, html, LitElement, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { recall, remember } from "../../storage/preferences.ts";
import { followPointer } from "../base/events.ts";

const STEPS: Readonly<Record<string, number>> = { ArrowLeft: -2, ArrowUp: -2, ArrowRight: 2, ArrowDown: 2 };
const [LEAST, MOST] = [15, 85];

/** Two panes, in the slots `first` and `second`, with a bar between them that can be dragged. */
@customElement("pf-split")
export class Split extends LitElement {
  static override styles = css`
    :host {
      display: flex;
      min-width: 0;
      min-height: 0;
    }
    :host([stacked]) {
      flex-direction: column;
    }
    slot {
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 1fr);
      min-width: 0;
      min-height: 0;
    }
    div {
      position: relative;
      z-index: 2;
      flex: 0 0 1px;
      outline: none;
      background: var(--pf-border);
      cursor: col-resize;
      touch-action: none;
    }
    :host([stacked]) div {
      cursor: row-resize;
    }
    div::after {
      content: "";
      position: absolute;
      inset: 0 -3px;
    }
    :host([stacked]) div::after {
      inset: -3px 0;
    }
    div:hover,
    div:focus-visible {
      background: var(--pf-accent);
      box-shadow: 0 0 0 1px var(--pf-accent);
    }
  `;

  @property() label = "";
  @property({ type: Boolean }) stacked = false;
  /** The first pane's part, in percent. */
  @property({ type: Number }) share = 50;

  override connectedCallback(): void {
    super.connectedCallback();
    this.share = Number(recall(`split.${this.id}`)) || this.share;
  }

  private resize(share: number): void {
    this.share = Math.min(MOST, Math.max(LEAST, share));
    remember(`split.${this.id}`, String(this.share));
  }

  private onPointerDown(start: PointerEvent): void {
    start.preventDefault();
    const { left, top, width, height } = this.getBoundingClientRect();
    followPointer(start, ({ clientX, clientY }) => {
      this.resize(100 * (this.stacked ? (clientY - top) / height : (clientX - left) / width));
    });
  }

  override render(): TemplateResult {
    return html`
      <slot name="first" style="flex: ${this.share} 0 0"></slot>
      <div
        role="separator"
        tabindex="0"
        aria-label=${this.label}
        aria-orientation=${this.stacked ? "horizontal" : "vertical"}
        aria-valuenow=${Math.round(this.share)}
        aria-valuemin=${LEAST}
        aria-valuemax=${MOST}
        @pointerdown=${this.onPointerDown}
        @keydown=${(event: KeyboardEvent) => this.resize(this.share + (STEPS[event.key] ?? 0))}
      ></div>
      <slot name="second" style="flex: ${100 - this.share} 0 0"></slot>
    `;
  }
}
