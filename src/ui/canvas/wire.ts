import { css, html, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { of } from "rxjs";
import { type Look, lookColor } from "../base/appearance.ts";
import { SessionElement } from "../controls/session-element.ts";
import { Watch } from "../base/watch.ts";
import type { Wire } from "./view-model.ts";
import { curveOf } from "./wires.ts";

export type WireShape = Pick<Wire, "source" | "start" | "end" | "look" | "items" | "active" | "implied">;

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
    .implied .line {
      stroke-dasharray: 0.5 6;
      stroke-linecap: round;
    }
    .implied .core {
      display: none;
    }
    @container style(--aimed: true) {
      .line {
        opacity: 1;
        stroke: var(--pf-accent);
        stroke-width: 6;
      }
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
    const { items, active, implied } = this.wire;
    const look = this.wire.look === "function" ? "function" : (this.kind.value ?? this.wire.look);
    const path = curveOf(this.wire)
      .map(({ x, y }, at) => `${["M", "C"][at] ?? ""}${x} ${y}`)
      .join(" ");
    return html`<svg
      width="1"
      height="1"
      aria-hidden="true"
      class="${look} ${items ? "items" : ""} ${active ? "active" : ""} ${implied ? "implied" : ""}"
      style="--color: ${lookColor(look)}"
    >
      <path class="line" d=${path} />
      <path class="core" d=${path} />
    </svg>`;
  }
}
