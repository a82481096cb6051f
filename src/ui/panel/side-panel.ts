import { css, html, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { ChevronsDown, ChevronsUp } from "lucide";
import { iconButton } from "../base/icon.ts";
import { SessionElement } from "../controls/session-element.ts";
import { controls } from "../base/styles.ts";
import "./parameters.ts";

const TABS = ["Parameters", "Inspector", "Code"] as const;
type Tab = (typeof TABS)[number];

/** These are loaded when they are first chosen. */
const MODULES: Partial<Record<Tab, () => Promise<unknown>>> = {
  Inspector: () => import("./inspector.ts"),
  Code: () => import("../code/code-tab.ts"),
};

@customElement("pf-side-panel")
export class SidePanel extends SessionElement {
  static override styles = [
    controls,
    css`
      :host {
        position: relative;
        display: grid;
        grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
        background: var(--pf-surface);
      }
      [role="tablist"] {
        display: flex;
        gap: 4px;
        padding: 0 8px;
        box-shadow: inset 0 -1px var(--pf-border);
      }
      button[role="tab"] {
        height: 36px;
        padding: 0 8px;
        border-radius: 0;
        background: none !important;
        color: var(--pf-muted);
        font-weight: 500;
      }
      button[role="tab"]:hover,
      button[aria-selected="true"] {
        color: var(--pf-text);
      }
      button[aria-selected="true"] {
        box-shadow: inset 0 -2px var(--pf-accent);
      }
      button.icon {
        position: absolute;
        top: 4px;
        right: 8px;
      }
      [role="tabpanel"] {
        overflow: auto;
      }
    `,
  ];

  @property({ type: Boolean }) tall = false;
  @state() private tab: Tab = "Parameters";
  @state() private loaded: ReadonlySet<Tab> = new Set();

  override firstUpdated(): void {
    this.editor.requests$.subscribe(({ type }) => {
      if (type === "inspect") this.choose("Inspector");
      if (type === "tour") this.choose("Parameters");
      if (type === "code") this.choose("Code");
    });
  }

  private choose(tab: Tab): void {
    this.tab = tab;
    void this.editor.notices.attempt(`Could not open “${tab}”`, async () => {
      await MODULES[tab]?.();
      this.loaded = new Set([...this.loaded, tab]);
    });
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    this.choose(TABS.at((TABS.indexOf(this.tab) + (event.key === "ArrowRight" ? 1 : -1)) % TABS.length)!);
    this.renderRoot.querySelector<HTMLElement>(`#${this.tab}`)?.focus();
  }

  override render(): TemplateResult {
    const { session, tab: current, loaded } = this;
    const resize = (): boolean => this.dispatchEvent(new Event("pf-resize"));
    const contents: Record<Tab, TemplateResult | false> = {
      Parameters: current === "Parameters" && html`<pf-parameters .session=${session}></pf-parameters>`,
      Inspector:
        current === "Inspector" &&
        loaded.has("Inspector") &&
        html`<pf-inspector .session=${session}></pf-inspector>`,
      // It stays, to keep what was typed.
      Code: loaded.has("Code") && html`<pf-code .session=${session} .shown=${current === "Code"}></pf-code>`,
    };
    return html`<div role="tablist" aria-label="Side panel" @keydown=${this.onKey}>
        ${TABS.map(
          (tab) =>
            html`<button
              role="tab"
              id=${tab}
              aria-selected=${tab === current}
              aria-controls="${tab}-panel"
              tabindex=${tab === current ? 0 : -1}
              @click=${() => this.choose(tab)}
            >
              ${tab}
            </button>`,
        )}
      </div>
      ${this.tall ? iconButton(ChevronsDown, "Shrink the panel", resize) : iconButton(ChevronsUp, "Enlarge the panel", resize)}
      ${TABS.map(
        (tab) =>
          html`<div role="tabpanel" id="${tab}-panel" aria-labelledby=${tab} ?hidden=${tab !== current}>
            ${contents[tab] || ""}
          </div>`,
      )}`;
  }
}
