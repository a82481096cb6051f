import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { Bookmark, Clock, CopyPlus, Trash2 } from "lucide";
import { messageOf } from "../../fl/error.ts";
import type { Version } from "../../storage/versions.ts";
import { closeSheet } from "../events.ts";
import { icon, iconButton } from "../icon.ts";
import { SessionElement } from "../session-element.ts";
import { controls } from "../styles.ts";

/** The named and automatic versions of the open graph. */
@customElement("pf-version-list")
export class VersionList extends SessionElement {
  static override styles = [
    controls,
    css`
      :host {
        display: block;
        width: 560px;
      }
      form,
      li {
        display: flex;
        align-items: center;
        gap: 8px;
      }
      form {
        padding: 14px 20px 4px;
      }
      input,
      li > span {
        flex: 1;
      }
      ul {
        min-height: 180px;
        margin: 0;
        padding: 8px 20px;
        list-style: none;
      }
      li {
        height: 36px;
      }
      li > svg {
        color: var(--pf-muted);
      }
      time,
      footer {
        font-size: 12px;
      }
      footer {
        position: sticky;
        bottom: 0;
        padding: 12px 20px;
        border-top: 1px solid var(--pf-border);
        background: var(--pf-surface);
      }
    `,
  ];

  @state() private versions?: readonly Version[];
  /** A version is deleted only at the second asking. */
  @state() private doomed?: Version;
  @state() private problem?: string;
  @query("input") private field!: HTMLInputElement;

  override connectedCallback(): void {
    super.connectedCallback();
    void this.act(() => {});
  }

  private async act(work: () => unknown): Promise<void> {
    this.problem = undefined;
    try {
      await work();
      this.versions = await this.session.versions.list();
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  private keep(event: Event): Promise<void> {
    event.preventDefault();
    const named = this.versions?.filter(({ name }) => name) ?? [];
    return this.act(async () => {
      await this.session.versions.keep(this.field.value.trim() || `Version ${named.length + 1}`);
      this.field.value = "";
    });
  }

  private row(version: Version): TemplateResult {
    const { versions } = this.session;
    const when = new Date(version.time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const title = version.name || `the version of ${when}`;
    const leaving = (step: "restore" | "openCopy") => (): Promise<void> =>
      this.act(() => versions[step](version).then(() => closeSheet(this)));
    const remove = (): Promise<void> => this.act(() => versions.delete(version));
    return html`<li>
      ${icon(version.name ? Bookmark : Clock)}
      <span class="clipped ${version.name ? "" : "muted"}">${version.name || "Automatic"}</span>
      <time class="muted">${when}</time>
      <button class="outlined" aria-label="Restore ${title}" @click=${leaving("restore")}>Restore</button>
      ${iconButton(CopyPlus, `Open a copy of ${title}`, leaving("openCopy"))}
      ${
        this.doomed === version
          ? html`<button class="outlined error" @click=${remove}>Delete for good</button>`
          : iconButton(Trash2, `Delete ${title}`, () => (this.doomed = version))
      }
    </li>`;
  }

  override render(): TemplateResult {
    const { versions, problem } = this;
    return html`<form @submit=${this.keep}>
        <input type="text" aria-label="Name of the version" placeholder="Name the graph as it is now" />
        <button class="primary">Keep this version</button>
      </form>
      <ul>
        ${versions?.map((version) => this.row(version))}
        ${versions?.length === 0 ? html`<li class="muted">None yet. Versions are also kept for you as you work.</li>` : nothing}
      </ul>
      <footer>
        <p class=${problem ? "error" : "muted"} role=${problem ? "alert" : nothing}>
          ${problem ?? "Restoring can be undone. Named versions stay; automatic ones thin out with age."}
        </p>
      </footer>`;
  }
}
