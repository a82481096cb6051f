import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { distinctUntilChanged, distinctUntilKeyChanged, filter, map } from "rxjs";
import type { Ray } from "../../scene/ray-picking.ts";
import { onClipboard } from "../actions/clipboard.ts";
import { runShortcut } from "../commands/commands.ts";
import { addNode } from "../actions/nodes.ts";
import "../canvas/canvas.ts";
import "../controls/split.ts";
import "../explore/pane.ts";
import { importDropped } from "../actions/import-files.ts";
import "../files/progress.ts";
import "../learning/tour.ts";
import "../panel/side-panel.ts";
import { SessionElement } from "../controls/session-element.ts";
import type { ExtractedCells } from "../viewport/viewport.ts";
import "../viewport/viewport.ts";
import { Watch } from "../base/watch.ts";
import "../controls/notice-list.ts";
import "./sheets.ts";
import "./top-bar.ts";

/** The page: the canvas beside the viewport and the side panel. It lives as long as the window. */
@customElement("pf-app")
export class App extends SessionElement {
  static override styles = css`
    :host {
      display: grid;
      grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
      height: 100%;
    }
    main {
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    }
    .drop {
      position: fixed;
      z-index: 30;
      inset: 8px;
      display: grid;
      place-items: center;
      border: 2px dashed var(--pf-accent);
      border-radius: 12px;
      background: color-mix(in srgb, var(--pf-surface) 85%, transparent);
      font-size: 16px;
      pointer-events: none;
    }
  `;

  @state() private dropping = false;
  /** Whether the side panel has most of its column, as code needs. */
  @state() private tall = false;
  private readonly exploring = new Watch(this, () => this.editor.exploring$);
  private readonly view = new Watch(this, () => this.session.evaluation.previews.view$);
  private readonly openInput = new Watch(this, () => this.session.evaluation.previews.openInput$);
  protected readonly place = new Watch(this, () =>
    this.editor.state$.pipe(
      map(({ opened, scope }) => `${opened} ${scope}`),
      distinctUntilChanged(),
    ),
  );

  override firstUpdated(): void {
    addEventListener("keydown", (event) => runShortcut(this.session, event));
    for (const type of ["copy", "cut", "paste"] as const) {
      document.addEventListener(type, (event) => onClipboard(this.session, event));
    }
    addEventListener("dragover", (event) => {
      this.dropping = event.dataTransfer?.types.includes("Files") ?? false;
      if (this.dropping) event.preventDefault();
    });
    addEventListener("dragleave", () => (this.dropping = false));
    addEventListener("drop", (event) => void this.onDrop(event), { capture: true });
    this.editor.requests$.subscribe(({ type }) => type === "code" && (this.tall = true));
    // Space must add a node to a graph that has just been opened, and not press the button that opened it.
    this.editor.state$
      .pipe(
        distinctUntilKeyChanged("opened"),
        filter(({ opened }) => opened > 1),
      )
      .subscribe(() => this.editor.request({ type: "canvas" }));
    this.editor.graph$.subscribe(({ name }) => (document.title = `${name} · PlasmFlow`));
  }

  private async onDrop(event: DragEvent): Promise<void> {
    this.dropping = false;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    await importDropped(this.session, event.dataTransfer);
  }

  private extractCells({ detail }: CustomEvent<ExtractedCells>): void {
    const [x, y] = this.editor.graph.layout[detail.node];
    const inputs = {
      dimension: { value: detail.dim },
      cells: { value: detail.cells },
      shape: { from: detail.node },
    };
    // Rooms are picked as rooms, so that they keep their names.
    const picking = detail.areRooms
      ? { name: "PICKROOMS", inputs: { which: inputs.cells, rooms: inputs.shape } }
      : { name: "SUBCOMPLEX", inputs };
    addNode(this.session, { type: "operation", ...picking }, { at: [x + 260, y] });
  }

  override render(): TemplateResult {
    const { session } = this;
    return html`
      <pf-top-bar .session=${session}></pf-top-bar>
      <main>
        <pf-split id="columns" label="Width of the canvas" share="60">
          <pf-explore-pane slot="first" .session=${session}
            ><pf-canvas .session=${session}></pf-canvas
          ></pf-explore-pane>
          <pf-split
            slot="second"
            id="rows"
            label="Height of the viewport"
            stacked
            .share=${this.tall ? 20 : 56}
          >
            <pf-viewport
              slot="first"
              .engine=${session.evaluation.engine}
              .view=${this.view.value}
              .openInput=${this.openInput.value}
              .graphId=${session.workspace.id}
              .subject=${session.workspace.openedId}
              @pf-locate=${({ detail }: CustomEvent<Ray>) => this.exploring.value || session.evaluation.previews.locate(detail)}
              @pf-extract-cells=${this.extractCells}
            ></pf-viewport>
            <pf-side-panel
              slot="second"
              .session=${session}
              .tall=${this.tall}
              @pf-resize=${() => (this.tall = !this.tall)}
            ></pf-side-panel>
          </pf-split>
        </pf-split>
      </main>
      <pf-tour .session=${session}></pf-tour>
      <pf-sheets .session=${session}></pf-sheets>
      <pf-file-progress .session=${session}></pf-file-progress>
      <pf-notices .session=${session}></pf-notices>
      ${this.dropping ? html`<div class="drop">Drop a scan or other file to load it, or a graph or bundle to open it</div>` : nothing}
    `;
  }
}
