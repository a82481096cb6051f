import { css, html, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { until } from "lit/directives/until.js";
import { Box } from "lucide";
import { closeSheet } from "../base/events.ts";
import { icon } from "../base/icon.ts";
import { SessionElement } from "../controls/session-element.ts";
import type { Example } from "../state/examples.ts";
import { controls } from "../base/styles.ts";
import { examplesBySubject } from "./gallery-subjects.ts";

@customElement("pf-gallery")
export class Gallery extends SessionElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(210px, 1fr));
        gap: 4px;
        box-sizing: border-box;
        width: 1000px;
        padding: 12px;
      }
      h3 {
        grid-column: 1 / -1;
        margin: 10px 8px 0;
        font-size: 13px;
        font-weight: 600;
      }
      button {
        flex-direction: column;
        align-items: stretch;
        justify-content: start;
        gap: 2px;
        height: auto;
        padding: 8px;
        border-radius: 10px;
        text-align: left;
        white-space: normal;
      }
      .picture {
        display: grid;
        grid-template: minmax(0, 1fr) / minmax(0, 1fr);
        place-items: center;
        margin-bottom: 6px;
        overflow: hidden;
        border-radius: 8px;
        background: var(--pf-canvas);
        aspect-ratio: 8 / 5;
      }
      img {
        width: 100%;
        height: 100%;
        object-fit: cover;
      }
      strong {
        font-weight: 600;
      }
      .blurb {
        display: -webkit-box;
        overflow: hidden;
        font-size: 12px;
        -webkit-box-orient: vertical;
        -webkit-line-clamp: 3;
      }
    `,
  ];

  private open({ id }: Example): void {
    closeSheet(this);
    void this.editor.notices.attempt("Could not open the example", () =>
      this.session.workspace.openExample(id),
    );
  }

  private card(example: Example): TemplateResult {
    const words = example
      .load(this.editor.catalogue)
      .then(({ name, comment }) => html`<strong>${name}</strong><span class="blurb muted">${comment}</span>`);
    return html`<button @click=${() => this.open(example)}>
      <span class="picture muted"
        >${example.thumbnail ? html`<img src=${example.thumbnail} alt="" />` : icon(Box)}</span
      >
      ${until(words, html`<strong>${example.id}</strong>`)}
    </button>`;
  }

  override render(): unknown {
    return examplesBySubject().map(
      ([subject, members]) =>
        html`<h3>${subject}</h3>
          ${members.map((example) => this.card(example))}`,
    );
  }
}
