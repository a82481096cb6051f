import { css, html, LitElement, nothing, svg, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Graph, NodeId } from "../../graph/document.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { nodeColor } from "../base/appearance.ts";
import type { Point } from "../controls/popup.ts";
import { followPointer } from "../base/events.ts";
import { around, type Box, boxOf, type Card, contains } from "./view-model.ts";

/** A small map of the scope, on show while some of it is out of view. Pressing on it goes there. */
@customElement("pf-minimap")
export class Minimap extends LitElement {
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

  @property({ attribute: false, hasChanged: (now?: Graph, old?: Graph) => now?.layout !== old?.layout })
  graph?: Graph;
  @property({ attribute: false }) cards?: ReadonlyMap<NodeId, Card>;
  /** The part of the canvas that is in view. */
  @property({ attribute: false }) view?: Box;
  @property({ attribute: false }) catalogue!: Catalogue;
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
    // One path for each colour, since a thousand rectangles are slow to make and to paint.
    const nodes = (): unknown => {
      const paths = new Map<string, string>();
      for (const card of cards.values()) {
        const [box, color] = [boxOf(graph, card), nodeColor(card.node, this.catalogue)];
        paths.set(
          color,
          `${paths.get(color) ?? ""}M${box.left} ${box.top}H${box.right}V${box.bottom}H${box.left}z`,
        );
      }
      return Array.from(paths, ([color, path]) => svg`<path style="fill: ${color}" d=${path} />`);
    };
    const margin = 100;
    return html`<svg
      width="160"
      viewBox="${left - margin} ${top - margin} ${right - left + 2 * margin} ${bottom - top + 2 * margin}"
      aria-hidden="true"
      @pointerdown=${this.onPointerDown}
    >
      <g>${guard([graph.layout, cards], nodes)}</g>
      <rect
        class="view"
        x=${view.left}
        y=${view.top}
        width=${view.right - view.left}
        height=${view.bottom - view.top}
        rx="12"
      />
    </svg>`;
  }
}
