import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { ChevronsDown, ChevronsUp } from "lucide";
import { type Objective, paretoFront } from "../../explore/pareto.ts";
import type { Row } from "../../explore/study.ts";
import { plural } from "../../fl/show.ts";
import { settingsOf, withSettings } from "../../graph/variants.ts";
import { iconButton } from "../base/icon.ts";
import { SessionElement } from "../controls/session-element.ts";
import { Watch } from "../base/watch.ts";
import "./design-list.ts";
import { brushed, type Brushes, dimensionsOf, showReading } from "./dimensions.ts";
import "./sensitivity-bars.ts";
import {
  type Held,
  heldIn,
  isOutdated,
  type Job,
  loadedRow,
  meetsLimits,
  settingsAt,
} from "../../explore/job.ts";
import "./parallel-coordinates.ts";
import { exploreStyles, whileOpen } from "./controls.ts";
import type { Selection } from "./plot.ts";
import "./scatter-plot.ts";

/** The rows of one job in linked views. */
@customElement("pf-explore-results")
export class Results extends SessionElement {
  static override styles = [
    exploreStyles,
    css`
      :host {
        grid-template: auto minmax(130px, 29fr) minmax(150px, 35fr) minmax(150px, 36fr) / minmax(0, 1fr) minmax(
            0,
            32%
          );
        overflow: auto;
      }
      header {
        grid-area: 1 / 1 / auto / -1;
      }
      header p {
        padding: 6px 16px 0;
        font-size: 12px;
      }
      [role="note"],
      .moved {
        color: var(--pf-warning);
      }
      pf-parallel {
        grid-area: 2 / 1 / auto / -1;
        padding: 10px 0 6px;
      }
      pf-scatter,
      pf-sensitivity {
        grid-row: 3;
        padding: 6px 16px 8px;
        border-block: 1px solid var(--pf-border);
      }
      pf-sensitivity {
        border-left: 1px solid var(--pf-border);
      }
      pf-design-list {
        grid-area: 4 / 1 / auto / -1;
      }
      pf-design-list.tall {
        grid-row: 3 / -1;
        border-top: 1px solid var(--pf-border);
      }
      .count {
        margin: 0 6px;
      }
    `,
  ];

  @property({ attribute: false }) job!: Job;
  @property({ attribute: false }) rows: readonly Row[] = [];
  /** How many designs a run that has stopped has yet to compute. */
  @property({ attribute: false }) remaining = 0;
  @state() private brushes: Brushes = new Map();
  /** The job's own, until the user chooses others. */
  @state() private goals?: readonly Objective[];
  /** The only designs to list, of those in the brushes. */
  @state() private only?: "front" | "failed";
  /** Whether the list has the room of the scatter plot too. */
  @state() private isTall = false;
  private selection!: Selection;
  private inBrushes: readonly Row[] = [];
  private failed: readonly Row[] = [];
  protected readonly content = new Watch(this, () => whileOpen(this.editor, this.editor.content$));

  private get objectives(): readonly Objective[] {
    return this.goals ?? this.job.objectives;
  }

  override willUpdate(changed: PropertyValues): void {
    if (changed.size === 0) return;
    const { job, rows, objectives } = this;
    const dimensions = changed.has("rows") ? dimensionsOf(job.study, rows) : this.selection.dimensions;
    this.inBrushes = brushed(rows, dimensions, this.brushes);
    this.failed = this.inBrushes.filter(({ error }) => error !== undefined);
    const chosen = this.inBrushes.filter((row) => meetsLimits(row, job));
    const isChosen = new Set(chosen);
    const front = objectives.length > 0 ? paretoFront(chosen, objectives) : [];
    this.selection = { dimensions, chosen, front, others: rows.filter((row) => !isChosen.has(row)) };
  }

  override firstUpdated(): void {
    this.addEventListener("pf-load", (event) => {
      const settings = settingsAt((event as CustomEvent<Row>).detail, this.job.study);
      this.editor.edit({ type: "replace", graph: withSettings(this.editor.graph, settings) });
    });
  }

  private filter(only: "front" | "failed", rows: readonly Row[], what: string): unknown {
    if (rows.length === 0) return nothing;
    return html`<button
      class=${only === "front" ? "front" : "error"}
      title="List only these"
      aria-pressed=${this.only === only}
      @click=${() => (this.only = this.only === only ? undefined : only)}
    >
      ${showReading(rows.length)} ${what}
    </button>`;
  }

  private summary(): TemplateResult {
    const { inBrushes, failed, brushes, objectives } = this;
    const { chosen, front } = this.selection;
    const outside = inBrushes.length - failed.length - chosen.length;
    const counts = [
      brushes.size > 0 ? `${showReading(inBrushes.length)} chosen` : [],
      outside > 0 ? `${showReading(outside)} past a limit` : [],
    ].flat();
    const hint = objectives.length > 0 ? "Drag along an axis to choose" : "Set goals to see the Pareto front";
    return html`${this.filter("front", front, objectives.length > 1 ? "on the Pareto front" : "best")}
      ${this.filter("failed", failed, "failed")}
      <span class="count muted clipped">${counts.join(" · ") || hint}</span>
      ${brushes.size > 0 ? html`<button class="outlined" @click=${() => (this.brushes = new Map())}>Clear</button>` : nothing}`;
  }

  private notes(held: readonly Held[]): TemplateResult {
    const { graph } = this.editor;
    const settings = settingsOf(graph);
    const note = (text: string): TemplateResult => html`<p role="note">${text}</p>`;
    const values = held.map(({ id, name, value }, at) => {
      const now = settings[id] ?? value;
      const moved = now === value ? nothing : html` <span class="moved">(now ${now})</span>`;
      return html`${at > 0 ? ", " : ""}${name} = ${value}${moved}`;
    });
    return html`<header>
      ${this.remaining > 0 ? note(`This run stopped with ${plural(this.remaining, "design")} to go, so its results are incomplete.`) : nothing}
      ${isOutdated(this.job.study, graph) ? note("The graph has changed since these designs were computed.") : nothing}
      ${held.length > 0 ? html`<p class="muted">Held: ${values}</p>` : nothing}
    </header>`;
  }

  override render(): TemplateResult {
    const { job, rows, selection, objectives, isTall } = this;
    const only = this.only === "front" ? selection.front : this.only ? this.failed : [];
    const current = loadedRow(rows, job.study, this.editor.graph);
    const held = heldIn(job.study, this.editor.catalogue);
    return html`${this.notes(held)}
      <pf-parallel
        .selection=${selection}
        .current=${current}
        .brushes=${this.brushes}
        @pf-brush=${({ detail }: CustomEvent<Brushes>) => (this.brushes = detail)}
      ></pf-parallel>
      <pf-scatter
        .selection=${selection}
        .current=${current}
        .objectives=${objectives}
        ?hidden=${isTall}
        @pf-goals=${({ detail }: CustomEvent<Objective[]>) => (this.goals = detail)}
      ></pf-scatter>
      <pf-sensitivity .job=${job} .rows=${rows} ?hidden=${isTall}></pf-sensitivity>
      <pf-design-list
        class=${isTall ? "tall" : ""}
        .selection=${selection}
        .current=${current}
        .job=${job}
        .held=${held}
        .rows=${only.length > 0 ? only : this.inBrushes}
      >
        ${iconButton(isTall ? ChevronsDown : ChevronsUp, isTall ? "Shrink the list" : "Enlarge the list", () => (this.isTall = !isTall))}
        ${this.summary()}
      </pf-design-list>`;
  }
}
