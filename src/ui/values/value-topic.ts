import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { Path } from "../../scene/details.ts";
import type { Facts } from "../../program/value-types/facts.ts";
import { controls } from "../base/styles.ts";
import "./defects-switch.ts";
import { factStyles, factsView } from "./facts-view.ts";
import { LatestAnswer, type Source } from "../base/latest-answer.ts";

/** One group of facts about a shape or a cloud. If they are slow to find, it waits to be asked. */
@customElement("pf-value-topic")
export class ValueTopic extends LitElement {
  static override styles = [
    controls,
    factStyles,
    css`
      :host {
        display: block;
        margin-top: 12px;
      }
      header {
        display: flex;
        align-items: center;
        justify-content: space-between;
        gap: 8px;
        min-height: 24px;
      }
      button {
        height: 22px;
        padding: 0 8px;
        font-size: 12px;
      }
    `,
  ];

  @property({ attribute: false }) source!: Source;
  @property({ attribute: false }) path: Path = [];
  @property({ attribute: false }) topic = "";
  @property({ attribute: false }) isQuick = false;

  private readonly facts = new LatestAnswer<Facts>(this);

  override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("source") && !changed.has("isQuick")) return;
    if (this.isQuick) this.ask(false);
    else this.facts.forget();
  }

  private ask(isAsked: boolean): void {
    const { source, path, topic: title } = this;
    this.facts.follow(source.engine.ask("topic", source.node, { path, title, isAsked }));
  }

  override render(): unknown {
    const { answer, problem } = this.facts;
    return html`<section aria-label=${this.topic}>
      <header>
        <h3>${this.topic}</h3>
        ${this.isQuick || answer ? nothing : this.action()}
      </header>
      ${answer ? factsView(answer) : problem ? html`<p class="muted">${problem}</p>` : nothing}
      ${answer?.hasDefects && this.source.defectsOf$ ? html`<pf-defects-switch .shown$=${this.source.defectsOf$} .shape=${{ node: this.source.node, path: this.path }}></pf-defects-switch>` : nothing}
    </section>`;
  }

  private action(): unknown {
    if (this.facts.isPending) {
      return html`<button class="outlined" @click=${() => this.source.engine.stop()}>
        Working… Cancel
      </button>`;
    }
    return html`<button class="outlined" title="This may take a while" @click=${() => this.ask(true)}>
      Compute
    </button>`;
  }
}
