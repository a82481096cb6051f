import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight, type IconNode } from "lucide";
import { plural } from "../../fl/show.ts";
import type { Details, Item, Path } from "../../scene/details.ts";
import { icon } from "../base/icon.ts";
import { controls } from "../base/styles.ts";
import { toggled } from "../base/toggled.ts";
import { factStyles, factsView } from "./facts-view.ts";
import { LatestAnswer, type Source } from "../base/latest-answer.ts";
import "./overlap-note.ts";
import "./value-table.ts";
import "./value-topic.ts";

type Page = Extract<Details, { kind: "sequence" }>;

/** A value, or an item at any depth of one. */
@customElement("pf-value-part")
export class ValuePart extends LitElement {
  static override styles = [
    controls,
    factStyles,
    css`
      :host {
        display: block;
      }
      pre {
        margin: 0;
        white-space: pre-wrap;
        overflow-wrap: anywhere;
      }
      nav {
        display: flex;
        align-items: center;
        min-height: 24px;
      }
      nav span {
        flex: 1;
      }
      nav button.icon {
        width: 22px;
        height: 22px;
      }
      .item {
        display: flex;
        align-items: center;
        justify-content: start;
        gap: 6px;
        width: 100%;
        height: 22px;
        padding: 0;
      }
      .position {
        flex: none;
        min-width: 2ch;
        font-size: 11px;
        font-variant-numeric: tabular-nums;
        text-align: right;
      }
      .item code {
        flex: 1;
        text-align: left;
      }
      .item svg.icon {
        width: 14px;
        color: var(--pf-muted);
      }
      [aria-expanded="true"] svg {
        rotate: 90deg;
      }
      pf-value-part {
        margin: 2px 0 6px 6px;
        padding-left: 10px;
        border-left: 1px solid var(--pf-border);
      }
    `,
  ];

  @property({ attribute: false }) source!: Source;
  @property({ attribute: false }) path: Path = [];
  @state() private position = 0;
  @state() private opened: ReadonlySet<number> = new Set();

  private readonly details = new LatestAnswer<Details>(this);

  override willUpdate(changed: PropertyValues): void {
    if (!changed.has("source") && !changed.has("position")) return;
    const { source, path, position } = this;
    this.details.follow(source.engine.ask("details", source.node, { path, position }));
  }

  override render(): unknown {
    const { answer, problem } = this.details;
    if (!answer) return problem ? html`<p class="error">${problem}</p>` : nothing;
    switch (answer.kind) {
      case "plain":
        return html`<pre>${answer.text}</pre>`;
      case "table":
        return html`<pf-value-table .table=${answer.table}></pf-value-table>`;
      case "sequence":
        return html`${this.pager(answer)}
        ${answer.items.map((item, at) => keyed(answer.from + at, this.item(item, answer.from + at)))}`;
      case "opaque":
        return html`${factsView(answer)}<pf-overlap-note
            .source=${this.source}
            .path=${this.path}
          ></pf-overlap-note>
          ${answer.topics.map(({ title, isQuick }) =>
            keyed(
              title,
              html`<pf-value-topic
                .source=${this.source}
                .path=${this.path}
                .topic=${title}
                .isQuick=${isQuick}
              ></pf-value-topic>`,
            ),
          )}`;
    }
  }

  private pager({ length, from, items }: Page): unknown {
    const [total, end] = [plural(length, "item"), from + items.length];
    if (items.length === length) return html`<nav><span class="muted">${total}</span></nav>`;
    const turn = (name: string, shape: IconNode, position: number, isDone: boolean): unknown =>
      html`<button
        class="icon"
        aria-label=${name}
        title=${name}
        ?disabled=${isDone}
        @click=${() => (this.position = position)}
      >
        ${icon(shape)}
      </button>`;
    return html`<nav aria-label="Pages">
      <span class="muted">${from + 1}–${end} of ${total}</span>
      ${turn("First page", ChevronsLeft, 0, from === 0)}
      ${turn("Previous page", ChevronLeft, from - 1, from === 0)}
      ${turn("Next page", ChevronRight, end, end === length)}
      ${turn("Last page", ChevronsRight, length, end === length)}
    </nav>`;
  }

  private item({ text, opens }: Item, position: number): unknown {
    const row = html`<span class="position muted">${position + 1}</span>
      <code class="clipped" title=${text}>${text}</code>`;
    if (!opens) return html`<div class="item">${row}</div>`;
    const isOpen = this.opened.has(position);
    return html`<button
        class="item"
        aria-expanded=${isOpen}
        @click=${() => (this.opened = toggled(this.opened, position))}
      >
        ${row} ${icon(ChevronRight)}
      </button>
      ${isOpen ? html`<pf-value-part .source=${this.source} .path=${[...this.path, position]}></pf-value-part>` : nothing}`;
  }
}
