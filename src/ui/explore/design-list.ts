import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { ChevronLeft, ChevronRight, Download, LayoutGrid, Table } from "lucide";
import { csvOfJob } from "../../explore/csv.ts";
import type { Row } from "../../explore/study.ts";
import { withSettings } from "../../graph/variants.ts";
import { download } from "../base/download.ts";
import { icon, iconButton } from "../base/icon.ts";
import { showReading, sorted } from "./dimensions.ts";
import { faultOf, type Held, type Job, meetsLimits, settingsAt } from "../../explore/job.ts";
import { emit, exploreStyles } from "./controls.ts";
import { Plot } from "./plot.ts";
import "./thumbnail.ts";

const PAGE = { Table: 50, Thumbnails: 12 };

/** A cell has no room for the node's name before the cause. Its tooltip has both. */
const causeIn = (error = ""): string => error.replace(/^node ".*?" \([^)]*\): /, "");

/** Designs as a table that sorts, or as thumbnails in the same order. Its slot lies in its bar. */
@customElement("pf-design-list")
export class DesignList extends Plot {
  static override styles = [
    exploreStyles,
    css`
      :host {
        grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
        font-size: 12px;
      }
      .bar {
        gap: 2px;
        padding: 5px 8px;
      }
      .page {
        overflow: auto;
        padding-right: 8px;
      }
      th {
        position: sticky;
        top: 0;
        padding: 0;
        background: var(--pf-surface);
        box-shadow: inset 0 -1px var(--pf-border);
      }
      th button {
        justify-content: end;
        width: 100%;
        padding: 0 8px;
      }
      th[aria-sort] {
        color: var(--pf-text);
      }
      td {
        max-width: 220px;
        padding: 0 8px;
        text-align: right;
      }
      td button {
        height: 24px;
        padding: 0;
        background: none !important;
      }
      th.fault,
      td.error {
        padding: 0 8px 0 16px;
        text-align: left;
      }
      td.error {
        width: 40%;
        min-width: 160px;
        max-width: 0;
      }
      .infeasible {
        color: var(--pf-muted);
      }
      .infeasible .error,
      .grid .infeasible {
        color: var(--pf-warning);
      }
      tbody tr {
        cursor: pointer;
      }
      tbody tr:hover {
        background: var(--pf-hover);
      }
      tbody tr[aria-current="true"] {
        background: var(--pf-accent-soft);
      }
      .grid {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(112px, 1fr));
        padding: 0 0 8px 8px;
      }
      .grid button {
        height: auto;
        padding: 4px 4px 0;
      }
      .grid .failed {
        width: 100%;
        height: auto;
        margin-bottom: 22px;
        aspect-ratio: 7 / 5;
        border-radius: var(--pf-radius);
        box-shadow: inset 0 0 0 1px var(--pf-border);
      }
      .grid span {
        display: flex;
        align-items: center;
        justify-content: center;
        gap: 6px;
        height: 22px;
      }
    `,
  ];

  @property({ attribute: false }) job!: Job;
  @property({ attribute: false }) held: readonly Held[] = [];
  @property({ attribute: false }) rows: readonly Row[] = [];
  @state() private form: keyof typeof PAGE = "Table";
  @state() private order: readonly [dimension: number, sign: 1 | -1] = [0, 1];
  @state() private page = 0;
  private listed: readonly Row[] = [];

  override willUpdate(changed: Map<string, unknown>): void {
    if (changed.has("rows") || changed.has("order"))
      this.listed = sorted(this.rows, this.selection.dimensions[this.order[0]], this.order[1]);
  }

  override updated(changed: Map<string, unknown>): void {
    if (changed.has("page") || changed.has("order")) this.renderRoot.querySelector(".page")!.scrollTop = 0;
  }

  private heading(name: string, at: number): TemplateResult {
    const [by, sign] = this.order;
    const sort = (): void => {
      this.order = [at, by === at && sign === 1 ? -1 : 1];
      this.page = 0;
    };
    const [direction, arrow] = sign === 1 ? (["ascending", "↑"] as const) : (["descending", "↓"] as const);
    return html`<th aria-sort=${by === at ? direction : nothing}>
      <button @click=${sort}><span aria-hidden="true">${by === at ? arrow : ""}</span>${name}</button>
    </th>`;
  }

  private isInfeasible(row: Row): boolean {
    return row.error === undefined && !meetsLimits(row, this.job);
  }

  private table(rows: readonly Row[], front: ReadonlySet<Row>): TemplateResult {
    const { dimensions } = this.selection;
    const hasErrors = this.rows.some(({ error }) => error !== undefined);
    const hasFaults = this.rows.some((row) => !meetsLimits(row, this.job));
    const faultCell = (fault?: string): TemplateResult =>
      html`<td class="error clipped" title=${fault ?? nothing}>${causeIn(fault)}</td>`;
    const line = (row: Row): TemplateResult =>
      html`<tr
        class=${this.isInfeasible(row) ? "infeasible" : ""}
        aria-current=${row === this.current}
        @click=${() => emit(this, "pf-load", row)}
      >
        <td>
          <button class=${front.has(row) ? "front" : ""} aria-label="Load design ${row.index + 1}">
            ${row.index + 1}
          </button>
        </td>
        ${dimensions.slice(1).map(({ reading }) => html`<td class="clipped">${showReading(reading(row))}</td>`)}
        ${hasFaults ? faultCell(faultOf(row, this.job)) : nothing}
      </tr>`;
    return html`<table aria-label="Designs">
      <thead>
        <tr>
          ${dimensions.map(({ name }, at) => this.heading(name, at))}
          ${hasFaults ? html`<th class="fault">${hasErrors ? "Error" : "Past a limit"}</th>` : nothing}
        </tr>
      </thead>
      <tbody>
        ${rows.map(line)}
      </tbody>
    </table>`;
  }

  private thumbnail(row: Row, isFront: boolean): TemplateResult {
    const lines = this.selection.dimensions.map(
      ({ name, reading }) => `${name}: ${showReading(reading(row))}`,
    );
    const { study } = this.job;
    const label = this.isInfeasible(row)
      ? html`<span class="infeasible">${row.index + 1} · past a limit</span>`
      : html`<span class=${isFront ? "front" : ""}>${row.index + 1}</span>`;
    const picture = (): TemplateResult =>
      html`<pf-thumbnail .graph=${withSettings(study.graph, settingsAt(row, study))}>
        ${label}
      </pf-thumbnail>`;
    return html`<button
      aria-label="Load design ${row.index + 1}"
      aria-pressed=${row === this.current}
      title=${row.error ?? [...lines, faultOf(row, this.job) ?? []].flat().join("\n")}
      @click=${() => emit(this, "pf-load", row)}
    >
      ${row.error === undefined ? picture() : html`<span class="error failed">${row.index + 1} failed</span>`}
    </button>`;
  }

  override render(): TemplateResult {
    const { form, job, held, selection, listed: rows } = this;
    const pages = Math.max(1, Math.ceil(rows.length / PAGE[form]));
    const page = Math.min(this.page, pages - 1);
    const shown = rows.slice(page * PAGE[form], (page + 1) * PAGE[form]);
    const front = new Set(selection.front);
    const save = (): void => download(job.study.graph.name, "csv", csvOfJob(job, held, rows));
    const formButton = (name: keyof typeof PAGE, shape: typeof Table): TemplateResult =>
      html`<button
        class="icon"
        aria-label=${name}
        title=${name}
        aria-pressed=${form === name}
        @click=${() => ([this.form, this.page] = [name, 0])}
      >
        ${icon(shape)}
      </button>`;
    const grid = (): TemplateResult =>
      html`<div class="grid">${shown.map((row) => this.thumbnail(row, front.has(row)))}</div>`;
    return html`<div class="bar">
        ${formButton("Table", Table)}${formButton("Thumbnails", LayoutGrid)}
        <slot class="bar rest"></slot>
        ${iconButton(ChevronLeft, "Previous page", () => (this.page = page - 1), { disabled: page === 0 })}
        <span class="muted">${page + 1}/${pages}</span>
        ${iconButton(ChevronRight, "Next page", () => (this.page = page + 1), { disabled: page === pages - 1 })}
        <button title="Download the designs that are listed" @click=${save}>${icon(Download)}CSV</button>
      </div>
      <div class="page">
        ${form === "Table" ? this.table(shown, front) : grid()}
        ${rows.length === 0 ? html`<p class="empty">No design is within these ranges.</p>` : nothing}
      </div>`;
  }
}
