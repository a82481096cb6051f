import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { plural } from "../../fl/show.ts";
import type { NodeId } from "../../graph/document.ts";
import type { Details } from "../../scene/details.ts";
import { Popup } from "../controls/popup.ts";
import type { Session } from "../state/session.ts";
import { controls } from "../base/styles.ts";
import { factStyles, factsView } from "../values/facts-view.ts";
import { LatestAnswer } from "../base/latest-answer.ts";

/** What a socket says of itself, and the node whose value it carries. */
export interface SocketInfo {
  readonly heading: string;
  readonly node?: NodeId;
}

const DELAY_MILLISECONDS = 300;
const MOST_ITEMS = 8;

@customElement("pf-socket-tooltip")
class SocketTooltip extends LitElement {
  static override styles = [
    controls,
    factStyles,
    Popup.frame,
    css`
      :host {
        max-width: 320px;
        max-height: 260px;
        padding: 7px 10px;
        font-size: 12px;
        pointer-events: none;
      }
      code {
        display: block;
      }
      code span {
        display: inline-block;
        width: 16px;
        font: 10px var(--pf-font);
      }
    `,
  ];

  private readonly details = new LatestAnswer<Details>(this);

  constructor(
    private readonly session: Session,
    private readonly peek: SocketInfo,
  ) {
    super();
    if (peek.node)
      this.details.follow(session.evaluation.engine.ask("details", peek.node, { path: [], position: 0 }));
  }

  private value(node: NodeId): unknown {
    const [report, { answer }] = [this.session.evaluation.latest(node), this.details];
    if (report.status === "error") return html`<p class="error">${report.message}</p>`;
    if (report.status !== "value") return html`<p>No value</p>`;
    if (answer?.kind === "opaque")
      return html`<p>${report.summary}</p>
        ${factsView(answer)}`;
    if (answer?.kind !== "sequence" || answer.length === 0)
      return html`<code>${answer?.kind === "plain" ? answer.text : report.summary}</code>`;
    const more = answer.length - MOST_ITEMS;
    return html`${answer.items
      .slice(0, MOST_ITEMS)
      .map(({ text }, at) => html`<code class="clipped"><span class="muted">${at + 1}</span> ${text}</code>`)}
    ${more > 0 ? html`<p class="muted">and ${more} more</p>` : nothing}`;
  }

  override render(): TemplateResult {
    const [{ heading, node }, { answer }] = [this.peek, this.details];
    const count = answer?.kind === "sequence" ? ` · ${plural(answer.length, "item")}` : "";
    return html`<div role="tooltip">
      <p class="muted">${heading}${count}</p>
      ${node ? this.value(node) : nothing}
    </div>`;
  }
}

const hovered = new WeakSet<HTMLElement>();

/** Shows a socket's value while a pointer that moved onto it rests there. One that appears under the pointer shows none. */
export function showSocketTooltip(session: Session, event: PointerEvent, peek: SocketInfo): void {
  const socket = event.currentTarget as HTMLElement;
  if (event.buttons !== 0 || hovered.has(socket)) return;
  hovered.add(socket);
  const listening = new AbortController();
  let card: SocketTooltip | undefined;
  const timer = setTimeout(() => {
    if (!socket.isConnected) return;
    const { left, top, bottom } = socket.getBoundingClientRect();
    card = document.body.appendChild(new SocketTooltip(session, peek));
    card.style.left = `${Math.max(8, left)}px`;
    if (top > innerHeight - 280) card.style.bottom = `${innerHeight - top + 4}px`;
    else card.style.top = `${bottom + 4}px`;
  }, DELAY_MILLISECONDS);
  const end = (): void => {
    clearTimeout(timer);
    hovered.delete(socket);
    card?.remove();
    listening.abort();
  };
  const options = { capture: true, signal: listening.signal };
  socket.addEventListener("pointerleave", end, { signal: listening.signal });
  for (const type of ["pointerdown", "keydown", "wheel"]) addEventListener(type, end, options);
}
