import { css, html, LitElement, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { Play } from "lucide";
import { BehaviorSubject, type Observable, of, switchMap } from "rxjs";
import { EngineClient } from "../../engine/client.ts";
import type { NodeReport } from "../../engine/reports.ts";
import { messageOf } from "../../fl/error.ts";
import type { NodeId } from "../../graph/document.ts";
import { resultNode } from "../../graph/parameters.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { autosize } from "../controls/autosize.ts";
import { contain } from "../base/events.ts";
import { icon } from "../base/icon.ts";
import { readProgram } from "../state/read-program.ts";
import { controls } from "../base/styles.ts";
import "../viewport/viewport.ts";
import { Watch } from "../base/watch.ts";

/** Typing must pause this long before the code is run. */
const PAUSE = 300;

/** Code that runs as it is typed, apart from the open graph. One serves all examples, to spare workers and graphics contexts. */
@customElement("pf-playground")
class Playground extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        gap: 6px;
      }
      textarea,
      p {
        font: 0.92em var(--pf-mono);
        overflow-wrap: anywhere;
      }
      p {
        padding: 0 9px;
      }
      pf-viewport {
        height: 220px;
        border: 1px solid var(--pf-border);
        border-radius: var(--pf-radius);
      }
      pf-viewport::part(tools) {
        display: none;
      }
    `,
  ];

  @state() private code = "";
  @state() private subject = "";
  @state() private nodes: readonly NodeId[] = [];
  @state() private problem?: string;
  private catalogue!: Catalogue;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly engine = new EngineClient();
  private readonly scene = new Watch(this, () => this.engine.scene$);
  private readonly report = new Watch<NodeReport>(
    this,
    () => (this.nodes.length > 0 ? this.reportAtCause(this.nodes[0]) : of()),
    () => this.nodes,
  );

  begin(code: string, catalogue: Catalogue): void {
    [this.subject, this.nodes, this.catalogue] = [code, [], catalogue];
    void this.run(code);
  }

  override updated(): void {
    autosize(this.renderRoot.querySelector("textarea"));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearTimeout(this.timer);
    this.engine.stop();
  }

  private async run(code: string): Promise<void> {
    this.code = code;
    try {
      const { graph } = await readProgram(code, "Example", this.catalogue);
      // What was typed before may never end.
      this.engine.stop();
      this.engine.setGraph(graph);
      this.engine.resume();
      this.nodes = [resultNode(graph) ?? []].flat();
      this.problem = undefined;
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  private reportAtCause(id: NodeId): Observable<NodeReport> {
    return this.engine
      .report(id)
      .pipe(
        switchMap((report) => (report.status === "blocked" ? this.engine.report(report.cause) : of(report))),
      );
  }

  private onInput(event: Event): void {
    clearTimeout(this.timer);
    this.code = (event.target as HTMLTextAreaElement).value;
    this.timer = setTimeout(() => void this.run(this.code), PAUSE);
  }

  private outcome(report: NodeReport | undefined): TemplateResult {
    if (report?.status === "error") return html`<span class="error">${report.message}</span>`;
    return html`${report?.status === "value" ? `→ ${report.summary}` : "…"}`;
  }

  override render(): TemplateResult {
    const { problem } = this;
    return html`<textarea
        aria-label="Example, which runs as you type"
        spellcheck="false"
        .value=${this.code}
        @input=${this.onInput}
        @keydown=${contain}
      ></textarea>
      <p role="group" aria-label="Result of the example" aria-live="polite">
        ${problem ? html`<span class="error">${problem}</span>` : this.outcome(this.report.value)}
      </p>
      <pf-viewport
        ?hidden=${!this.scene.value?.bounds}
        .engine=${this.engine}
        .view=${{ nodes: this.nodes }}
        .subject=${this.subject}
      ></pf-viewport>`;
  }
}

let playground: Playground | undefined;
const live$ = new BehaviorSubject<Example | undefined>(undefined);

/** An example in the help of a node, which comes alive when asked. */
@customElement("pf-example")
export class Example extends LitElement {
  static override styles = [
    controls,
    css`
      div {
        display: flex;
        align-items: start;
        border-radius: var(--pf-radius);
        background: var(--pf-field);
      }
      pre {
        flex: 1;
        margin: 0;
        padding: 6px 9px;
        white-space: pre-wrap;
        overflow-wrap: anywhere;
      }
      button {
        font-size: 12px;
      }
      button svg.icon {
        width: 11px;
        height: 11px;
      }
    `,
  ];

  @property({ attribute: false }) catalogue!: Catalogue;
  @property() code = "";
  private tried?: string;
  private readonly live = new Watch(this, () => live$);

  private async try(): Promise<void> {
    const shared = (playground ??= new Playground());
    this.tried = this.code;
    live$.next(this);
    // Leaving its last place stops its engine, so that comes first.
    await this.updateComplete;
    shared.begin(this.code, this.catalogue);
    await shared.updateComplete;
    shared.renderRoot.querySelector("textarea")?.focus();
  }

  override render(): unknown {
    if (this.live.value === this && this.tried === this.code) return playground;
    return html`<div>
      <pre aria-label="Example">${this.code}</pre>
      <button @click=${this.try}>${icon(Play)}Try it</button>
    </div>`;
  }
}
