import { css, html, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { of } from "rxjs";
import { type Look, lookColor } from "../appearance.ts";
import { SessionElement } from "../session-element.ts";
import { Watch } from "../watch.ts";
import type { Wire } from "./drawing.ts";

export type WireShape = Pick<Wire, "source" | "start" | "end" | "look" | "items" | "active">;

/** A value's wire is solid, a function's is dashed, and one whose items go one by one is doubled. */
@customElement("pf-wire")
export class WireElement extends SessionElement {
  static override styles = css`
    svg {
      position: absolute;
      overflow: visible;
      fill: none;
      pointer-events: none;
    }
    .line {
      opacity: 0.55;
      stroke: var(--color);
      stroke-width: 2;
    }
    .active .line,
    svg:hover .line {
      opacity: 1;
    }
    .function .line {
      stroke-dasharray: 6 4;
    }
    .items .line {
      stroke-width: 5.5;
    }
    @container style(--far: true) {
      .line {
        stroke-width: 4;
      }
    }
    .core {
      stroke-width: 12;
      pointer-events: stroke;
    }
    .items .core {
      stroke: var(--pf-canvas);
      stroke-width: 2;
    }
  `;

  @property({ attribute: false }) wire?: WireShape;
  private readonly kind = new Watch<Look>(
    this,
    () => (this.wire?.source ? this.session.evaluation.kind(this.wire.source) : of()),
    () => this.wire?.source,
  );

  override render(): TemplateResult | undefined {
    if (!this.wire) return undefined;
    const { start, end, items, active } = this.wire;
    const look = this.wire.look === "function" ? "function" : (this.kind.value ?? this.wire.look);
    const bend = Math.min(160, Math.max(24, Math.abs(end.x - start.x) / 2, Math.abs(end.y - start.y) / 6));
    const path = `M${start.x} ${start.y}C${start.x + bend} ${start.y} ${end.x - bend} ${end.y} ${end.x} ${end.y}`;
    return html`<svg
      width="1"
      height="1"
      aria-hidden="true"
      class="${look} ${items ? "items" : ""} ${active ? "active" : ""}"
      style="--color: ${lookColor(look)}"
    >
      <path class="line" d=${path} />
      <path class="core" d=${path} />
    </svg>`;
  }
}
