import { css, html, LitElement, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { commands, showKeys } from "../actions/commands.ts";
import { controls } from "../styles.ts";

type Line = readonly [what: string, how: string];

const GESTURES: readonly Line[] = [
  ["Add a node", "Double-click the canvas"],
  ["Wire", "Drag from a socket"],
  ["Add a node that fits", "Drop a wire on the canvas"],
  ["Move or remove a wire", "Drag it off its input"],
  ["Pan", "Drag the canvas"],
  ["Zoom", "Scroll or pinch"],
  ["Select with a box", "Shift-drag"],
  ["Select several", "Shift-click"],
  ["Rename", "Double-click a title"],
  ["Open a function", "Double-click its node"],
  ["More", "Right-click a node"],
];

@customElement("pf-shortcuts")
export class Shortcuts extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        grid-template-columns: 1fr 1fr;
        gap: 40px;
        box-sizing: border-box;
        width: 760px;
        padding: 16px 20px;
      }
      dl {
        display: grid;
        grid-template-columns: 1fr auto;
        gap: 7px 12px;
        margin: 10px 0 0;
      }
      dd {
        margin: 0;
        text-align: right;
      }
    `,
  ];

  override render(): TemplateResult {
    const keys = Object.values(commands).flatMap(({ title, keys: [first] = [] }): Line[] =>
      first ? [[title, showKeys(first)]] : [],
    );
    const clipboard: Line = ["Copy, cut, paste", ["Ctrl+C", "Ctrl+X", "Ctrl+V"].map(showKeys).join(", ")];
    const section = (title: string, lines: readonly Line[]): TemplateResult =>
      html`<section>
        <h3>${title}</h3>
        <dl>
          ${lines.map(
            ([what, how]) =>
              html`<dt>${what}</dt>
                <dd class="muted">${how}</dd>`,
          )}
        </dl>
      </section>`;
    return html`${section("Pointer", GESTURES)}${section("Keyboard", [...keys, clipboard])}`;
  }
}
