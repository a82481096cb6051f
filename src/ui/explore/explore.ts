import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { X } from "lucide";
import { showProgress } from "../../explore/progress.ts";
import { iconButton } from "../base/icon.ts";
import { SessionElement } from "../controls/session-element.ts";
import { Watch } from "../base/watch.ts";
import { draftOf, FIRST_DRAFT } from "./draft.ts";
import { Exploration, type ExplorationState } from "./exploration.ts";
import type { Job } from "../../explore/job.ts";
import { exploreStyles } from "./controls.ts";
import "./results.ts";
import "./setup.ts";
import "./variant-list.ts";

const PAGES = ["Set up", "Results", "Variants"] as const;

/** The design space of one graph. Its run goes on while it is hidden, and stops when it is removed. */
@customElement("pf-explore")
export class Explore extends SessionElement {
  static override styles = [
    exploreStyles,
    css`
      :host {
        grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
        background: var(--pf-surface);
      }
      header {
        position: relative;
        display: flex;
        align-items: center;
        gap: 4px;
        padding: 6px 8px;
        border-bottom: 1px solid var(--pf-border);
      }
      header p {
        flex: 1;
        padding: 0 6px;
        font-size: 12px;
        font-variant-numeric: tabular-nums;
        text-align: right;
      }
      [role="progressbar"] {
        position: absolute;
        bottom: -1px;
        left: 0;
        height: 2px;
        background: var(--pf-accent);
        transition: width 0.3s linear;
      }
    `,
  ];

  /** Undefined until it is known whether there are results to show. */
  @state() private page?: (typeof PAGES)[number];
  private draft = FIRST_DRAFT;
  private exploration!: Exploration;
  private readonly status = new Watch(this, () => this.exploration.state$);

  override connectedCallback(): void {
    this.exploration = new Exploration(this.session.workspace, this.editor.notices);
    super.connectedCallback();
    void this.exploration.loaded.then(() => {
      const job = this.status.value?.job;
      if (job) this.draft = draftOf(job);
      this.page ??= job ? "Results" : "Set up";
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.exploration.close();
  }

  private async start({ detail }: CustomEvent<Job>): Promise<void> {
    await this.exploration.start(detail);
    this.page = "Results";
  }

  private progress({ progress, isRunning }: ExplorationState): TemplateResult {
    const percent = Math.floor((100 * progress.done) / progress.total);
    const running = html`<button
        class="outlined"
        aria-label="Stop exploring"
        @click=${() => this.exploration.stop()}
      >
        Stop
      </button>
      <div
        role="progressbar"
        aria-label="Exploring"
        aria-valuenow=${percent}
        style="width: ${percent}%"
      ></div>`;
    const resume = html`<button class="primary" @click=${() => this.exploration.resume()}>Resume</button>`;
    return html`<p class="muted clipped">${showProgress(progress)}</p>
      ${isRunning ? running : progress.done < progress.total ? resume : nothing}`;
  }

  private results(status: ExplorationState | undefined): unknown {
    if (!status)
      return html`<p class="empty">No designs yet. Choose what to vary under Set up, and start.</p>`;
    const { job, rows, isRunning, progress } = status;
    if (rows.length === 0)
      return html`<p class="empty">
        ${isRunning ? "Computing the first designs…" : "Resume to compute the designs."}
      </p>`;
    return keyed(
      job,
      html`<pf-explore-results
        .session=${this.session}
        .job=${job}
        .rows=${rows}
        .remaining=${isRunning ? 0 : progress.total - progress.done}
        ?hidden=${this.page !== "Results"}
      ></pf-explore-results>`,
    );
  }

  override render(): TemplateResult {
    const { session, page } = this;
    const status = this.status.value;
    return html`<header>
        ${PAGES.map(
          (each) =>
            html`<button aria-pressed=${each === page} @click=${() => (this.page = each)}>${each}</button>`,
        )}
        ${status ? this.progress(status) : html`<p></p>`}
        ${iconButton(X, "Back to the graph", () => this.editor.exploring$.next(false))}
      </header>
      <pf-explore-setup
        .session=${session}
        .draft=${this.draft}
        .replaces=${status?.rows.length ?? 0}
        ?hidden=${page !== "Set up"}
        @pf-start=${this.start}
      ></pf-explore-setup>
      ${page === "Results" || status?.rows.length ? this.results(status) : nothing}
      ${page === "Variants" ? html`<pf-variants .session=${session}></pf-variants>` : nothing}`;
  }
}
