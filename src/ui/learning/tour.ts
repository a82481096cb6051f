import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { X } from "lucide";
import { debounceTime, first, type Subscription } from "rxjs";
import { iconButton } from "../base/icon.ts";
import { SessionElement } from "../controls/session-element.ts";
import { readProgram } from "../state/read-program.ts";
import { controls } from "../base/styles.ts";
import { LAMP, STEPS } from "./steps.ts";

/** A step that is done stays this long, so that its effect is seen. */
const DONE_DELAY_MS = 900;

/** A card that leads through a first edit. The page stays in use under it. It rings the parts that share its root. */
@customElement("pf-tour")
export class Tour extends SessionElement {
  static override styles = [
    controls,
    css`
      :host {
        display: contents;
      }
      .ring {
        position: fixed;
        z-index: 9;
        border: 2px solid var(--pf-accent);
        border-radius: 4px;
        pointer-events: none;
      }
      section {
        position: fixed;
        z-index: 9;
        bottom: 56px;
        left: 16px;
        display: grid;
        gap: 6px;
        width: min(340px, 90vw);
        padding: 8px 8px 10px 16px;
        border: 1px solid var(--pf-border);
        border-radius: 10px;
        background: var(--pf-raised);
        box-shadow: var(--pf-shadow-high);
      }
      header,
      footer {
        display: flex;
        align-items: center;
        gap: 4px;
      }
      h2,
      small {
        flex: 1;
      }
      h2 {
        font-size: 14px;
        font-weight: 600;
      }
      p {
        min-height: 3lh;
        padding-right: 8px;
      }
    `,
  ];

  @state() private at?: number;
  @query(".ring") private ring?: HTMLElement;
  private waiting?: Subscription;
  private opened = 0;
  private readonly sizes = new ResizeObserver(([{ target }]) => {
    const { left, top, width, height } = target.getBoundingClientRect();
    this.ring?.setAttribute(
      "style",
      `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`,
    );
  });

  override firstUpdated(): void {
    const { requests$, state$, notices } = this.editor;
    requests$.subscribe(
      ({ type }) => type === "tour" && notices.attempt("Could not start the tour", () => this.begin()),
    );
    state$.subscribe(({ opened }) => opened !== this.opened && this.go(undefined));
  }

  private async begin(): Promise<void> {
    await this.session.workspace.create((await readProgram(LAMP, "Lamp", this.editor.catalogue)).graph);
    this.opened = this.editor.state.opened;
    this.go(0);
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>(".primary")?.focus();
  }

  private go(at: number | undefined): void {
    this.waiting?.unsubscribe();
    this.sizes.disconnect();
    this.at = at === undefined || at >= STEPS.length ? undefined : at;
    if (this.at === undefined) return;
    const [{ about, isDone }, { state: start, state$ }, next] = [STEPS[this.at], this.editor, this.at + 1];
    this.sizes.observe((this.getRootNode() as ParentNode).querySelector(about)!);
    this.waiting = state$
      .pipe(
        debounceTime(DONE_DELAY_MS),
        first((now) => isDone?.(now, start) ?? false),
      )
      .subscribe(() => this.go(next));
  }

  override render(): TemplateResult | typeof nothing {
    const { at } = this;
    if (at === undefined) return nothing;
    return html`<div class="ring"></div>
      <section aria-label="Tour">
        <header>
          <h2>${STEPS[at].title}</h2>
          ${iconButton(X, "End the tour", () => this.go(undefined))}
        </header>
        <p aria-live="polite">${STEPS[at].text}</p>
        <footer>
          <small class="muted">${at + 1} of ${STEPS.length}</small>
          <button ?disabled=${at === 0} @click=${() => this.go(at - 1)}>Back</button>
          <button class="primary" @click=${() => this.go(at + 1)}>
            ${at + 1 < STEPS.length ? "Next" : "Done"}
          </button>
        </footer>
      </section>`;
  }
}
