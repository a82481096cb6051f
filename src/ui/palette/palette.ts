import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { Search } from "lucide";
import type { Placement } from "../actions/nodes.ts";
import { groupColor, groupsOf, groupTitle } from "../base/appearance.ts";
import { type Point, Popup } from "../controls/popup.ts";
import { icon } from "../base/icon.ts";
import type { Session } from "../state/session.ts";
import { controls } from "../base/styles.ts";
import type { Choice } from "./choice.ts";
import { entriesFor, spelledEntries } from "./entries.ts";
import { commonness, forWire } from "./for-wire.ts";
import { search } from "../../program/search/search.ts";

interface Offer {
  readonly label: string;
  readonly placeholder: string;
  readonly choices: readonly Choice[];
  /** For adding a node: the same choices to browse by family, and those that the text itself spells. */
  readonly families?: readonly Choice[];
  readonly spelled?: (text: string) => readonly Choice[];
}

/** A longer list is reached by typing. */
const MOST = 200;

@customElement("pf-palette")
class Palette extends Popup {
  static override styles = [
    controls,
    Popup.frame,
    css`
      [role="dialog"] {
        display: grid;
        grid-template: auto minmax(0, 1fr) auto / auto minmax(0, 1fr);
        width: min(470px, 96vw);
        height: min(450px, 90vh);
      }
      label,
      footer {
        grid-column: 1 / -1;
      }
      label {
        display: flex;
        align-items: center;
        padding: 0 12px;
        border-bottom: 1px solid var(--pf-border);
      }
      input[type="text"] {
        flex: 1;
        height: 40px;
        outline: none;
        background: none;
        color: var(--pf-text);
        font-size: 14px;
      }
      nav,
      [role="listbox"] {
        padding: 5px;
        overflow: auto;
      }
      nav {
        display: grid;
        align-content: start;
        width: 136px;
        border-right: 1px solid var(--pf-border);
      }
      nav button {
        justify-content: start;
        gap: 8px;
        height: 21px;
        padding: 0 8px;
        font-size: 12px;
      }
      [role="listbox"] {
        grid-column: 2;
      }
      [role="option"] {
        display: flex;
        align-items: center;
        gap: 8px;
        height: 28px;
        padding: 0 8px;
        border-radius: var(--pf-radius);
        cursor: pointer;
      }
      [aria-selected="true"] {
        background: var(--pf-accent-soft);
      }
      [role="option"] code {
        margin-left: auto;
        font-size: 11px;
      }
      [role="option"] svg {
        color: var(--pf-muted);
      }
      i {
        flex: none;
        width: 8px;
        height: 8px;
        border-radius: 2.5px;
      }
      footer {
        height: 52px;
        padding: 8px 13px;
        overflow: hidden;
        border-top: 1px solid var(--pf-border);
        font-size: 12px;
      }
    `,
  ];

  @state() private text = "";
  @state() private group?: string;
  @state() private active = 0;
  private shown: readonly Choice[] = [];

  constructor(
    private readonly session: Session,
    private readonly offer: Offer,
  ) {
    super();
  }

  private list(): readonly Choice[] {
    const { text, group } = this;
    const { choices, spelled, families } = this.offer;
    if (text.trim()) return [...(spelled?.(text) ?? []), ...search(choices, text)].slice(0, MOST);
    return group ? families!.filter((entry) => entry.group === group) : choices.slice(0, MOST);
  }

  private filter(text: string, group?: string): void {
    [this.text, this.group, this.active] = [text, group, 0];
    this.renderRoot.querySelector("input")?.focus();
    this.renderRoot.querySelector("[role=listbox]")?.scrollTo(0, 0);
  }

  private choose(entry: Choice | undefined): void {
    if (!entry) return;
    this.close();
    void this.session.editor.notices.attempt(`${entry.title} failed`, entry.run);
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key === "Enter") {
      this.choose(this.list()[this.active]);
    } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      const count = Math.max(this.shown.length, 1);
      this.active = (this.active + (event.key === "ArrowDown" ? 1 : count - 1)) % count;
      this.renderRoot.querySelector(`#option-${this.active}`)?.scrollIntoView({ block: "nearest" });
    } else return;
    event.preventDefault();
  }

  private option(entry: Choice, index: number): TemplateResult {
    return html`<div
      role="option"
      id="option-${index}"
      aria-selected=${index === this.active}
      @pointermove=${() => (this.active = index)}
      @click=${() => this.choose(entry)}
    >
      ${entry.icon ? icon(entry.icon) : html`<i style="background: ${groupColor(entry.group)}"></i>`}
      <span class="clipped">${entry.title}</span>
      <code class="muted clipped">${entry.names.at(0)}</code>
    </div>`;
  }

  private groups(): TemplateResult {
    const groups = [undefined, ...groupsOf(this.offer.choices)];
    return html`<nav aria-label="Families">
      ${groups.map(
        (group) =>
          html`<button aria-pressed=${group === this.group} @click=${() => this.filter("", group)}>
            <i style="background: ${group ? groupColor(group) : "var(--pf-border-strong)"}"></i>
            ${group ? groupTitle(group) : "All"}
          </button>`,
      )}
    </nav>`;
  }

  override render(): TemplateResult {
    this.shown = this.list();
    const { label, placeholder, families, choices } = this.offer;
    const isBare = choices.every(({ summary }) => !summary);
    const advice = families
      ? "No node matches. Try what it should do, such as “move” or “repeat”."
      : "Nothing matches.";
    return html`<div role="dialog" aria-label=${label}>
      <label class="muted">
        ${icon(Search)}
        <input
          type="text"
          role="combobox"
          aria-label=${families ? "Search nodes" : label}
          aria-expanded="true"
          aria-controls="options"
          aria-activedescendant=${this.shown.length > 0 ? `option-${this.active}` : nothing}
          autocomplete="off"
          spellcheck="false"
          placeholder=${placeholder}
          .value=${this.text}
          @input=${(event: Event) => this.filter((event.target as HTMLInputElement).value)}
          @keydown=${this.onKey}
        />
      </label>
      ${this.text.trim() || !families ? nothing : this.groups()}
      <div id="options" role="listbox" aria-label=${families ? "Nodes" : "Choices"} tabindex="-1">
        ${this.shown.map((entry, index) => this.option(entry, index))}
      </div>
      <footer class="muted" ?hidden=${isBare && this.shown.length > 0}>
        ${this.shown[this.active]?.summary ?? advice}
      </footer>
    </div>`;
  }
}

/** Opens the node search at a point of the window. */
export function showPalette(session: Session, at: Point, placement: Placement): void {
  const entries = entriesFor(session, placement);
  const families = placement.wire ? forWire(session, entries, placement.wire) : entries;
  new Palette(session, {
    label: "Add a node",
    placeholder: placement.wire
      ? "Search the nodes that fit this wire"
      : "Search, or type a formula or 0<5<10",
    choices: placement.wire ? families : families.toSorted((a, b) => commonness(a) - commonness(b)),
    families,
    spelled: (text) => spelledEntries(session, placement, text),
  }).show(at);
}

/** Opens a searchable list of anything, near the top of the window. */
export function showPicker(session: Session, offer: Offer): void {
  new Palette(session, offer).show({ x: innerWidth / 2 - 235, y: 96 });
}
