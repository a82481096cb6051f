import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { distinctUntilChanged, filter, first, map, merge } from "rxjs";
import { SessionElement } from "../controls/session-element.ts";
import { Watch } from "../base/watch.ts";
import { clearMarker, interruptionOf } from "./interruption.ts";

/** Holds the canvas, and covers it with the Explore view, which loads when it is first asked for. */
@customElement("pf-explore-pane")
export class ExplorePane extends SessionElement {
  static override styles = css`
    :host,
    slot {
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    }
    slot,
    pf-explore {
      grid-area: 1 / 1;
    }
    /* The canvas keeps its size, which it measures its nodes by. */
    [inert] {
      visibility: hidden;
      opacity: 0;
    }
    [hidden] {
      display: none;
    }
  `;

  @state() private isLoaded = false;
  private readonly exploring = new Watch(this, () => this.editor.exploring$);
  private readonly opened = new Watch(this, () =>
    this.editor.state$.pipe(
      map(({ opened }) => opened),
      distinctUntilChanged(),
    ),
  );

  override firstUpdated(): void {
    const { exploring$, state$, requests$, notices } = this.editor;
    exploring$.pipe(filter(Boolean)).subscribe(() => {
      // The viewport is to show the result, and no key is to act on nodes that are out of sight.
      this.editor.select([]);
      this.editor.enter(undefined);
      void notices.attempt("Could not load the Explore view", async () => {
        await import("./explore.ts");
        this.isLoaded = true;
      });
    });
    merge(
      state$.pipe(filter(({ selection }) => selection.size > 0)),
      state$.pipe(distinctUntilChanged((a, b) => a.opened === b.opened)),
      requests$.pipe(filter(({ type }) => type !== "sheet")),
    ).subscribe(() => exploring$.value && exploring$.next(false));
    state$
      .pipe(distinctUntilChanged((a, b) => a.opened === b.opened))
      .subscribe(() => void this.announceInterruption());
  }

  private async announceInterruption(): Promise<void> {
    const {
      exploring$,
      state$,
      notices,
      state: { opened },
    } = this.editor;
    const { id } = this.session.workspace;
    const progress = await interruptionOf(id);
    if (!progress || opened !== this.editor.state.opened) return;
    clearMarker(id);
    const notice = {
      text: `Exploring was interrupted after ${progress}`,
      tone: "warning",
      details: ["Those are kept, and Resume computes the rest."],
      action: { title: "Open Explore", run: () => exploring$.next(true) },
    } as const;
    notices.show(notice);
    merge(exploring$.pipe(filter(Boolean)), state$.pipe(filter((now) => now.opened !== opened)))
      .pipe(first())
      .subscribe(() => notices.dismiss(notice));
  }

  override render(): TemplateResult {
    const isShown = this.isLoaded && this.exploring.value;
    const view = html`<pf-explore
      role="region"
      aria-label="Explore"
      .session=${this.session}
      ?hidden=${!isShown}
    ></pf-explore>`;
    return html`<slot ?inert=${isShown}></slot>${this.isLoaded ? keyed(this.opened.value, view) : nothing}`;
  }
}
