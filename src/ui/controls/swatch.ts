import { css, html, LitElement, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { contain } from "../base/events.ts";

/** Opens the browser's colour picker. All that is tried before it closes is one gesture. */
@customElement("pf-swatch")
export class Swatch extends LitElement {
  static override styles = css`
    :host {
      flex: none;
    }
    input {
      display: block;
      width: var(--field-height, 28px);
      height: var(--field-height, 28px);
      padding: 0;
      border: 0;
      background: none;
      cursor: pointer;
    }
    ::-webkit-color-swatch-wrapper {
      padding: 0;
    }
    ::-webkit-color-swatch {
      border: 1px solid var(--pf-border);
      border-radius: 4px;
    }
  `;

  @property() label = "";
  /** Six hex digits, and perhaps two more for the opacity, which is kept. */
  @property() value = "";
  @property({ attribute: false }) commit!: (value: string, gesture: symbol) => void;
  private gesture = Symbol();

  override render(): TemplateResult {
    return html`<input
      type="color"
      aria-label=${this.label}
      .value=${live(this.value.slice(0, 7))}
      @pointerdown=${contain}
      @input=${(event: Event) => this.commit((event.target as HTMLInputElement).value + this.value.slice(7), this.gesture)}
      @change=${() => (this.gesture = Symbol())}
    />`;
  }
}
