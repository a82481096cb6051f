import { css, html, LitElement, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { merge } from "rxjs";
import { EngineClient } from "../../engine/client.ts";
import { outputsOf } from "../../explore/study.ts";
import type { Graph, Variant } from "../../graph/document.ts";
import { parametersOf } from "../../graph/parameters.ts";
import { nameOf } from "../../graph/ports.ts";
import { settingsOf, withSettings } from "../../graph/variants.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { Viewport } from "../viewport/viewport.ts";
import "../viewport/viewport.ts";
import { Watch } from "../base/watch.ts";
import { linkCameras } from "./linked-cameras.ts";
import { exploreStyles } from "./controls.ts";
import { summaryOf } from "./thumbnail-renderer.ts";

/** The change from one figure to another, if both are numbers. */
function changeBetween([first, second]: readonly string[]): string {
  const ratio = Number(second) / Number(first);
  if (!(ratio > 0 && ratio < Infinity) || ratio === 1) return "";
  return `${ratio > 1 ? "+" : "−"}${Number((100 * Math.abs(ratio - 1)).toPrecision(3))}%`;
}

/** Two variants side by side, each with an engine and a viewport of its own. */
@customElement("pf-comparison")
export class Comparison extends LitElement {
  static override styles = [
    exploreStyles,
    css`
      :host {
        grid-template: minmax(160px, 1fr) fit-content(50%) / repeat(2, minmax(0, 1fr));
        gap: 8px;
        padding: 0 16px 12px;
      }
      pf-viewport {
        border: 1px solid var(--pf-border);
        border-radius: 10px;
      }
      .figures {
        grid-column: 1 / -1;
        overflow: auto;
      }
      table {
        table-layout: fixed;
      }
      td,
      th {
        height: 24px;
        padding: 0 8px;
      }
      thead th {
        color: var(--pf-text);
        font-size: 13px;
        font-weight: 600;
      }
      tbody {
        border-top: 1px solid var(--pf-border);
      }
    `,
  ];

  @property({ attribute: false }) catalogue!: Catalogue;
  @property({ attribute: false }) graph!: Graph;
  @property({ attribute: false }) pair: readonly Variant[] = [];
  private readonly engines = [new EngineClient(), new EngineClient()];
  private graphs: Graph[] = [];
  protected readonly runs = new Watch(this, () => merge(...this.engines.map(({ run$ }) => run$)));

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const engine of this.engines) engine.dispose();
  }

  override firstUpdated(): void {
    linkCameras([...this.renderRoot.querySelectorAll<Viewport>("pf-viewport")]);
  }

  override willUpdate(changed: Map<string, unknown>): void {
    if (changed.size === 0) return;
    this.graphs = this.pair.map(({ settings }) => withSettings(this.graph, settings));
    this.graphs.forEach((graph, side) => this.engines[side].setGraph(graph));
  }

  override render(): TemplateResult {
    const { graph, engines } = this;
    const settings = this.graphs.map(settingsOf);
    const line = (name: string, values: string[]): TemplateResult =>
      html`<tr class=${values[0] === values[1] ? "muted" : ""}>
        <th class="clipped">${name}</th>
        ${values.map((value) => html`<td class="clipped">${value}</td>`)}
        <td class="muted">${changeBetween(values)}</td>
      </tr>`;
    const outputs = outputsOf(graph).named.map(({ id, name }) =>
      line(
        name,
        engines.map((engine) => summaryOf(engine, id)),
      ),
    );
    const parameters = parametersOf(graph).map(([id, node]) =>
      line(
        nameOf(graph, node, this.catalogue),
        settings.map((each) => String(each[id])),
      ),
    );
    return html`${engines.map((engine) => html`<pf-viewport detached .engine=${engine}></pf-viewport>`)}
      <div class="figures" tabindex="0">
        <table aria-label="Comparison">
          <thead>
            <tr>
              <td></td>
              ${this.pair.map(({ name }, side) => html`<th class="clipped">${name} <span class="muted">(${["left", "right"][side]})</span></th>`)}
              <th>Change</th>
            </tr>
          </thead>
          <tbody>
            ${outputs}
          </tbody>
          <tbody>
            ${parameters}
          </tbody>
        </table>
      </div>`;
  }
}
