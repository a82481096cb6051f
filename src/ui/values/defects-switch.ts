import { css, html, LitElement, nothing } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { BehaviorSubject } from "rxjs";
import type { ValuePart } from "../../engine/preview.ts";
import { controls } from "../base/styles.ts";
import { Watch } from "../base/watch.ts";

/** Has the viewport show where a shape is open or crosses itself, for as long as the Inspector shows that shape. */
@customElement("pf-defects-switch")
export class DefectsSwitch extends LitElement {
  static override styles = [
    controls,
    css`
      button {
        margin-top: 6px;
      }
      p {
        margin: 6px 0 0;
      }
    `,
  ];

  @property({ attribute: false }) shape!: ValuePart;
  @property({ attribute: false }) shown$!: BehaviorSubject<ValuePart | undefined>;

  protected readonly shown = new Watch(this, () => this.shown$);

  private get isOn(): boolean {
    return JSON.stringify(this.shown$.value) === JSON.stringify(this.shape);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (this.isOn) this.shown$.next(undefined);
  }

  override render(): unknown {
    const { isOn } = this;
    const toggle = (): void => this.shown$.next(isOn ? undefined : this.shape);
    return html`<button class="outlined" aria-pressed=${isOn} @click=${toggle}>Show where</button>
      ${isOn ? html`<p class="muted">Open edges are red, and crossings purple. REPAIR mends small holes and crossings.</p>` : nothing}`;
  }
}
