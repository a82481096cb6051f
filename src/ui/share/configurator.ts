import { css, html, nothing, render, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { Check, Download, Link, RotateCcw } from "lucide";
import { outputsOf } from "../../explore/study.ts";
import { messageOf } from "../../fl/error.ts";
import { type FormatName, FORMATS } from "../../formats/writers.ts";
import type { Graph } from "../../graph/document.ts";
import { writeGraph } from "../../graph/file.ts";
import { parametersOf } from "../../graph/parameters.ts";
import { nameOf } from "../../graph/ports.ts";
import { settingsOf, withSettings } from "../../graph/variants.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { showMenu } from "../controls/menu.ts";
import { below } from "../controls/popup.ts";
import "../controls/value.ts";
import { download } from "../base/download.ts";
import { exportChoices } from "../exchange/export-choices.ts";
import { downloadModel, factsOf } from "../exchange/export-model.ts";
import { icon } from "../base/icon.ts";
import { formStyles, line } from "../panel/form.ts";
import "../panel/output-table.ts";
import "../panel/result.ts";
import { SessionElement } from "../controls/session-element.ts";
import "../controls/notice-list.ts";
import { Editor } from "../state/editor.ts";
import { Evaluation } from "../state/evaluation.ts";
import type { Running } from "../state/session.ts";
import { controls } from "../base/styles.ts";
import "../viewport/viewport.ts";
import { Watch } from "../base/watch.ts";
import { linkTo } from "./address.ts";
import { readLink } from "./links.ts";
import { packGraph } from "./link-encoding.ts";
import { rememberSettings, withRememberedSettings } from "./session-settings.ts";

const STATUS = { computing: "Computing", ready: "Ready", stopped: "Stopped" };

/** A model for someone who only wants to try it. It has no workspace, so it cannot save. */
@customElement("pf-configurator")
export class Configurator extends SessionElement<Running> {
  static override styles = [
    controls,
    formStyles,
    css`
      main {
        position: fixed;
        inset: 0;
        display: grid;
        grid-template: minmax(0, 1fr) / minmax(0, 1fr) auto;
      }
      aside {
        display: flex;
        flex-direction: column;
        min-width: min(55vw, var(--held-width, 360px));
        max-width: 55vw;
        overflow: auto;
        border-left: 1px solid var(--pf-border);
        background: var(--pf-surface);
      }
      /* Only a table makes the panel wider. */
      aside > :not([aria-label="Outputs"]),
      [aria-label="Outputs"] > .line {
        contain: inline-size;
      }
      pf-notices {
        bottom: 10px;
      }
      h1 {
        margin: 4px 0 0;
        font-size: 18px;
        font-weight: 650;
        letter-spacing: -0.01em;
        overflow-wrap: anywhere;
      }
      .line > .caption {
        flex-basis: 30%;
      }
      pf-result {
        font-variant-numeric: tabular-nums;
        font-weight: 550;
      }
      pf-output-table {
        display: contents;
      }
      .variants {
        display: flex;
        flex-wrap: wrap;
        gap: 6px;
      }
      .actions {
        position: sticky;
        bottom: 0;
        display: grid;
        gap: 4px;
        margin-top: auto;
        padding: 8px 8px 8px 16px;
        border-top: 1px solid var(--pf-border);
        background: var(--pf-surface);
      }
      .actions > .line {
        flex-wrap: wrap;
      }
      footer {
        display: flex;
        align-items: center;
        gap: 10px;
        font-size: 12px;
      }
      .reset {
        justify-self: end;
      }
      footer > :last-child {
        margin-left: auto;
      }
      [role="status"] {
        min-width: 62px;
      }
      @media (max-width: 700px) {
        main {
          grid-template: 45% 55% / minmax(0, 1fr);
        }
        aside {
          min-width: 0;
          max-width: none;
          border: 0;
          border-top: 1px solid var(--pf-border);
        }
        pf-notices {
          bottom: calc(55% + 10px);
        }
      }
    `,
  ];

  @property({ attribute: false }) warnings: readonly string[] = [];
  /** The design as the link has it. */
  @property({ attribute: false }) original!: Graph;
  /** The graph whose link is on the clipboard. */
  @state() private copied?: Graph;
  @state() private problem?: string;
  protected readonly content = new Watch(this, () => this.editor.content$);
  private readonly view = new Watch(this, () => this.session.evaluation.previews.view$);
  private readonly run = new Watch(this, () => this.session.evaluation.engine.run$);

  private async attempt(work: () => Promise<unknown>): Promise<void> {
    this.problem = undefined;
    await work().catch((error: unknown) => (this.problem = messageOf(error)));
  }

  private async copyLink(): Promise<void> {
    const { graph } = this.editor;
    const link = linkTo("view", await packGraph(graph));
    history.replaceState(null, "", link);
    rememberSettings(this.editor.graph);
    await navigator.clipboard.writeText(link);
    this.copied = graph;
  }

  private async openEditor(): Promise<void> {
    open(linkTo("edit", await packGraph(this.editor.graph)), "_blank", "noopener");
  }

  private async offerDownloads(event: Event): Promise<void> {
    const at = below(event);
    const { engine } = this.session.evaluation;
    const { graph } = this.editor;
    const nodes = exportChoices(this.session).at(0)?.nodes;
    const write = async (format: FormatName): Promise<void> => {
      const design = format === "html" ? await factsOf(engine, graph, this.editor.catalogue) : undefined;
      const warnings = await downloadModel(engine, nodes!, { format, options: { name: graph.name, design } });
      this.problem = warnings.at(0);
    };
    await this.attempt(async () => {
      const formats = (nodes && (await engine.ask("exportable", nodes, undefined))?.formats) ?? [];
      const models = formats.map((format) => {
        const { title, use } = FORMATS[format];
        return { title, hint: use, icon: Download, run: () => this.attempt(() => write(format)) };
      });
      const run = (): void => download(graph.name, "graph.json", writeGraph(graph));
      showMenu(at, [models, [{ title: "Graph", hint: "PlasmFlow", icon: Download, run }]]);
    });
  }

  /** The canvas is not there to show what failed. */
  private problems(): string[] {
    const { evaluation } = this.session;
    const failures = Object.keys(this.editor.graph.nodes).flatMap((id) => {
      const report = evaluation.latest(id);
      return report.status === "error" ? [report.message] : [];
    });
    const crash = this.run.value?.status === "stopped" ? this.run.value.crash : undefined;
    return [crash, failures.at(0), ...this.warnings].filter((each) => each !== undefined);
  }

  /** A slider must not move from under the pointer when a table gets narrower, or goes. */
  private holdWidth({ currentTarget }: Event): void {
    const panel = currentTarget as HTMLElement;
    panel.style.setProperty("--held-width", getComputedStyle(panel).width);
  }

  private runControls(): TemplateResult {
    const { engine } = this.session.evaluation;
    const status = this.run.value?.status ?? "computing";
    const control =
      status === "stopped"
        ? html`<button class="outlined" @click=${() => engine.resume()}>Run</button>`
        : html`<button class="outlined" ?disabled=${status === "ready"} @click=${() => engine.stop()}>
            Stop
          </button>`;
    return html`<p role="status">${STATUS[status]}</p>
      ${control}`;
  }

  override render(): TemplateResult {
    const { session } = this;
    const { graph } = this.editor;
    const parameters = parametersOf(graph).map(([id, node]) => {
      const name = nameOf(graph, node, this.editor.catalogue);
      return line(
        name,
        html`<pf-value
          spins
          bounded
          .session=${session}
          .nodeId=${id}
          .node=${node}
          .label=${name}
        ></pf-value>`,
      );
    });
    const isChanged = withSettings(graph, settingsOf(this.original)) !== graph;
    const reset = html`<button
      class="reset"
      ?disabled=${!isChanged}
      @click=${() => this.editor.edit({ type: "replace", graph: this.original })}
    >
      ${icon(RotateCcw)}Reset
    </button>`;
    const variants = (graph.variants ?? []).map(({ name, settings }) => {
      const varied = withSettings(graph, settings);
      const choose = (): void => this.editor.edit({ type: "replace", graph: varied });
      return html`<button class="outlined" aria-pressed=${varied === graph} @click=${choose}>
        ${name}
      </button>`;
    });
    const outputs = outputsOf(graph).named.map(({ id, name }) => [
      line(name, html`<pf-result class="clipped" .session=${session} .nodeId=${id}></pf-result>`),
      html`<pf-output-table .session=${session} .nodeId=${id}></pf-output-table>`,
    ]);
    const part = (title: string, content: unknown[]): unknown =>
      content.length > 0
        ? html`<section aria-label=${title}>
            <h3 aria-level="2">${title}</h3>
            ${content}
          </section>`
        : nothing;
    return html`<main>
      <pf-viewport
        detached
        .engine=${session.evaluation.engine}
        .view=${this.view.value}
        .graphId=${"configurator"}
      ></pf-viewport>
      <aside @pointerdown=${this.holdWidth}>
        <section>
          <h1>${graph.name}</h1>
          ${graph.comment ? html`<p class="muted">${graph.comment}</p>` : nothing}
          ${this.problems().map((problem) => html`<p class="error" role="alert">${problem}</p>`)}
        </section>
        ${part("Variants", variants.length > 0 ? [html`<div class="variants">${variants}</div>`] : [])}
        ${part("Parameters", parameters.length > 0 ? [parameters, reset] : [])} ${part("Outputs", outputs)}
        <div class="actions">
          <div class="line">
            <button class="outlined" aria-haspopup="menu" @click=${this.offerDownloads}>
              ${icon(Download)}Download
            </button>
            <button class="outlined" @click=${() => this.attempt(() => this.copyLink())}>
              ${icon(this.copied === graph ? Check : Link)}Copy a link to this design
            </button>
          </div>
          ${this.problem ? html`<p class="error" role="alert">${this.problem}</p>` : nothing}
          <footer class="muted">
            ${this.runControls()}
            <button @click=${() => this.attempt(() => this.openEditor())}>Edit a copy in PlasmFlow</button>
          </footer>
        </div>
      </aside>
      <pf-notices .session=${session}></pf-notices>
    </main>`;
  }
}

/** Fills the page with the model of a link, or with the reason that it cannot be opened. */
export async function showConfigurator(packed: string, catalogue: Catalogue): Promise<void> {
  try {
    const { graph, warnings } = await readLink(packed, catalogue);
    const editor = new Editor(catalogue);
    const session: Running = { editor, evaluation: new Evaluation(editor, () => "link") };
    editor.load(withRememberedSettings(graph));
    editor.graph$.subscribe(rememberSettings);
    // The link that last hung may have been another.
    session.evaluation.engine.resume();
    document.title = `${graph.name} · PlasmFlow`;
    render(
      html`<pf-configurator .session=${session} .original=${graph} .warnings=${warnings}></pf-configurator>`,
      document.body,
    );
  } catch (error) {
    const fault = html`<p role="alert" style="margin: 40vh 24px 0; font-size: 15px; text-align: center">
      Could not open the link: ${messageOf(error)}.
    </p>`;
    render(fault, document.body);
  }
}
