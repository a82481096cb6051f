import { css, html, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { SessionElement } from "../controls/session-element.ts";
import { controls } from "../base/styles.ts";
import { Watch } from "../base/watch.ts";
import type { Task } from "../state/files.ts";

/** A bar for each file being stored, packed, read or indexed. */
@customElement("pf-file-progress")
export class FileProgress extends SessionElement {
  static override styles = [
    controls,
    css`
      :host {
        position: fixed;
        z-index: 10;
        top: 54px;
        left: 124px;
        display: grid;
        gap: 8px;
      }
      .task {
        display: grid;
        grid-template-columns: minmax(0, 240px) auto auto;
        align-items: center;
        gap: 5px 12px;
        padding: 8px 8px 10px 14px;
        border: 1px solid var(--pf-border);
        border-radius: 10px;
        background: var(--pf-raised);
        box-shadow: var(--pf-shadow-high);
        /* Most files are read too soon to need a bar. */
        animation: appear 0.15s 0.3s backwards;
      }
      @keyframes appear {
        from {
          visibility: hidden;
          opacity: 0;
        }
      }
      .muted {
        width: 4.5ch;
        font-variant-numeric: tabular-nums;
        text-align: right;
      }
      button {
        grid-area: 1 / 3 / 3;
      }
      [role="progressbar"] {
        grid-column: 1 / 3;
        height: 4px;
        border-radius: 2px;
        background: linear-gradient(90deg, var(--pf-accent) var(--done), var(--pf-border) 0);
      }
    `,
  ];

  private readonly tasks = new Watch(this, () => this.session.files.tasks$);
  private readonly reading = new Watch(this, () => this.session.evaluation.engine.progress$);

  private bar({ task, fraction, stop }: Task): TemplateResult {
    const percent = Math.floor(100 * fraction);
    return html`<div class="task">
      <p class="clipped" title=${task}>${task}</p>
      <p class="muted">${percent}%</p>
      <div role="progressbar" aria-label=${task} aria-valuenow=${percent} style="--done: ${percent}%"></div>
      <button class="outlined" @click=${stop}>Cancel</button>
    </div>`;
  }

  override render(): unknown {
    const stop = (): void => this.session.evaluation.engine.stop();
    const reading = this.reading.value ? [{ ...this.reading.value, stop }] : [];
    return [...(this.tasks.value ?? []), ...reading].map((task) => this.bar(task));
  }
}
