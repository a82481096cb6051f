import { css, html, LitElement, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { sobolIndices } from "../../explore/sensitivity.ts";
import type { Row } from "../../explore/study.ts";
import type { Job } from "../../explore/job.ts";
import { chooser, exploreStyles } from "./controls.ts";

/** Which parameters matter most to an output. */
@customElement("pf-sensitivity")
export class SensitivityBars extends LitElement {
  static override styles = [
    exploreStyles,
    css`
      :host {
        grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
        gap: 4px;
        font-size: 12px;
      }
      .bar span {
        white-space: nowrap;
      }
      ul {
        margin: 0;
        padding: 0;
        overflow: auto;
      }
      li {
        display: grid;
        grid-template-columns: 34% 1fr 34px;
        align-items: center;
        gap: 6px;
        height: 22px;
        font-variant-numeric: tabular-nums;
      }
      li div {
        height: 6px;
        border-radius: 3px;
        background: linear-gradient(to right, var(--pf-accent) var(--share), var(--pf-field) 0);
      }
      li :last-child {
        text-align: right;
      }
      p {
        font-size: 11px;
      }
    `,
  ];

  @property({ attribute: false }) job!: Job;
  @property({ attribute: false }) rows: readonly Row[] = [];
  @state() private output?: number;

  override render(): TemplateResult {
    const { study, objectives, method } = this.job;
    const output = this.output ?? objectives.at(0)?.output ?? 0;
    const shares = sobolIndices(this.rows, study.variables, output)
      .map((share, at) => ({ name: study.variables[at].name, percent: Math.round(100 * share) }))
      .sort((a, b) => b.percent - a.percent);
    const names = study.outputs.map(({ name }, at) => [at, name] as const);
    const caption =
      method === "optimize"
        ? "Rough: a search does not sample evenly."
        : "The share of its variance that each explains alone.";
    return html`<div class="bar">
        <span class="muted">What moves</span>
        ${chooser("Output to explain", names, output, (at) => (this.output = at))}
      </div>
      <ul aria-label="Influence" tabindex="0">
        ${shares.map(
          ({ name, percent }) =>
            html`<li>
              <span class="clipped" title=${name}>${name}</span>
              <div style="--share: ${percent}%"></div>
              <span class="muted">${percent}%</span>
            </li>`,
        )}
      </ul>
      <p class="muted">${caption}</p>`;
  }
}
