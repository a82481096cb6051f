import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { Check, ChevronDown, CircleAlert, Play, Square, TriangleAlert } from "lucide";
import { distinctUntilChanged, map } from "rxjs";
import type { RunReport } from "../../engine/reports.ts";
import { plural } from "../../fl/show.ts";
import { nameOf } from "../../graph/ports.ts";
import { recall, remember } from "../../storage/preferences.ts";
import { commandButton, commands, menuOf } from "../commands/commands.ts";
import { problemsOf } from "../commands/keyboard-navigation.ts";
import "../controls/field.ts";
import { showMenu } from "../controls/menu.ts";
import { below } from "../controls/popup.ts";
import { icon } from "../base/icon.ts";
import { SessionElement } from "../controls/session-element.ts";
import { controls } from "../base/styles.ts";
import { Watch } from "../base/watch.ts";

function statusOf(run: RunReport): string {
  if (run.status === "computing") return "Computing";
  if (run.status === "stopped") return run.crash ? `Stopped: ${run.crash}` : "Stopped";
  if (run.errors > 0) return plural(run.errors, "error");
  const { milliseconds } = run;
  return `Ready · ${milliseconds < 1000 ? `${Math.ceil(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`}`;
}

@customElement("pf-top-bar")
export class TopBar extends SessionElement {
  static override styles = [
    controls,
    css`
      header {
        display: flex;
        align-items: center;
        gap: 2px;
        height: 44px;
        padding: 0 8px;
        border-bottom: 1px solid var(--pf-border);
        background: var(--pf-surface);
      }
      h1 {
        display: flex;
        align-items: center;
        gap: 7px;
        margin: 0 8px 0 4px;
        font-size: 14px;
        font-weight: 650;
        letter-spacing: -0.01em;
      }
      hr {
        flex: none;
        height: 18px;
        margin: 0 6px;
        border: 0;
        border-left: 1px solid var(--pf-border);
      }
      /* It is the first to give way when the bar is short of room. */
      .tour {
        flex: 0 100 auto;
        justify-content: start;
        min-width: 32px;
        overflow: hidden;
        color: var(--pf-accent);
      }
      .menu {
        gap: 2px;
        padding-right: 6px;
      }
      .menu svg,
      .saved svg {
        width: 13px;
        height: 13px;
      }
      pf-field {
        min-width: 60px;
        max-width: 260px;
        font-weight: 550;
        --field-background: transparent;
        --field-sizing: content;
      }
      .saved {
        display: flex;
        flex: 1 0 auto;
        align-items: center;
        gap: 4px;
        padding-left: 6px;
        font-size: 12px;
      }
      .saved.error {
        flex-shrink: 1;
        min-width: 180px;
      }
      [role="status"] {
        min-width: 112px;
        padding: 0 6px;
        font-size: 12px;
        font-variant-numeric: tabular-nums;
      }
      [role="status"]::before {
        content: "";
        display: inline-block;
        width: 7px;
        height: 7px;
        margin: 0 7px 1px 0;
        border-radius: 50%;
        background: var(--pf-success);
      }
      [role="status"].computing::before {
        background: var(--pf-warning);
        transition: background 0.1s 0.2s;
      }
      [role="status"].stopped::before {
        background: var(--pf-muted);
      }
      [role="status"].error::before {
        background: var(--pf-error);
      }
      button.warnings {
        color: var(--pf-warning);
      }
      .run svg {
        width: 11px;
        height: 11px;
        fill: currentColor;
      }
      /* Most runs end within a frame or two, and must not make the button flicker. */
      .run:enabled {
        transition: opacity 0.1s 0.2s;
      }
      @media (width < 1000px) {
        h1 {
          gap: 0;
          font-size: 0;
        }
        button:not(.icon) {
          padding-inline: 6px;
        }
        hr {
          margin: 0;
        }
        .tour,
        .run:disabled {
          display: none;
        }
      }
    `,
  ];

  @state() private offersTour = recall("toured") === undefined;
  private readonly run = new Watch(this, () => this.session.evaluation.engine.run$);
  private readonly warnings = new Watch(this, () => this.session.evaluation.engine.warnings$);
  private readonly exploring = new Watch(this, () => this.editor.exploring$);
  private readonly saving = new Watch(this, () => this.session.workspace.saveState$);
  protected readonly shown = new Watch(this, () =>
    this.editor.state$.pipe(
      map(
        ({ history: { past, present, future } }) => `${past.length > 0} ${future.length > 0} ${present.name}`,
      ),
      distinctUntilChanged(),
    ),
  );

  private showProblems(event: Event): void {
    const items = problemsOf(this.session).map(({ title, message, cause }) => ({
      title,
      icon: CircleAlert,
      detail: message,
      run: () => this.editor.reveal(cause, true),
    }));
    showMenu(below(event), [items]);
  }

  /** A warning on a node that is out of view would otherwise hide behind Ready. */
  private warningsButton(): TemplateResult | typeof nothing {
    const { graph, catalogue } = this.editor;
    const items = [...(this.warnings.value ?? [])]
      .filter(([id]) => id in graph.nodes)
      .map(([id, detail]) => ({
        title: nameOf(graph, graph.nodes[id], catalogue),
        icon: TriangleAlert,
        detail,
        run: () => this.editor.reveal(id, true),
      }));
    if (items.length === 0) return nothing;
    const show = (event: Event): void => showMenu(below(event), [items]);
    return html`<button class="warnings" aria-haspopup="menu" @click=${show}>
      ${plural(items.length, "warning")}
    </button>`;
  }

  private takeTour(): void {
    remember("toured", "yes");
    this.offersTour = false;
    commands.tour.run(this.session);
  }

  private saveState(): TemplateResult {
    const saving = this.saving.value;
    if (saving?.status !== "failed") {
      const saved = saving?.status === "saved";
      return html`<p class="saved muted" title="Graphs are kept in this browser">
        ${saved ? html`${icon(Check)}Saved` : "Saving…"}
      </p>`;
    }
    return html`<p class="saved error" role="alert" title=${saving.reason}>
      ${icon(CircleAlert)}<span class="clipped">Not saved: the browser’s storage is full or blocked</span>
      <button class="outlined" @click=${() => this.session.workspace.download()}>Download</button>
    </p>`;
  }

  private status(): TemplateResult {
    const { engine } = this.session.evaluation;
    const run = this.run.value ?? { status: "computing" };
    const failed = run.status === "ready" && run.errors > 0;
    const resume = html`<button class="run primary" @click=${() => engine.resume()}>
      ${icon(Play)}Run
    </button>`;
    return html`
      ${this.warningsButton()}
      ${failed ? html`<button @click=${this.showProblems} aria-haspopup="menu">Show problems</button>` : nothing}
      ${run.status === "stopped" ? resume : nothing}
      <p role="status" class="clipped ${failed ? "error" : `muted ${run.status}`}">${statusOf(run)}</p>
      <button class="run" ?disabled=${run.status !== "computing"} @click=${() => engine.stop()}>
        ${icon(Square)}Stop
      </button>
    `;
  }

  override render(): TemplateResult {
    const { session, editor } = this;
    const button = (name: keyof typeof commands): TemplateResult => commandButton(session, commands[name]);
    const fileMenu = (event: Event): void =>
      showMenu(
        below(event),
        menuOf(
          session,
          ["create", "graphs", "versions", "files"],
          ["import", "importFolder"],
          ["exportCode", "exportModel", "export", "bundle"],
          ["backUp", "restore"],
          ["limits"],
        ),
      );
    const rename = (text: string): void =>
      editor.edit({ type: "describe", changes: { name: text.trim() || "Untitled" } });
    return html`<header>
      <h1><img src="icon.svg" alt="" width="20" height="20" />PlasmFlow</h1>
      <button class="menu" aria-haspopup="menu" @click=${fileMenu}>File${icon(ChevronDown)}</button>
      <button @click=${() => commands.examples.run(session)}>Examples</button>
      <button aria-pressed=${this.exploring.value ?? false} @click=${() => commands.explore.run(session)}>
        Explore
      </button>
      <button @click=${() => commands.share.run(session)}>Share</button>
      ${this.offersTour ? html`<button class="tour" @click=${this.takeTour}>${icon(commands.tour.icon)}One-minute tour</button>` : nothing}
      <hr />
      ${button("undo")}${button("redo")}
      <hr />
      <pf-field label="Graph name" .value=${editor.graph.name} .commit=${rename}></pf-field>
      ${this.saveState()} ${this.status()}
      <hr />
      ${button("palette")}${button("reference")}${button("shortcuts")}${button("theme")}
    </header>`;
  }
}
