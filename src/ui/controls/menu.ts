import { css, html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import type { MenuItem } from "../base/menu-item.ts";
import { icon } from "../base/icon.ts";
import { controls } from "../base/styles.ts";
import { type Point, Popup } from "./popup.ts";

@customElement("pf-menu")
class Menu extends Popup {
  static override styles = [
    controls,
    Popup.frame,
    css`
      div {
        display: grid;
        min-width: 210px;
        max-height: 80vh;
        padding: 5px;
        overflow: auto;
      }
      button {
        justify-content: start;
        gap: 9px;
        outline: none !important;
      }
      button:focus-visible {
        background: var(--pf-hover);
      }
      svg {
        color: var(--fill, var(--pf-muted));
        fill: var(--fill, none);
      }
      button:has(small) {
        flex-wrap: wrap;
        row-gap: 0;
        width: min(380px, 90vw);
        height: auto;
        padding-block: 5px;
      }
      small {
        width: 100%;
        padding-left: 25px;
        font-size: 12px;
        text-align: left;
        white-space: normal;
        overflow-wrap: anywhere;
      }
      kbd {
        margin-left: auto;
        padding-left: 20px;
      }
      hr {
        margin: 4px -5px;
        border: 0;
        border-top: 1px solid var(--pf-border);
      }
    `,
  ];

  sections: readonly (readonly MenuItem[])[] = [];

  private onKey(event: KeyboardEvent): void {
    if (event.key === "Tab") this.close();
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    const buttons = [...this.renderRoot.querySelectorAll("button")];
    const next = buttons.indexOf(event.target as HTMLButtonElement) + (event.key === "ArrowDown" ? 1 : -1);
    buttons.at(next % buttons.length)?.focus();
  }

  private item({ title, icon: shape, color, hint, detail, run }: MenuItem): TemplateResult {
    const choose = (): void => {
      this.close();
      run();
    };
    return html`<button role="menuitem" style=${color ? `--fill: ${color}` : nothing} @click=${choose}>
      ${icon(shape)}${title}${hint ? html`<kbd aria-hidden="true">${hint}</kbd>` : nothing}
      ${detail ? html`<small class="muted">${detail}</small>` : nothing}
    </button>`;
  }

  override render(): TemplateResult {
    return html`<div role="menu" @keydown=${this.onKey}>
      ${this.sections.map((items, index) => [
        index > 0 ? html`<hr />` : nothing,
        items.map((item) => this.item(item)),
      ])}
    </div>`;
  }
}

export function showMenu(at: Point, sections: readonly (readonly MenuItem[])[]): void {
  const menu = new Menu();
  menu.sections = sections.filter((items) => items.length > 0);
  menu.show(at);
}
