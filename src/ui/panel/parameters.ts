import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { Plus, Settings2 } from "lucide";
import { type NodeId, nodesIn } from "../../graph/document.ts";
import { parametersOf } from "../../graph/parameters.ts";
import { nameOf } from "../../graph/ports.ts";
import { sharedNames } from "../actions/names.ts";
import { addNode } from "../actions/nodes.ts";
import { sliderFor } from "../actions/new-nodes.ts";
import "../controls/value.ts";
import { icon } from "../base/icon.ts";
import { SessionElement } from "../controls/session-element.ts";
import { controls } from "../base/styles.ts";
import { Watch } from "../base/watch.ts";
import { formStyles, line, rangeFields } from "./form.ts";
import "./output-table.ts";
import { timeSliders } from "./play.ts";
import "./result.ts";

/** The design as its user sees it: its parameters, and its named outputs. */
@customElement("pf-parameters")
export class Parameters extends SessionElement {
  static override styles = [
    controls,
    formStyles,
    css`
      section {
        padding-right: 10px;
      }
      .line > .caption {
        flex-basis: 24%;
      }
      a {
        color: inherit;
        text-decoration: none;
      }
      a:hover {
        text-decoration: underline;
      }
      .range {
        padding: 0 34px 6px 0;
      }
      pf-value:last-child {
        margin-right: 34px;
      }
      pf-result {
        font-variant-numeric: tabular-nums;
        font-weight: 550;
      }
      .empty button {
        margin-top: 10px;
        color: var(--pf-text);
      }
    `,
  ];

  /** The slider whose range is on show. */
  @state() private ranged?: NodeId;
  protected readonly content = new Watch(this, () => this.editor.content$);

  private caption(id: NodeId, name: string): TemplateResult {
    const reveal = (event: Event): void => {
      event.preventDefault();
      this.editor.reveal(id);
    };
    const hint = this.editor.graph.nodes[id].comment ?? `Find ${name} on the canvas`;
    return html`<a class="caption clipped" href="#" title=${hint} @click=${reveal}>${name}</a>`;
  }

  private parameter(id: NodeId, name: string, isTime: boolean): TemplateResult {
    const node = this.editor.graph.nodes[id];
    const open = this.ranged === id;
    const play = html`<pf-play .session=${this.session} .nodeId=${id} .label=${name}></pf-play>`;
    const settings = html`<button
      class="icon"
      title="Range, step and play"
      aria-label="Range of ${name}"
      aria-expanded=${open}
      @click=${() => (this.ranged = open ? undefined : id)}
    >
      ${icon(Settings2)}
    </button>`;
    return html`<div class="line">
        ${this.caption(id, name)} ${isTime ? play : nothing}
        <pf-value spins .session=${this.session} .nodeId=${id} .node=${node} .label=${name}></pf-value>
        ${node.type === "slider" ? settings : nothing}
      </div>
      ${open && node.type === "slider" ? html`<div class="range">${line("", [isTime ? nothing : play, rangeFields(this.editor, id, node)])}</div>` : nothing}`;
  }

  private addSlider(): void {
    this.editor.enter(undefined);
    addNode(this.session, sliderFor(this.editor.graph, this.editor.catalogue), { at: this.editor.cursor() });
  }

  override render(): TemplateResult {
    const { graph } = this.editor;
    const parameters = parametersOf(graph);
    const outputs = nodesIn(graph, undefined).filter(([, node]) => node.type === "output" && node.label);
    const none = html`<div class="empty">
      <p>No parameters yet. Every slider on the canvas shows here.</p>
      <button class="outlined" @click=${this.addSlider}>${icon(Plus)}Add a slider</button>
    </div>`;
    const shared = sharedNames(parameters).map(
      (name) =>
        html`<p class="error">
          Several parameters are named ${name}, and code tells them apart by a number. Rename one.
        </p>`,
    );
    const times = timeSliders(graph);
    const time = parameters.find(([id]) => times.has(id))?.[1].value;
    const results = html`<section
      aria-label="Outputs"
      style=${time === undefined ? nothing : `--pf-elapsed: ${time}%`}
    >
      ${outputs.map(
        ([id, { label = "" }]) =>
          html`<div class="line">
              ${this.caption(id, label)}<pf-result
                class="clipped"
                .session=${this.session}
                .nodeId=${id}
              ></pf-result>
            </div>
            <pf-output-table .session=${this.session} .nodeId=${id}></pf-output-table>`,
      )}
    </section>`;
    return html`<section>
        ${
          parameters.length > 0
            ? repeat(
                parameters,
                ([id]) => id,
                ([id, node]) => this.parameter(id, nameOf(graph, node, this.editor.catalogue), times.has(id)),
              )
            : none
        }
        ${shared}
      </section>
      ${outputs.length > 0 ? results : nothing}
      ${graph.comment ? html`<section><p class="muted">${graph.comment}</p></section>` : nothing}`;
  }
}
