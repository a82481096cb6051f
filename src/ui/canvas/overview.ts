import { css, html, LitElement, nothing, svg, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Graph, NodeId } from "../../graph/document.ts";
import { nodeColor } from "../appearance.ts";
import type { Point } from "../controls/popup.ts";
import { followPointer } from "../events.ts";
import { around, type Box, boxOf, type Card, contains } from "./drawing.ts";

/** A small map of the scope, on show while some of it is out of view. Pressing on it goes there. */
@customElement("pf-overview")
export class Overview extends LitElement {
  static override styles = css`
    svg {
      display: block;
      max-height: 96px;
      padding: 6px;
      border-radius: 8px;
      background: var(--pf-surface);
      box-shadow:
        0 0 0 1px var(--pf-border),
        var(--pf-shadow);
      cursor: pointer;
      touch-action: none;
    }
    g {
      opacity: 0.55;
    }
    .view {
      fill: var(--pf-accent-soft);
      stroke: var(--pf-accent);
      vector-effect: non-scaling-stroke;
    }
  `;

  @property({ attribute: false }) graph?: Graph;
  @property({ attribute: false }) cards?: ReadonlyMap<NodeId, Card>;
  /** The part of the canvas that is in view. */
  @property({ attribute: false }) view?: Box;
  @property({ attribute: false }) goTo!: (middle: Point) => void;

  private onPointerDown(start: PointerEvent): void {
    const toCanvas = (start.currentTarget as SVGSVGElement).getScreenCTM()!.inverse();
    const go = ({ clientX, clientY }: PointerEvent): void =>
      this.goTo(new DOMPoint(clientX, clientY).matrixTransform(toCanvas));
    go(start);
    followPointer(start, go);
  }

  override render(): TemplateResult | typeof nothing {
    const { graph, cards, view } = this;
    if (!graph || !view || !cards?.size) return nothing;
    const whole = around([...cards.values()].map((card) => boxOf(graph, card)));
    if (contains(view, whole)) return nothing;
    const { left, top, right, bottom } = whole;
    const rectangle = (box: Box, style: string, name = ""): TemplateResult =>
      svg`<rect class=${name} style=${style} x=${box.left} y=${box.top} width=${box.right - box.left} height=${box.bottom - box.top} rx="12" />`;
    const nodes = (): unknown =>
      [...cards.values()].map((card) => rectangle(boxOf(graph, card), `fill: ${nodeColor(card.node)}`));
    const margin = 100;
    return html`<svg
      width="160"
      viewBox="${left - margin} ${top - margin} ${right - left + 2 * margin} ${bottom - top + 2 * margin}"
      aria-hidden="true"
      @pointerdown=${this.onPointerDown}
    >
      <g>${guard([graph.layout, cards], nodes)}</g>
      ${rectangle(view, "", "view")}
    </svg>`;
  }
}
