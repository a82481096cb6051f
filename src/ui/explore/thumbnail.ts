import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { Graph } from "../../graph/document.ts";
import { contentKeyOf } from "../../graph/variants.ts";
import { controls } from "../base/styles.ts";
import { type Thumbnail, thumbnailOf } from "./thumbnail-renderer.ts";

/** A graph's thumbnail and, with `detailed`, its outputs. Its slot lies between the two. */
@customElement("pf-thumbnail")
export class ThumbnailView extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: block;
        width: 100%;
      }
      .picture {
        display: grid;
        grid-template: minmax(0, 1fr) / minmax(0, 1fr);
        place-items: center;
        aspect-ratio: 7 / 5;
        border-radius: var(--pf-radius);
        background: var(--pf-field);
        font-size: 11px;
      }
      img {
        width: 100%;
        height: 100%;
      }
      :host([detailed]) .picture {
        margin-bottom: 6px;
      }
      p {
        display: flex;
        justify-content: space-between;
        gap: 8px;
        padding: 0 4px;
        font-size: 12px;
        font-variant-numeric: tabular-nums;
      }
    `,
  ];

  @property({ attribute: false }) graph!: Graph;
  @property({ type: Boolean }) detailed = false;
  @state() private thumbnail?: Thumbnail;
  private key = "";

  override willUpdate(): void {
    const key = contentKeyOf(this.graph);
    if (key === this.key) return;
    [this.key, this.thumbnail] = [key, undefined];
    const isWanted = (): boolean => this.isConnected && this.key === key;
    void thumbnailOf(this.graph, isWanted).then((thumbnail) => isWanted() && (this.thumbnail = thumbnail));
  }

  override render(): TemplateResult {
    const { image, outputs = [] } = this.thumbnail ?? {};
    const absence = this.thumbnail ? "No picture" : "Drawing…";
    const lines = outputs.map(
      ([name, summary]) =>
        html`<p><span class="muted clipped">${name}</span><span class="clipped">${summary}</span></p>`,
    );
    return html`<div class="picture muted">${image ? html`<img src=${image} alt="" />` : absence}</div>
      <slot></slot>${this.detailed ? lines : nothing}`;
  }
}
