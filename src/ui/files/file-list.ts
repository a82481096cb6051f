import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { File, Folder, Network, Trash2 } from "lucide";
import type { StoredEntry } from "../../engine/files/store.ts";
import { plural } from "../../fl/show.ts";
import { graphsUsing } from "../../storage/graphs.ts";
import { icon, iconButton } from "../base/icon.ts";
import { StoredList } from "../controls/stored-list.ts";
import { controls } from "../base/styles.ts";

const ICONS = { file: File, folder: Folder, index: Network };

function showBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(bytes + 1) / 3));
  return power === 0
    ? plural(bytes, "byte")
    : `${+(bytes / 1000 ** power).toPrecision(3)} ${" kMGT"[power]}B`;
}

/** The files and indexes in this browser, the largest first. Nothing is deleted but here. */
@customElement("pf-file-list")
export class FileList extends StoredList<StoredEntry> {
  static override styles = [
    controls,
    StoredList.frame,
    css`
      li {
        padding-left: 8px;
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
    `,
  ];

  @state() private users: ReadonlyMap<string, readonly string[]> = new Map();
  @state() private space?: StorageEstimate;

  protected async list(): Promise<readonly StoredEntry[]> {
    const { files, workspace } = this.session;
    if (!this.items) await files.store.sweep();
    this.users = graphsUsing(await workspace.listWithDeleted(), this.editor.catalogue);
    this.space = await navigator.storage?.estimate();
    return (await files.store.list()).sort((a, b) => b.size - a.size);
  }

  private row(entry: StoredEntry): TemplateResult {
    const { id, kind, name, size } = entry;
    const users = this.users.get(id);
    const use = users
      ? `Used by ${users.join(", ")}`
      : kind === "index"
        ? "Built again if needed"
        : "Not used";
    const remove = (): Promise<void> => this.session.files.store.remove(id);
    const removeUnused = async (): Promise<void> => {
      await this.list();
      if (this.users.has(id)) throw new Error(`A graph in another tab now uses ${name}.`);
      await remove();
    };
    return html`<li>
      ${icon(ICONS[kind])}
      <span class="name clipped" title=${name}>${name}</span>
      <span class="use muted clipped" title=${use}>${use}</span>
      <span class="size">${showBytes(size)}</span>
      ${users ? this.purgeButton(entry, `Delete ${name}`, remove, "Delete anyway") : iconButton(Trash2, `Delete ${name}`, () => this.act(removeUnused))}
    </li>`;
  }

  override render(): TemplateResult {
    const { items: entries = [], space } = this;
    const total = showBytes(entries.reduce((sum, { size }) => sum + size, 0));
    const room = space?.quota ? ` It allows this page ${showBytes(space.quota)}.` : "";
    return html`<ul>
        ${entries.map((entry) => this.row(entry))}
        ${this.items?.length === 0 ? html`<li class="muted">Drop a scan on the canvas, and a copy is kept here.</li>` : nothing}
      </ul>
      ${this.footer(`This browser keeps ${total} of files.${room}`)}`;
  }
}
