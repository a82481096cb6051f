import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { customElement, property } from "lit/decorators.js";
import { Download } from "lucide";
import type { Offer } from "../../formats/load/shapes.ts";
import { icon } from "../base/icon.ts";
import { controls } from "../base/styles.ts";
import { LatestAnswer, type Source } from "../base/latest-answer.ts";
import { downloadModel } from "./export-model.ts";

/** The button for the file that SAVE or SVG would write. Any other value draws nothing. */
@customElement("pf-saved-file")
export class SavedFile extends LitElement {
  static override styles = [
    controls,
    css`
      div {
        display: grid;
        justify-items: start;
        gap: 6px;
        margin-bottom: 12px;
      }
    `,
  ];

  @property({ attribute: false }) source!: Source;
  private readonly offer = new LatestAnswer<Offer>(this);
  private readonly writing = new LatestAnswer<string[]>(this);

  override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("source")) return;
    this.writing.forget();
    this.offer.follow(this.source.engine.ask("offer", this.source.node, undefined));
  }

  override render(): unknown {
    const offer = this.offer.answer;
    if (!offer) return nothing;
    const { engine, node } = this.source;
    const { isPending, problem, answer: warnings = [] } = this.writing;
    return html`<div>
      <button
        class="primary"
        ?disabled=${isPending}
        @click=${() => this.writing.follow(downloadModel(engine, [node], offer))}
      >
        ${icon(Download)}Download ${offer.path.replace(/^.*[\\/:]/, "")}
      </button>
      ${warnings.map((warning) => html`<p class="muted">${warning}</p>`)}
      ${problem ? html`<p class="error" role="alert">${problem}</p>` : nothing}
    </div>`;
  }
}
