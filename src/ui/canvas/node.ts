import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "lit/directives/repeat.js";
import { GripVertical, SquareArrowOutUpRight } from "lucide";
import { KINDS, type Kind } from "../../fl/value.ts";
import { codeLines, ROW } from "../../graph/node-size.ts";
import { nameOf, openPorts } from "../../graph/ports.ts";
import { remedyFor } from "../actions/remedies.ts";
import { goInside, rename, renameFunction } from "../actions/nodes.ts";
import { holdsItems, repeatable, runForEach } from "../actions/each.ts";
import { setFormula } from "../actions/typing.ts";
import { nodeColor, kindName, type Look, lookOf, socketMark } from "../base/appearance.ts";
import type { Field } from "../controls/field.ts";
import { keepInView } from "../controls/keep-in-view.ts";
import { inlineControl, itemsSwitch, slotStyles } from "../controls/slot.ts";
import "../controls/value.ts";
import { contain, followPointer } from "../base/events.ts";
import { icon } from "../base/icon.ts";
import { SessionElement } from "../controls/session-element.ts";
import type { Part } from "../state/editor.ts";
import { controls } from "../base/styles.ts";
import { Watch } from "../base/watch.ts";
import { badges } from "./badges.ts";
import "./socket-anchor.ts";
import { type Card, slotKey } from "./view-model.ts";
import { nodeStyles } from "./node-styles.ts";
import { type SocketInfo, showSocketTooltip } from "./socket-tooltip.ts";

type CardRow = Card["rows"][number];

@customElement("pf-node")
export class NodeElement extends SessionElement {
  static override styles = [controls, slotStyles, nodeStyles];

  @property({ attribute: false }) card!: Card;
  @property({ type: Boolean }) selected = false;
  /** From afar, where its controls could be neither read nor used, a node is its title. */
  @property({ type: Boolean }) far = false;
  /** Tells rete of the sockets. */
  @property({ attribute: false }) emit!: (signal: never) => unknown;
  @state() private editing?: Part;
  private deferred?: Part;
  private readonly result = new Watch(this, () => this.session.evaluation.result(this.card.id));
  private readonly showsTimes = new Watch(this, () => this.session.evaluation.showsTimes$);

  /** Lit would draw a node that has just been removed once more, against a graph that no longer has it. */
  override shouldUpdate(): boolean {
    return this.isConnected;
  }

  override updated(): void {
    if (this.deferred) void this.edit(this.deferred);
  }

  /** Puts the caret in the node's name, or in its first field. */
  async edit(part: Part): Promise<void> {
    // A node may have just taken the id of another, whose card is still on show: its name would be the one selected.
    this.deferred = this.card.node === this.editor.graph.nodes[this.card.id] ? undefined : part;
    if (this.deferred) return;
    if (part === "card" || this.card.node.type === "reroute")
      return this.updateComplete.then(() => this.focusCard());
    this.editing = part !== "body" || this.card.node.type === "note" ? part : undefined;
    await this.updateComplete;
    await this.renderRoot.querySelector<Field>("pf-field")?.edit();
  }

  private onDoubleClick(event: MouseEvent): void {
    contain(event);
    const { type } = this.card.node;
    if (type === "call" || type === "reference") goInside(this.session, this.card.id);
    else if (type === "note" || (event.target as Element).closest("header")) void this.edit("label");
    else this.editor.request({ type: "inspect" });
  }

  private reorder(start: PointerEvent, { port, index = 0 }: CardRow): void {
    contain(start);
    const gesture = Symbol();
    const pitch = (ROW * this.getBoundingClientRect().width) / this.card.width;
    const last = this.card.rows.filter((row) => row.port === port).length - 2;
    let at = index;
    followPointer(start, ({ clientY }) => {
      const to = Math.max(0, Math.min(last, index + Math.round((clientY - start.clientY) / pitch)));
      this.editor.edit({ type: "reorder", slot: { node: this.card.id, port, index: at }, to }, gesture);
      at = to;
    });
  }

  private socket(
    side: "input" | "output",
    key: string,
    kinds: readonly Kind[],
    mark: TemplateResult,
    info: SocketInfo,
  ): TemplateResult {
    // While a wire is carried, the canvas sets these variables to fade the sockets that cannot take it.
    const opacity = `max(0.2, ${kinds.map((kind) => `var(--fits-${side}-${kind}, 1)`).join(", ")})`;
    return html`<span
      class="socket ${side}"
      style="opacity: ${opacity}"
      @pointermove=${(event: PointerEvent) => showSocketTooltip(this.session, event, info)}
    >
      <pf-socket-anchor .data=${{ nodeId: this.card.id, side, key }} .emit=${this.emit}></pf-socket-anchor>
      ${mark}
    </span>`;
  }

  private outlet(): TemplateResult {
    const { id, title } = this.card;
    const report = this.result.value?.report;
    const look: Look =
      this.card.look !== "function" && report?.status === "value" ? report.kind : this.card.look;
    return this.socket("output", id, look === "any" ? KINDS : [look], socketMark(look), {
      heading: title,
      node: id,
    });
  }

  private header(): TemplateResult {
    const { id, node, title } = this.card;
    // A call with no name of its own shows that of its function.
    const called = node.type === "call" && (this.editing === "function" || !node.label) && node.function;
    const name = this.editing
      ? html`<pf-field
          label="Name"
          .value=${called ? this.editor.graph.functions[called].label : title}
          .commit=${(text: string) => (called ? renameFunction(this.session, called, text) : rename(this.session, id, text))}
          @focusout=${() => (this.editing = undefined)}
          @pf-done=${() => this.focusCard()}
        ></pf-field>`
      : html`<span class="names"
          ><span class="title clipped" title=${node.comment ?? title}>${title}</span>
          <span class="name">${kindName(this.editor.graph, node, title)}</span></span
        >`;
    const inside = html`<button
      class="icon"
      title="Open the function"
      aria-label="Open the function"
      @pointerdown=${contain}
      @click=${() => goInside(this.session, id)}
    >
      ${icon(SquareArrowOutUpRight)}
    </button>`;
    const gives = node.type !== "output" || node.scope === undefined;
    return html`<header>
      ${name}${node.type === "call" ? inside : nothing} ${gives ? this.outlet() : nothing}
    </header>`;
  }

  private focusCard(): void {
    this.renderRoot.querySelector<HTMLElement>(".card")?.focus({ preventScroll: true });
  }

  private inlet({ port, label, index, filling, type, source }: CardRow): TemplateResult {
    const several = filling?.each ?? filling?.spread;
    const mark = socketMark(several ? "sequence" : lookOf(type.kinds), source !== undefined);
    const kinds: readonly Kind[] = several || index !== undefined ? [...type.kinds, "sequence"] : type.kinds;
    const node = filling && "from" in filling ? filling.from : undefined;
    const key = slotKey({ node: this.card.id, port, index });
    return this.socket("input", key, kinds, mark, { heading: `${label} takes ${type.wanted}`, node });
  }

  private row(row: CardRow, wantsEach: boolean): TemplateResult {
    const { id } = this.card;
    const { port, label, index, filling, source } = row;
    const key = slotKey({ node: id, port, index });
    const name =
      index !== undefined && filling
        ? html`<span
            class="grip"
            title="Drag to reorder"
            @pointerdown=${(event: PointerEvent) => this.reorder(event, row)}
            >${icon(GripVertical)}${index + 1}</span
          >`
        : html`<span class="label clipped">${label}</span>`;
    const content =
      source === undefined
        ? inlineControl(this.session, id, row)
        : html`<span class="source clipped">${source}</span>`;
    const classes = { row: true, "holds-items": holdsItems(this.session, row), "wants-each": wantsEach };
    return html`<div class=${classMap(classes)} data-port=${label} data-key=${key}>
      ${this.inlet(row)} ${name}${content} ${itemsSwitch(this.session, id, row)}
    </div>`;
  }

  private control(): TemplateResult | typeof nothing {
    const { id, node } = this.card;
    switch (node.type) {
      case "slider":
      case "number":
      case "toggle":
      case "text":
      case "color":
        return html`<div class="row">
          <pf-value label="Value" .session=${this.session} .nodeId=${id} .node=${node}></pf-value>
        </div>`;
      case "formula":
        return html`<pf-field
          class="code"
          label="Formula"
          .lines=${codeLines(node.code)}
          .value=${node.code}
          .commit=${(text: string) => setFormula(this.session, id, text.trim())}
        ></pf-field>`;
      default:
        return nothing;
    }
  }

  private outcome(): TemplateResult {
    const report = this.result.value?.report;
    switch (report?.status) {
      case "value": {
        const open = openPorts(this.editor.graph, this.card.node, this.editor.catalogue)
          .map(({ label }) => label)
          .join(", ");
        const text = open ? `function of ${open}` : report.summary;
        return html`<span
          class="clipped"
          title=${open ? `Wire ${open} to get a result, or use this as a function` : text}
          >${text}</span
        >`;
      }
      case "error": {
        const explain = (): void => {
          this.editor.select([this.card.id]);
          this.editor.request({ type: "inspect" });
        };
        // The node need not say its own name, for which one line has no room.
        const own = this.card.node.type === "operation" && /^[^:›]+(?:: | › )/.exec(report.message)?.[0];
        return this.link("error", report.message.slice(own ? own.length : 0), explain);
      }
      case "blocked": {
        const { graph } = this.editor;
        const cause =
          report.cause in graph.nodes
            ? nameOf(graph, graph.nodes[report.cause], this.editor.catalogue)
            : (graph.functions[report.cause]?.label ?? "a node");
        return this.link("", `Waiting for ${cause}`, () => this.editor.reveal(report.cause));
      }
      default:
        return html`<span>${this.result.value?.computing ? "…" : "not evaluated"}</span>`;
    }
  }

  private link(tone: string, text: string, follow: () => void): TemplateResult {
    return html`<button class="cause clipped ${tone}" title=${text} @pointerdown=${contain} @click=${follow}>
      ${text}
    </button>`;
  }

  private footer(): TemplateResult {
    const { id, node, rows } = this.card;
    const toggle = (): void =>
      this.editor.edit({ type: "update", id, changes: { cross: node.cross ? undefined : true } });
    const pairing = html`<button
      class="flag"
      title="Pair the items up, or cross them to get every combination"
      aria-pressed=${node.cross === true}
      @pointerdown=${contain}
      @dblclick=${contain}
      @click=${toggle}
    >
      ${node.cross ? "cross" : "pair"}
    </button>`;
    return html`<footer class=${this.result.value?.computing ? "computing" : ""}>
      ${this.outcome()}${rows.filter((row) => row.filling?.each).length > 1 ? pairing : nothing}
    </footer>`;
  }

  /** An error or a warning in full, with what may mend it. One that can be mended also shows while a field has the focus. */
  private callout(toRepeat: readonly CardRow[]): TemplateResult | typeof nothing {
    const [{ id }, report] = [this.card, this.result.value?.report];
    const warned = report?.status === "value" ? report : undefined;
    const text = report?.status === "error" ? report.message : warned?.warning;
    const [title, mend] =
      toRepeat.length > 0
        ? ["Run for each item", () => runForEach(this.session, id, toRepeat)]
        : (remedyFor(this.session, id, warned?.remedy) ?? []);
    if (!text || !(this.selected || mend)) return nothing;
    const run = (): void => {
      if (mend) mend();
      this.focusCard();
    };
    const offer = html`<button class="mend" @pointerdown=${contain} @dblclick=${contain} @click=${run}>
      ${title}
    </button>`;
    return html`<div class="callout" ${keepInView()}>
      <p>${text}</p>
      ${mend ? offer : nothing}
    </div>`;
  }

  private note(text: string): TemplateResult {
    const { id } = this.card;
    if (!this.editing)
      return html`<p class=${text ? "" : "muted"}>${text || "Double-click to write a note."}</p>`;
    return html`<pf-field
      label="Note"
      multiline
      .value=${text}
      .commit=${(next: string) => this.editor.edit({ type: "update", id, changes: { text: next } })}
      @focusout=${() => (this.editing = undefined)}
      @pf-done=${() => this.focusCard()}
    ></pf-field>`;
  }

  override render(): TemplateResult {
    const { id, node, title, rows, width, height, footer } = this.card;
    const report = this.result.value?.report;
    const failed = report?.status === "error";
    const toRepeat = failed ? repeatable(this.session, rows) : [];
    const keyOf = ({ port, index }: CardRow): string => `${index} ${port}`;
    const brief = this.far && !this.editing && node.type !== "note" && node.type !== "reroute";
    const full = (): TemplateResult =>
      node.type === "reroute"
        ? html`${this.inlet(rows[0])}${this.outlet()}`
        : html`${this.header()}${badges(node, report, this.showsTimes.value)}
            <div class="body">
              ${this.control()}${repeat(rows, keyOf, (row) => this.row(row, toRepeat.includes(row)))}
            </div>
            ${footer ? this.footer() : nothing} ${this.callout(toRepeat)}`;
    return html`<div
      role="group"
      tabindex="0"
      aria-label=${title}
      aria-current=${this.selected}
      class=${classMap({ card: true, note: node.type === "note", reroute: node.type === "reroute", bypassed: node.bypass !== undefined, far: brief, selected: this.selected, error: failed })}
      style="width: ${width}px; ${brief ? "height" : "min-height"}: ${height}px; --family: ${nodeColor(node, this.editor.catalogue)}"
      @dblclick=${this.onDoubleClick}
      @keyup=${(event: KeyboardEvent) => event.key === "Tab" && this.editor.reveal(id)}
    >
      ${node.type === "note" ? this.note(node.text) : brief ? title : full()}
    </div>`;
  }
}
