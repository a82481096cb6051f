import { css, html, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { Circle, Palette } from "lucide";
import type { NodeId } from "../../graph/document.ts";
import { nodeMenu } from "../commands/commands.ts";
import { colorGroup, GROUP_COLORS, membersOf, setGroup } from "../actions/groups.ts";
import { groupTitle } from "../base/appearance.ts";
import type { Field } from "../controls/field.ts";
import { showMenu } from "../controls/menu.ts";
import type { MenuItem } from "../base/menu-item.ts";
import { below } from "../controls/popup.ts";
import { contain, followPointer } from "../base/events.ts";
import { icon } from "../base/icon.ts";
import { SessionElement } from "../controls/session-element.ts";
import { controls } from "../base/styles.ts";
import { type Box, type Card, framesOf } from "./view-model.ts";
import { NodeDrag } from "./selecting.ts";

/** The frames behind grouped nodes. A frame's title selects its nodes, drags them, and is renamed in place. */
@customElement("pf-groups")
export class Groups extends SessionElement {
  static override styles = [
    controls,
    css`
      .frame {
        position: absolute;
        border-radius: 14px;
        background: color-mix(in srgb, var(--hue) 10%, transparent);
        box-shadow: inset 0 0 0 1px color-mix(in srgb, var(--hue) 40%, transparent);
        pointer-events: none;
      }
      .frame > * {
        width: calc(100% - 44px);
        margin: 4px 6px;
        font-size: 13px;
        font-weight: 600;
        pointer-events: auto;
      }
      button {
        justify-content: start;
        padding: 0 8px;
        cursor: grab;
      }
      /* From afar the name stands above the frame, where it has room to be read. */
      @container style(--far: true) {
        .frame > button:not(.icon) {
          position: absolute;
          bottom: 100%;
          height: 56px;
          font-size: 42px;
        }
      }
      .frame > button.icon {
        position: absolute;
        right: 0;
        justify-content: center;
        width: 28px;
        color: var(--hue);
        cursor: pointer;
        top: 0;
      }
    `,
  ];

  @property({ attribute: false }) cards: ReadonlyMap<NodeId, Card> = new Map();
  /** Changes when a node moves. */
  @property({ attribute: false }) layout?: unknown;
  @state() private naming?: string;

  async name(group: string): Promise<void> {
    this.naming = group;
    await this.updateComplete;
    await this.renderRoot.querySelector<Field>("pf-field")?.edit();
  }

  private members(group: string): NodeId[] {
    return membersOf(this.editor.graph, this.editor.scope, group);
  }

  private drag(start: PointerEvent, group: string, { left, right }: Box): void {
    contain(start);
    const members = this.members(group);
    this.editor.select(members);
    if (start.button !== 0) return;
    const zoom =
      (start.currentTarget as Element).parentElement!.getBoundingClientRect().width / (right - left);
    const [x, y] = this.editor.graph.layout[members[0]];
    const drag = new NodeDrag(this.editor, members[0], false);
    followPointer(start, ({ clientX, clientY }) =>
      drag.moveTo({ x: x + (clientX - start.clientX) / zoom, y: y + (clientY - start.clientY) / zoom }),
    );
  }

  private heading(group: string, box: Box): TemplateResult {
    if (this.naming === group) {
      return html`<pf-field
        label="Name of the group"
        .value=${group}
        .commit=${(text: string) => setGroup(this.editor, this.members(group), text.trim() || group)}
        @focusout=${() => (this.naming = undefined)}
        @pf-done=${() => (this.naming = undefined)}
      ></pf-field>`;
    }
    const rename = (event: Event): void => {
      contain(event);
      void this.name(group);
    };
    const menu = (event: MouseEvent): void => {
      event.preventDefault();
      showMenu(event, nodeMenu(this.session));
    };
    return html`<button
      title="Drag to move the group; double-click to rename it"
      @pointerdown=${(event: PointerEvent) => this.drag(event, group, box)}
      @click=${() => this.editor.select(this.members(group))}
      @dblclick=${rename}
      @keydown=${(event: KeyboardEvent) => event.key === "F2" && rename(event)}
      @contextmenu=${menu}
    >
      <span class="clipped">${group}</span>
    </button>`;
  }

  private chooseColor(event: Event, group: string): void {
    const item = (title: string, color?: string): MenuItem => ({
      title,
      icon: Circle,
      color: `var(--pf-${color ?? "slate"})`,
      run: () => colorGroup(this.editor, group, color),
    });
    showMenu(below(event), [[item("Grey"), ...GROUP_COLORS.map((color) => item(groupTitle(color), color))]]);
  }

  override render(): unknown {
    const hues = new Map<string | undefined, string>();
    for (const {
      node: { group, groupColor = "" },
    } of this.cards.values())
      if (!hues.has(group) && GROUP_COLORS.includes(groupColor)) hues.set(group, groupColor);
    return repeat(
      framesOf(this.editor.graph, this.cards),
      ([group]) => group,
      ([group, box]) =>
        html`<div
          class="frame"
          style="--hue: var(--pf-${hues.get(group) ?? "slate"}); left: ${box.left}px; top: ${box.top}px; width: ${box.right - box.left}px; height: ${box.bottom - box.top}px"
        >
          ${this.heading(group, box)}
          <button
            class="icon"
            title="Colour"
            aria-label="Colour of ${group}"
            aria-haspopup="menu"
            @pointerdown=${contain}
            @dblclick=${contain}
            @click=${(event: Event) => this.chooseColor(event, group)}
          >
            ${icon(Palette)}
          </button>
        </div>`,
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "pf-groups": Groups;
  }
}
