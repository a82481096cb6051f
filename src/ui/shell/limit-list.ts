import { css, html, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { adoptLimits, changedLimits, type Limit, LIMITS, setLimit, USUAL_LIMITS } from "../../fl/limits.ts";
import { remember } from "../../storage/preferences.ts";
import { SessionElement } from "../controls/session-element.ts";
import { controls } from "../base/styles.ts";

/** The limits are a preference of this browser. No link or graph file can raise one. */
@customElement("pf-limit-list")
export class LimitList extends SessionElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        gap: 14px;
        box-sizing: border-box;
        width: 600px;
        padding: 16px 20px;
      }
      header {
        display: flex;
        align-items: center;
        gap: 20px;
      }
      div {
        display: grid;
        grid-template-columns: auto 120px 1fr;
        align-items: center;
        gap: 4px 12px;
      }
      input {
        font-variant-numeric: tabular-nums;
        text-align: right;
      }
      input.changed {
        color: var(--pf-accent);
        font-weight: 600;
      }
    `,
  ];

  private apply(): void {
    remember("limits", changedLimits() || undefined);
    this.session.evaluation.engine.restart();
    this.requestUpdate();
  }

  private change(limit: Limit, input: HTMLInputElement): void {
    // Limits are whole, so a comma can only stand before three digits: `1,5` is not 15.
    const digits = input.value.replace(/[\s_]|(?<=[1-9]\d*(?:,\d{3})*),(?=\d{3}(?!\d))/g, "");
    const value = digits === "" ? USUAL_LIMITS[limit] : Number(digits);
    input.setCustomValidity(
      value >= 1 && Number.isInteger(value) ? "" : "Type a whole number from 1 up, such as 2e7.",
    );
    if (!input.reportValidity()) return;
    setLimit(limit, value);
    this.apply();
  }

  private reset(): void {
    adoptLimits("");
    this.apply();
  }

  private row(limit: Limit): TemplateResult {
    const { value, counts } = LIMITS[limit];
    return html`<label for=${limit}>${limit}</label>
      <input
        id=${limit}
        type="text"
        class=${value === USUAL_LIMITS[limit] ? "" : "changed"}
        aria-describedby="${limit}-counts"
        .value=${live(value.toLocaleString("en"))}
        @change=${({ target }: Event) => this.change(limit, target as HTMLInputElement)}
      />
      <span id="${limit}-counts" class="muted">${counts}</span>`;
  }

  override render(): TemplateResult {
    return html`<header>
        <p class="muted">
          Work past a limit is refused before it starts. A higher one holds for every graph in this browser,
          and can let the tab run out of memory.
        </p>
        <button class="outlined" ?disabled=${changedLimits() === ""} @click=${this.reset}>Reset all</button>
      </header>
      <div>${(Object.keys(LIMITS) as Limit[]).map((limit) => this.row(limit))}</div>`;
  }
}
