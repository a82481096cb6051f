import { css, html, LitElement, nothing } from "lit";
import { customElement, property } from "lit/decorators.js";
import { catchError, defer, EMPTY, first, type Observable, repeat, startWith, takeUntil } from "rxjs";
import type { Finding } from "../../fl/warnings.ts";
import type { Path } from "../../scene/details.ts";
import { controls } from "../base/styles.ts";
import { Watch } from "../base/watch.ts";
import type { Source } from "../base/latest-answer.ts";

/** Says so if the parts of a shape overlap, since its figures then count some twice. Its button fires `pf-fuse`. */
@customElement("pf-overlap-note")
export class OverlapNote extends LitElement {
  static override styles = [
    controls,
    css`
      p {
        margin: 8px 0 6px;
        color: var(--pf-warning);
      }
    `,
  ];

  @property({ attribute: false }) source!: Source;
  @property({ attribute: false }) path: Path = [];

  private readonly finding = new Watch(
    this,
    () => this.search(),
    () => this.source,
  );

  /** The worker searches for a moment at each query. A run ends the questions, so that a drag has it to itself. */
  private search(): Observable<Finding | "unfinished" | undefined> {
    const { engine, node } = this.source;
    return defer(() => engine.ask("overlap", node, this.path)).pipe(
      repeat(),
      first((answer) => answer !== "unfinished"),
      takeUntil(engine.report(node).pipe(first(({ status }) => status !== "value", undefined))),
      catchError(() => EMPTY),
      startWith(undefined),
    );
  }

  override render(): unknown {
    const finding = this.finding.value;
    if (typeof finding !== "object") return nothing;
    const fuse = (): boolean => this.dispatchEvent(new Event("pf-fuse", { bubbles: true, composed: true }));
    return html`<p>Warning: ${finding.text}.</p>
      ${this.path.length === 0 ? html`<button class="outlined" @click=${fuse}>Add a Union of the parts</button>` : nothing}`;
  }
}
