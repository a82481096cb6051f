import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { CopyPlus, Pencil, Trash2 } from "lucide";
import { messageOf } from "../../fl/error.ts";
import type { StoredGraph } from "../../storage/database.ts";
import { commands } from "../actions/commands.ts";
import "../controls/field.ts";
import { closeSheet } from "../events.ts";
import { icon, iconButton } from "../icon.ts";
import { SessionElement } from "../session-element.ts";
import { controls } from "../styles.ts";

/** The graphs in this browser. A deleted one stays below them until it is deleted for good. */
@customElement("pf-graph-list")
export class GraphList extends SessionElement {
  static override styles = [
    controls,
    css`
      :host {
        display: block;
        width: 560px;
      }
      ul {
        min-height: 180px;
        margin: 0;
        padding: 8px 12px;
        list-style: none;
      }
      li,
      footer {
        display: flex;
        align-items: center;
        gap: 2px;
      }
      li > :first-child {
        flex: 1;
        justify-content: start;
        gap: 8px;
        min-width: 0;
        margin-right: 6px;
      }
      li {
        height: 36px;
      }
      li > p,
      li > h3,
      li > button:first-child {
        padding: 0 8px;
      }
      li > button:first-child {
        height: 34px;
      }
      [aria-current="true"] span {
        color: var(--pf-accent);
        font-weight: 600;
      }
      time {
        margin-left: auto;
        font-size: 12px;
      }
      footer {
        position: sticky;
        bottom: 0;
        gap: 8px;
        padding: 12px 20px;
        border-top: 1px solid var(--pf-border);
        background: var(--pf-surface);
      }
      footer p {
        flex: 1;
        font-size: 12px;
      }
    `,
  ];

  @state() private graphs: readonly StoredGraph[] = [];
  @state() private deleted: readonly StoredGraph[] = [];
  @state() private doomed?: string;
  @state() private renaming?: string;
  @state() private problem?: string;

  override connectedCallback(): void {
    super.connectedCallback();
    void this.act(() => {});
  }

  private async act(work: () => unknown): Promise<void> {
    this.problem = undefined;
    try {
      await work();
    } catch (error) {
      this.problem = messageOf(error);
    }
    const all = await this.session.workspace.listWithDeleted();
    this.graphs = all.filter(({ deleted }) => !deleted);
    this.deleted = all.filter(({ deleted }) => deleted).sort((a, b) => b.deleted! - a.deleted!);
  }

  private leaveAfter(work: () => unknown): Promise<void> {
    return this.act(async () => {
      await work();
      closeSheet(this);
    });
  }

  private async startRenaming(id: string): Promise<void> {
    this.renaming = id;
    await this.updateComplete;
    await this.renderRoot.querySelector("pf-field")?.edit();
  }

  private row(stored: StoredGraph): TemplateResult {
    const { workspace } = this.session;
    const { id, name, modified } = stored;
    const done = (): void => void (this.renaming = undefined);
    const first =
      this.renaming === id
        ? html`<pf-field
            label="Name"
            .value=${name}
            .commit=${(text: string) => this.act(() => workspace.rename(stored, text.trim() || name))}
            @focusout=${done}
            @pf-done=${done}
          ></pf-field>`
        : html`<button
            aria-current=${id === workspace.id}
            @click=${() => this.leaveAfter(() => id === workspace.id || workspace.open(stored))}
          >
            <span class="clipped">${name}</span>
            <time class="muted"
              >${new Date(modified).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}</time
            >
          </button>`;
    return html`<li>
      ${first} ${iconButton(Pencil, `Rename ${name}`, () => this.startRenaming(id))}
      ${iconButton(CopyPlus, `Duplicate ${name}`, () => this.act(() => workspace.duplicate(stored)))}
      ${iconButton(Trash2, `Delete ${name}`, () => this.act(() => workspace.delete(stored)))}
    </li>`;
  }

  private deletedRow(stored: StoredGraph): TemplateResult {
    const { workspace } = this.session;
    const { id, name } = stored;
    const purge = (): Promise<void> => this.act(() => workspace.purge(stored));
    return html`<li>
      <p class="muted clipped">${name}</p>
      <button
        class="outlined"
        aria-label="Restore ${name}"
        @click=${() => this.act(() => workspace.restore(stored))}
      >
        Restore
      </button>
      ${
        this.doomed === id
          ? html`<button class="outlined error" @click=${purge}>Delete for good</button>`
          : iconButton(Trash2, `Delete ${name} for good`, () => (this.doomed = id))
      }
    </li>`;
  }

  override render(): TemplateResult {
    const button = (name: "import" | "create", look: string): TemplateResult =>
      html`<button class=${look} @click=${() => this.leaveAfter(() => commands[name].run(this.session))}>
        ${icon(commands[name].icon)}${commands[name].title}
      </button>`;
    return html`<ul>
        ${repeat(
          this.graphs,
          ({ id }) => id,
          (stored) => this.row(stored),
        )}
        ${this.deleted.length > 0 ? html`<li><h3>Deleted</h3></li>` : nothing}
        ${this.deleted.map((stored) => this.deletedRow(stored))}
      </ul>
      <footer>
        <p class=${this.problem ? "error" : "muted"} role=${this.problem ? "alert" : nothing}>
          ${this.problem ?? "These are kept in this browser."}
        </p>
        ${button("import", "outlined")}${button("create", "primary")}
      </footer>`;
  }
}
