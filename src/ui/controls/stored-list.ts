import { css, html, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { Trash2 } from "lucide";
import { messageOf } from "../../fl/error.ts";
import { SINGLE_CLICK } from "../base/double-click.ts";
import { closeSheet } from "../base/events.ts";
import { iconButton } from "../base/icon.ts";
import { SessionElement } from "./session-element.ts";

export function showTime(time: number): string {
  return new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
}

/** A sheet that lists what is in the store, and reads it again after each change, and on a return from another tab. */
export abstract class StoredList<Stored> extends SessionElement {
  static readonly frame = css`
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
      gap: 8px;
    }
    li {
      height: 36px;
    }
    li > svg {
      color: var(--pf-muted);
    }
    time,
    footer p {
      font-size: 12px;
    }
    footer {
      position: sticky;
      bottom: 0;
      padding: 12px 20px;
      border-top: 1px solid var(--pf-border);
      background: var(--pf-surface);
    }
    footer p {
      flex: 1;
    }
  `;

  @state() protected items?: readonly Stored[];
  @state() private doomed?: Stored;
  @state() private problem?: string;

  protected abstract list(): Promise<readonly Stored[]>;

  override connectedCallback(): void {
    super.connectedCallback();
    this.toggleAttribute(SINGLE_CLICK, true);
    addEventListener("focus", this.refresh);
    this.refresh();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("focus", this.refresh);
  }

  private readonly refresh = (): void => void this.act(() => {});

  protected async act(work: () => unknown): Promise<void> {
    this.problem = undefined;
    for (const step of [work, async () => (this.items = await this.list())]) {
      try {
        await step();
      } catch (error) {
        this.problem ??= messageOf(error);
      }
    }
  }

  protected leaveAfter(work: () => unknown): Promise<void> {
    return this.act(async () => {
      await work();
      closeSheet(this);
    });
  }

  /** What cannot be undone is done only at the second asking. */
  protected purgeButton(
    item: Stored,
    name: string,
    purge: () => unknown,
    warning = "Delete for good",
  ): TemplateResult {
    return this.doomed === item
      ? html`<button class="outlined error" @click=${() => this.act(purge)}>${warning}</button>`
      : iconButton(Trash2, name, () => (this.doomed = item));
  }

  protected footer(advice: string, buttons: unknown = nothing): TemplateResult {
    const { problem } = this;
    return html`<footer>
      <p class=${problem ? "error" : "muted"} role=${problem ? "alert" : nothing}>${problem ?? advice}</p>
      ${buttons}
    </footer>`;
  }
}
