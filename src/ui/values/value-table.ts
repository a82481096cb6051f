import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { Download } from "lucide";
import { activitiesOf, type Field, isQuantityTable, type Table } from "../../building/table.ts";
import { csvOf } from "../../formats/tables/csv.ts";
import { download } from "../base/download.ts";
import { icon } from "../base/icon.ts";
import { controls } from "../base/styles.ts";
import { ganttKey, ganttStyles, ganttView } from "./gantt-view.ts";

const PAGE_ROWS = 100;

/** All the numbers of a column have as many decimals as its largest can spare. */
function formatOf(column: readonly Field[]): Intl.NumberFormat {
  const numbers = column.filter((field) => typeof field === "number");
  const largest = numbers.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
  if (largest > 0 && largest < 0.1) return new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
  const digits = numbers.every(Number.isInteger) || largest >= 100_000 ? 0 : 2;
  return new Intl.NumberFormat("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

/** A table, with a Gantt chart if it is a schedule. */
@customElement("pf-value-table")
export class ValueTable extends LitElement {
  static override styles = [
    controls,
    ganttStyles,
    css`
      :host {
        display: block;
      }
      .rows {
        overflow-x: auto;
        /* A shadow marks each side that has more columns. The covers scroll with the table, and hide it at the ends. */
        background:
          linear-gradient(to right, var(--pf-surface) 50%, transparent) left / 40px 100% no-repeat local,
          linear-gradient(to left, var(--pf-surface) 50%, transparent) right / 40px 100% no-repeat local,
          linear-gradient(to right, var(--pf-border-strong), transparent) left / 16px 100% no-repeat,
          linear-gradient(to left, var(--pf-border-strong), transparent) right / 16px 100% no-repeat;
      }
      table {
        width: 100%;
        border-collapse: collapse;
        font-size: 12px;
        font-variant-numeric: tabular-nums;
      }
      th,
      td {
        padding: 3px 0 3px 10px;
        border-bottom: 1px solid var(--pf-border);
        text-align: left;
      }
      td {
        white-space: nowrap;
      }
      :is(th, td):first-child {
        padding-left: 0;
      }
      th {
        color: var(--pf-muted);
        font-size: 11px;
        font-weight: normal;
        vertical-align: bottom;
      }
      .number {
        text-align: right;
      }
      .total td {
        border-bottom: none;
        font-weight: 600;
      }
      footer {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 4px 10px;
        margin: 4px 0;
        color: var(--pf-muted);
        font-size: 11px;
      }
      footer button {
        height: 22px;
        padding: 0 8px;
        font-size: 12px;
      }
      footer button:first-of-type {
        margin-left: auto;
      }
    `,
  ];

  @property({ attribute: false }) table!: Table;
  /** A schedule starts with its chart alone. */
  @state() private pages?: number;

  private grid(shown: number): TemplateResult {
    const { table } = this;
    const [headings, ...rows] = table.slice(0, shown + 1);
    const columns = headings.map((_, at) => rows.map((row) => row[at]));
    const formats = columns.map(formatOf);
    const sides = columns.map((column) =>
      column.some((field) => typeof field === "number") ? "number" : "",
    );
    const text = (field: Field, at: number): string =>
      typeof field === "number"
        ? formats[at].format(field)
        : typeof field === "string"
          ? field
          : field
            ? "Yes"
            : "No";
    const total = isQuantityTable(table) ? table.at(-1) : undefined;
    return html`<div class="rows" tabindex="0">
      <table>
        <tr>
          ${headings.map((heading, at) => html`<th scope="col" class=${sides[at]}>${heading}</th>`)}
        </tr>
        ${rows.map(
          (row) =>
            html`<tr class=${row === total ? "total" : ""}>
              ${row.map((field, at) => html`<td class=${sides[at]}>${text(field, at)}</td>`)}
            </tr>`,
        )}
      </table>
    </div>`;
  }

  override render(): TemplateResult {
    const { table } = this;
    const activities = activitiesOf(table);
    const pages = this.pages ?? (activities ? 0 : 1);
    const name = activities ? "schedule" : isQuantityTable(table) ? "quantities" : "table";
    const more = html`<button class="outlined" @click=${() => (this.pages = pages + 1)}>
      ${pages === 0 ? "Show rows" : "More rows"}
    </button>`;
    return html`${activities ? ganttView(activities) : nothing}
      ${pages > 0 ? this.grid(pages * PAGE_ROWS) : nothing}
      <footer>
        ${activities ? ganttKey : nothing} ${pages * PAGE_ROWS < table.length - 1 ? more : nothing}
        <button
          class="outlined"
          aria-label="Download ${name} as CSV"
          @click=${() => download(name, "csv", csvOf(table))}
        >
          ${icon(Download)}CSV
        </button>
      </footer>`;
  }
}
