import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { CopyPlus, Pencil, Trash2 } from "lucide";
import type { StoredGraph } from "../../storage/database.ts";
import { commands } from "../commands/commands.ts";
import "../controls/field.ts";
import { icon, iconButton } from "../base/icon.ts";
import { controls } from "../base/styles.ts";
import { showTime, StoredList } from "../controls/stored-list.ts";

/** The graphs in this browser. A deleted one stays below them until it is deleted for good. */
@customElement("pf-graph-list")
export class GraphList extends StoredList<StoredGraph> {
  static override styles = [
    controls,
    StoredList.frame,
    css`
      li {
        gap: 2px;
      }
      li > :first-child {
        flex: 1;
        justify-content: start;
        gap: 8px;
        min-width: 0;
        margin-right: 6px;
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
      }
    `,
  ];

  @state() private renaming?: string;

  protected list(): Promise<readonly StoredGraph[]> {
    return this.session.workspace.listWithDeleted();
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
            @click=${() => this.leaveAfter(() => workspace.openListed(stored))}
          >
            <span class="clipped">${name}</span>
            <time class="muted">${showTime(modified)}</time>
          </button>`;
    return html`<li>
      ${first} ${iconButton(Pencil, `Rename ${name}`, () => this.startRenaming(id))}
      ${iconButton(CopyPlus, `Duplicate ${name}`, () => this.act(() => workspace.duplicate(stored)))}
      ${iconButton(Trash2, `Delete ${name}`, () => this.act(() => workspace.delete(stored)))}
    </li>`;
  }

  private deletedRow(stored: StoredGraph): TemplateResult {
    const { workspace } = this.session;
    const { name } = stored;
    return html`<li>
      <p class="muted clipped">${name}</p>
      <button
        class="outlined"
        aria-label="Restore ${name}"
        @click=${() => this.act(() => workspace.restore(stored))}
      >
        Restore
      </button>
      ${this.purgeButton(stored, `Delete ${name} for good`, () => workspace.purge(stored))}
    </li>`;
  }

  override render(): TemplateResult {
    const button = (name: "import" | "create", look: string): TemplateResult =>
      html`<button class=${look} @click=${() => this.leaveAfter(() => commands[name].run(this.session))}>
        ${icon(commands[name].icon)}${commands[name].title}
      </button>`;
    const all = this.items ?? [];
    const deleted = all.filter((each) => each.deleted).sort((a, b) => b.deleted! - a.deleted!);
    return html`<ul>
        ${repeat(
          all.filter((each) => !each.deleted),
          ({ id }) => id,
          (stored) => this.row(stored),
        )}
        ${deleted.length > 0 ? html`<li><h3>Deleted</h3></li>` : nothing}
        ${deleted.map((stored) => this.deletedRow(stored))}
      </ul>
      ${this.footer("These are kept in this browser.", [button("import", "outlined"), button("create", "primary")])}`;
  }
}
