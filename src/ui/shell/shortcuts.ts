import { css, html, LitElement, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { canvasCommands } from "../commands/canvas-commands.ts";
import { commands, showKeys } from "../commands/commands.ts";
import type { Command } from "../commands/command.ts";
import { controls } from "../base/styles.ts";

type Line = readonly [what: string, how: string];

const GESTURES: readonly Line[] = [
  ["Add a node", "Double-click the canvas"],
  ["Wire", "Drag from a socket"],
  ["Add a node that fits", "Drop a wire on the canvas"],
  ["Move or remove a wire", "Drag it off its input"],
  ["Splice a node in", "Drop it on a wire"],
  ["Add a reroute", "Double-click a wire"],
  ["See a value", "Rest on a socket"],
  ["Change a number", "Drag it sideways"],
  ["Make a parameter", "Right-click a value"],
  ["Make a slider", "Type a name in a field"],
  ["Find a part’s node", "Click it in the viewport"],
  ["Pan", "Drag, or use two fingers"],
  ["Zoom", "Turn the wheel, or pinch"],
  ["Select with a box", "Shift-drag"],
  ["Select several", "Shift-click"],
  ["Rename", "Double-click a title"],
  ["Open a function", "Double-click its node"],
  ["More", "Right-click a node or a wire"],
];

/** The keys that are not commands. */
const MOVES: readonly Line[] = [
  ["Go from node to node", "Arrows"],
  ["Add to the selection", "Shift+Arrows"],
  ["Move the selection", "Ctrl+Arrows"],
  ["Type in a node", "Enter"],
  ["Step a number", "Up, Down"],
];

@customElement("pf-shortcuts")
export class Shortcuts extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        grid-template-columns: 1.1fr 1fr 1fr;
        gap: 36px;
        box-sizing: border-box;
        width: 1040px;
        max-width: 100%;
        padding: 16px 20px;
      }
      dl {
        display: grid;
        grid-template-columns: 1fr auto;
        gap: 5px 12px;
        margin: 10px 0 0;
      }
      dd {
        margin: 0;
        text-align: right;
      }
    `,
  ];

  override render(): TemplateResult {
    const linesOf = (some: readonly Command[]): Line[] =>
      some.flatMap(({ title, keys: [first] = [] }): Line[] => (first ? [[title, showKeys(first)]] : []));
    const onCanvas: Command[] = Object.values(canvasCommands);
    const keys = linesOf(Object.values(commands).filter((command) => !onCanvas.includes(command)));
    const moves = MOVES.map(([what, how]): Line => [what, showKeys(how)]);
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
    return html`${section("Pointer", GESTURES)}${section("Keys for nodes", [...moves, ...linesOf(onCanvas)])}${section("Keyboard", [...keys, clipboard])}`;
  }
}
