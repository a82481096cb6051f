import { css, html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { CircleAlert, Info, X } from "lucide";
import { first } from "rxjs";
import { icon, iconButton } from "../base/icon.ts";
import { SessionElement } from "./session-element.ts";
import type { Notice, NoticeAction } from "../state/notices.ts";
import type { Running } from "../state/session.ts";
import { controls } from "../base/styles.ts";
import { Watch } from "../base/watch.ts";

@customElement("pf-notices")
export class NoticeList extends SessionElement<Running> {
  static override styles = [
    controls,
    css`
      :host {
        position: fixed;
        z-index: 10;
        bottom: 52px;
        left: 10px;
        display: grid;
        gap: 8px;
        justify-items: start;
        max-width: min(560px, 90vw);
        pointer-events: none;
      }
      [role="alert"] {
        display: flex;
        align-items: start;
        gap: 9px;
        padding: 6px 6px 6px 12px;
        border: 1px solid var(--pf-border);
        border-radius: 10px;
        background: var(--pf-raised);
        box-shadow: var(--pf-shadow-high);
        overflow-wrap: anywhere;
        pointer-events: auto;
      }
      [role="alert"] > svg {
        margin-top: 6px;
        color: var(--tone);
      }
      button {
        flex: none;
      }
      .answers {
        display: flex;
        flex-wrap: wrap;
        gap: 6px;
        margin-bottom: 4px;
      }
      p {
        padding: 5px 0;
      }
      ul {
        max-height: 140px;
        margin: 0 0 6px;
        padding-left: 16px;
        overflow: auto;
      }
    `,
  ];

  private readonly shown = new Watch(this, () => this.editor.notices.shown$);

  /** Its answers are for this graph alone, since another has the same node ids. */
  private readonly onRefused = (event: Event): void => {
    const [{ notices, state, state$ }, notice] = [this.editor, (event as CustomEvent<Notice>).detail];
    notices.show(notice);
    state$.pipe(first(({ opened }) => opened !== state.opened)).subscribe(() => notices.dismiss(notice));
  };

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("pf-refused", this.onRefused);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("pf-refused", this.onRefused);
  }

  private notice(notice: Notice): TemplateResult {
    const { text, tone, details = [], action, answers = [] } = notice;
    const dismiss = (): void => this.editor.notices.dismiss(notice);
    const button = ({ title, run }: NoticeAction): TemplateResult => {
      const act = (): void => {
        dismiss();
        run();
      };
      return html`<button class="outlined" @click=${act}>${title}</button>`;
    };
    const list = html`<ul class="muted">
      ${details.map((detail) => html`<li>${detail}</li>`)}
    </ul>`;
    return html`<div role="alert" style="--tone: var(--pf-${tone ?? "accent"})">
      ${icon(tone ? CircleAlert : Info)}
      <div>
        <p>${text}</p>
        ${details.length > 0 ? list : nothing}
        ${answers.length > 0 ? html`<div class="answers">${answers.map(button)}</div>` : nothing}
      </div>
      ${action ? button(action) : nothing} ${iconButton(X, "Dismiss", dismiss)}
    </div>`;
  }

  override render(): unknown {
    return this.shown.value?.map((notice) => this.notice(notice));
  }
}
