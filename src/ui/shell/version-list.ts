import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, query } from "lit/decorators.js";
import { Bookmark, Clock, CopyPlus } from "lucide";
import type { Version } from "../../storage/versions.ts";
import { icon, iconButton } from "../base/icon.ts";
import { controls } from "../base/styles.ts";
import { showTime, StoredList } from "../controls/stored-list.ts";

/** The named and automatic versions of the open graph. */
@customElement("pf-version-list")
export class VersionList extends StoredList<Version> {
  static override styles = [
    controls,
    StoredList.frame,
    css`
      form {
        display: flex;
        gap: 8px;
        padding: 14px 20px 4px;
      }
      input,
      li > span {
        flex: 1;
      }
      li {
        padding: 0 8px;
      }
    `,
  ];

  @query("input") private field!: HTMLInputElement;

  protected list(): Promise<readonly Version[]> {
    return this.session.versions.list();
  }

  private keep(event: Event): Promise<void> {
    event.preventDefault();
    const numbers = this.items?.map(({ name }) => Number(/^Version (\d+)$/.exec(name)?.[1] ?? 0)) ?? [];
    return this.act(async () => {
      await this.session.versions.keep(this.field.value.trim() || `Version ${Math.max(0, ...numbers) + 1}`);
      this.field.value = "";
    });
  }

  private row(version: Version): TemplateResult {
    const { versions } = this.session;
    const when = showTime(version.time);
    const title = version.name || `the version of ${when}`;
    const leaving = (step: "restore" | "openCopy") => (): Promise<void> =>
      this.leaveAfter(() => versions[step](version));
    return html`<li>
      ${icon(version.name ? Bookmark : Clock)}
      <span class="clipped ${version.name ? "" : "muted"}">${version.name || "Automatic"}</span>
      <time class="muted">${when}</time>
      <button class="outlined" aria-label="Restore ${title}" @click=${leaving("restore")}>Restore</button>
      ${iconButton(CopyPlus, `Open a copy of ${title}`, leaving("openCopy"))}
      ${this.purgeButton(version, `Delete ${title}`, () => versions.delete(version))}
    </li>`;
  }

  override render(): TemplateResult {
    const versions = this.items;
    return html`<form @submit=${this.keep}>
        <input
          type="text"
          autofocus
          aria-label="Name of the version"
          placeholder="Name the graph as it is now"
        />
        <button class="primary">Keep this version</button>
      </form>
      <ul>
        ${versions?.map((version) => this.row(version))}
        ${versions?.length === 0 ? html`<li class="muted">None yet. Versions are also kept for you as you work.</li>` : nothing}
      </ul>
      ${this.footer("Restore keeps what it replaces, under a name. Named versions stay; automatic ones thin out with age.")}`;
  }
}
