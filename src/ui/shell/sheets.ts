import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { X } from "lucide";
import { commands } from "../commands/commands.ts";
import { contain } from "../base/events.ts";
import { iconButton } from "../base/icon.ts";
import { SessionElement } from "../controls/session-element.ts";
import type { Sheet } from "../state/editor.ts";
import { controls } from "../base/styles.ts";

/** Each is loaded when it is first opened. */
const MODULES: Readonly<Record<Sheet, () => Promise<unknown>>> = {
  graphs: () => import("./graph-list.ts"),
  versions: () => import("./version-list.ts"),
  files: () => import("../files/file-list.ts"),
  limits: () => import("./limit-list.ts"),
  exportModel: () => import("../exchange/export-sheet.ts"),
  examples: () => import("./gallery.ts"),
  share: () => import("../share/share-sheet.ts"),
  reference: () => import("./reference.ts"),
  shortcuts: () => import("./shortcuts.ts"),
};

/** The one dialog of the page. What it holds closes it with a `pf-close` event. */
@customElement("pf-sheets")
export class Sheets extends SessionElement {
  static override styles = [
    controls,
    css`
      :host {
        position: fixed;
      }
      dialog {
        max-width: 94vw;
        padding: 0;
        overflow: hidden;
        border: 1px solid var(--pf-border);
        border-radius: 12px;
        outline: none !important;
        background: var(--pf-surface);
        box-shadow: var(--pf-shadow-high);
        color: inherit;
      }
      dialog::backdrop {
        background: #0b0e1466;
      }
      header {
        display: flex;
        align-items: center;
        justify-content: space-between;
        padding: 10px 10px 10px 20px;
        border-bottom: 1px solid var(--pf-border);
      }
      h2 {
        font-size: 15px;
        font-weight: 600;
      }
      header + * {
        max-width: 100%;
        max-height: calc(90vh - 50px);
        overflow: auto;
      }
    `,
  ];

  @state() private sheet?: Sheet;
  /** The count of opened graphs when the sheet came up. */
  private opened = 0;
  @query("dialog") private dialog!: HTMLDialogElement;

  override firstUpdated(): void {
    // Keys must not reach the graph behind a sheet, even once the button that had the focus has left its list.
    for (const type of ["keydown", "copy", "cut", "paste"])
      document.body.addEventListener(type, (event) => this.dialog.open && contain(event));
    this.editor.requests$.subscribe((request) => request.type === "sheet" && this.show(request.sheet));
  }

  private show(sheet: Sheet): Promise<void> {
    return this.editor.notices.attempt(`Could not open “${commands[sheet].title}”`, async () => {
      await MODULES[sheet]();
      this.sheet = sheet;
      this.opened = this.editor.state.opened;
      await this.updateComplete;
      this.dialog.showModal();
      this.dialog.lastElementChild?.shadowRoot?.querySelector<HTMLElement>("[autofocus]")?.focus();
    });
  }

  private onClose(): void {
    this.sheet = undefined;
    if (this.opened !== this.editor.state.opened) this.editor.request({ type: "canvas" });
  }

  private content(sheet: Sheet): TemplateResult {
    switch (sheet) {
      case "graphs":
        return html`<pf-graph-list .session=${this.session}></pf-graph-list>`;
      case "versions":
        return html`<pf-version-list .session=${this.session}></pf-version-list>`;
      case "files":
        return html`<pf-file-list .session=${this.session}></pf-file-list>`;
      case "limits":
        return html`<pf-limit-list .session=${this.session}></pf-limit-list>`;
      case "exportModel":
        return html`<pf-export-sheet .session=${this.session}></pf-export-sheet>`;
      case "examples":
        return html`<pf-gallery .session=${this.session}></pf-gallery>`;
      case "share":
        return html`<pf-share .session=${this.session}></pf-share>`;
      case "reference":
        return html`<pf-reference .session=${this.session}></pf-reference>`;
      case "shortcuts":
        return html`<pf-shortcuts></pf-shortcuts>`;
    }
  }

  override render(): TemplateResult {
    const { sheet } = this;
    const close = (): void => this.dialog.close();
    return html`<dialog
      aria-labelledby="title"
      tabindex="-1"
      autofocus
      @close=${this.onClose}
      @pf-close=${close}
      @pointerdown=${(event: Event) => event.target === this.dialog && close()}
    >
      <header>
        <h2 id="title">${sheet && commands[sheet].title}</h2>
        ${iconButton(X, "Close", close)}
      </header>
      ${sheet ? this.content(sheet) : nothing}
    </dialog>`;
  }
}
