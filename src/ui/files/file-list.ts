import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { File, Folder, Network, Trash2 } from "lucide";
import { catalogue } from "../../../nodes/catalogue.ts";
import type { StoredEntry } from "../../engine/files/store.ts";
import { messageOf } from "../../fl/error.ts";
import { plural } from "../../fl/show.ts";
import { graphsUsing } from "../../storage/graphs.ts";
import { icon, iconButton } from "../icon.ts";
import { SessionElement } from "../session-element.ts";
import { controls } from "../styles.ts";

const ICONS = { file: File, folder: Folder, index: Network };

function showBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(bytes + 1) / 3));
  return power === 0
    ? plural(bytes, "byte")
    : `${+(bytes / 1000 ** power).toPrecision(3)} ${" kMGT"[power]}B`;
}

/** The files and indexes in this browser, the largest first. Nothing is deleted but here. */
@customElement("pf-file-list")
export class FileList extends SessionElement {
  static override styles = [
    controls,
    css`
      :host {
        display: block;
        width: 600px;
      }
      ul {
        min-height: 180px;
        margin: 0;
        padding: 8px 12px 8px 20px;
        list-style: none;
      }
      li {
        display: flex;
        align-items: center;
        gap: 10px;
        height: 36px;
      }
      li > svg {
        color: var(--pf-muted);
      }
      .name {
        flex: 1;
      }
      .use {
        max-width: 40%;
        font-size: 12px;
      }
      .size {
        flex: none;
        width: 68px;
        font-variant-numeric: tabular-nums;
        text-align: right;
      }
      footer {
        position: sticky;
        bottom: 0;
        padding: 12px 20px;
        border-top: 1px solid var(--pf-border);
        background: var(--pf-surface);
        font-size: 12px;
      }
    `,
  ];

  @state() private entries?: readonly StoredEntry[];
  @state() private users: ReadonlyMap<string, readonly string[]> = new Map();
  @state() private space?: StorageEstimate;
  /** A file that a graph uses is deleted only at the second asking. */
  @state() private doomed?: string;
  @state() private problem?: string;

  override connectedCallback(): void {
    super.connectedCallback();
    void this.act(() => this.session.files.store.sweep());
  }

  private async act(work: () => Promise<void>): Promise<void> {
    const { files, workspace } = this.session;
    this.problem = undefined;
    try {
      await work();
      this.users = graphsUsing(await workspace.listWithDeleted(), catalogue);
      this.entries = (await files.store.list()).sort((a, b) => b.size - a.size);
      this.space = await navigator.storage?.estimate();
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  private row({ id, kind, name, size }: StoredEntry): TemplateResult {
    const users = this.users.get(id);
    const use = users
      ? `Used by ${users.join(", ")}`
      : kind === "index"
        ? "Built again if needed"
        : "Not used";
    const remove = (): Promise<void> => this.act(() => this.session.files.store.remove(id));
    return html`<li>
      ${icon(ICONS[kind])}
      <span class="name clipped" title=${name}>${name}</span>
      <span class="use muted clipped" title=${use}>${use}</span>
      <span class="size">${showBytes(size)}</span>
      ${
        this.doomed === id
          ? html`<button class="outlined" @click=${remove}>Delete anyway</button>`
          : iconButton(Trash2, `Delete ${name}`, users ? () => (this.doomed = id) : remove)
      }
    </li>`;
  }

  override render(): TemplateResult {
    const { entries = [], problem, space } = this;
    const total = showBytes(entries.reduce((sum, { size }) => sum + size, 0));
    const room = space?.quota ? ` It allows this page ${showBytes(space.quota)}.` : "";
    return html`<ul>
        ${entries.map((entry) => this.row(entry))}
        ${this.entries?.length === 0 ? html`<li class="muted">Drop a scan on the canvas, and a copy is kept here.</li>` : nothing}
      </ul>
      <footer>
        <p class=${problem ? "error" : "muted"} role=${problem ? "alert" : nothing}>
          ${problem ?? `This browser keeps ${total} of files.${room}`}
        </p>
      </footer>`;
  }
}
